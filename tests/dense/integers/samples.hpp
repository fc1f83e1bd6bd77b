// Integers for tests: seeded random ones, and extreme ones.
#pragma once

#include <functional>
#include <random>

#include "dense/values/integer_array.hpp"

namespace polymul::test {

using Values = std::vector<mpz_class>;

inline mpz_class power_of_two(size_t exponent) { return mpz_class(1) << exponent; }

inline Values values_of(const detail::IntegerArray& array) {
  Values values;
  for (size_t i = 0; i < array.size(); ++i) values.push_back(detail::to_mpz(array[i]));
  return values;
}

class Source {
 public:
  size_t below(size_t limit) { return words_() % limit; }

  mpz_class integer(size_t bits) {
    const mpz_class value = integers_.get_z_bits(bits);
    return below(2) == 0 ? value : mpz_class(-value);
  }

  Values values(size_t size, const std::function<size_t(size_t)>& bits_at) {
    Values values(size);
    for (size_t i = 0; i < size; ++i) values[i] = integer(bits_at(i));
    return values;
  }

  Values values(size_t size, size_t bits) {
    return values(size, [bits](size_t /*index*/) { return bits; });
  }

 private:
  std::mt19937_64 words_{1};
  gmp_randclass integers_{gmp_randinit_default};
};

/// The most negative value with `count` balanced digits of `digit_bits`, bar its top one.
inline mpz_class extreme_digits(size_t count, size_t digit_bits) {
  mpz_class value = 0;
  for (size_t d = 1; d <= count; ++d) value -= power_of_two(d * digit_bits - 1);
  return value;
}

}  // namespace polymul::test
