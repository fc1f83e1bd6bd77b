// The lengths of a dense product, and its inputs.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <random>
#include <span>
#include <string>
#include <vector>

namespace polymul::bench {

/// n x m coefficients, with n >= m.
struct Shape {
  std::size_t n;
  std::size_t m = n;

  [[nodiscard]] std::size_t product_size() const { return n + m - 1; }

  [[nodiscard]] std::string name() const {
    return n == m ? std::to_string(n) : std::to_string(n) + "x" + std::to_string(m);
  }
};

/// Uniform in [-1, 1].
inline std::vector<double> random_doubles(std::size_t size, std::mt19937_64& random) {
  std::vector<double> values(size);
  for (double& value : values) value = std::uniform_real_distribution<double>(-1, 1)(random);
  return values;
}

/// Whether two products of random_doubles differ by no more than rounding explains.
inline bool nearly_equal(std::span<const double> x, std::span<const double> y) {
  return std::ranges::equal(x, y, [](double u, double v) { return std::abs(u - v) < 1e-9; });
}

}  // namespace polymul::bench
