// Each factor weighs what it adds to the size of the result. The factors are sorted by weight and
// halved by weight, so a giant is multiplied once, at the root; a crowd is dealt out evenly. Then,
// from the leaves up, a subtree becomes a chain of shifted multiply-adds, or its top levels one
// joint product, wherever that is estimated to be faster.
//
//                  root
//                 /    \_
//            dense       giant
//           /     \_
//     a-b-c-d     e-f-g          chains
#include "algebra/plan.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "algebra/joint_product.hpp"
#include "base/limits.hpp"
#include "dense/integers/multiply.hpp"

namespace polymul::detail {
namespace {

/// How many times as long as products of two a joint product may take. It holds its result twice
/// over. A last product of two that holds much more, and a good part of the machine's memory, has
/// to be much faster to be worth that.
double joint_allowance(const ProductShape& pair, const Cost& cost) {
  constexpr double much_faster = 1.5;
  const double modest =
      larger(2.5 * pair.result_bytes(), static_cast<double>(physical_memory()) / 8);
  return cost.bytes > modest ? much_faster : 1;
}

double tuned_joint_time(std::span<const Shape> parts, const Context& context) {
  return joint_time(parts, context) *
         static_cast<double>(context.thresholds->joint_product_percent) / 100;
}

/// The quicker way to the product of some parts.
struct Route {
  Shape product;
  double time;
  bool is_joint;
};

Route route_for(std::span<const Shape> parts, const Context& context) {
  if (parts.size() == 1) return {parts[0], 0, false};
  const Route left = route_for(parts.first(parts.size() / 2), context);
  const Route right = route_for(parts.subspan(parts.size() / 2), context);
  const ProductShape pair = ProductShape::whole(left.product, right.product);
  const Cost cost = integer_product_cost(pair, context);
  const double by_pairs = left.time + right.time + cost.nanoseconds;
  const double jointly = parts.size() > 2 ? tuned_joint_time(parts, context) : Cost{}.nanoseconds;
  const bool is_joint = jointly < by_pairs * joint_allowance(pair, cost);
  return {{pair.whole_size(), pair.bits()}, is_joint ? jointly : by_pairs, is_joint};
}

class Planner {
 public:
  Planner(std::span<const Outline> factors, FunctionRef<std::vector<double>()> find_tapers,
          FunctionRef<double(const Outline&, const Outline&)> pair_time, bool is_over_integers,
          const Context& context)
      : factors_(factors),
        find_tapers_(find_tapers),
        pair_time_(pair_time),
        has_chains_(is_over_integers && allows_sparse(context)),
        has_joints_(is_over_integers && (context.algorithm == Algorithm::automatic ||
                                         context.algorithm == Algorithm::transform)),
        context_(context) {
    weigh();
    plan_.order.resize(factors.size());
    std::iota(plan_.order.begin(), plan_.order.end(), 0);
    std::sort(plan_.order.begin(), plan_.order.end(), [&](size_t i, size_t j) {
      return std::pair(weight_of(i), i) < std::pair(weight_of(j), j);
    });
    for (const size_t index : plan_.order) prefix_.push_back(prefix_.back() + weight_of(index));
    plan_.nodes.reserve(2 * factors.size());
    add_node(0, factors.size());
  }

  Plan finish() { return std::move(plan_); }

 private:
  /// A factor's, of the whole product.
  struct Shares {
    double length = 0;
    double bits = 0;
  };

  [[nodiscard]] double weight_of(size_t factor) const {
    return shares_[factor].length + shares_[factor].bits;
  }

  /// A dense result's size is its length times its bits, which both add up over the factors. A
  /// scattered one's is its terms, whose logarithms do.
  void weigh() {
    Outline whole;
    for (const Outline& factor : factors_) whole = product_outline(whole, factor);
    is_scattered_ = whole.terms < whole.length();
    // The least weight keeps the tree's depth logarithmic.
    const double least = 1e-3 / static_cast<double>(factors_.size());
    for (const Outline& factor : factors_) {
      const double share = is_scattered_ ? std::log2(factor.terms) / std::log2(whole.terms + 1)
                                         : (factor.length(whole.step) - 1) / whole.length();
      shares_.push_back({least + share, factor.bits / (whole.bits + limb_bits)});
    }
  }

