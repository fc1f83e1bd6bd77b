// The one place that wraps TBB. Calls nest freely, stay within the context's thread limit, and pass
// on the first exception thrown. Tasks run under the calling thread's floating-point settings.
#pragma once

#include "base/context.hpp"
#include "base/function_ref.hpp"
#include "base/word.hpp"

namespace polymul::detail {

/// Work that is worth waking a thread for is cut this much finer, so that threads end together.
inline constexpr size_t pieces_per_share = 4;

/// How many threads may work on this call: at least 1.
unsigned thread_count(const Context& context);

/// Runs both, on two threads if one is free.
void parallel_invoke(const Context& context, FunctionRef<void()> first, FunctionRef<void()> second);

/// Runs task(0) ... task(count - 1) in any order, each as a task of its own.
void parallel_for(const Context& context, size_t count, FunctionRef<void(size_t)> task);

/// Runs task(begin, end) over [0, count) in pieces of `grain`. The pieces do not depend on the
/// thread count.
void parallel_ranges(const Context& context, size_t count, size_t grain,
                     FunctionRef<void(size_t, size_t)> task);

}  // namespace polymul::detail
