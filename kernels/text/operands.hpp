// The operand stack of an evaluator. Monomials stay as text until an operation needs them, so that
// all those of one sum become a polynomial in a single step, converted on all threads.
#pragma once

#include "sparse/sparse_data.hpp"
#include "text/convert.hpp"
#include "text/expression.hpp"

namespace polymul::detail {

struct Monomials {
  std::vector<u64> exponents;
  NumberRun coefficients;

  template <AnyRing R>
  [[nodiscard]] Sparse<R> sum(const R& ring, const Source& source, const Context& context) const {
    return collect_terms(ring, exponents,
                         convert_numbers(ring, coefficients, Order::ascending, source, context));
  }
};

class Operands {
 public:
  /// Null stands for an operand that the evaluator holds as a value.
  void push(const Node* monomial) { stack_.push_back(monomial); }

  /// Pops `count` operands and returns the monomials among them.
  Monomials pop(size_t count) {
    Monomials monomials;
    for (const Node* node : std::span(stack_).last(count)) {
      if (node == nullptr) continue;
      Number number = node->coefficient;
      if (!number) number.digits = "1";
      monomials.exponents.push_back(node->argument);
      monomials.coefficients.push_back(number);
    }
    stack_.resize(stack_.size() - count);
    return monomials;
  }

 private:
  std::vector<const Node*> stack_;
};

}  // namespace polymul::detail
