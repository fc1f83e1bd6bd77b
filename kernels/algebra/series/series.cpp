// The public series calls, but for powers: their conditions on the constant term, and their
// reduction to quotients and differential equations.
#include "polymul/series.hpp"

#include <cmath>
#include <stdexcept>

#include "algebra/series/exponential.hpp"
#include "isa/cpu.hpp"

namespace polymul {
namespace detail {
namespace {

/// Runs operation(n, context, values...) for n >= 1 terms, in a ring that is not trivial.
template <class Operation, AnyRing R, class... Rest>
Dense<R> run_series(size_t n, const Options& options, Operation operation, const Dense<R>& f,
                    const Rest&... rest) {
  (require_same_ring(f.ring(), rest.ring()), ...);
  if (n == 0 || from_integer(f.ring(), 1) == 0) return Dense<R>(f.ring());
  const Context context = make_context(options);
  return failing_early<R>(n, [&](size_t terms) {
    return without_overflow(
        [&](const auto&... values) { return operation(terms, context, values...); }, f, rest...);
  });
}

template <AnyRing R>
void require_constant_term(const Dense<R>& f, unsigned wanted, const char* operation) {
  const Value<R> constant = f.coefficient(0);
  if (constant == wanted) return;
  std::string shown;
  if constexpr (FloatRing<R>) {
    shown = std::to_string(constant);
  } else {
    shown = abridged(mpq_class(constant));
  }
  throw std::domain_error(std::string(operation) + " needs a constant term of " +
                          std::to_string(wanted) + ", not " + shown);
}

template <AnyRing R>
Dense<R> cancelled_quotient(const Dense<R>& f, const Dense<R>& g, size_t n,
                            const Context& context) {
  const size_t common = valuation_of(g);
  if (g.is_zero() || (!f.is_zero() && valuation_of(f) < common)) {
    throw std::domain_error("the divisor's constant term, 0, has no inverse");
  }
  const Dense<R> top = part_of(f, common, n);
  const Dense<R> bottom = part_of(g, common, n);
  return top == one_of(f.ring()) ? series_inverse(bottom, n, context)
                                 : series_quotient(top, bottom, n, context);
}

template <AnyRing R>
Dense<R> logarithm(const Dense<R>& f, size_t n, const Context& context) {
  if constexpr (FloatRing<R>) {
    if (f.coefficient(0) <= 0) throw std::domain_error("log needs a positive constant term");
    return series_log(f, n, context) + Dense<R>(f.ring(), {std::log(f.coefficient(0))});
  } else {
    require_constant_term(f, 1, "log");
    return series_log(f, n, context);
  }
}

template <AnyRing R>
Dense<R> exponential(const Dense<R>& f, size_t n, const Context& context) {
  if constexpr (FloatRing<R>) {
    // Where exp(f(0)) underflows, later terms may not: exp(800 x - 800) is a Poisson distribution.
    const Value<R> constant = f.coefficient(0);
    if (std::isfinite(constant) && std::exp(constant) < std::numeric_limits<Value<R>>::min()) {
      const Dense<R> root = exponential(f * Value<R>(0.5), n, context);
      return dense_window(root, root, 0, n, context);
    }
    require_series_memory(n);
    return relaxed_exponential(slope_of(f, n), std::exp(constant), n, context);
  } else {
    require_constant_term(f, 0, "exp");
    return exponential_of_slope(slope_of(f, n), n, context);
  }
}

template <AnyRing R>
Dense<R> inflated(const Dense<R>& f, u64 k, size_t n) {
  if (k == 0) throw std::invalid_argument("f(x^k) needs k to be at least 1");
  const Dense<R> head = part_of(f, 0, n == 0 ? 0 : (n - 1) / k + 1);
  return to_dense(sparse_at(head, {.step = k}));
}

enum class Wave : std::uint8_t { cosine, sine };

/// x c' = -s * slope and x s' = c * slope, as one recurrence on c and s interleaved.
template <AnyRing R>
Dense<R> wave_of(const Dense<R>& f, Wave wave, size_t n, const Context& context) {
  const R& ring = f.ring();
  std::array<Value<R>, 2> at_zero{1, 0};
  if constexpr (FloatRing<R>) {
    at_zero = {std::cos(f.coefficient(0)), std::sin(f.coefficient(0))};
  } else {
    require_constant_term(f, 0, wave == Wave::sine ? "sin" : "cos");
  }
  require_divisible_indices(ring, n);
  if constexpr (std::same_as<R, Integers>) {
    // One of the two may be integral without the other.
    return convert(ring, wave_of(convert(Rationals{}, f), wave, n, context));
  } else {
    const IndexDivider<R> divide(ring, n);
    const auto next = [&](size_t k, const Value<R>* sum) {
      if (k < 2) return at_zero.at(k);
      return divide(k % 2 == 0 ? scalar_negate(ring, sum[1]) : sum[-1], k / 2);
    };
    const Dense<R> both = solve_recurrence<R>(Dense<R>(ring), inflated(slope_of(f, n), 2, 2 * n),
                                              2 * n, next, context);
    return alternate_terms(both, static_cast<size_t>(wave), n);
  }
}

/// The slope of f(x^j) / j is that of f, at x^j. Even j take `even_sign`.
template <AnyRing R>
Dense<R> polya_exponential(const Dense<R>& f, Sign even_sign, size_t n, const Context& context) {
  const R& ring = f.ring();
  require_constant_term(f, 0, even_sign == Sign::minus ? "polya_set" : "polya_multiset");
  require_divisible_indices(ring, n);
  const std::vector<Value<R>> slope = slope_of(f, n).coefficients();
  std::vector<Value<R>> total(n);
  for (size_t k = 1; k < slope.size(); ++k) {
    if (slope[k] == 0) continue;
    const std::array<Value<R>, 2> terms{
        even_sign == Sign::minus ? scalar_negate(ring, slope[k]) : slope[k], slope[k]};
    for (size_t j = 1; j * k < n; ++j) total[j * k] = scalar_add(ring, total[j * k], terms[j % 2]);
  }
  return exponential_of_slope(Dense<R>(ring, total), n, context);
}

}  // namespace
}  // namespace detail

namespace series {

using detail::Context;
using detail::run_series;
using std::size_t;

template <class R>
Dense<R> truncate(const Dense<R>& f, size_t n) {
  return detail::part_of(f, 0, n);
}

template <class R>
Dense<R> multiply(const Dense<R>& f, const Dense<R>& g, size_t n, const Options& options) {
  return detail::dense_window(f, g, 0, n, detail::make_context(options));
}

template <class R>
Dense<R> divide(const Dense<R>& f, const Dense<R>& g, size_t n, const Options& options) {
  return run_series(
      n, options,
      [](size_t terms, const Context& context, const auto& top, const auto& bottom) {
        return detail::cancelled_quotient(top, bottom, terms, context);
      },
      f, g);
}

template <class R>
Dense<R> inverse(const Dense<R>& f, size_t n, const Options& options) {
  return series::divide(detail::one_of(f.ring()), f, n, options);
}

template <class R>
Dense<R> log(const Dense<R>& f, size_t n, const Options& options) {
  return run_series(
      n, options,
      [](size_t terms, const Context& context, const auto& g) {
        return detail::logarithm(g, terms, context);
      },
      f);
}

template <class R>
Dense<R> exp(const Dense<R>& f, size_t n, const Options& options) {
  return run_series(
      n, options,
      [](size_t terms, const Context& context, const auto& g) {
        return detail::exponential(g, terms, context);
      },
      f);
}

template <class R>
Dense<R> sin(const Dense<R>& f, size_t n, const Options& options) {
  return run_series(
      n, options,
      [](size_t terms, const Context& context, const auto& g) {
        return detail::wave_of(g, detail::Wave::sine, terms, context);
      },
      f);
}

template <class R>
Dense<R> cos(const Dense<R>& f, size_t n, const Options& options) {
  return run_series(
      n, options,
      [](size_t terms, const Context& context, const auto& g) {
        return detail::wave_of(g, detail::Wave::cosine, terms, context);
      },
      f);
}

template <class R>
Dense<R> inflate(const Dense<R>& f, std::uint64_t k, size_t n) {
  return detail::inflated(f, k, n);
}

template <class R>
Dense<R> polya_set(const Dense<R>& f, size_t n, const Options& options) {
  return run_series(
      n, options,
      [](size_t terms, const Context& context, const auto& g) {
        return detail::polya_exponential(g, detail::Sign::minus, terms, context);
      },
      f);
}

template <class R>
Dense<R> polya_multiset(const Dense<R>& f, size_t n, const Options& options) {
  return run_series(
      n, options,
      [](size_t terms, const Context& context, const auto& g) {
        return detail::polya_exponential(g, detail::Sign::plus, terms, context);
      },
      f);
}

template <class R>
Dense<R> to_exponential(const Dense<R>& f, size_t n) {
  return detail::without_overflow(
      [](const auto& g) {
        return detail::make_dense(g.ring(),
                                  detail::over_factorials(g.ring(), detail::coefficients_of(g)));
      },
      truncate(f, n));
}

template <class R>
Dense<R> to_ordinary(const Dense<R>& f, size_t n) {
  return detail::without_overflow(
      [](const auto& g) {
        return detail::make_dense(g.ring(),
                                  detail::times_factorials(g.ring(), detail::coefficients_of(g)));
      },
      truncate(f, n));
}

#define POLYMUL_INSTANTIATE(R)                                                          \
  template Dense<R> truncate(const Dense<R>&, size_t);                                  \
  template Dense<R> multiply(const Dense<R>&, const Dense<R>&, size_t, const Options&); \
  template Dense<R> divide(const Dense<R>&, const Dense<R>&, size_t, const Options&);   \
  template Dense<R> inverse(const Dense<R>&, size_t, const Options&);                   \
  template Dense<R> log(const Dense<R>&, size_t, const Options&);                       \
  template Dense<R> exp(const Dense<R>&, size_t, const Options&);                       \
  template Dense<R> sin(const Dense<R>&, size_t, const Options&);                       \
  template Dense<R> cos(const Dense<R>&, size_t, const Options&);                       \
  template Dense<R> inflate(const Dense<R>&, std::uint64_t, size_t);                    \
  template Dense<R> polya_set(const Dense<R>&, size_t, const Options&);                 \
  template Dense<R> polya_multiset(const Dense<R>&, size_t, const Options&);            \
  template Dense<R> to_exponential(const Dense<R>&, size_t);                            \
  template Dense<R> to_ordinary(const Dense<R>&, size_t);
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace series
}  // namespace polymul
