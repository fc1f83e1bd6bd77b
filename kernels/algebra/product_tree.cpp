#include "algebra/product_tree.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/joint_product.hpp"
#include "algebra/plan.hpp"
#include "algebra/tapers.hpp"
#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "dense/integers/uneven.hpp"
#include "sparse/magnitudes.hpp"
#include "sparse/shifted/product.hpp"

namespace polymul::detail {
namespace {

/// `part` of `whole`, where a forced algorithm may have made either infinite.
double share_of(double part, double whole) { return part < whole ? part / whole : 0; }

/// Jointly, unless the parts have turned out to be mostly gaps, of very uneven widths, or narrow
/// enough for quicker products of two. Empties them.
Operand<Integers> multiply_parts(std::span<Operand<Integers>> parts, const Rules& rules,
                                 Progress progress) {
  if (parts.size() == 1) {
    progress.finish();
    return std::move(parts[0]);
  }
  std::vector<Outline> outlines;
  Outline whole;
  double terms = 0;
  bool is_even = true;
  for (const Operand<Integers>& part : parts) {
    whole = product_outline(whole, outlines.emplace_back(part.outline()));
    terms += outlines.back().terms;
    is_even &= !is_uneven(part.stored().span());
  }
  const u64 step = larger<u64>(1, whole.step);
  std::vector<Shape> shapes;
  for (size_t i = 0; i < parts.size(); ++i) {
    shapes.push_back({static_cast<size_t>(outlines[i].length(step)), parts[i].stored().bits()});
  }
  // Parts with one place in this many filled have a product with hardly any gaps.
  constexpr double sparsest = 8;
  if (parts.size() > 2 && is_even && sparsest * terms >= whole.length() &&
      is_best_joint(shapes, rules.context)) {
    std::vector<IntegerSpan> factors(parts.size());
    const Context context = joint_context(shapes, rules.context);
    parallel_for(context, parts.size(), [&](size_t i) {
      parts[i] = Operand<Integers>(parts[i].dense({outlines[i].low, step}));
      factors[i] = parts[i].stored().span();
    });
    return Operand<Integers>(make_dense(Integers{}, joint_product(factors, context, progress)),
                             {whole.low, step});
  }
  const size_t middle = parts.size() / 2;
  const Progress share = progress.part(parts.size() == 2 ? 0 : 0.25);
  Operand<Integers> f{Sparse<Integers>()};
  Operand<Integers> g = f;
  parallel_invoke(
      rules.context, [&] { f = multiply_parts(parts.first(middle), rules, share); },
      [&] { g = multiply_parts(parts.subspan(middle), rules, share); });
  return multiply_operands(f, g, rules, progress.part(parts.size() == 2 ? 1 : 0.5));
}

template <CoreRing R>
class TreeProduct {
 public:
  TreeProduct(const R& ring, std::span<const Operand<R>> factors, std::span<const Outline> outlines,
              const Outline& whole, const Rules& rules)
      : ring_(ring),
        factors_(factors),
        outlines_(outlines),
        rules_(rules),
        plan_(plan_product(
            outlines,
            [&] {
              if constexpr (WordRing<R>)
                return std::vector<double>();
              else
                return tapers_of(factors, whole);
            },
            [&](const Outline& a, const Outline& b) {
              return choose_method(ring, a, b, rules.context).time;
            },
            !WordRing<R>, rules.context)) {}

  [[nodiscard]] Operand<R> evaluate(Progress progress) const {
    return evaluate(plan_.nodes[0], progress);
  }

 private:
  using Node = Plan::Node;

  [[nodiscard]] Operand<R> evaluate(const Node& node, Progress progress) const {
    if (node.size() == 1) return factors_[plan_.order[node.begin]];
    if constexpr (!WordRing<R>) {
      if (!node.chain.empty()) return run_chain(node, progress);
      if (!node.joint_parts.empty()) return run_joint(node, progress);
    }
    const Node& left = plan_.nodes[node.left];
    const Node& right = plan_.nodes[node.right];
    const double left_share = share_of(left.time, node.time);
    const double right_share = share_of(right.time, node.time);
    Operand<R> f{Sparse<R>(ring_)};
    Operand<R> g = f;
    const Context& context = rules_.context;
    const bool forks = smaller(left.time, right.time) >=
                       static_cast<double>(context.thresholds->parallel_product_time);
    parallel_invoke(
        forks ? context : context.serial(), [&] { f = evaluate(left, progress.part(left_share)); },
        [&] { g = evaluate(right, progress.part(right_share)); });

    const Progress own = progress.part(1 - left_share - right_share);
    if (should_fold(f, g, right)) return fold(std::move(f), right, own);
    if (should_fold(g, f, left)) return fold(std::move(g), left, own);
    return multiply_operands(f, g, rules_, own);
  }

  [[nodiscard]] Operand<R> run_chain(const Node& node, Progress progress) const {
    const u64 step = larger<u64>(1, node.outline.step);
    const size_t first = node.chain[0];
    std::vector<Sparse<R>> others;
    for (size_t i = 1; i < node.size(); ++i) others.push_back(factors_[node.chain[i]].sparse());
    const Dense<R> start = factors_[first].dense({outlines_[first].low, step});
    return Operand<R>(multiply_shifted(start, others, step, rules_.context, progress),
                      {node.outline.low, step});
  }

