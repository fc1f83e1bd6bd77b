// Power series to n terms. Arguments are exact polynomials, and each result is the true series
// modulo x^n; n = 0 gives zero. Time: a few products of length n, and a factor log n more where a
// call is marked "relaxed", which all but multiply are over floats, Integers and Int64.
//
// Besides the errors of polymul/arithmetic.hpp, a call throws std::domain_error, naming the number,
// when it needs an inverse that the ring lacks or, over Integers and Int64, when its result is not
// integral. Those marked "divides by indices" need inverses of 1 ... n - 1 in a modular ring.
#pragma once

#include <cstddef>
#include <cstdint>

#include "polymul/dense.hpp"
#include "polymul/options.hpp"

namespace polymul::series {

/// f modulo x^n.
template <class R>
Dense<R> truncate(const Dense<R>& f, std::size_t n);

template <class R>
Dense<R> multiply(const Dense<R>& f, const Dense<R>& g, std::size_t n, const Options& options = {});

/// 1 / f.
template <class R>
Dense<R> inverse(const Dense<R>& f, std::size_t n, const Options& options = {});

/// f / g, after cancelling their common power of x.
template <class R>
Dense<R> divide(const Dense<R>& f, const Dense<R>& g, std::size_t n, const Options& options = {});

/// The root whose lowest coefficient is positive, or the lesser residue. The lowest term of f must
/// be a square: modulo a composite number, the square of an integer.
template <class R>
Dense<R> sqrt(const Dense<R>& f, std::size_t n, const Options& options = {});

/// f^exponent, for any integer or fraction. A denominator past 2 divides by indices, and in a
/// modular ring needs 1 as the lowest coefficient of f.
template <class R>
Dense<R> power(const Dense<R>& f, const mpq_class& exponent, std::size_t n,
               const Options& options = {});

/// f(0) must be 1, or positive over floats. Divides by indices.
template <class R>
Dense<R> log(const Dense<R>& f, std::size_t n, const Options& options = {});

/// f(0) must be 0, except over floats. Divides by indices.
template <class R>
Dense<R> exp(const Dense<R>& f, std::size_t n, const Options& options = {});

/// f(0) must be 0, except over floats. Divides by indices. Relaxed.
template <class R>
Dense<R> sin(const Dense<R>& f, std::size_t n, const Options& options = {});

/// f(0) must be 0, except over floats. Divides by indices. Relaxed.
template <class R>
Dense<R> cos(const Dense<R>& f, std::size_t n, const Options& options = {});

/// f(x^k). Throws std::invalid_argument if k is 0.
template <class R>
Dense<R> inflate(const Dense<R>& f, std::uint64_t k, std::size_t n);

/// exp(f(x) - f(x^2) / 2 + f(x^3) / 3 - ...), which counts the sets of what f counts.
/// f(0) must be 0. Divides by indices.
template <class R>
Dense<R> polya_set(const Dense<R>& f, std::size_t n, const Options& options = {});

/// exp(f(x) + f(x^2) / 2 + f(x^3) / 3 + ...), which counts the multisets of what f counts.
/// f(0) must be 0. Divides by indices.
template <class R>
Dense<R> polya_multiset(const Dense<R>& f, std::size_t n, const Options& options = {});

/// Coefficient k divided by k!: from the ordinary series of a sequence to its exponential one.
template <class R>
Dense<R> to_exponential(const Dense<R>& f, std::size_t n);

/// Coefficient k times k!: the inverse of to_exponential.
template <class R>
Dense<R> to_ordinary(const Dense<R>& f, std::size_t n);

}  // namespace polymul::series
