// What a Sparse value holds, and the ways to make one.
#pragma once

#include <span>

#include "dense/values/dense_data.hpp"
#include "polymul/sparse.hpp"

namespace polymul::detail {

using Exponents = std::span<const u64>;

/// Not empty. The exponents ascend strictly, and no coefficient is zero.
template <class R>
struct SparseData {
  Buffer<u64> exponents;
  Coefficients<R> coefficients;
};

template <AnyRing R>
Exponents exponents_of(const Sparse<R>& f) {
  return f.is_zero() ? Exponents() : Exponents(ValueAccess::data(f)->exponents);
}

template <AnyRing R>
const Coefficients<R>& coefficients_of(const Sparse<R>& f) {
  return f.is_zero() ? coefficients_of(Dense<R>(f.ring())) : ValueAccess::data(f)->coefficients;
}

/// Returns use(is_zero), where is_zero(index) is as quick a test as the values' layout allows.
template <class Values, class Use>
auto with_zero_test(const Values& values, Use use) {
  if constexpr (requires { numerators_of(values); }) {
    if (numerators_of(values).lacks_zeros()) return use([](size_t /*index*/) { return false; });
    const IntegerSpan all = numerators_of(values).span();
    if (all.is_words()) return use([words = all.limbs](size_t i) { return words[i] == 0; });
    return use([all](size_t i) {
      all.prefetch_after(i);
      return all[i].is_zero();
    });
  } else {
    return use([words = values.data()](size_t i) { return words[i] == 0; });
  }
}

/// Of the values from `begin` on and before `end`.
template <class Values>
size_t count_non_zero(const Values& values, size_t begin, size_t end) {
  return with_zero_test(values, [=](auto is_zero) {
    // Narrow counters fill a vector better.
    constexpr size_t most_at_once = size_t{1} << 31;
    size_t count = 0;
    for (size_t first = begin; first < end; first += most_at_once) {
      u32 found = 0;
      for (size_t i = first, last = smaller(end, first + most_at_once); i < last; ++i)
        found += !is_zero(i);
      count += found;
    }
    return count;
  });
}

template <class Values>
size_t count_non_zero(const Values& values) {
  return count_non_zero(values, 0, values.size());
}

/// From strictly ascending exponents and non-zero coefficients.
template <AnyRing R>
Sparse<R> adopt_terms(const R& ring, Buffer<u64> exponents, Coefficients<R> coefficients) {
  if (exponents.empty()) return Sparse<R>(ring);
  return ValueAccess::make<Sparse<R>>(ring,
                                      SparseData<R>{std::move(exponents), std::move(coefficients)});
}

/// From strictly ascending exponents. Drops the terms whose coefficient is zero.
template <AnyRing R>
Sparse<R> make_sparse(const R& ring, Buffer<u64> exponents, Coefficients<R> coefficients,
                      const Context& context = {});

/// From terms in any order. Those with equal exponents are added, in the order given.
template <AnyRing R>
Sparse<R> collect_terms(const R& ring, Exponents exponents, Coefficients<R> coefficients);

/// The exponents first, first + step, first + 2 step, ...
struct Progression {
  u64 first = 0;
  u64 step = 1;
  bool operator==(const Progression&) const = default;
};

/// The coefficients of f at `places`, which include all its exponents.
template <AnyRing R>
Dense<R> dense_at(const Sparse<R>& f, Progression places);

/// The inverse of dense_at. The last place does not pass 2^64 - 1. A sole owner with no zeros
/// gives up its coefficients.
template <AnyRing R>
Sparse<R> sparse_at(Dense<R> f, Progression places, const Context& context = {});

[[noreturn]] void throw_exponent_overflow();

inline u64 add_exponents(u64 a, u64 b) {
  u64 sum = 0;
  if (__builtin_add_overflow(a, b, &sum)) throw_exponent_overflow();
  return sum;
}

inline u64 multiply_exponents(u64 a, u64 b) {
  u64 product = 0;
  if (__builtin_mul_overflow(a, b, &product)) throw_exponent_overflow();
  return product;
}

}  // namespace polymul::detail
