// Powers of an integer polynomial with few terms, in time linear in the size of the result.
#pragma once

#include "base/progress.hpp"
#include "sparse/operand.hpp"

namespace polymul::detail {

/// The coefficients of f^exponent, whose outline is `whole`, at its step from its least exponent.
/// f has two terms or more.
Dense<Integers> raise_by_recurrence(const Sparse<Integers>& f, u64 exponent, const Outline& whole,
                                    const Context& context, Progress progress);

/// Its estimated nanoseconds.
double recurrence_time(const Outline& base, const Outline& whole);

}  // namespace polymul::detail
