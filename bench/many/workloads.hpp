// Lists of integer polynomials to multiply or add. Each is the same on every run.
#pragma once

#include <random>
#include <vector>

#include "polymul/arithmetic.hpp"

namespace polymul::bench {

using Poly = Sparse<Integers>;
using Workload = std::vector<Poly>;

inline Poly monomial(long coefficient, std::uint64_t exponent) {
  return Poly(Integers{}, {{exponent, coefficient}});
}

/// Random expressions, each shaped as the binary search tree of a random permutation.
///
/// A node with no children is c*x if its key is odd, else x^e with 0 <= e <= 100. Any other node is
/// a sum three times in four, else a product. A missing child is c or x with equal odds. Always
/// -200 <= c <= 200.
class TreeSource {
 public:
  explicit TreeSource(std::uint64_t seed) : random_(seed) {}

  /// Never zero.
  Poly draw(long nodes) {
    Poly value;
    while (value.is_zero()) value = subtree(1, nodes);
    return value;
  }

 private:
  long between(long least, long most) {
    return least + static_cast<long>(random_() % static_cast<std::uint64_t>(most - least + 1));
  }

  Poly subtree(long first, long last) {
    if (first > last) return between(0, 1) == 0 ? monomial(between(-200, 200), 0) : monomial(1, 1);
    if (first == last)
      return first % 2 == 1 ? monomial(between(-200, 200), 1) : monomial(1, between(0, 100));
    const long root = between(first, last);
    const Poly left = subtree(first, root - 1);
    const Poly right = subtree(root + 1, last);
    return between(0, 3) < 3 ? left + right : left * right;
  }

  std::mt19937_64 random_;
};

/// `count` trees of 20 nodes.
inline Workload trees(std::size_t count) {
  TreeSource source(1);
  Workload all(count);
  for (Poly& tree : all) tree = source.draw(20);
  return all;
}

/// 15 trees of 1, 1, 2, 4, ... 8192 nodes.
inline Workload doubling() {
  TreeSource source(1);
  Workload all{source.draw(1)};
  for (long nodes = 1; nodes <= 8192; nodes *= 2) all.push_back(source.draw(nodes));
  return all;
}

/// f and f + 1, for f = (1 + x + y + z + t)^n packed into one variable.
inline Workload fateman(std::uint64_t n) {
  const std::uint64_t y = 2 * n + 1;
  const Poly f = power(Poly(Integers{}, {{0, 1}, {1, 1}, {y, 1}, {y * y, 1}, {y * y * y, 1}}), n);
  return {f, f + monomial(1, 0)};
}

/// (1 + x + y + 2z^2 + 3t^3 + 5u^5)^n and its mirror image, packed into one variable.
inline Workload pearce(std::uint64_t n) {
  const std::uint64_t x = 1;
  const std::uint64_t y = x * (6 * n + 1);
  const std::uint64_t z = y * (4 * n + 1);
  const std::uint64_t t = z * (4 * n + 1);
  const std::uint64_t u = t * (4 * n + 1);
  return {power(Poly(Integers{}, {{0, 1}, {x, 1}, {y, 1}, {2 * z, 2}, {3 * t, 3}, {5 * u, 5}}), n),
          power(Poly(Integers{}, {{0, 1}, {u, 1}, {t, 1}, {2 * z, 2}, {3 * y, 3}, {5 * x, 5}}), n)};
}

/// Exponents below 2^40, so that almost no terms of the product collide.
inline Workload scattered(std::size_t count, std::size_t terms) {
  std::mt19937_64 random(1);
  Workload all;
  for (std::size_t i = 0; i < count; ++i) {
    std::vector<Term<Integers>> drawn(terms);
    for (Term<Integers>& term : drawn) term = {random() >> 24, 1 + random() % 200};
    all.emplace_back(Integers{}, drawn);
  }
  return all;
}

}  // namespace polymul::bench