  [[nodiscard]] Operand<R> run_joint(const Node& node, Progress progress) const {
    std::vector<const Node*> nodes;
    for (const size_t part : node.joint_parts) nodes.push_back(&plan_.nodes[part]);
    std::vector<Operand<R>> parts(nodes.size(), Operand<R>(Sparse<R>(ring_)));
    double left = 1;
    for (const Node* part : nodes) left -= share_of(part->time, node.time);
    parallel_for(rules_.context, nodes.size(), [&](size_t i) {
      parts[i] = evaluate(*nodes[i], progress.part(share_of(nodes[i]->time, node.time)));
    });
    return multiply_parts(parts, rules_, progress.part(left));
  }

  /// The plan cannot foresee how many terms collide, but by now g shows it.
  [[nodiscard]] bool should_fold(const Operand<R>& f, const Operand<R>& g, const Node& of_g) const {
    if (of_g.size() == 1 || f.is_zero() || g.is_zero() || f.is_dense() || g.is_dense() ||
        2 * static_cast<double>(g.stored().size()) > of_g.outline.terms) {
      return false;
    }
    std::vector<Outline> outlines;
    for (size_t i = of_g.begin; i < of_g.end; ++i) outlines.push_back(outlines_[plan_.order[i]]);
    return is_folding_faster(f, g, outlines, 1, rules_.context);
  }

  [[nodiscard]] Operand<R> fold(Operand<R> f, const Node& node, Progress progress) const {
    const Progress each = progress.part(1 / static_cast<double>(node.size()));
    for (size_t i = node.begin; i < node.end; ++i) {
      f = multiply_operands(f, factors_[plan_.order[i]], rules_, each);
    }
    return f;
  }

  const R& ring_;
  std::span<const Operand<R>> factors_;
  std::span<const Outline> outlines_;
  const Rules& rules_;
  Plan plan_;
};

/// Divides each factor by the gcd of its coefficients, and returns those, if they hold so many of
/// the bits that one more pass over the result pays. Otherwise it changes nothing.
std::vector<Operand<Integers>> strip_contents(std::span<Operand<Integers>> factors,
                                              double all_bits) {
  constexpr double worthwhile_share = 0.3;
  std::vector<mpz_class> contents;
  double content_bits = 0;
  size_t polynomials = 0;
  for (const Operand<Integers>& factor : factors) {
    const IntegerSpan values = factor.stored().span();
    polynomials += values.size > 1;
    contents.push_back(common_divisor(values, 0));
    content_bits += static_cast<double>(mpz_sizeinbase(contents.back().get_mpz_t(), 2) - 1);
  }
  std::vector<Operand<Integers>> stripped;
  if (polynomials <= 2 || content_bits < worthwhile_share * all_bits + limb_bits) return stripped;
  for (size_t i = 0; i < factors.size(); ++i) {
    if (contents[i] == 1) continue;
    const Sparse<Integers> f = factors[i].sparse();
    factors[i] =
        Operand<Integers>(adopt_terms(Integers{}, Buffer<u64>(exponents_of(f)),
                                      divide_integers(coefficients_of(f).span(), contents[i], {})));
    stripped.push_back(monomial(Integers{}, contents[i], 0));
  }
  return stripped;
}

}  // namespace

template <CoreRing R>
Operand<R> multiply_all(const R& ring, std::vector<Operand<R>> factors, Target target,
                        const Rules& rules, Progress progress) {
  if (factors.empty()) return monomial(ring, from_integer(ring, 1), 0);
  for (const Operand<R>& factor : factors) {
    if (factor.is_zero()) return factor;
  }
  if (factors.size() == 1) return factors[0];
  if (factors.size() == 2) return multiply_operands(factors[0], factors[1], rules, progress);

  std::vector<Outline> outlines;
  Outline whole;
  for (const Operand<R>& factor : factors) {
    Outline& outline = outlines.emplace_back(factor.outline());
    if constexpr (!WordRing<R>) {
      outline.bits = log_norm(factor.stored().span());
      outline.mean_bits = smaller(outline.mean_bits, outline.bits);
    }
    whole = product_outline(whole, outline);
  }
  require_feasible_product<R>(factors, whole, target);
  if constexpr (!WordRing<R>) {
    if (auto contents = strip_contents(factors, whole.bits); !contents.empty()) {
      const Operand<R> primitive =
          multiply_all(ring, std::move(factors), target, rules, progress.part(0.5));
      const Operand<R> content = multiply_all(ring, std::move(contents), target, rules, {});
      return multiply_operands(primitive, content, rules, progress.part(0.5));
    }
  }
  return TreeProduct<R>(ring, factors, outlines, whole, rules).evaluate(progress);
}

#define POLYMUL_INSTANTIATE(R)                                                              \
  template Operand<R> multiply_all(const R&, std::vector<Operand<R>>, Target, const Rules&, \
                                   Progress);
POLYMUL_FOR_CORE_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
