#include "sparse/multiply.hpp"

#include <stdexcept>

#include "base/limits.hpp"
#include "base/thresholds.hpp"
#include "dense/values/product.hpp"
#include "sparse/peeled/product.hpp"
#include "sparse/sampling.hpp"
#include "sparse/shifted/product.hpp"
#include "sparse/terms/product.hpp"

namespace polymul::detail {
namespace {

/// `product` with exact zeros wherever no pair of non-zero coefficients of f and g meets.
template <FloatRing R>
Dense<R> clear_gaps(const Dense<R>& product, const Dense<R>& f, const Dense<R>& g,
                    Context context) {
  // A count of pairs is below the modulus, and so is zero only if there are none.
  const size_t most_pairs = smaller(f.size(), g.size());
  const Mod64 counts(most_pairs < 998244353 ? u64{998244353} : UINT64_MAX);
  const auto support = [&](const Dense<R>& of) {
    Buffer<u64> ones(of.size());
    for (size_t i = 0; i < of.size(); ++i) ones[i] = coefficients_of(of)[i] != 0;
    return ones;
  };
  // This is bookkeeping, which neither obeys a forced algorithm nor is recorded.
  context.algorithm = Algorithm::automatic;
  context.options = nullptr;
  const Buffer<u64> pairs =
      multiply_coefficients(counts, support(f), support(g), 0, product.size(), context);
  Coefficients<R> out(product.size());
  for (size_t i = 0; i < out.size(); ++i) out[i] = pairs[i] == 0 ? 0 : coefficients_of(product)[i];
  return make_dense(f.ring(), std::move(out));
}

template <CoreRing R>
Operand<R> multiply_densely(const Operand<R>& f, const Outline& a, const Operand<R>& g,
                            const Outline& b, const Rules& rules, Progress progress) {
  const u64 step = larger<u64>(1, std::gcd(a.step, b.step));
  const Dense<R> left = f.dense({a.low, step});
  const Dense<R> right = &f.stored() == &g.stored() && a.low == b.low && a.high == b.high
                             ? left
                             : g.dense({b.low, step});
  Dense<R> product = dense_product(left, right, rules.context, progress);
  if constexpr (FloatRing<R>) {
    if (rules.zeros == Zeros::gaps && (a.terms < a.length(step) || b.terms < b.length(step))) {
      product = clear_gaps(product, left, right, rules.context);
    }
  }
  return Operand<R>(std::move(product), {a.low + b.low, step});
}

template <CoreRing R>
Operand<R> multiply_by_shifts(const Operand<R>& dense, const Outline& a, const Operand<R>& factor,
                              const Outline& b, const Context& context, Progress progress) {
  const u64 step = larger<u64>(1, std::gcd(a.step, b.step));
  return Operand<R>(
      multiply_shifted(dense.dense({a.low, step}), factor.sparse(), step, context, progress),
      {a.low + b.low, step});
}

/// The product by peeling, if that fits and is likely to take less than `time`. Each estimate of
/// the number of terms is dearer and closer than the one before, and none is much above the truth.
template <CoreRing R>
std::optional<Sparse<R>> try_peeling(const Operand<R>& f, const Outline& a, const Operand<R>& g,
                                     const Outline& b, double time, const Context& context,
                                     Progress progress) {
  if (context.algorithm != Algorithm::automatic ||
      time < static_cast<double>(context.thresholds->peeling_least_time))
    return {};
  const auto pays = [&](double terms, double run_pairs) {
    return peeling_time(f.ring(), a, b, terms, run_pairs, context) < time &&
           has_memory(peeling_bytes(a, b, terms));
  };
  if (!pays(a.terms + b.terms, 0)) return {};
  const Sparse<R> left = f.sparse();
  const Sparse<R> right = g.sparse();
  const u64 step = larger<u64>(1, std::gcd(a.step, b.step));
  const Runs left_runs = runs_of(exponents_of(left), step);
  const Runs right_runs = runs_of(exponents_of(right), step);
  const double run_pairs =
      static_cast<double>(left_runs.size()) * static_cast<double>(right_runs.size());
  if (!pays(a.terms + b.terms, run_pairs)) return {};
  const auto count = [&](u64 sum) {
    return count_pairs(left_runs, right_runs, (sum - a.low - b.low) / step);
  };
  constexpr double step_time = 3;  // Nanoseconds of count_pairs for each run.
  const auto terms = sample_distinct_sums(
      exponents_of(left), exponents_of(right),
      {count, left_runs.size() + right_runs.size(), time / step_time}, context);
  if (!terms || !pays(*terms, run_pairs)) return {};
  const Runs sums = add_runs(left_runs, right_runs, *terms, context);
  if (!pays(sums.total(), 0)) return {};
  return multiply_by_peeling(left, right, sums, step, context, progress);
}

}  // namespace

template <CoreRing R>
Operand<R> multiply_operands(const Operand<R>& f, const Operand<R>& g, const Rules& rules,
                             Progress progress) {
  const Context& context = rules.context;
  context.check_cancelled();
  if (f.is_zero()) return f;
  if (g.is_zero()) return g;
  Outline a = f.outline();
  Outline b = g.outline();
  auto [method, time] = choose_method(f.ring(), a, b, context);
  if constexpr (!FloatRing<R>) {
    if (auto product = try_peeling(f, a, g, b, time, context, progress))
      return Operand<R>(*product);
  }
  if (!a.is_finite || !b.is_finite) {
    if (rules.zeros == Zeros::numbers && context.algorithm != Algorithm::sparse) {
      method = Method::dense;
      a.low = b.low = 0;
      a.step = b.step = 1;
    } else if (allows_sparse(context)) {
      method = Method::terms;
    } else if (const u64 step = larger<u64>(1, std::gcd(a.step, b.step));
               a.terms < a.length(step) || b.terms < b.length(step)) {
      throw std::invalid_argument(
          "a dense algorithm would turn gaps times NaN or infinity into NaN");
    }
  }
  if (method == Method::shift_first) return multiply_by_shifts(f, a, g, b, context, progress);
  if (method == Method::shift_second) return multiply_by_shifts(g, b, f, a, context, progress);
  if (method == Method::terms) {
    const Sparse<R> left = f.sparse();
    const Sparse<R> right = g.sparse();
    const double expected =
        smaller(product_outline(a, b).terms,
                estimate_distinct_sums(exponents_of(left), exponents_of(right), context));
    return Operand<R>(multiply_terms(left, right, expected, context, progress));
  }
  return multiply_densely(f, a, g, b, rules, progress);
}

template <CoreRing R>
bool is_folding_faster(const Operand<R>& f, const Operand<R>& g, std::span<const Outline> factors,
                       double repeats, const Context& context) {
  if (!allows_sparse(context) || f.is_dense() || g.is_dense()) return false;
  const Outline a = f.outline();
  const Outline b = g.outline();
  const double at_once = choose_method(f.ring(), a, b, context).time;
  Outline halfway = product_outline(a, b);
  halfway.high = a.high;
  halfway.low = a.low;
  const auto folding_wins = [&](double final_terms) {
    halfway.terms = (a.terms + final_terms) / 2;
    const Context term_by_term = context.with(Algorithm::sparse);
    double time = 0;
    for (size_t i = 0; i < factors.size() && time < at_once; ++i) {
      time += repeats * choose_method(f.ring(), halfway, factors[i], term_by_term).time;
    }
    return time < at_once;
  };
  // Sampling is spared if folding loses even with no growth.
  return folding_wins(a.terms) && folding_wins(estimate_distinct_sums(
                                      exponents_of(f.sparse()), exponents_of(g.sparse()), context));
}

#define POLYMUL_INSTANTIATE(R)                                                                    \
  template Operand<R> multiply_operands(const Operand<R>&, const Operand<R>&, const Rules&,       \
                                        Progress);                                                \
  template bool is_folding_faster(const Operand<R>&, const Operand<R>&, std::span<const Outline>, \
                                  double, const Context&);
POLYMUL_FOR_CORE_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
