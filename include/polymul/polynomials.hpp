// Evaluation, calculus, composition and division. The errors of polymul/arithmetic.hpp apply, and
// over Int64 only the result needs to fit.
#pragma once

#include "polymul/arithmetic.hpp"

namespace polymul {

/// f(x). Time: one multiplication a term, plus a power for each gap between exponents. Over
/// Integers and Rationals it is a composition, which the options apply to.
template <class P, class = IfPolynomial<P>>
typename P::value_type evaluate(const P& f, const typename P::value_type& x,
                                const Options& options = {});
template <Polynomial P, detail::OtherNumber<typename P::value_type> Number>
typename P::value_type evaluate(const P& f, Number x, const Options& options = {}) {
  return evaluate(f, detail::coefficient_from(f.ring(), x), options);
}

template <class P, class = IfPolynomial<P>>
P derivative(const P& f);

/// The antiderivative whose constant term is zero. Throws std::domain_error if a term c x^k has no
/// c / (k + 1) in the ring.
template <class P, class = IfPolynomial<P>>
P integral(const P& f);

/// f(g(x)), by divide and conquer. Time: O(log deg f) products of the result's size.
template <class P, class = IfPolynomial<P>>
P compose(const P& f, const P& g, const Options& options = {});

/// f(x + shift).
template <class P, class = IfPolynomial<P>>
P taylor_shift(const P& f, const typename P::value_type& shift, const Options& options = {});
template <Polynomial P, detail::OtherNumber<typename P::value_type> Number>
P taylor_shift(const P& f, Number shift, const Options& options = {}) {
  return taylor_shift(f, detail::coefficient_from(f.ring(), shift), options);
}

template <AnyRing R>
struct Division {
  Dense<R> quotient;
  Dense<R> remainder;
};

/// f = quotient * g + remainder, where the remainder has fewer coefficients than g.
/// Throws std::domain_error if g is zero, if its leading coefficient has no inverse in a modular
/// ring, or if the quotient is not integral over Integers or Int64.
template <class R>
Division<R> divide(const Dense<R>& f, const Dense<R>& g, const Options& options = {});

}  // namespace polymul