  [[nodiscard]] size_t middle_of(size_t begin, size_t end) const {
    const double half = (prefix_[begin] + prefix_[end]) / 2;
    const double* past = std::lower_bound(&prefix_[begin + 1], &prefix_[end - 1], half);
    const auto middle = static_cast<size_t>(past - prefix_.data());
    return middle > begin + 1 && half - past[-1] < past[0] - half ? middle - 1 : middle;
  }

  /// Whether there are many factors and none stands out.
  [[nodiscard]] bool is_crowd(size_t begin, size_t end) const {
    constexpr double least_crowd = 32;
    return !is_scattered_ &&
           least_crowd * weight_of(plan_.order[end - 1]) < prefix_[end] - prefix_[begin];
  }

  /// Reorders a crowd into two halves, each still sorted, and returns where the second starts. From
  /// the heaviest down, a factor joins the half that it leaves closer to the other, in length and
  /// in bits. Transforms come in steps of both, so even halves are the likeliest to fit the
  /// smaller. One that tapers more than its share leans to the first half, as long as there is
  /// weight left to even them out.
  size_t deal(size_t begin, size_t end) {
    std::vector<size_t> halves[2];
    constexpr double leeway = 0.04;
    if (tapers_.empty()) tapers_ = find_tapers_();
    double crowd_taper = 0;
    for (size_t i = begin; i < end && !tapers_.empty(); ++i) crowd_taper += tapers_[plan_.order[i]];
    const auto lean_at = [&](size_t i) {
      if (crowd_taper == 0) return 0.0;
      const size_t factor = plan_.order[i];
      const double as_weight = tapers_[factor] / crowd_taper * (prefix_[end] - prefix_[begin]);
      return leeway * (prefix_[i] - prefix_[begin]) * (as_weight - weight_of(factor));
    };
    Shares lead;
    for (size_t i = end; i-- > begin;) {
      const auto [length, bits] = shares_[plan_.order[i]];
      const bool goes_second = lead.length * length + lead.bits * bits > lean_at(i);
      lead.length += goes_second ? -length : length;
      lead.bits += goes_second ? -bits : bits;
      halves[goes_second ? 1 : 0].push_back(plan_.order[i]);
    }
    std::copy(halves[1].rbegin(), halves[1].rend(),
              std::copy(halves[0].rbegin(), halves[0].rend(), &plan_.order[begin]));
    for (size_t i = begin; i + 1 < end; ++i)
      prefix_[i + 1] = prefix_[i] + weight_of(plan_.order[i]);
    return begin + halves[0].size();
  }

  size_t add_node(size_t begin, size_t end) {
    const size_t index = plan_.nodes.size();
    plan_.nodes.push_back({begin, end, factors_[plan_.order[begin]]});
    if (end - begin == 1) return index;
    const size_t middle = is_crowd(begin, end) ? deal(begin, end) : middle_of(begin, end);
    const size_t left = add_node(begin, middle);
    const size_t right = add_node(middle, end);
    const Plan::Node& a = plan_.nodes[left];
    const Plan::Node& b = plan_.nodes[right];
    Plan::Node node{begin,
                    end,
                    product_outline(a.outline, b.outline),
                    a.time + b.time + pair_time_(a.outline, b.outline),
                    left,
                    right};
    if (has_joints_) try_joint(node);
    // A chain's time grows faster than a tree's, so one that lost further down loses here too.
    constexpr size_t always_tried = 16;
    if (has_chains_ && (is_chained(a) || is_chained(b) || node.size() <= always_tried))
      try_chain(node);
    plan_.nodes[index] = std::move(node);
    return index;
  }

  static Shape shape_in(const Plan::Node& node, const Plan::Node& part) {
    return {static_cast<size_t>(part.outline.length(node.outline.step)),
            static_cast<size_t>(part.outline.bits)};
  }

  static bool is_chained(const Plan::Node& node) { return node.size() == 1 || !node.chain.empty(); }

