// Products and powers of values: from each ring and type to operands, and back.
#include <algorithm>
#include <array>
#include <atomic>

#include "algebra/arithmetic.hpp"
#include "algebra/batches.hpp"
#include "algebra/instantiate.hpp"
#include "algebra/lifting.hpp"
#include "algebra/power.hpp"
#include "algebra/product_tree.hpp"
#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "base/workspace.hpp"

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

/// Throws std::invalid_argument for the first factor over another ring.
template <Polynomial P>
bool has_zero_factor(const typename P::ring_type& ring, std::span<const P> factors,
                     const Context& context) {
  const auto is_unusual = [&](const P& f) { return f.is_zero() || !(f.ring() == ring); };
  std::atomic<bool> has_unusual = false;
  parallel_ranges(context, factors.size(), factors_per_task, [&](size_t begin, size_t end) {
    if (std::ranges::any_of(factors.subspan(begin, end - begin), is_unusual)) has_unusual = true;
  });
  if (!has_unusual) return false;
  for (const P& factor : factors) require_same_ring(ring, factor.ring());
  return true;
}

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
  if (has_zero_factor(ring, factors, context)) return P(ring);

  std::vector<Operand<Core<R>>> operands;
  if constexpr (CoreWordRing<R>) {
    if (is_worth_batching(factors.size(), context)) {
      Batches<R> batches(factors, context);
      double other_terms = 0;
      batches.for_each_left_over([&](size_t i) {
        operands.push_back(lift(factors[i]));
        other_terms += static_cast<double>(coefficients_of(factors[i]).size());
      });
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
