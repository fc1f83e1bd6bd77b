// An expression's value as a polynomial, by a stack machine.
#include "text/evaluate.hpp"

#include <algorithm>

#include "base/rounding.hpp"
#include "isa/cpu.hpp"
#include "text/operands.hpp"

namespace polymul::detail {
namespace {

template <AnyRing R>
class Evaluator {
 public:
  using P = Sparse<R>;

  Evaluator(const R& ring, const Source& source, const Options& options)
      : ring_(ring), source_(source), outermost_(options), inner_(options) {
    inner_.progress = nullptr;
  }

  P run(std::span<const Node> nodes) {
    for (const Node& node : nodes) {
      if (node.operation == Operation::monomial) {
        operands_.push(&node);
      } else {
        values_.push_back(apply(node, &node == &nodes.back() ? outermost_ : inner_));
        operands_.push(nullptr);
      }
    }
    return pop();
  }

 private:
  /// The sum of the top `count` operands.
  P pop(size_t count = 1) {
    const Monomials monomials = operands_.pop(count);
    const size_t written = monomials.exponents.size();
    if (written > 0) {
      values_.push_back(monomials.sum(ring_, source_, context_));
      count -= written - 1;
    }
    const std::span<const P> terms = std::span(values_).last(count);
    P total = count == 1 ? terms[0] : sum(ring_, terms, inner_);
    values_.erase(values_.end() - static_cast<i64>(count), values_.end());
    return total;
  }

  P apply(const Node& node, const Options& options) {
    context_.check_cancelled();
    switch (node.operation) {
      case Operation::product: {
        std::vector<P> factors(node.argument, P(ring_));
        for (size_t i = factors.size(); i-- > 0;) factors[i] = pop();
        return product(ring_, std::span<const P>(factors), options);
      }
      case Operation::negate:
        return negate(pop());
      case Operation::divide: {
        const P divisor = pop();
        return divide(pop(), divisor, node);
      }
      case Operation::power:
        return power(pop(), node.argument, options);
      case Operation::inverse_power: {
        const P base = pop();
        return power(divide(power(base, 0), base, node), node.argument, options);
      }
      case Operation::sum:
        return pop(node.argument);
      default:
        source_.fail(node.place(), "this is a series, not a polynomial");
    }
  }

  P divide(const P& f, const P& divisor, const Node& node) const {
    if (divisor.degree() > 0) {
      source_.fail(node.place(), node.operation == Operation::divide
                                     ? "a polynomial can be divided only by a constant"
                                     : "a polynomial cannot have a negative power of the variable");
    }
    const Value<R> constant = divisor.coefficient(0);
    if constexpr (ExactWordRing<R>) {
      const u64 inverse =
          divide_residues(1, constant, modulus_or_zero(ring_), node.place(), source_);
      return scale(f, static_cast<Value<R>>(inverse));
    } else {
      if (constant == 0) source_.fail<std::domain_error>(node.place(), "division by zero");
      if constexpr (FloatRing<R>) {
        // Scaling by the reciprocal would round twice.
        Buffer<Value<R>> quotients{std::span<const Value<R>>(coefficients_of(f))};
        for (Value<R>& quotient : quotients) quotient /= constant;
        return make_sparse(ring_, Buffer<u64>(exponents_of(f)), std::move(quotients));
      } else {
        // Over Integers this is never reached: what divides is evaluated over Rationals.
        return scale(f, Value<R>(1 / constant));
      }
    }
  }

  R ring_;
  const Source& source_;
  const Options& outermost_;
  Options inner_;
  Context context_ = make_context(inner_);
  Operands operands_;
  std::vector<P> values_;
};

const char* start_of(const Expression& expression) { return expression.nodes.front().place(); }

std::string coefficient_name(u64 exponent) {
  return "the coefficient of degree " + std::to_string(exponent);
}

/// Through Rationals if need be, so that x/2 + x/2 is x.
Sparse<Integers> evaluate_integers(const Expression& expression, const Source& source,
                                   const Options& options) {
  if (expression.kind == NumberKind::integer) {
    return Evaluator(Integers{}, source, options).run(expression.nodes);
  }
  const Sparse<Rationals> f = Evaluator(Rationals{}, source, options).run(expression.nodes);
  for (size_t i = 0; coefficients_of(f).denominator != 1; ++i) {
    const Term<Rationals> term = f.term(i);
    if (term.coefficient.get_den() == 1) continue;
    source.fail(start_of(expression), coefficient_name(term.exponent) + ", " +
                                          quote(term.coefficient.get_str()) +
                                          ", is not an integer; the rings rat and f64 have it");
  }
  return adopt_terms(Integers{}, Buffer<u64>(exponents_of(f)),
                     IntegerArray(coefficients_of(f).numerators.span()));
}

/// Through Integers, so that 2^63 - 1 fits.
Sparse<Int64> evaluate_int64(const Expression& expression, const Source& source,
                             const Options& options) {
  const Sparse<Integers> f = evaluate_integers(expression, source, options);
  const IntegerArray& wide = coefficients_of(f);
  Buffer<i64> words(wide.size());
  for (size_t i = 0; i < wide.size(); ++i) {
    if (wide[i].trimmed().size > 1) {
      source.fail<std::overflow_error>(
          start_of(expression), coefficient_name(exponents_of(f)[i]) + " overflows the ring i64");
    }
    words[i] = static_cast<i64>(wide[i].limbs[0]);
  }
  return adopt_terms(Int64{}, Buffer<u64>(exponents_of(f)), std::move(words));
}

}  // namespace

template <AnyRing R>
Sparse<R> evaluate(const R& ring, const Expression& expression, const Source& source,
                   const Options& options) {
  if constexpr (std::same_as<R, Integers>) {
    return evaluate_integers(expression, source, options);
  } else if constexpr (std::same_as<R, Int64>) {
    return evaluate_int64(expression, source, options);
  } else {
    const StandardRounding rounding;
    return Evaluator(ring, source, options).run(expression.nodes);
  }
}

void require_modulus(const Notes& notes, u64 ring_modulus, const Source& source) {
  if (notes.modulus.value_or(ring_modulus) == ring_modulus) return;
  source.fail(notes.modulus_place,
              "the text is modulo " + std::to_string(*notes.modulus) + ", but the ring " +
                  (ring_modulus == 0 ? "is not" : "is modulo " + std::to_string(ring_modulus)));
}

#define POLYMUL_INSTANTIATE(R) \
  template Sparse<R> evaluate(const R&, const Expression&, const Source&, const Options&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
