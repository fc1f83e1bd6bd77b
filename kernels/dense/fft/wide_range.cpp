#include "dense/fft/wide_range.hpp"

#include <cmath>
#include <optional>

#include "base/workspace.hpp"
#include "dense/fft/direct.hpp"
#include "dense/fft/pieces.hpp"
#include "dense/fft/tilt.hpp"

namespace polymul::detail::fft {
namespace {

/// One round of analysis and tilts costs about this many plain products.
constexpr double round_cost = 5;

/// In rounds: a cut pays only if summing the terms would cost more than this.
constexpr double cut_cost = 4;

/// Bounds the stack and the memory.
constexpr unsigned deepest_recursion = 64;

/// In bits below an operand's polygon: where tilts cannot succeed, and where they may have failed.
constexpr double hopeless_depth = 20;
constexpr double low_depth = 8;

/// Divides the first operand at `index`, or by magnitude if that is 0.
struct Cut {
  bool swap_operands;
  size_t index;
};

/// Calls visit(index, is_low) for each coefficient.
template <class Visit>
void classify(const Polygon& polygon, Visit visit) {
  const std::span<const double> values = polygon.values();
  PolygonCursor cursor(polygon.vertices());
  for (size_t begin = 0; begin < values.size(); begin += Polygon::block) {
    const size_t end = smaller(values.size(), begin + Polygon::block);
    const double left = cursor.height_at(static_cast<double>(begin));
    const double right = cursor.height_at(static_cast<double>(end - 1));
    const double level = std::exp2(smaller(left, right) - low_depth);
    for (size_t i = begin; i < end; ++i) visit(i, std::abs(values[i]) < level);
  }
}

/// The fraction of the non-zero coefficients that are low.
double low_share(const Polygon& polygon) {
  const std::span<const double> values = polygon.values();
  size_t low = 0;
  classify(polygon, [&](size_t i, bool is_low) { low += is_low && values[i] != 0 ? 1 : 0; });
  return static_cast<double>(low) / static_cast<double>(count_nonzero(values));
}

std::optional<Cut> cut_at_valley(const Polygon& a, const Polygon& b, double depth) {
  const auto worth = [](const Valleys& valleys) { return valleys.spiky ? 0 : valleys.share; };
  const Valleys in_a = find_valleys(a, depth);
  const Valleys in_b = find_valleys(b, depth);
  if (larger(worth(in_a), worth(in_b)) < 0.125) return {};
  return worth(in_a) >= worth(in_b) ? Cut{false, in_a.cut} : Cut{true, in_b.cut};
}

Cut cut_after_tilts(const Polygon& a, const Polygon& b) {
  if (const auto cut = cut_at_valley(a, b, low_depth)) return *cut;
  const double in_a = low_share(a);
  const double in_b = low_share(b);
  if (larger(in_a, in_b) >= 0.125) return {in_b > in_a, 0};
  return {b.values().size() > a.values().size(), larger(a.values().size(), b.values().size()) / 2};
}

bool has_zero_end(const Window<double>& window) {
  return window.a.front() == 0 || window.a.back() == 0 || window.b.front() == 0 ||
         window.b.back() == 0;
}

bool has_many_zeros(std::span<const double> values) {
  return 8 * count_nonzero(values) < 7 * values.size();
}

/// When a branch of the recursion gives up and sums its terms.
struct Limits {
  unsigned depth_left;
  double deadline;  ///< For the work spent, in schoolbook multiplications.
};

class WideProduct {
 public:
  explicit WideProduct(const Context& context) : context_(context) {}

  /// Treats stretches of wanted outputs that lie far apart separately, since each reads less.
  void add(const Pending& pending, Limits limits) {
    pending.for_each_run(pending.flags.size() / 2, [&](size_t begin, size_t end) {
      Window<double> part = part_of(pending.window, begin, end);
      while (!part.out.empty() && has_zero_end(part)) part = nonzero_share(part);
      if (!part.out.empty()) add_trimmed(pending.narrowed(part), limits);
    });
  }

 private:
  void add_trimmed(Pending pending, Limits limits) {
    context_.check_cancelled();
    Window<double>& window = pending.window;
    const Shape shape = shape_of(window);
    const double round = round_cost * choose_plan<double>(shape, context_).cost;
    const bool last = spent_ > limits.deadline || limits.depth_left == 0 || shape.m == 1;
    if (sum_terms(pending, last ? HUGE_VAL : round, limits)) return;
    spent_ += round;
    if (has_many_zeros(window.a) || has_many_zeros(window.b)) {
      settle_empty(pending, context_);
      if (sum_terms(pending, round, limits)) return;
    }
    const std::optional<Cut> cut = tilt_or_cut(pending, round, limits);
    if (!cut) return;

    if (cut->swap_operands) std::swap(window.a, window.b);
    if (cut->index == 0) return add_by_magnitude(pending, limits);
    add_share(pending, share_of(window, window.a.first(cut->index), window.b), limits);
    add_share(pending, share_of(window, window.a.subspan(cut->index), window.b), limits);
  }

  /// Settles everything if that costs at most `allowance`. If not, cleverer ways may go on only
  /// until they have cost as much as this would have.
  bool sum_terms(const Pending& pending, double allowance, Limits& limits) {
    const DirectPlan plan = plan_directly(pending);
    if (plan.cost > allowance) {
      limits.deadline = smaller(limits.deadline, spent_ + plan.cost);
      return false;
    }
    settle_directly(pending, plan, context_);
    spent_ += plan.cost;
    return true;
  }

  /// Returns nothing if all is settled.
  std::optional<Cut> tilt_or_cut(const Pending& pending, double round, Limits& limits) {
    const Polygon a(pending.window.a);
    const Polygon b(pending.window.b);
    const std::optional<Cut> cut = cut_at_valley(a, b, hopeless_depth);
    if (!cut) settle_by_tilts(pending, a, b, context_);
    if (sum_terms(pending, cut_cost * round, limits)) return {};
    return cut ? *cut : cut_after_tilts(a, b);
  }

  void add_by_magnitude(const Pending& pending, Limits limits) {
    const std::span<const double> a = pending.window.a;
    const Scratch<double> part(a.size());
    classify(Polygon(a), [&](size_t i, bool is_low) { part[i] = is_low ? 0 : a[i]; });
    Window<double> share = pending.window;
    share.a = part.span();
    add_share(pending, share, limits);
    for (size_t i = 0; i < a.size(); ++i) part[i] = a[i] - part[i];
    add_share(pending, share, limits);
  }

  /// Leaves the flags as they are, for the other share.
  void add_share(const Pending& pending, const Window<double>& share, Limits limits) {
    if (share.out.empty()) return;
    const Scratch<Flag> flags(share.out.size());
    std::ranges::copy(pending.narrowed(share).flags, flags.begin());
    add({share, flags.span()}, {limits.depth_left - 1, limits.deadline});
  }

  const Context& context_;
  double spent_ = 0;
};

}  // namespace

void add_wide_product(const Pending& pending, const Context& context) {
  WideProduct(context).add(pending, {deepest_recursion, HUGE_VAL});
}

}  // namespace polymul::detail::fft
