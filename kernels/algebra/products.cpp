// Products and powers of values: from each ring and type to operands, and back.
#include <array>
#include <cmath>

#include "algebra/arithmetic.hpp"
#include "algebra/equal_factors.hpp"
#include "algebra/instantiate.hpp"
#include "algebra/lifting.hpp"
#include "algebra/power.hpp"
#include "algebra/product_tree.hpp"
#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "base/workspace.hpp"
#include "sparse/terms/term_list.hpp"

namespace polymul::detail {
namespace {

template <AnyRing R>
constexpr Target target_of = std::same_as<R, Int64> ? Target::int64 : Target::any_size;

/// The share of the progress that goes to the batches, if they take all the factors.
constexpr double batches_share = 0.85;

/// The product of the denominators, by halves.
template <Polynomial P>
mpz_class denominator_of(std::span<const P> factors) {
  if (factors.size() <= 1) return factors.empty() ? 1 : coefficients_of(factors[0]).denominator;
  const mpz_class left = denominator_of(factors.first(factors.size() / 2));
  const mpz_class right = denominator_of(factors.subspan(factors.size() / 2));
  require_integer_memory(static_cast<double>(width_of(left) + width_of(right)));
  return left * right;
}

/// Factors of one small degree, end to end.
template <CoreWordRing R>
class Batches {
 public:
  /// Takes f, unless it is better left to the planner.
  template <Polynomial P>
  bool take(const P& f) {
    const Coefficients<R>& values = coefficients_of(f);
    const u64 degree = degree_of(f);
    if (degree - 1 >= most_equal_degree) return false;
    if constexpr (FloatRing<R>) {
      if (values.size() != degree + 1 ||
          !std::all_of(values.begin(), values.end(), [](Value<R> x) { return std::isnormal(x); })) {
        return false;
      }
    }
    Value<R>* words = by_degree_[degree - 1].room(degree + 1);
    by_degree_[degree - 1].advance(degree + 1);
    if (values.size() == degree + 1) {
      for (size_t i = 0; i <= degree; ++i) words[i] = values[i];
    } else if constexpr (!is_dense_type<P>) {
      std::fill_n(words, degree, 0);
      for (size_t i = 0; i < values.size(); ++i) words[exponents_of(f)[i]] = values[i];
    }
    taken_ += degree;
    return true;
  }

  [[nodiscard]] double total_degree() const { return static_cast<double>(taken_); }

  void multiply(const R& ring, std::vector<Operand<R>>& products, const Context& context,
                Progress progress) {
    for (size_t degree = 1; degree <= most_equal_degree; ++degree) {
      const Buffer<Value<R>> words = by_degree_[degree - 1].finish();
      if (words.empty()) continue;
      const size_t its_degree = words.size() / (degree + 1) * degree;
      multiply_equal_factors<R>(ring, words, degree, products, context,
                                progress.part(static_cast<double>(its_degree) / total_degree()));
    }
  }

 private:
  static u64 degree_of(const Dense<R>& f) { return coefficients_of(f).size() - 1; }

  /// 0 for a factor that is mostly gaps, whose product with its like may stay sparse.
  static u64 degree_of(const Sparse<R>& f) {
    const Exponents exponents = exponents_of(f);
    return exponents.size() > 1 && exponents.back() < 2 * exponents.size() ? exponents.back() : 0;
  }

