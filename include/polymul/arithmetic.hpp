// Arithmetic on Dense and Sparse values. Operands may alias, and are unchanged after any error:
//   std::invalid_argument  different moduli, or a forced algorithm that does not apply
//   std::overflow_error    degrees that add up past 2^64 - 1, or an Int64 result that does not fit
//   std::length_error      the result, or a forced dense algorithm's arrays, cannot fit in memory
//
// A scalar may be any integer of up to 64 bits, and keeps its meaning: modulo 7, -1 is 6. A float
// compiles only over the floats.
//
// Over the floats only exact zeros are dropped. A zero inside a Dense value is a number, which
// times infinity or NaN is NaN; a gap in a Sparse value is no term, and stays a gap in products.
// The zero polynomial has no coefficients, so its product with anything is zero.
#pragma once

#include <cstdint>
#include <span>
#include <type_traits>

#include "polymul/dense.hpp"
#include "polymul/options.hpp"
#include "polymul/scalars.hpp"
#include "polymul/sparse.hpp"

namespace polymul {

/// A Dense or a Sparse over any ring.
template <class P>
concept Polynomial =
    std::same_as<P, Dense<typename P::ring_type>> || std::same_as<P, Sparse<typename P::ring_type>>;

template <class P>
using IfPolynomial = std::enable_if_t<Polynomial<P>>;

/// f + g. Time: linear, as for subtract, negate and scale.
template <class P, class = IfPolynomial<P>>
P add(const P& f, const P& g);

/// f - g.
template <class P, class = IfPolynomial<P>>
P subtract(const P& f, const P& g);

/// -f.
template <class P, class = IfPolynomial<P>>
P negate(const P& f);

/// f times a coefficient.
template <class P, class = IfPolynomial<P>>
P scale(const P& f, const typename P::value_type& factor);
template <Polynomial P, detail::OtherNumber<typename P::value_type> Number>
P scale(const P& f, Number factor) {
  return scale(f, detail::coefficient_from(f.ring(), factor));
}

/// f * g. It runs a dense or a sparse algorithm by estimated cost, whichever type P is.
/// Time: the lesser of O(pairs of terms) and O(n log n) for degree n, in coefficient operations.
template <class P, class = IfPolynomial<P>>
P multiply(const P& f, const P& g, const Options& options = {});

/// f^exponent; f^0 is 1, for f = 0 too. Time: about that of the last product, and linear in the
/// result for an integer or rational base of few terms. A hopeless power is refused at once, and a
/// negative exponent throws std::domain_error.
template <class P, class = IfPolynomial<P>>
P power(const P& f, std::uint64_t exponent, const Options& options = {});
template <Polynomial P, detail::OtherNumber<std::uint64_t> Number>
P power(const P& f, Number exponent, const Options& options = {}) {
  return power(f, detail::exponent_from(exponent), options);
}

/// The product of all factors; 1 if there are none. Over Int64, only the result needs to fit.
/// The order is planned by cost. Time: O(log k) products of the result's size, for k factors.
template <class R>
Dense<R> product(const R& ring, std::span<const std::type_identity_t<Dense<R>>> factors,
                 const Options& options = {});
template <class R>
Sparse<R> product(const R& ring, std::span<const std::type_identity_t<Sparse<R>>> factors,
                  const Options& options = {});

/// The sum of all terms; 0 if there are none. Over Int64, only the result needs to fit.
/// Each coefficient is added up in the order of the terms. Time: linear in their total size.
template <class R>
Dense<R> sum(const R& ring, std::span<const std::type_identity_t<Dense<R>>> terms,
             const Options& options = {});
template <class R>
Sparse<R> sum(const R& ring, std::span<const std::type_identity_t<Sparse<R>>> terms,
              const Options& options = {});

/// The product of x - root over all roots; 1 if there are none. Time: O(n log^2 n) for n roots.
template <class R>
Dense<R> from_roots(const R& ring, std::span<const Value<R>> roots, const Options& options = {});

template <Polynomial P>
P operator+(const P& f, const P& g) {
  return add(f, g);
}

template <Polynomial P>
P operator-(const P& f, const P& g) {
  return subtract(f, g);
}

template <Polynomial P>
P operator-(const P& f) {
  return negate(f);
}

template <Polynomial P>
P operator*(const P& f, const P& g) {
  return multiply(f, g);
}

template <Polynomial P, detail::ScalarFor<typename P::value_type> Scalar = typename P::value_type>
P operator*(const P& f, const Scalar& factor) {
  return scale(f, factor);
}

template <Polynomial P, detail::ScalarFor<typename P::value_type> Scalar = typename P::value_type>
P operator*(const Scalar& factor, const P& f) {
  return scale(f, factor);
}

template <Polynomial P>
P& operator+=(P& f, const P& g) {
  return f = f + g;
}

template <Polynomial P>
P& operator-=(P& f, const P& g) {
  return f = f - g;
}

template <Polynomial P>
P& operator*=(P& f, const P& g) {
  return f = f * g;
}

template <Polynomial P, detail::ScalarFor<typename P::value_type> Scalar = typename P::value_type>
P& operator*=(P& f, const Scalar& factor) {
  return f = f * factor;
}

}  // namespace polymul
