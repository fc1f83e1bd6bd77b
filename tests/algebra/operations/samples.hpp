// Random operands over every ring, and equality that allows for rounding over floats.
#pragma once

#include <gtest/gtest.h>

#include <random>

#include "polymul/polymul.hpp"

namespace polymul::test {

/// `size` coefficients from -range to range, after the given first one. The last is not zero.
template <AnyRing R>
Dense<R> small_polynomial(const R& ring, std::size_t size, int first, int range,
                          std::mt19937_64& random) {
  std::vector<std::int64_t> values(size);
  for (auto& value : values) value = std::uniform_int_distribution(-range, range)(random);
  values.back() = 1;
  values.front() = first;
  return convert(ring, Dense<Int64>(Int64{}, values));
}

/// Like small_polynomial, but such that its inverse, logarithm and roots stay in range: over floats
/// the later coefficients are tiny, and over Int64 there are few terms to ask for.
template <AnyRing R>
Dense<R> tame_series(const R& ring, std::size_t size, int first, std::mt19937_64& random) {
  if constexpr (FloatRing<R>) {
    return small_polynomial(ring, size, 0, 3, random) *
               (Value<R>{0.125} / static_cast<Value<R>>(size)) +
           Dense<R>(ring, {static_cast<Value<R>>(first)});
  } else {
    return small_polynomial(ring, size, first, 3, random);
  }
}

template <AnyRing R>
testing::AssertionResult same(const Dense<R>& f, const Dense<R>& g) {
  if constexpr (FloatRing<R>) {
    constexpr Value<R> tolerance = 200 * std::numeric_limits<Value<R>>::epsilon();
    for (std::size_t k = 0; k < std::max(f.size(), g.size()); ++k) {
      if (!(std::abs(f.coefficient(k) - g.coefficient(k)) <=
            tolerance * (1 + std::abs(g.coefficient(k))))) {
        return testing::AssertionFailure()
               << f.coefficient(k) << " and " << g.coefficient(k) << " at x^" << k;
      }
    }
    return testing::AssertionSuccess();
  } else {
    return testing::AssertionResult(f == g);
  }
}

/// The message of the std::domain_error that `call` throws.
template <class Call>
std::string domain_error_of(Call call) {
  try {
    call();
  } catch (const std::domain_error& error) {
    return error.what();
  }
  return "no error";
}

template <class Check>
void on_every_ring(Check check) {
  check(Float32{});
  check(Float64{});
  check(Int64{});
  check(Wrap64{});
  check(Mod32{998244353});
  check(Mod32{10});
  check(Mod64{~0ULL - 58});
  check(Integers{});
  check(Rationals{});
}

inline Dense<Integers> integers(std::initializer_list<mpz_class> values) {
  return {Integers{}, values};
}
inline Dense<Rationals> rationals(std::initializer_list<mpq_class> values) {
  return {Rationals{}, values};
}

}  // namespace polymul::test