  /// Appends the descendants that are `levels` down, or that end higher, from left to right.
  void list_parts(std::vector<size_t>& parts, const Plan::Node& node, unsigned levels,
                  bool splits_chains) const {
    for (const size_t index : {node.left, node.right}) {
      const Plan::Node& child = plan_.nodes[index];
      if (levels == 1 || (splits_chains ? child.size() == 1 : is_chained(child))) {
        parts.push_back(index);
      } else {
        list_parts(parts, child, levels - 1, splits_chains);
      }
    }
  }

  /// A chain that beats the product of its halves may still lose to them as two more parts.
  void try_joint(Plan::Node& node) const {
    constexpr unsigned most_levels = 5;
    if (node.outline.terms < node.outline.length() || node.outline.length() > 0x1p32) return;
    if (node.time < static_cast<double>(context_.thresholds->joint_least_time)) return;
    const ProductShape pair = ProductShape::whole(shape_in(node, plan_.nodes[node.left]),
                                                  shape_in(node, plan_.nodes[node.right]));
    double best = node.time * joint_allowance(pair, integer_product_cost(pair, context_));
    std::vector<size_t> parts;
    std::vector<Shape> shapes;
    for (unsigned levels = 2; levels <= most_levels; ++levels) {
      size_t tried = 2;
      for (const bool splits_chains : {false, true}) {
        parts.clear();
        list_parts(parts, node, levels, splits_chains);
        if (parts.size() == std::exchange(tried, parts.size())) continue;
        double time = 0;
        shapes.clear();
        for (const size_t part : parts) {
          time += plan_.nodes[part].time;
          shapes.push_back(shape_in(node, plan_.nodes[part]));
        }
        time += tuned_joint_time(shapes, context_);
        if (!(time < best)) continue;
        node.time = best = time;
        node.joint_parts = parts;
      }
    }
  }

  /// A step costs its factor's taps times the size so far, so those with many taps for their weight
  /// go first. The one with the most of all needs none: it is the start.
  void try_chain(Plan::Node& node) const {
    const auto taps = [&](size_t i) {
      return factors_[i].terms * (1 + factors_[i].mean_bits / limb_bits);
    };
    const auto first = plan_.order.begin() + static_cast<std::ptrdiff_t>(node.begin);
    std::vector<size_t> chain(first, first + static_cast<std::ptrdiff_t>(node.size()));
    std::iter_swap(chain.begin(),
                   std::max_element(chain.begin(), chain.end(),
                                    [&](size_t i, size_t j) { return taps(i) < taps(j); }));
    std::sort(chain.begin() + 1, chain.end(),
              [&](size_t i, size_t j) { return taps(i) * weight_of(j) > taps(j) * weight_of(i); });

    const u64 step = node.outline.step;
    Outline so_far = factors_[chain[0]];
    double time = digit_conversion_time(so_far, step) + digit_conversion_time(node.outline, step);
    for (size_t i = 1; i < chain.size() && time < node.time; ++i) {
      time += digit_step_time(so_far, factors_[chain[i]], step, context_);
      so_far = product_outline(so_far, factors_[chain[i]]);
    }
    if (time >= node.time) return;
    node.time = time;
    node.chain = std::move(chain);
    node.joint_parts.clear();
  }

  std::span<const Outline> factors_;
  FunctionRef<std::vector<double>()> find_tapers_;
  FunctionRef<double(const Outline&, const Outline&)> pair_time_;
  bool has_chains_;
  bool has_joints_;
  const Context& context_;
  bool is_scattered_ = false;
  std::vector<Shares> shares_;
  std::vector<double> tapers_;
  std::vector<double> prefix_{0};
  Plan plan_;
};

}  // namespace

bool is_best_joint(std::span<const Shape> parts, const Context& context) {
  return route_for(parts, context).is_joint;
}

Plan plan_product(std::span<const Outline> factors, FunctionRef<std::vector<double>()> find_tapers,
                  FunctionRef<double(const Outline&, const Outline&)> pair_time,
                  bool is_over_integers, const Context& context) {
  return Planner(factors, find_tapers, pair_time, is_over_integers, context).finish();
}

}  // namespace polymul::detail
