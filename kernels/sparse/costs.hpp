// The ways to multiply two operands, and their estimated nanoseconds on one thread. The
// choice is a pure function of the outlines, the ring, the forced algorithm and the thresholds.
#pragma once

#include "sparse/operand.hpp"

namespace polymul::detail {

enum class Method : std::uint8_t {
  terms,         ///< Pair by pair.
  shift_first,   ///< Shifted multiply-adds of the first operand, one per term of the second.
  shift_second,  ///< The other way round.
  dense,
};

struct Choice {
  Method method;
  double time;
};

/// Throws std::overflow_error if the degrees add up past 2^64 - 1.
template <CoreRing R>
Choice choose_method(const R& ring, const Outline& a, const Outline& b, const Context& context);

/// multiply_by_peeling for a product of `terms`, and add_runs on `run_pairs` pairs before it.
template <CoreRing R>
double peeling_time(const R& ring, const Outline& a, const Outline& b, double terms,
                    double run_pairs, const Context& context);

/// One step of multiply_shifted over Integers, with coefficients at every `step`.
double digit_step_time(const Outline& dense, const Outline& factor, u64 step,
                       const Context& context);

/// Cutting into digits, or joining them.
double digit_conversion_time(const Outline& dense, u64 step);

/// Whether the context lets a product run term by term.
inline bool allows_sparse(const Context& context) {
  return context.algorithm == Algorithm::automatic || context.algorithm == Algorithm::sparse;
}

/// What peeling holds at its peak: several times the result.
double peeling_bytes(const Outline& a, const Outline& b, double terms);

}  // namespace polymul::detail
