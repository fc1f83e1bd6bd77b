// A system of equations between power series in z, as a graph in which equal subexpressions are one
// node. Only an unknown's definition may refer to later nodes, so every cycle has an unknown on it.
#pragma once

#include <gmpxx.h>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "language/specification.hpp"

namespace polymul::analyze {

using NodeId = std::size_t;

/// The node of the constant 1.
inline constexpr NodeId unit = 0;

/// z^shift times a node.
struct Monomial {
  NodeId node = unit;
  std::uint64_t shift = 0;
  std::strong_ordering operator<=>(const Monomial&) const = default;
};

/// A linear combination of monomials. No coefficient is zero.
class Series {
 public:
  Series() = default;
  Series(const Monomial& monomial, const mpq_class& coefficient = 1) { add(monomial, coefficient); }
  static Series constant(const mpq_class& value) { return {Monomial{}, value}; }

  [[nodiscard]] const std::map<Monomial, mpq_class>& terms() const { return terms_; }
  [[nodiscard]] bool is_zero() const { return terms_.empty(); }

  /// Whether it is a polynomial so short that multiplying by it term by term beats a product node.
  [[nodiscard]] bool is_short_polynomial() const;

  /// Adds factor * z^shift * other.
  Series& add_multiple(const Series& other, const mpq_class& factor, std::uint64_t shift = 0);
  void add(const Monomial& monomial, const mpq_class& coefficient);

  Series& operator+=(const Series& other) { return add_multiple(other, 1); }
  Series& operator-=(const Series& other) { return add_multiple(other, -1); }

 private:
  std::map<Monomial, mpq_class> terms_;
};

Series operator+(Series f, const Series& g);
Series operator-(Series f, const Series& g);
Series operator*(const mpq_class& factor, const Series& f);

/// The weight w(k) of the k-th term of an infinite sum.
enum class Weight : std::uint8_t { one, alternating, totient };

/// A node's value in terms of its operands f and g.
struct Operation {
  enum class Kind : std::uint8_t {
    sum,        ///< The node's definition.
    product,    ///< f g.
    geometric,  ///< 1 / (1 - f), where f(0) = 0.
    exp,        ///< exp f, where f(0) = 0.
    log,        ///< log(1 / (1 - f)), where f(0) = 0.
    dilate,     ///< f(z^step).
    dilations,  ///< The sum of w(k) f(z^k) / k^step over k >= 1, where f(0) = 0 and step <= 1.
    select,     ///< The terms of f with exponents first, first + step, ... up to last.

    // In these three, g(0) = 0, and g does not depend on any node of these three kinds.
    quotient,   ///< f / g, where f = g + O(g^2) is a function of g.
    power_sum,  ///< The sum of g^(k-1) / (step k + first) over k >= 1.
    choose,     ///< The cost of a body that costs f, run on one random component of a multiset
                ///< (weight one) or set (alternating) of objects counted by g.
  };

  Kind kind = Kind::sum;
  NodeId f = unit;
  NodeId g = unit;
  Weight weight = Weight::one;
  std::uint64_t step = 0;
  std::uint64_t first = 0;
  std::uint64_t last = 0;

  std::strong_ordering operator<=>(const Operation&) const = default;
};

struct Node {
  Operation operation{};
  Series definition{};  ///< Of a sum.
  std::string name{};   ///< Of an unknown: a sum that may be used before it is defined.

  [[nodiscard]] bool is_unknown() const { return !name.empty(); }

  /// The nodes that its value is made from, `unit` apart.
  [[nodiscard]] std::vector<NodeId> operands() const;
};

class System {
 public:
  System() : nodes_(1) {}

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }

  /// For each node, whether some of `roots` depends on it or is it.
  [[nodiscard]] std::vector<bool> needed_by(std::vector<NodeId> roots) const;

  NodeId declare(std::string name);
  void define(NodeId unknown, Series definition);

  Series product(const Series& f, const Series& g);
  Series power(const Series& f, std::uint64_t exponent);
  Series dilate(const Series& f, std::uint64_t step);
  Series select(const Series& f, const SizeTest& test);

  /// `operation`, with these operands.
  Series apply(Operation operation, const Series& f, const Series& g = Series::constant(1));

 private:
  NodeId node_of(const Series& f);
  NodeId intern(const Operation& operation);

  std::vector<Node> nodes_;
  std::map<Operation, NodeId> operations_;
  std::map<std::map<Monomial, mpq_class>, NodeId> sums_;
};

}  // namespace polymul::analyze
