// Int64 by the schoolbook and Karatsuba: a product modulo 2^64, and a proof that it did not wrap.
// Both calls throw std::overflow_error exactly when a coefficient that is asked for does not fit.
#pragma once

#include "base/context.hpp"
#include "dense/words/window.hpp"

namespace polymul::detail {

/// By the context's algorithm: automatic, schoolbook or karatsuba.
void int64_window(const Window<i64>& window, const Context& context);

/// The whole product on this thread, with no memory but karatsuba_scratch() items of `scratch`.
void int64_karatsuba_in_place(const Window<i64>& window, std::span<i64> scratch,
                              const Context& context);

}  // namespace polymul::detail
