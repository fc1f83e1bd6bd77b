// Coefficients<R>: an array of canonical coefficients of any ring, and what can be done to one
// without knowing the ring. Each has size(), empty() and shrink(size), which drops trailing zeros.
#pragma once

#include <span>

#include "dense/values/integer_arithmetic.hpp"
#include "dense/values/scalars.hpp"

namespace polymul::detail {

/// Fractions over one positive denominator, which shares no factor with all the numerators.
struct RationalArray {
  IntegerArray numerators;
  mpz_class denominator = 1;

  [[nodiscard]] size_t size() const { return numerators.size(); }
  [[nodiscard]] bool empty() const { return numerators.empty(); }
  void shrink(size_t size) { numerators.shrink(size); }
};

/// Sealed numerators over any non-zero denominator, reduced.
RationalArray make_rationals(IntegerArray numerators, mpz_class denominator,
                             const Context& context = {});

template <AnyRing R>
using Coefficients =
    std::conditional_t<WordRing<R>, Buffer<std::conditional_t<WordRing<R>, Value<R>, u64>>,
                       std::conditional_t<std::same_as<R, Integers>, IntegerArray, RationalArray>>;

/// The integers behind either kind of big coefficients.
inline const IntegerArray& numerators_of(const IntegerArray& values) { return values; }
inline const IntegerArray& numerators_of(const RationalArray& values) { return values.numerators; }

template <class Word>
bool is_zero_at(const Buffer<Word>& values, size_t index) {
  return values[index] == 0;
}
inline bool is_zero_at(const IntegerArray& values, size_t index) { return values[index].is_zero(); }
inline bool is_zero_at(const RationalArray& values, size_t index) {
  return is_zero_at(values.numerators, index);
}

template <class Word>
Word value_at(const Buffer<Word>& values, size_t index) {
  return values[index];
}
inline mpz_class value_at(const IntegerArray& values, size_t index) {
  return to_mpz(values[index]);
}
mpq_class value_at(const RationalArray& values, size_t index);

/// From any values that a caller may pass.
template <AnyRing R>
Coefficients<R> make_coefficients(const R& ring, std::span<const Value<R>> values);

template <AnyRing R>
bool equal_coefficients(const R& ring, const Coefficients<R>& a, const Coefficients<R>& b);

/// An index past the end of every array.
inline constexpr size_t absent = SIZE_MAX;

/// out[i] = values[indices[i]], or zero where that index is past the end.
template <AnyRing R>
Coefficients<R> gather(const R& ring, const Coefficients<R>& values,
                       std::span<const size_t> indices);

/// `zeros` zeros, then `count` values from `first` on, which are zero past the end.
template <AnyRing R>
Coefficients<R> slice(const R& ring, const Coefficients<R>& values, size_t first, size_t count,
                      size_t zeros = 0);

/// a + b or a - b, index by index, where the shorter is extended with zeros.
template <AnyRing R>
Coefficients<R> add_coefficients(const R& ring, const Coefficients<R>& a, Sign sign,
                                 const Coefficients<R>& b, const Context& context = {});

template <AnyRing R>
Coefficients<R> negate_coefficients(const R& ring, const Coefficients<R>& values,
                                    const Context& context = {}) {
  return add_coefficients(ring, Coefficients<R>{}, Sign::minus, values, context);
}

/// `factor` is canonical. Products may be zero, as 2 * 3 is modulo 6.
template <AnyRing R>
Coefficients<R> scale_coefficients(const R& ring, const Coefficients<R>& values,
                                   const Value<R>& factor, const Context& context = {});

}  // namespace polymul::detail
