// With θ = z d/dz, the functions follow from products:
//
//   q = 1 / (1 - f)       q = 1 + f q
//   e = exp f             θe = θf e
//   l = log 1 / (1 - f)   θl = θf + f θl
#include "solve/stream.hpp"

#include <numeric>

namespace polymul::analyze {
namespace {

using Kind = Operation::Kind;

Residues totients(std::size_t last) {
  Residues table(last + 1);
  std::iota(table.begin(), table.end(), 0);
  // k is the sum of the totients of its divisors.
  for (std::size_t k = 1; k <= last; ++k) {
    for (std::size_t multiple = 2 * k; multiple <= last; multiple += k) table[multiple] -= table[k];
  }
  return table;
}

}  // namespace

Stream::Stream(const Node& node, NodeId id, std::size_t order, StreamContext& context)
    : operation_(node.operation),
      is_unknown_(node.is_unknown()),
      order_(order),
      context_(&context),
      values_(&context.values[id]) {
  const Kind kind = operation_.kind;
  const bool is_differential = kind == Kind::exp || kind == Kind::log;
  if ((is_differential || (kind == Kind::dilations && operation_.step == 1)) &&
      context.inverses.size() <= order) {
    context.inverses = field().inverses(order);
  }
  if (is_differential) derivative_.resize(order + 1);

  for (const auto& [monomial, coefficient] : node.definition.terms()) {
    if (monomial.shift > order) continue;
    (monomial.shift == 0 ? current_ : delayed_)
        .push_back({monomial.node, field().reduce(coefficient), monomial.shift});
  }
  if (kind == Kind::select || kind == Kind::dilate) current_ = {{operation_.f, 1}};
  if (kind == Kind::geometric || kind == Kind::exp) prepared_ = 1;

  if (kind == Kind::product) product_.emplace(f().data(), g().data(), order);
  if (kind == Kind::geometric) product_.emplace(f().data(), values_->data(), order);
  if (kind == Kind::exp) product_.emplace(derivative_.data(), values_->data(), order);
  if (kind == Kind::log) product_.emplace(f().data(), derivative_.data(), order);
  if (kind == Kind::dilations) prepare_dilations();
  if (kind == Kind::choose) {
    random_component_.emplace(g(), operation_.weight == Weight::alternating, order, field());
  }
}

void Stream::prepare_dilations() {
  ahead_.resize(order_ + 1);
  weights_ = operation_.weight == Weight::totient ? totients(order_) : Residues(order_ + 1, 1);
  for (std::size_t k = 1; k <= order_; ++k) {
    weights_[k] = field().multiply(weights_[k], operation_.step == 1 ? context_->inverses[k] : 1);
    if (operation_.weight == Weight::alternating && k % 2 == 0) {
      weights_[k] = field().negate(weights_[k]);
    }
  }
}

std::vector<NodeId> Stream::current_operands() const {
  if (operation_.kind == Kind::product && !started_) return {operation_.f, operation_.g};
  std::vector<NodeId> operands;
  operands.reserve(current_.size());
  for (const Term& term : current_) operands.push_back(term.node);
  return operands;
}

void Stream::start() {
  started_ = true;
  if (operation_.kind == Kind::product) {
    current_ = {{operation_.f, g()[0]}, {operation_.g, f()[0]}};
  } else if (operation_.kind == Kind::dilate) {
    current_.clear();
  } else if (operation_.kind != Kind::sum) {
    current_ = {{operation_.f, 1}};
  }
  std::erase_if(current_, [](const Term& term) { return term.factor == 0 || term.node == unit; });
}

Residue Stream::combine(Residue start, const std::vector<Term>& terms, std::size_t n) const {
  if (terms.empty()) return start;
  ProductSum sum{start};
  for (const auto& [node, factor, shift] : terms) {
    if (shift <= n) sum.add(factor, context_->values[node][n - shift]);
  }
  return field().reduce(sum);
}

Residue Stream::earlier_terms(std::size_t n) {
  switch (operation_.kind) {
    case Kind::product:
    case Kind::geometric:
      return product_->inner_sum(n, context_->workspace);
    case Kind::exp:
    case Kind::log:
      derivative_[n - 1] =
          field().multiply(n - 1, (operation_.kind == Kind::exp ? f() : *values_)[n - 1]);
      return field().multiply(product_->inner_sum(n, context_->workspace), context_->inverses[n]);
    case Kind::dilate:
      return n % operation_.step == 0 ? f()[n / operation_.step] : 0;
    case Kind::dilations:
      for (std::size_t m = n - 1, k = 2; m > 0 && m * k <= order_; ++k) {
        ahead_[m * k] = field().add(ahead_[m * k], field().multiply(weights_[k], f()[m]));
      }
      return ahead_[n];
    case Kind::choose:
      return random_component_->earlier_terms(f(), n, field());
    default:
      return combine(0, delayed_, n);
  }
}

void Stream::prepare(std::size_t n) { prepared_ = earlier_terms(n); }

Residue Stream::evaluate(std::size_t n) const {
  if (operation_.kind == Kind::product && n == 0) return field().multiply(f()[0], g()[0]);
  if (operation_.kind == Kind::select &&
      !SizeTest{operation_.first, operation_.last, operation_.step}.holds(n)) {
    return 0;
  }
  return combine(prepared_, current_, n);
}

}  // namespace polymul::analyze
