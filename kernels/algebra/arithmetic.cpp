// The calls of polymul/arithmetic.hpp.
#include "algebra/arithmetic.hpp"

#include "algebra/instantiate.hpp"
#include "base/thresholds.hpp"
#include "dense/values/product.hpp"
#include "isa/cpu.hpp"

namespace polymul {
namespace detail {
namespace {

/// Probes a few places in no regular pattern. A wrong guess costs only time.
template <class Values>
bool looks_dense(const Values& values) {
  constexpr u64 golden_ratio = 0x9E3779B97F4A7C15;
  constexpr u64 probes = 12;
  constexpr size_t most_zeros = 3;
  size_t zeros = 0;
  for (u64 i = 1; i <= probes; ++i) {
    zeros += is_zero_at(values, high_word(wide_product(i * golden_ratio, values.size())));
  }
  return zeros <= most_zeros;
}

template <AnyRing R>
bool is_tiny_product(const Dense<R>& f, const Dense<R>& g, const Context& context) {
  return context.algorithm != Algorithm::sparse &&
         wide_product(coefficients_of(f).size(), coefficients_of(g).size()) <=
             context.thresholds->dense_without_survey;
}

/// Runs compute(context, progress) between the first report and the last.
template <class Compute>
auto run_reporting(const Options& options, const Compute& compute) {
  const Context context = make_context(options);
  context.check_cancelled();
  ProgressMeter meter(options);
  auto result = compute(context, meter.whole());
  meter.finish();
  return result;
}

template <AnyRing R>
Dense<R> with_coefficients(const Dense<R>& f, Coefficients<R> values) {
  return make_dense(f.ring(), std::move(values));
}

template <AnyRing R>
Sparse<R> with_coefficients(const Sparse<R>& f, Coefficients<R> values) {
  return make_sparse(f.ring(), Buffer<u64>(exponents_of(f)), std::move(values));
}

}  // namespace

template <AnyRing R>
Dense<R> add_terms(const Dense<R>& f, Sign sign, const Dense<R>& g) {
  require_same_ring(f.ring(), g.ring());
  if (g.is_zero()) return f;
  return make_dense(f.ring(),
                    add_coefficients(f.ring(), coefficients_of(f), sign, coefficients_of(g)));
}

template <Polynomial P>
P multiply_values(const P& f, const P& g, const Context& context, Progress progress) {
  if constexpr (std::same_as<P, Dense<typename P::ring_type>>) {
    if (is_tiny_product(f, g, context) ||
        (context.algorithm != Algorithm::sparse && looks_dense(coefficients_of(f)) &&
         looks_dense(coefficients_of(g)))) {
      return dense_product(f, g, context, progress);
    }
  }
  return multiply_by_cost(f, g, context, progress);
}

}  // namespace detail

using detail::Context;
using detail::Progress;

template <class P, class>
P add(const P& f, const P& g) {
  return detail::add_terms(f, detail::Sign::plus, g);
}

template <class P, class>
P subtract(const P& f, const P& g) {
  return detail::add_terms(f, detail::Sign::minus, g);
}

template <class P, class>
P negate(const P& f) {
  return detail::with_coefficients(
      f, detail::negate_coefficients(f.ring(), detail::coefficients_of(f)));
}

template <class P, class>
P scale(const P& f, const typename P::value_type& factor) {
  const auto& ring = f.ring();
  return detail::with_coefficients(f, detail::scale_coefficients(ring, detail::coefficients_of(f),
                                                                 detail::canonical(ring, factor)));
}

template <class P, class>
P multiply(const P& f, const P& g, const Options& options) {
  if constexpr (std::same_as<P, Dense<typename P::ring_type>>) {
    const Context context = detail::make_context(options);
    if (detail::is_tiny_product(f, g, context) && !options.progress) {
      context.check_cancelled();
      return detail::dense_product(f, g, context);
    }
  }
  return detail::run_reporting(options, [&](const Context& context, Progress progress) {
    return detail::multiply_values(f, g, context, progress);
  });
}

template <class P, class>
P power(const P& f, std::uint64_t exponent, const Options& options) {
  return detail::run_reporting(options, [&](const Context& context, Progress progress) {
    return detail::power_of(f, exponent, context, progress);
  });
}

namespace {

template <Polynomial P>
P reported_product(const typename P::ring_type& ring, std::span<const P> factors,
                   const Options& options) {
  return detail::run_reporting(options, [&](const Context& context, Progress progress) {
    return detail::product_of(ring, factors, context, progress);
  });
}

template <Polynomial P>
P reported_sum(const typename P::ring_type& ring, std::span<const P> terms,
               const Options& options) {
  return detail::run_reporting(options, [&](const Context& context, Progress /*progress*/) {
    return detail::sum_of(ring, terms, context);
  });
}

}  // namespace

template <class R>
Dense<R> product(const R& ring, std::span<const std::type_identity_t<Dense<R>>> factors,
                 const Options& options) {
  return reported_product(ring, factors, options);
}

template <class R>
Sparse<R> product(const R& ring, std::span<const std::type_identity_t<Sparse<R>>> factors,
                  const Options& options) {
  return reported_product(ring, factors, options);
}

template <class R>
Dense<R> sum(const R& ring, std::span<const std::type_identity_t<Dense<R>>> terms,
             const Options& options) {
  return reported_sum(ring, terms, options);
}

template <class R>
Sparse<R> sum(const R& ring, std::span<const std::type_identity_t<Sparse<R>>> terms,
              const Options& options) {
  return reported_sum(ring, terms, options);
}

template <class R>
Dense<R> from_roots(const R& ring, std::span<const Value<R>> roots, const Options& options) {
  return detail::run_reporting(options, [&](const Context& context, Progress progress) {
    return detail::product_of_roots(ring, roots, context, progress);
  });
}

#define POLYMUL_INSTANTIATE(R, P)                                                   \
  template P detail::multiply_values(const P&, const P&, const Context&, Progress); \
  template P add(const P&, const P&);                                               \
  template P subtract(const P&, const P&);                                          \
  template P negate(const P&);                                                      \
  template P scale<P, void>(const P&, const Value<R>&);                             \
  template P multiply(const P&, const P&, const Options&);                          \
  template P power<P, void>(const P&, std::uint64_t, const Options&);               \
  template P product(const R&, std::span<const P>, const Options&);                 \
  template P sum(const R&, std::span<const P>, const Options&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_FOR_BOTH_TYPES)
#undef POLYMUL_INSTANTIATE

#define POLYMUL_INSTANTIATE(R) \
  template Dense<R> from_roots(const R&, std::span<const Value<R>>, const Options&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul
