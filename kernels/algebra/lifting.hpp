// From values over any ring to operands over a core ring, and back. Int64 and Rationals are lifted
// to Integers, the latter by leaving their denominator behind.
#pragma once

#include <algorithm>

#include "polymul/arithmetic.hpp"
#include "sparse/multiply.hpp"

namespace polymul::detail {

template <AnyRing R>
using Core = std::conditional_t<CoreRing<R>, R, Integers>;

template <class P>
inline constexpr bool is_dense_type = std::same_as<P, Dense<typename P::ring_type>>;

template <AnyRing R>
Core<R> core_of(const R& ring) {
  if constexpr (CoreRing<R>) {
    return ring;
  } else {
    return Integers{};
  }
}

/// Throws std::invalid_argument if the forced algorithm never applies to the ring.
template <Polynomial P>
Rules rules_for(const Context& context) {
  if (WordRing<typename P::ring_type> && context.algorithm == Algorithm::kronecker) {
    throw_unsupported(context.algorithm, "word-size coefficients");
  }
  return {context, is_dense_type<P> ? Zeros::numbers : Zeros::gaps};
}

inline IntegerArray lift_coefficients(const Buffer<i64>& values) {
  return IntegerArray(std::span<const i64>(values));
}

inline IntegerArray lift_coefficients(const RationalArray& values) {
  return IntegerArray(values.numerators.span());
}

template <Polynomial P, class R = typename P::ring_type>
Operand<Core<R>> lift(const P& f) {
  if constexpr (CoreRing<R>) {
    return Operand<R>(f);
  } else if constexpr (is_dense_type<P>) {
    return Operand<Integers>(make_dense(Integers{}, lift_coefficients(coefficients_of(f))));
  } else {
    return Operand<Integers>(adopt_terms(Integers{}, Buffer<u64>(exponents_of(f)),
                                         lift_coefficients(coefficients_of(f))));
  }
}

/// Over Rationals, divide(numerators) gives the result's RationalArray. Otherwise it is not called.
template <Polynomial P, class R, class Divide>
P lower(const R& ring, Operand<Core<R>> operand, const Divide& divide, const Context& context) {
  auto f = [&] {
    if constexpr (is_dense_type<P>) {
      return operand.dense();
    } else {
      return std::move(operand).into_sparse(context);
    }
  }();
  if constexpr (CoreRing<R>) {
    return f;
  } else {
    if (f.is_zero()) return P(ring);
    const IntegerSpan values = coefficients_of(f).span();
    Coefficients<R> lowered;
    if constexpr (std::same_as<R, Int64>) {
      if (!values.is_words()) throw_coefficient_overflow();
      lowered = Buffer<i64>(values.words());
    } else {
      lowered = divide(IntegerArray(values));
    }
    if constexpr (is_dense_type<P>) {
      return make_dense(ring, std::move(lowered));
    } else {
      return adopt_terms(ring, Buffer<u64>(exponents_of(f)), std::move(lowered));
    }
  }
}

}  // namespace polymul::detail
