// Sparse polynomials as maps, with arithmetic by definition, and random inputs for every ring.
#pragma once

#include <map>
#include <random>
#include <vector>

#include "polymul/arithmetic.hpp"

namespace polymul::test {

using Random = std::mt19937_64;

/// Calls check(ring) on all eight rings, the modular ones with a modulus for each kind of kernel.
template <class Check>
void on_every_ring(Check check) {
  check(Float32{});
  check(Float64{});
  check(Int64{});
  check(Wrap64{});
  for (const std::uint32_t n : {6U, 998244353U, 1U << 30, UINT32_MAX}) check(Mod32(n));
  for (const std::uint64_t n : {std::uint64_t{1} << 52, UINT64_MAX - 58}) check(Mod64(n));
  check(Integers{});
  check(Rationals{});
}

/// A signed integer of up to `bits` bits, a quarter of the time at an end of that range.
inline mpz_class random_integer(std::size_t bits, Random& random) {
  const mpz_class limit = mpz_class(1) << bits;
  if (random() % 4 == 0) return random() % 2 == 0 ? mpz_class(-limit) : mpz_class(limit - 1);
  mpz_class value;
  for (std::size_t i = 0; i <= bits; i += 64) value = (value << 64) + random();
  return value % (2 * limit) - limit;
}

/// Floats are small integers, so that every order of operations gives the same result. Half of the
/// residues are the largest.
template <AnyRing R>
Value<R> random_value(const R& ring, Random& random) {
  if constexpr (FloatRing<R> || std::same_as<R, Int64>) {
    return static_cast<Value<R>>(static_cast<int>(random() % 7) - 3);
  } else if constexpr (ModularRing<R>) {
    return random() % 2 == 0 ? ring.modulus() - 1
                             : static_cast<Value<R>>(random() % ring.modulus());
  } else if constexpr (std::same_as<R, Wrap64>) {
    return random();
  } else if constexpr (std::same_as<R, Integers>) {
    return random_integer(40, random);
  } else {
    return mpq_class(random_integer(10, random)) / (1 + random() % 6);
  }
}

/// Up to `count` terms, with exponents below `range`.
template <AnyRing R>
Sparse<R> random_sparse(const R& ring, std::size_t count, std::uint64_t range, Random& random) {
  std::vector<Term<R>> terms;
  for (std::size_t i = 0; i < count; ++i)
    terms.push_back({random() % range, random_value(ring, random)});
  return Sparse<R>(ring, terms);
}

inline Sparse<Integers> random_sparse_integers(std::size_t count, std::uint64_t range,
                                               std::size_t bits, Random& random) {
  std::map<std::uint64_t, mpz_class> chosen;
  for (std::size_t i = 0; i < count; ++i) chosen[random() % range] = random_integer(bits, random);
  std::vector<Term<Integers>> terms;
  for (const auto& [exponent, value] : chosen) terms.push_back({exponent, value});
  return {Integers{}, terms};
}

template <AnyRing R>
class ReferenceTerms {
 public:
  explicit ReferenceTerms(const R& ring) : ring_(ring) {}

  /// Adds a * b * x^exponent.
  void add(std::uint64_t exponent, const Value<R>& a, const Value<R>& b = 1) {
    Value<R>& sum = sums_[exponent];
    if constexpr (ModularRing<R>) {
      sum = static_cast<Value<R>>((static_cast<__uint128_t>(a) * b + sum) % ring_.modulus());
    } else {
      sum += a * b;
    }
  }

  [[nodiscard]] std::vector<Term<R>> terms() const {
    std::vector<Term<R>> all;
    for (const auto& [exponent, sum] : sums_) {
      if (sum != 0) all.push_back({exponent, sum});
    }
    return all;
  }

 private:
  R ring_;
  std::map<std::uint64_t, Value<R>> sums_;
};

template <AnyRing R>
std::vector<Term<R>> reference_product(const R& ring, const std::vector<Term<R>>& f,
                                       const std::vector<Term<R>>& g) {
  ReferenceTerms<R> product(ring);
  for (const Term<R>& a : f) {
    for (const Term<R>& b : g) product.add(a.exponent + b.exponent, a.coefficient, b.coefficient);
  }
  return product.terms();
}

template <AnyRing R>
std::vector<Term<R>> reference_product(const R& ring, const std::vector<Sparse<R>>& factors) {
  std::vector<Term<R>> product{{0, 1}};
  for (const Sparse<R>& factor : factors)
    product = reference_product(ring, product, factor.terms());
  return product;
}

}  // namespace polymul::test
