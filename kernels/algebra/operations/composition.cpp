// Composition, and evaluation and Taylor shift as cases of it.
//
//     f = low + x^gap high      f(g) = low(g) + g^gap high(g)
//
// The terms are split at a power of two, so that the gaps of a dense f are powers of two as well
// and each power of g is the square of the one before.
#include <bit>
#include <map>

#include "algebra/forecast.hpp"
#include "algebra/instantiate.hpp"
#include "algebra/operations/horner.hpp"
#include "algebra/operations/inverses.hpp"
#include "algebra/operations/pieces.hpp"
#include "algebra/operations/weights.hpp"
#include "base/limits.hpp"
#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "isa/cpu.hpp"
#include "polymul/polynomials.hpp"

namespace polymul {
namespace detail {
namespace {

template <AnyRing R>
Weights exponent_list(const Dense<R>& /*f*/) {
  return {};
}

template <AnyRing R>
Weights exponent_list(const Sparse<R>& f) {
  return {.listed = exponents_of(f).data()};
}

/// x * slope + constant.
template <Polynomial P, class R>
P linear(const R& ring, const Value<R>& constant, const Value<R>& slope) {
  if constexpr (std::same_as<P, Dense<R>>) {
    return P(ring, {constant, slope});
  } else {
    return P(ring, {Term<R>{0, constant}, Term<R>{1, slope}});
  }
}

template <Polynomial P>
class Composition {
  using R = typename P::ring_type;

 public:
  /// f is not zero.
  Composition(const P& f, const P& g, const Context& context)
      : ring_(f.ring()),
        values_(coefficients_of(f)),
        exponents_(exponent_list(f)),
        context_(context),
        inner_terms_(coefficients_of(g).size()) {
    if (exponents_[0] != 0) powers_.try_emplace(exponents_[0], ring_);
    list_gaps(0, values_.size());
    for (auto& [gap, power] : powers_) {
      const auto root = gap % 2 == 0 ? powers_.find(gap / 2) : powers_.end();
      power = root != powers_.end() ? multiply_values(root->second, root->second, context)
                                    : power_of(g, gap, context);
    }
  }

  [[nodiscard]] P result() const {
    const P all = compose_terms(0, values_.size());
    return exponents_[0] == 0 ? all : multiply_values(all, powers_.at(exponents_[0]), context_);
  }

 private:
  static size_t split(size_t begin, size_t end) { return begin + std::bit_floor(end - begin - 1); }

  void list_gaps(size_t begin, size_t end) {
    if (end - begin < 2) return;
    const size_t middle = split(begin, end);
    powers_.try_emplace(exponents_[middle] - exponents_[begin], ring_);
    list_gaps(begin, middle);
    list_gaps(middle, end);
  }

  /// The terms [begin, end), over the power of x of the first, at g.
  [[nodiscard]] P compose_terms(size_t begin, size_t end) const {
    if (end - begin == 1) return linear<P>(ring_, value_at(values_, begin), 0);
    const size_t middle = split(begin, end);
    const P& power = powers_.at(exponents_[middle] - exponents_[begin]);
    const bool forks = (end - middle) * inner_terms_ >= context_.thresholds->parallel_composition;
    P low(ring_);
    P high(ring_);
    parallel_invoke(
        forks ? context_ : context_.serial(), [&] { low = compose_terms(begin, middle); },
        [&] { high = compose_terms(middle, end); });
    return low + multiply_values(high, power, context_);
  }

