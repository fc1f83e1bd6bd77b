#pragma once

#include <random>
#include <vector>

#include "polymul/sparse.hpp"

namespace polymul::bench {

using Terms = std::vector<Term<Float64>>;

/// One term in each of `count` stretches of `spacing` exponents, ascending; a spacing of 1 is
/// dense. The coefficients are positive and sum to about 1, so that powers neither cancel nor
/// overflow.
inline Terms random_terms(std::size_t count, std::size_t spacing, std::mt19937_64& random) {
  Terms terms(count);
  for (std::size_t i = 0; i < count; ++i) {
    const double weight = std::uniform_real_distribution<double>(0.5, 1.5)(random);
    terms[i] = {i * spacing + random() % spacing, weight / static_cast<double>(count)};
  }
  return terms;
}

}  // namespace polymul::bench
