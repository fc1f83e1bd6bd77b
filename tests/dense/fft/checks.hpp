// Runs products of floats between guard words, and holds them to the bounds in docs/accuracy.md.
#pragma once

#include <gtest/gtest.h>

#include <limits>

#include "dense/fft/exact.hpp"
#include "dense/words/multiply.hpp"
#include "support/contexts.hpp"
#include "support/guarded.hpp"
#include "support/reference.hpp"

namespace polymul::test {

template <class T>
using RingFor = std::conditional_t<std::is_same_v<T, float>, Float32, Float64>;

template <class T>
inline constexpr long double unit_roundoff = std::numeric_limits<T>::epsilon() / 2;

template <class T>
std::vector<T> window_of(const std::vector<T>& a, const std::vector<T>& b, std::size_t first,
                         std::size_t count, const detail::Context& context) {
  Guarded<T> out(count);
  detail::multiply_words(RingFor<T>{}, out.span(), first, a, b, context);
  return out.values();
}

template <class T>
std::vector<T> product_of(const std::vector<T>& a, const std::vector<T>& b,
                          const detail::Context& context) {
  return window_of(a, b, 0, a.size() + b.size() - 1, context);
}

/// A bound on an output's error: relative * its weight + absolute.
struct Bound {
  long double relative;
  long double absolute;
};

/// `m` is the length of the shorter operand.
template <class T>
Bound schoolbook_bound(std::size_t m) {
  const long double sum = m * unit_roundoff<T>;
  return {sum / (1 - sum), m * static_cast<long double>(std::numeric_limits<T>::denorm_min())};
}

/// What the default is held to: for doubles, some fifty times less than is proved.
template <class T>
Bound default_bound(std::size_t m) {
  const Bound schoolbook = schoolbook_bound<T>(m);
  return {schoolbook.relative + 1e-10L, schoolbook.absolute};
}

/// An output whose weight overflows may be anything.
template <class T>
testing::AssertionResult is_within(Bound bound, const std::vector<T>& out,
                                   const ExactProduct& exact, std::size_t first = 0) {
  for (std::size_t k = first; k < first + out.size(); ++k) {
    const long double weight = exact.weights[k];
    if (weight > std::numeric_limits<T>::max() / 2) continue;
    const long double error = std::abs(out[k - first] - exact.values[k]);
    if (error <= bound.relative * weight + bound.absolute) continue;
    return testing::AssertionFailure()
           << "coefficient " << k << " is " << out[k - first] << ", not " << exact.values[k]
           << "; its weight is " << weight << " and its error " << error;
  }
  return testing::AssertionSuccess();
}

/// Makes transforms look so cheap that short inputs take the paths of long ones.
inline void favour_transforms(detail::Thresholds& thresholds) {
  thresholds.fft_float32 = thresholds.fft_float64 = thresholds.fft_multiplications = 1;
  thresholds.fft_cost_float32 = thresholds.fft_cost_float64 = 1;
}

}  // namespace polymul::test