  std::array<Appender<Value<R>>, most_equal_degree> by_degree_;
  size_t taken_ = 0;
};

bool is_worth_batching(size_t count, const Context& context) {
  return count >= context.thresholds->batched_factors && context.algorithm != Algorithm::sparse;
}

}  // namespace

template <Polynomial P>
P multiply_by_cost(const P& f, const P& g, const Context& context, Progress progress) {
  require_same_ring(f.ring(), g.ring());
  const Rules rules = rules_for<P>(context);
  const auto left = lift(f);
  return lower<P>(
      f.ring(), multiply_operands(left, &f == &g ? left : lift(g), rules, progress),
      [&](auto numerators) {
        return make_rationals(std::move(numerators), denominator_of<P>(std::array{f, g}), context);
      },
      context);
}

template <Polynomial P>
P power_of(const P& f, u64 exponent, const Context& context, Progress progress) {
  using R = typename P::ring_type;
  const Rules rules = rules_for<P>(context);
  const auto* values = &coefficients_of(f);
  if constexpr (std::same_as<R, Rationals>) require_power_memory(values->denominator, exponent);
  // By Gauss's lemma, a power of a polynomial in lowest terms is in lowest terms.
  const auto divide = [&]([[maybe_unused]] auto numerators) {
    if constexpr (std::same_as<R, Rationals>) {
      return RationalArray{std::move(numerators), raise_integer(values->denominator, exponent)};
    }
  };
  return lower<P>(f.ring(), raise_operand(lift(f), exponent, target_of<R>, rules, progress), divide,
                  context);
}

template <Polynomial P>
P product_of(const typename P::ring_type& ring, std::span<const P> factors, const Context& context,
             Progress progress) {
  using R = typename P::ring_type;
  const Rules rules = rules_for<P>(context);
  bool has_zero = false;
  for (const P& factor : factors) {
    require_same_ring(ring, factor.ring());
    has_zero |= factor.is_zero();
  }
  if (has_zero) return P(ring);

  std::vector<Operand<Core<R>>> operands;
  if constexpr (CoreWordRing<R>) {
    if (is_worth_batching(factors.size(), context)) {
      Batches<R> batches;
      double other_terms = 0;
      for (const P& factor : factors) {
        if (batches.take(factor)) continue;
        operands.push_back(lift(factor));
        other_terms += static_cast<double>(coefficients_of(factor).size());
      }
      const double share =
          batches_share * batches.total_degree() / (batches.total_degree() + other_terms);
      batches.multiply(ring, operands, context, progress.part(share));
      progress = progress.part(1 - share);
    }
  }
  if (operands.empty()) {
    for (const P& factor : factors) operands.push_back(lift(factor));
  }
  return lower<P>(
      ring, multiply_all(core_of(ring), std::move(operands), target_of<R>, rules, progress),
      [&](auto numerators) {
        return make_rationals(std::move(numerators), denominator_of(factors), context);
      },
      context);
}

template <AnyRing R>
Dense<R> product_of_roots(const R& ring, std::span<const Value<R>> roots, const Context& context,
                          Progress progress) {
  const Rules rules = rules_for<Dense<R>>(context);
  if constexpr (CoreWordRing<R>) {
    if (is_worth_batching(roots.size(), context)) {
      const Scratch<Value<R>> words(2 * roots.size());
      const Value<R> one = from_integer(ring, 1);
      parallel_ranges(context, roots.size(), context.thresholds->parallel_limbs,
                      [&](size_t begin, size_t end) {
                        for (size_t i = begin; i < end; ++i) {
                          words[2 * i] = scalar_negate(ring, canonical(ring, roots[i]));
                          words[2 * i + 1] = one;
                        }
                      });
      std::vector<Operand<R>> operands;
      multiply_equal_factors<R>(ring, words.span(), 1, operands, context,
                                progress.part(batches_share));
      return multiply_all(ring, std::move(operands), Target::any_size, rules,
                          progress.part(1 - batches_share))
          .dense();
    }
  }
  if constexpr (std::same_as<R, Int64>) {
    // A root of -2^63 has no negative here, though the product may still fit.
    std::vector<Operand<Integers>> operands;
    for (const i64 root : roots)
      operands.emplace_back(Dense<Integers>(Integers{}, {-mpz_class(root), 1}));
    return lower<Dense<R>>(
        ring, multiply_all(Integers{}, std::move(operands), Target::int64, rules, progress),
        nullptr, context);
  } else {
    std::vector<Dense<R>> factors;
    for (const Value<R>& root : roots) {
      factors.push_back(
          Dense<R>(ring, {scalar_negate(ring, canonical(ring, root)), from_integer(ring, 1)}));
    }
    return product_of<Dense<R>>(ring, factors, context, progress);
  }
}

#define POLYMUL_INSTANTIATE(R, P)                                            \
  template P multiply_by_cost(const P&, const P&, const Context&, Progress); \
  template P power_of(const P&, u64, const Context&, Progress);              \
  template P product_of(const R&, std::span<const P>, const Context&, Progress);
POLYMUL_FOR_ALL_RINGS(POLYMUL_FOR_BOTH_TYPES)
#undef POLYMUL_INSTANTIATE

#define POLYMUL_INSTANTIATE(R) \
  template Dense<R> product_of_roots(const R&, std::span<const Value<R>>, const Context&, Progress);
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
