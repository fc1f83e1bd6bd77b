// Series that may start at a negative power, and that know how far they are right. The steps of an
// expression such as (1 - sqrt(1 - 4x)) / 2x lose terms, and this keeps the account.
#pragma once

#include "algebra/operations/pieces.hpp"
#include "polymul/series.hpp"
#include "sparse/sparse_data.hpp"

namespace polymul::detail {

/// x^order * unit + O(x^precision). The unit has a constant term, or else is zero and the order is
/// the precision.
template <AnyRing R>
struct Laurent {
  Dense<R> unit;
  i128 order;
  i128 precision;
};

/// The precision of an exact value. Any other, and any order, is within 2^65 of zero.
inline constexpr i128 exact_precision = i128{1} << 100;

/// Thrown where a step needs a term of its operand that is not known.
struct TooFewTerms {};

/// Each result keeps at most `terms` terms from its lowest one on. Not for Integers and Int64.
template <AnyRing R>
class LaurentArithmetic {
 public:
  using L = Laurent<R>;

  LaurentArithmetic(const R& ring, size_t terms, const Options& options)
      : ring_(ring), terms_(terms), options_(options) {}

  [[nodiscard]] L unknown_from(i128 precision) const { return make(Dense<R>(ring_), 0, precision); }

  [[nodiscard]] L from(const Sparse<R>& f) const {
    if (f.is_zero()) return unknown_from(exact_precision);
    const u64 order = f.term(0).exponent;
    std::vector<Term<R>> kept;
    for (const u64 exponent : exponents_of(f)) {
      if (exponent - order >= terms_) break;
      kept.push_back({exponent - order, f.term(kept.size()).coefficient});
    }
    return make(to_dense(Sparse<R>(ring_, kept)), order,
                kept.size() == f.term_count() ? exact_precision : i128{order} + terms_);
  }

  [[nodiscard]] L add(const L& f, const L& g) const {
    const i128 order = smaller(f.order, g.order);
    i128 precision = smaller(f.precision, g.precision);
    if (larger(end_of(f, order), end_of(g, order)) > order + terms_) {
      precision = smaller(precision, order + terms_);
    }
    return make(window(f, order, precision) + window(g, order, precision), order, precision);
  }

  [[nodiscard]] L multiply(const L& f, const L& g) const {
    if (is_exact_zero(f)) return f;
    if (is_exact_zero(g)) return g;
    const i128 order = f.order + g.order;
    const size_t n = smaller(known_terms(f), known_terms(g));
    const bool exact = is_exact(f) && is_exact(g) && f.unit.size() + g.unit.size() - 1 <= n;
    return make(series::multiply(f.unit, g.unit, n, options_), order,
                exact ? exact_precision : order + n);
  }

  [[nodiscard]] L divide(const L& f, const L& g) const {
    if (is_exact_zero(g)) throw std::domain_error("division by zero");
    if (g.unit.is_zero()) throw TooFewTerms{};
    if (is_exact_zero(f)) return f;
    const i128 order = f.order - g.order;
    const size_t n = smaller(known_terms(f), known_terms(g));
    const bool exact = is_exact(f) && is_exact(g) && g.unit.size() == 1;
    return make(series::divide(f.unit, g.unit, exact ? f.unit.size() : n, options_), order,
                exact ? exact_precision : order + n);
  }

  [[nodiscard]] L power(const L& f, const mpq_class& exponent) const {
    if (exponent == 0) return make(one_of(ring_), 0, exact_precision);
    if (is_exact_zero(f)) return exponent > 0 ? f : divide(f, f);
    const bool natural = exponent > 0 && exponent.get_den() == 1;
    if (f.unit.is_zero() && !natural) throw TooFewTerms{};
    const i128 order = scaled_order(f.order, exponent);
    const size_t n = known_terms(f);
    const size_t degree = f.unit.degree();
    const bool exact = is_exact(f) && (degree == 0 || (natural && exponent * degree < n));
    return make(series::power(f.unit, exponent, exact && degree == 0 ? 1 : n, options_), order,
                exact ? exact_precision : order + n);
  }

  /// f(x^k), for k >= 1.
  [[nodiscard]] L inflate(const L& f, u64 k) const {
    if (is_exact_zero(f)) return f;
    const i128 order = scaled_order(f.order, mpq_class(k));
    const auto n = static_cast<size_t>(smaller<u128>(wide_product(known_terms(f), k), terms_));
    return make(series::inflate(f.unit, k, n), order, order + n);
  }

  /// function(f, n, options), whose first n terms must follow from those of f.
  template <class Function>
  [[nodiscard]] L apply(Function function, const L& f) const {
    if (f.precision <= 0) throw TooFewTerms{};
    const auto n = static_cast<size_t>(smaller<i128>(f.precision, terms_));
    return make(function(first_terms(f, n), n, options_), 0, n);
  }

  /// f modulo x^n.
  [[nodiscard]] Dense<R> first_terms(const L& f, size_t n) const {
    if (f.order < 0 && !f.unit.is_zero()) {
      throw std::domain_error("a term in x^" + wide(f.order).get_str() +
                              " remains: a divisor's constant term, 0, has no inverse");
    }
    return window(f, 0, n);
  }

 private:
  static bool is_exact(const L& f) { return f.precision == exact_precision; }
  static bool is_exact_zero(const L& f) { return f.order == exact_precision; }

  static i128 end_of(const L& f, i128 if_zero) {
    return f.unit.is_zero() ? if_zero : f.order + f.unit.size();
  }

  static mpz_class wide(i128 value) {
    return (mpz_class(static_cast<i64>(value >> 64)) << 64) + static_cast<u64>(value);
  }

  [[noreturn]] static void throw_large_order() {
    throw std::overflow_error("an exponent is too large: the limit is 2^64 - 1");
  }

  static i128 scaled_order(i128 order, const mpq_class& factor) {
    const mpq_class scaled = factor * wide(order);
    if (scaled.get_den() != 1) {
      throw std::domain_error("the result starts at x^(" + scaled.get_str() +
                              "), so it is no power series");
    }
    const mpz_class size = abs(scaled.get_num());
    if (!size.fits_ulong_p()) throw_large_order();
    return sgn(scaled) * i128{size.get_ui()};
  }

  [[nodiscard]] size_t known_terms(const L& f) const {
    return static_cast<size_t>(smaller<i128>(f.precision - f.order, terms_));
  }

  /// The terms from x^first, which is no higher than the lowest, to before x^end; over x^first.
  [[nodiscard]] Dense<R> window(const L& f, i128 first, i128 end) const {
    const i128 count = smaller(end, end_of(f, f.order)) - f.order;
    if (count <= 0) return Dense<R>(ring_);
    return part_of(f.unit, 0, static_cast<size_t>(count), static_cast<size_t>(f.order - first));
  }

  static L make(const Dense<R>& body, i128 order, i128 precision) {
    if (body.is_zero() && precision == exact_precision) return {body, precision, precision};
    const size_t zeros = valuation_of(body);
    order = body.is_zero() ? precision : order + zeros;
    if (larger(order, -order) > UINT64_MAX) throw_large_order();
    return {part_of(body, zeros, body.size()), order, precision};
  }

  R ring_;
  size_t terms_;
  const Options& options_;
};

}  // namespace polymul::detail
