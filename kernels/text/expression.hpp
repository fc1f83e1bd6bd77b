// The syntax of an expression, free of any ring: its operations in postfix order.
//
//   (3*x^2 - x)^5 / 2   ->   [3 x^2] [-x] sum(2) power(5) [2] divide
//
// A leaf is a whole monomial, so a polynomial written out in full takes one node a term.
#pragma once

#include <span>
#include <vector>

#include "text/notes.hpp"

namespace polymul::detail {

/// How deep parentheses and towers of powers may go.
inline constexpr size_t max_nesting = 2000;

enum class Operation : std::uint8_t {
  monomial,  ///< coefficient * x^argument
  sum,       ///< Of `argument` operands.
  product,   ///< Of `argument` operands.
  negate,
  divide,
  power,          ///< operand^argument
  inverse_power,  ///< operand^-argument

  // In a series only:
  fractional_power,  ///< operand^fractions[argument]
  call,              ///< Of the Function `argument`.
  inflate,           ///< operand(x^argument)
  unknown_rest,      ///< O(operand)
};

enum class Function : std::uint8_t {
  log,
  exp,
  sin,
  cos,
  polya_set,
  polya_multiset,
  to_exponential,
  to_ordinary,
};

enum class Dialect : std::uint8_t { polynomial, series };

struct Node {
  /// Of a monomial; no digits stand for 1. In every node, digits.data() is its place in the text.
  Number coefficient;
  u64 argument = 0;
  Operation operation = Operation::monomial;

  [[nodiscard]] const char* place() const { return coefficient.digits.data(); }
};

struct Expression {
  std::vector<Node> nodes;
  NumberKind kind = NumberKind::integer;
  std::vector<mpq_class> fractions;
};

/// `text` is part of `source`, and may run over several lines.
Expression parse_expression(Text text, const Source& source, Notes& notes,
                            Dialect dialect = Dialect::polynomial);

/// The value of an exponent. Fails quickly if it has a variable or grows far past 2^64.
mpq_class exponent_value(std::span<const Node> nodes, const Source& source);

[[noreturn]] void fail_on_large_exponent(const char* place, const Source& source);

}  // namespace polymul::detail
