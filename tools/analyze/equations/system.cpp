#include "equations/system.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace polymul::analyze {
namespace {

using Kind = Operation::Kind;

constexpr std::size_t short_polynomial_terms = 4;

std::uint64_t checked_exponent(std::uint64_t a, std::uint64_t times, std::uint64_t plus) {
  std::uint64_t result = 0;
  if (__builtin_mul_overflow(a, times, &result) || __builtin_add_overflow(result, plus, &result)) {
    throw std::overflow_error("a type has objects of size 2^64 or more");
  }
  return result;
}

}  // namespace

bool Series::is_short_polynomial() const {
  return is_zero() ||
         (terms_.size() <= short_polynomial_terms && terms_.rbegin()->first.node == unit);
}

void Series::add(const Monomial& monomial, const mpq_class& coefficient) {
  const mpq_class& total = terms_[monomial] += coefficient;
  if (total == 0) terms_.erase(monomial);
}

Series& Series::add_multiple(const Series& other, const mpq_class& factor, std::uint64_t shift) {
  for (const auto& [monomial, coefficient] : other.terms_) {
    add({monomial.node, checked_exponent(monomial.shift, 1, shift)}, coefficient * factor);
  }
  return *this;
}

Series operator+(Series f, const Series& g) { return std::move(f += g); }
Series operator-(Series f, const Series& g) { return std::move(f -= g); }

Series operator*(const mpq_class& factor, const Series& f) {
  return std::move(Series().add_multiple(f, factor));
}

std::vector<NodeId> Node::operands() const {
  std::vector<NodeId> result{operation.f, operation.g};
  for (const auto& term : definition.terms()) result.push_back(term.first.node);
  std::erase(result, unit);
  return result;
}

std::vector<bool> System::needed_by(std::vector<NodeId> roots) const {
  std::vector<bool> needed(nodes_.size());
  while (!roots.empty()) {
    const NodeId id = roots.back();
    roots.pop_back();
    if (needed[id]) continue;
    needed[id] = true;
    for (const NodeId operand : nodes_[id].operands()) roots.push_back(operand);
  }
  return needed;
}

NodeId System::declare(std::string name) {
  nodes_.push_back({.name = std::move(name)});
  return nodes_.size() - 1;
}

void System::define(NodeId unknown, Series definition) {
  nodes_[unknown].definition = std::move(definition);
}

NodeId System::node_of(const Series& f) {
  if (f.terms().size() == 1) {
    const auto& [monomial, coefficient] = *f.terms().begin();
    if (monomial.shift == 0 && coefficient == 1) return monomial.node;
  }
  const auto [entry, is_new] = sums_.emplace(f.terms(), nodes_.size());
  if (is_new) nodes_.push_back({.definition = f});
  return entry->second;
}

NodeId System::intern(const Operation& operation) {
  const auto [entry, is_new] = operations_.emplace(operation, nodes_.size());
  if (is_new) nodes_.push_back({.operation = operation});
  return entry->second;
}

Series System::apply(Operation operation, const Series& f, const Series& g) {
  operation.f = node_of(f);
  operation.g = node_of(g);
  return Monomial{intern(operation)};
}

Series System::product(const Series& f, const Series& g) {
  Series result;
  if (f.is_short_polynomial()) {
    for (const auto& [monomial, factor] : f.terms()) result.add_multiple(g, factor, monomial.shift);
    return result;
  }
  if (g.is_short_polynomial()) return product(g, f);

  // Constants and powers of z stay outside the node, so that more products share it.
  const auto split = [&](const Series& factor) -> std::pair<Monomial, mpq_class> {
    if (factor.terms().size() == 1) return *factor.terms().begin();
    return {Monomial{node_of(factor)}, 1};
  };
  const auto [left, left_factor] = split(f);
  const auto [right, right_factor] = split(g);
  const NodeId node = intern({.kind = Kind::product,
                              .f = std::min(left.node, right.node),
                              .g = std::max(left.node, right.node)});
  result.add({node, checked_exponent(left.shift, 1, right.shift)}, left_factor * right_factor);
  return result;
}

Series System::power(const Series& f, std::uint64_t exponent) {
  if (exponent == 0) return Series::constant(1);
  if (exponent % 2 == 1) return product(power(f, exponent - 1), f);
  const Series root = power(f, exponent / 2);
  return product(root, root);
}

Series System::dilate(const Series& f, std::uint64_t step) {
  if (step == 1) return f;
  if (!f.is_short_polynomial()) return apply({.kind = Kind::dilate, .step = step}, f);
  Series result;
  for (const auto& [monomial, coefficient] : f.terms()) {
    result.add({unit, checked_exponent(monomial.shift, step, 0)}, coefficient);
  }
  return result;
}

Series System::select(const Series& f, const SizeTest& test) {
  if (f.is_short_polynomial()) {
    Series result;
    for (const auto& [monomial, coefficient] : f.terms()) {
      if (test.holds(monomial.shift)) result.add(monomial, coefficient);
    }
    return result;
  }
  const Series selected =
      apply({.kind = Kind::select, .step = test.step, .first = test.first, .last = test.last}, f);
  return test.negated ? f - selected : selected;
}

}  // namespace polymul::analyze
