// Powers and roots of power series.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "algebra/series/exponential.hpp"
#include "algebra/series/roots.hpp"
#include "isa/cpu.hpp"
#include "polymul/series.hpp"

namespace polymul {
namespace detail {
namespace {

template <AnyRing R>
Value<R> from_fraction(const R& ring, const mpq_class& value) {
  return convert(ring, Dense<Rationals>(Rationals{}, {value})).coefficient(0);
}

/// The exponent is not negative.
template <AnyRing R>
Dense<R> power_by_squaring(const Dense<R>& f, const mpz_class& exponent, size_t n,
                           const Context& context) {
  if constexpr (!WordRing<R>) {
    // The constant term alone shows at once if the numbers are out of reach.
    power_of(part_of(f, 0, 1), exponent.fits_ulong_p() ? exponent.get_ui() : ~u64{0}, context);
  }
  if (exponent == 0) return one_of(f.ring());
  Dense<R> result = part_of(f, 0, n);
  for (size_t bit = mpz_sizeinbase(exponent.get_mpz_t(), 2) - 1; bit-- > 0;) {
    context.check_cancelled();
    result = dense_window(result, result, 0, n, context);
    if (mpz_tstbit(exponent.get_mpz_t(), bit) != 0) result = dense_window(result, f, 0, n, context);
  }
  return result;
}

/// (f / f(0))^exponent, as exp(exponent log f).
template <AnyRing R>
Dense<R> power_by_logarithm(const Dense<R>& f, const mpq_class& exponent, size_t n,
                            const Context& context) {
  require_divisible_indices(f.ring(), n);
  const Dense<R> slope = series_quotient(slope_of(f, n), f, n, context);
  return exponential_of_slope(slope * from_fraction(f.ring(), exponent), n, context);
}

/// The power g of f with g(0) = first, from x g' f = exponent * g * x f'. Over floats,
/// exp(exponent log f) would cancel. The recurrence runs on g and x g' interleaved.
template <FloatRing R>
Dense<R> power_by_recurrence(const Dense<R>& f, Value<R> exponent, Value<R> first, size_t n,
                             const Context& context) {
  using T = Value<R>;
  require_series_memory(n);
  const T lead = f.coefficient(0);
  std::vector<T> kernel(2 * smaller(f.size(), n));
  for (size_t j = 1; 2 * j < kernel.size(); ++j) {
    const T ratio = f.coefficient(j) / lead;
    kernel[2 * j] = -ratio;
    kernel[2 * j + 1] = exponent * static_cast<T>(j) * ratio;
  }
  const auto next = [&](size_t index, const T* sum) {
    if (index % 2 == 1) return *sum;
    const size_t k = index / 2;
    return k == 0 ? first : sum[1] / static_cast<T>(k);
  };
  const R& ring = f.ring();
  return alternate_terms(
      solve_recurrence<R>(Dense<R>(ring), Dense<R>(ring, kernel), 2 * n, next, context), 0, n);
}

/// The same recurrence term by term, on values that share a power of two which is kept apart.
/// Time: n times the terms of f, which are finite.
template <FloatRing R>
Dense<R> power_by_scaled_recurrence(const Dense<R>& f, double exponent, size_t n,
                                    const Context& context) {
  using Wide = long double;
  constexpr int most_drift = 4000;
  require_series_memory(n);
  const Coefficients<R>& a = coefficients_of(f);
  const Wide log_first = exponent * std::log2(Wide{a[0]});
  Wide scale = std::floor(log_first);
  std::vector<Wide> g{std::exp2(log_first - scale)};
  std::vector<Value<R>> out;
  for (size_t k = 1; k <= n; ++k) {
    const auto shift = static_cast<int>(std::clamp<Wide>(scale, -8 * most_drift, 8 * most_drift));
    out.push_back(static_cast<Value<R>>(std::ldexp(g.back(), shift)));
    context.check_cancelled();
    const size_t reach = smaller(k, a.size() - 1);
    Wide sum = 0;
    for (size_t j = 1; j <= reach; ++j)
      sum += (exponent * static_cast<Wide>(j) - static_cast<Wide>(k - j)) * a[j] * g[k - j];
    g.push_back(sum / (static_cast<Wide>(k) * a[0]));
    const int drift = std::isnormal(g[k]) ? std::ilogb(g[k]) : 0;
    if (std::abs(drift) <= most_drift) continue;
    for (size_t j = 0; j <= reach; ++j) g[k - j] = std::ldexp(g[k - j], -drift);
    scale += drift;
  }
  return Dense<R>(f.ring(), out);
}

/// f(0) is positive. Its power may be out of range where later terms are not: (1/2 + x/2)^e is a
/// binomial distribution.
template <FloatRing R>
Dense<R> positive_float_power(const Dense<R>& f, const mpq_class& exponent, size_t n,
                              const Context& context) {
  using T = Value<R>;
  const T lead = f.coefficient(0);
  const double rounded = from_fraction(Float64{}, exponent);
  const auto first = static_cast<T>(std::pow(double{lead}, rounded));
  const auto are_finite_over = [&](T divisor) {
    return std::ranges::all_of(coefficients_of(f), [=](T a) { return std::isfinite(a / divisor); });
  };
  if (are_finite_over(1) && !(std::isnormal(first) && are_finite_over(lead)))
    return power_by_scaled_recurrence(f, rounded, n, context);
  return power_by_recurrence(f, from_fraction(f.ring(), exponent), first, n, context);
}

/// Newton's iteration, r <- r + (f - r^2) / 2r, which divides by nothing but 2 r(0).
template <AnyRing R>
Dense<R> newton_square_root(const Dense<R>& f, size_t n, const Context& context) {
  const R& ring = f.ring();
  require_series_memory(n);
  Dense<R> root(ring, {scalar_root(ring, f.coefficient(0), 2)});
  if (n == 1 || f.size() == 1) return root;
  const Value<R> half = from_fraction(ring, mpq_class(1, 2));
  Dense<R> inverse = series_inverse(root, 1, context);
  size_t inverse_terms = 1;
  return newton_iteration(root, n, [&](const Dense<R>& r, size_t m, size_t gain) {
    inverse = extend_inverse(r, inverse, std::exchange(inverse_terms, m), m, context);
    const Dense<R> error = part_of(f, m, gain) - dense_window(r, r, m, gain, context);
    return join(r, m, dense_window(inverse, error, 0, gain, context) * half);
  });
}

/// Whether a logarithm and an exponential, about eight products, are possible and cheaper.
template <ModularRing R>
bool prefers_logarithm(const Dense<R>& f, const mpz_class& exponent, size_t n) {
  const u64 modulus = f.ring().modulus();
  return abs(exponent) >= 256 && std::gcd(u64{f.coefficient(0)}, modulus) == 1 &&
         inverts_indices(n, modulus);
}

/// f(0) is not zero.
template <AnyRing R>
Dense<R> unit_power(const Dense<R>& f, const mpq_class& exponent, size_t n,
                    const Context& context) {
  const R& ring = f.ring();
  const mpz_class& numerator = exponent.get_num();
  const mpz_class& degree = exponent.get_den();
  const auto integer_power = [&](const Dense<R>& base, size_t terms) {
    return power_by_squaring(numerator < 0 ? series_inverse(base, terms, context) : base,
                             abs(numerator), terms, context);
  };
  if constexpr (ModularRing<R>) {
    if (degree == 1 && prefers_logarithm(f, numerator, n)) {
      return power_by_logarithm(f, exponent, n, context) *
             integer_power(part_of(f, 0, 1), 1).coefficient(0);
    }
  }
  if (degree == 1) return integer_power(f, n);
  if constexpr (std::same_as<R, Integers>) {
    return convert(ring, unit_power(convert(Rationals{}, f), exponent, n, context));
  } else {
    if constexpr (suits_newton<R>) {
      if (degree == 2) return integer_power(newton_square_root(f, n, context), n);
    }
    const Value<R> root = scalar_root(ring, f.coefficient(0), degree);
    if constexpr (FloatRing<R>) {
      const Dense<R> g = positive_float_power(root < 0 ? -f : f, exponent, n, context);
      return root < 0 && mpz_odd_p(numerator.get_mpz_t()) ? -g : g;
    } else {
      return power_by_logarithm(f, exponent, n, context) *
             integer_power(Dense<R>(ring, {root}), 1).coefficient(0);
    }
  }
}

template <AnyRing R>
Dense<R> series_power(const Dense<R>& f, const mpq_class& exponent, size_t n,
                      const Context& context) {
  Dense<R> one = one_of(f.ring());
  if (exponent == 0 || one.is_zero()) return one;
  if (exponent < 0 && f.coefficient(0) == 0)
    throw std::domain_error("the constant term, 0, has no inverse");
  if (f.is_zero()) return f;
  const size_t valuation = valuation_of(f);
  const mpq_class shift = exponent * valuation;
  if (shift.get_den() != 1) {
    throw std::domain_error("the result starts at x^(" + abridged(shift) +
                            "), so it is no power series");
  }
  if (shift >= n) return Dense<R>(f.ring());
  const size_t terms = n - shift.get_num().get_ui();
  return part_of(unit_power(part_of(f, valuation, terms), exponent, terms, context), 0, terms,
                 n - terms);
}

}  // namespace
}  // namespace detail

template <class R>
Dense<R> series::power(const Dense<R>& f, const mpq_class& exponent, std::size_t n,
                       const Options& options) {
  const mpq_class reduced = detail::in_lowest_terms(exponent);
  if (n == 0) return Dense<R>(f.ring());
  const detail::Context context = detail::make_context(options);
  return detail::failing_early<R>(n, [&](std::size_t terms) {
    return detail::without_overflow(
        [&](const auto& g) { return detail::series_power(g, reduced, terms, context); }, f);
  });
}

template <class R>
Dense<R> series::sqrt(const Dense<R>& f, std::size_t n, const Options& options) {
  return series::power(f, mpq_class(1, 2), n, options);
}

#define POLYMUL_INSTANTIATE(R)                                                                     \
  template Dense<R> series::power(const Dense<R>&, const mpq_class&, std::size_t, const Options&); \
  template Dense<R> series::sqrt(const Dense<R>&, std::size_t, const Options&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul
