// The cheapest way to a window of a product of floats: a pure function of shape and thresholds.
#pragma once

#include "base/context.hpp"
#include "base/word.hpp"

namespace polymul::detail::fft {

/// Coefficients first to first + count - 1 of a product of lengths n >= m, all of whose
/// coefficients reach them.
struct Shape {
  size_t n;
  size_t m;
  size_t first;
  size_t count;
};

enum class Method : std::uint8_t {
  schoolbook,
  single,  ///< One product modulo x^size + 1. Outputs that wrap are left to smaller products.
  blocks,  ///< size - m + 1 outputs at a time, against one transform of the shorter operand.
};

struct Plan {
  Method method;
  size_t size;
  double cost;  ///< In schoolbook multiplications.
};

/// The multiplications of the schoolbook.
double term_count(const Shape& shape);

/// The cost of one transform for coefficients of type T.
template <class T>
double transform_cost(size_t size, const Context& context);

/// Under Algorithm::transform, the method is never the schoolbook.
template <class T>
Plan choose_plan(const Shape& shape, const Context& context);

}  // namespace polymul::detail::fft