  R ring_;
  const Coefficients<R>& values_;
  Weights exponents_;
  const Context& context_;
  size_t inner_terms_;
  std::map<u64, P> powers_;
};

/// Refuses a result that cannot fit before any of the smaller steps is taken. f is not zero.
template <Polynomial P, class R = typename P::ring_type>
void require_room_to_compose(const P& f, const P& g) {
  const auto degree = static_cast<double>(f.degree());
  const double places = degree * static_cast<double>(g.degree()) + 1;
  double bytes = std::same_as<P, Dense<R>> ? places * sizeof(u64) : 0;
  if constexpr (!WordRing<R>) {
    if (g.is_zero()) return;
    const auto inner_terms = static_cast<double>(g.term_count());
    // Those of the highest power of g; or, for a monomial, of an f that has few gaps.
    double terms = degree * (inner_terms - 1) + 1;
    const auto outer_terms = static_cast<double>(f.term_count());
    if (g.degree() > 0 && 2 * outer_terms > degree) terms = larger(terms, outer_terms);
    const IntegerSpan inner = numerators_of(coefficients_of(g)).span();
    const double bits = least_power_bits(inner, f.degree(), places);
    const double mean_bits = static_cast<double>(inner.limb_count() * limb_bits) / inner_terms;
    bytes = larger(bytes, Forecast{terms, bits, smaller(bits, degree * mean_bits)}.bytes());
  }
  require_memory(bytes, "the composition");
}

template <Polynomial P>
P compose_values(const P& f, const P& g, const Context& context) {
  require_same_ring(f.ring(), g.ring());
  if (f.is_zero()) return f;
  require_room_to_compose(f, g);
  return Composition<P>(f, g, context).result();
}

/// With a_k k! written backwards, the shift is one product by exp(shift x).
template <ModularRing R>
Dense<R> shift_by_convolution(const Dense<R>& f, Value<R> shift, const Context& context) {
  const R& ring = f.ring();
  const size_t n = f.size();
  Buffer<Value<R>> powers(n);
  powers[0] = from_index(ring, 1);
  for (size_t k = 1; k < n; ++k) powers[k] = scalar_multiply(ring, powers[k - 1], shift);
  const Dense<R> exponential = make_dense(ring, over_factorials(ring, powers));
  const Dense<R> weighted = make_dense(ring, times_factorials(ring, coefficients_of(f)));
  const Dense<R> product = dense_window(reversed(weighted, n - 1, n), exponential, 0, n, context);
  return make_dense(ring, over_factorials(ring, coefficients_of(reversed(product, n - 1, n))));
}

}  // namespace
}  // namespace detail

template <class P, class>
P compose(const P& f, const P& g, const Options& options) {
  const detail::Context context = detail::make_context(options);
  return detail::without_overflow(
      [&](const auto& outer, const auto& inner) {
        return detail::compose_values(outer, inner, context);
      },
      f, g);
}

template <class P, class>
typename P::value_type evaluate(const P& f, const typename P::value_type& x,
                                const Options& options) {
  using R = typename P::ring_type;
  if constexpr (WordRing<R>) {
    return detail::horner(f.ring(), detail::coefficients_of(f), detail::exponent_list(f),
                          detail::canonical(f.ring(), x));
  } else {
    // Horner's rule is quadratic where the numbers grow.
    return compose(f, detail::linear<P>(f.ring(), x, 0), options).coefficient(0);
  }
}

template <class P, class>
P taylor_shift(const P& f, const typename P::value_type& shift, const Options& options) {
  using R = typename P::ring_type;
  if constexpr (ModularRing<R> && std::same_as<P, Dense<R>>) {
    if (!f.is_zero() && detail::inverts_indices(f.size(), f.ring().modulus())) {
      return detail::shift_by_convolution(f, detail::canonical(f.ring(), shift),
                                          detail::make_context(options));
    }
  }
  return compose(f, detail::linear<P>(f.ring(), shift, 1), options);
}

#define POLYMUL_INSTANTIATE(R, P)                                                 \
  template P compose(const P&, const P&, const Options&);                         \
  template Value<R> evaluate<P, void>(const P&, const Value<R>&, const Options&); \
  template P taylor_shift<P, void>(const P&, const Value<R>&, const Options&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_FOR_BOTH_TYPES)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul
