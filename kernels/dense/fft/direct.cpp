#include "dense/fft/direct.hpp"

#include "base/workspace.hpp"
#include "dense/fft/pieces.hpp"
#include "dense/words/multiply.hpp"

namespace polymul::detail::fft {
namespace {

/// The schoolbook computes about this many outputs for the price of one.
constexpr size_t strip = 64;

/// A scattered multiply-add, in schoolbook multiplications.
constexpr double pair_cost = 12;

double cost_of_runs(const Pending& pending) {
  double cost = 0;
  pending.for_each_run(strip, [&](size_t begin, size_t end) {
    const Shape shape = shape_of(part_of(pending.window, begin, end));
    cost += term_count(shape) + static_cast<double>(strip * shape.m + strip);
  });
  return cost;
}

void settle_runs(const Pending& pending, const Context& context) {
  pending.for_each_run(strip, [&](size_t begin, size_t end) {
    context.check_cancelled();
    Window<double> run = part_of(pending.window, begin, end);
    const Scratch<double> sums(end - begin);
    run.out = sums.span();
    schoolbook_window(Float64{}, run, context);
    pending.settle(begin, run.out);
  });
}

struct Term {
  size_t index;
  double value;
};

void settle_pairs(const Pending& pending, const Context& context) {
  // The inner loop is over the operand with more terms.
  std::span<const double> a = pending.window.a;
  std::span<const double> b = pending.window.b;
  if (count_nonzero(a) > count_nonzero(b)) std::swap(a, b);
  const Scratch<Term> terms(count_nonzero(b));
  for (size_t j = 0, used = 0; j < b.size(); ++j) {
    if (b[j] != 0) terms[used++] = {j, b[j]};
  }
  context.record(Algorithm::schoolbook);
  const Scratch<double> sums(pending.flags.size());
  std::ranges::fill(sums, 0.0);
  const size_t first = pending.window.first;
  // The terms that reach the window with a[i]. Both ends fall as i rises.
  const Term* begin = terms.end();
  const Term* end = terms.end();
  for (size_t i = 0; i < a.size(); ++i) {
    const double factor = a[i];
    if (factor == 0) continue;
    context.check_cancelled();
    while (begin != terms.begin() && i + begin[-1].index >= first) --begin;
    while (end != terms.begin() && i + end[-1].index >= first + sums.size()) --end;
    for (const Term* term = begin; term < end; ++term) {
      sums[i + term->index - first] += factor * term->value;
    }
  }
  pending.settle(0, sums.span());
}

}  // namespace

size_t count_nonzero(std::span<const double> values) {
  size_t count = 0;
  for (const double value : values) {
    // The top bit of a magnitude's negation is set unless it is zero. This form is vectorised.
    count += -(std::bit_cast<u64>(value) << 1 >> 1) >> 63;
  }
  return count;
}

DirectPlan plan_directly(const Pending& pending) {
  const Window<double>& window = pending.window;
  const DirectPlan by_runs{false, cost_of_runs(pending)};
  const double visits = 2 * pair_cost * static_cast<double>(window.product_size());
  if (by_runs.cost <= visits) return by_runs;
  const double pairs =
      static_cast<double>(count_nonzero(window.a)) * static_cast<double>(count_nonzero(window.b));
  const DirectPlan by_pairs{true, visits + pair_cost * pairs};
  return by_pairs.cost < by_runs.cost ? by_pairs : by_runs;
}

void settle_directly(const Pending& pending, DirectPlan plan, const Context& context) {
  plan.by_pairs ? settle_pairs(pending, context) : settle_runs(pending, context);
}

void settle_empty(const Pending& pending, const Context& context) {
  const Window<double>& window = pending.window;
  const Scratch<double> present(window.a.size() + (window.is_square() ? 0 : window.b.size()));
  const std::span<double> a = present.span().first(window.a.size());
  const std::span<double> b = present.span().last(window.b.size());
  const auto presence = [](double value) { return value != 0 ? 1.0 : 0.0; };
  std::ranges::transform(window.a, a.begin(), presence);
  std::ranges::transform(window.b, b.begin(), presence);

  // The error is below 2^-44 sqrt(n m), so the counts are right to well within 1/2.
  const Scratch<double> counts(window.out.size());
  multiply_roughly({counts.span(), window.first, a, b}, context);
  Flag* flags = pending.flags.data();
  const double* count = counts.data();
  for (size_t i = 0; i < window.out.size(); ++i) flags[i] &= static_cast<Flag>(count[i] > 0.5);
}

}  // namespace polymul::detail::fft
