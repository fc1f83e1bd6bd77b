// An expression's value as a power series. It is worked out to n terms a step, and again to more
// where cancellation has left fewer than n in the result.
#include "algebra/series/laurent.hpp"
#include "base/rounding.hpp"
#include "isa/cpu.hpp"
#include "text/evaluate.hpp"
#include "text/operands.hpp"

namespace polymul::detail {
namespace {

/// How far past the terms asked for the search for a divisor's first term goes.
constexpr size_t max_extra_terms = 1024;

template <AnyRing R>
Dense<R> call(Function function, const Dense<R>& f, size_t n, const Options& options) {
  switch (function) {
    case Function::log:
      return series::log(f, n, options);
    case Function::exp:
      return series::exp(f, n, options);
    case Function::sin:
      return series::sin(f, n, options);
    case Function::cos:
      return series::cos(f, n, options);
    case Function::polya_set:
      return series::polya_set(f, n, options);
    case Function::polya_multiset:
      return series::polya_multiset(f, n, options);
    case Function::to_exponential:
      return series::to_exponential(f, n);
    default:
      return series::to_ordinary(f, n);
  }
}

template <AnyRing R>
class SeriesEvaluator {
 public:
  using L = Laurent<R>;

  SeriesEvaluator(const R& ring, const Expression& expression, const Source& source,
                  const Options& options, const LaurentArithmetic<R>& arithmetic)
      : ring_(ring),
        expression_(expression),
        source_(source),
        context_(make_context(options)),
        arithmetic_(arithmetic) {}

  L run() {
    for (const Node& node : expression_.nodes) {
      if (node.operation == Operation::monomial) {
        operands_.push(&node);
        continue;
      }
      context_.check_cancelled();
      std::vector<L> operands = pop_operands(node);
      try {
        values_.push_back(apply(node, operands));
      } catch (const std::domain_error& error) {
        source_.fail<std::domain_error>(node.place(), error.what());
      }
      operands_.push(nullptr);
    }
    return pop();
  }

 private:
  /// The sum of the top `count` operands.
  L pop(size_t count = 1) {
    const Monomials monomials = operands_.pop(count);
    L total = arithmetic_.from(monomials.sum(ring_, source_, context_));
    for (count -= monomials.exponents.size(); count > 0; --count, values_.pop_back()) {
      total = arithmetic_.add(total, values_.back());
    }
    return total;
  }

  /// Last first.
  std::vector<L> pop_operands(const Node& node) {
    if (node.operation == Operation::sum) return {pop(node.argument)};
    size_t count = node.operation == Operation::divide ? 2 : 1;
    if (node.operation == Operation::product) count = node.argument;
    std::vector<L> operands;
    while (operands.size() < count) operands.push_back(pop());
    return operands;
  }

  L apply(const Node& node, std::vector<L>& operands) const {
    L& f = operands.front();
    switch (node.operation) {
      case Operation::product:
        for (const L& g : std::span(operands).subspan(1)) f = arithmetic_.multiply(f, g);
        return f;
      case Operation::negate:
        return {-f.unit, f.order, f.precision};
      case Operation::divide:
        return arithmetic_.divide(operands.back(), f);
      case Operation::power:
        return arithmetic_.power(f, mpq_class(node.argument));
      case Operation::inverse_power:
        return arithmetic_.power(f, -mpq_class(node.argument));
      case Operation::fractional_power:
        return arithmetic_.power(f, expression_.fractions[node.argument]);
      case Operation::inflate:
        return arithmetic_.inflate(f, node.argument);
      case Operation::unknown_rest:
        return arithmetic_.unknown_from(f.order);
      case Operation::call:
        return arithmetic_.apply(
            [&](const Dense<R>& g, size_t n, const Options& options) {
              return call(static_cast<Function>(node.argument), g, n, options);
            },
            f);
      default:
        return f;
    }
  }

  R ring_;
  const Expression& expression_;
  const Source& source_;
  Context context_;
  const LaurentArithmetic<R>& arithmetic_;
  Operands operands_;
  std::vector<L> values_;
};

template <AnyRing R>
Dense<R> evaluate_with_retries(const R& ring, const Expression& expression, const Source& source,
                               size_t n, Options options) {
  const StandardRounding rounding;
  options.progress = nullptr;
  i128 reached = -exact_precision;
  for (size_t terms = n;;) {
    const LaurentArithmetic<R> arithmetic(ring, terms, options);
    try {
      const Laurent<R> f = SeriesEvaluator(ring, expression, source, options, arithmetic).run();
      // A term at a negative power is an error however far the rest is known.
      if (f.precision >= n || (f.order < 0 && !f.unit.is_zero())) {
        return arithmetic.first_terms(f, n);
      }
      if (f.precision <= std::exchange(reached, f.precision)) {
        throw std::domain_error("O(...) leaves only " +
                                std::to_string(static_cast<size_t>(larger<i128>(reached, 0))) +
                                " of the " + std::to_string(n) + " terms known");
      }
      terms = static_cast<size_t>(smaller<i128>(i128{terms} + n - f.precision, SIZE_MAX));
    } catch (const TooFewTerms&) {
      if (terms - n >= max_extra_terms) {
        throw std::domain_error(
            "a divisor, or the operand of a root or function, has no known "
            "term within " +
            std::to_string(terms) + ", which is the limit; it may be zero");
      }
      terms += terms - n + 1;
    }
  }
}

}  // namespace

template <AnyRing R>
Dense<R> evaluate_series(const R& ring, const Expression& expression, const Source& source,
                         size_t n, const Options& options) {
  if (n == 0 || from_integer(ring, 1) == 0) return Dense<R>(ring);
  if constexpr (std::same_as<R, Integers> || std::same_as<R, Int64>) {
    return failing_early<R>(n, [&](size_t terms) {
      Dense<Rationals> f;
      try {
        f = evaluate_with_retries(Rationals{}, expression, source, terms, options);
      } catch (const Cancelled&) {
        throw;
      } catch (const std::exception&) {
        // A step may need more terms than a trial has, as the search for a divisor's first does.
        if (terms == n) throw;
      }
      return convert(ring, f);
    });
  } else {
    return evaluate_with_retries(ring, expression, source, n, options);
  }
}

#define POLYMUL_INSTANTIATE(R)                                                          \
  template Dense<R> evaluate_series(const R&, const Expression&, const Source&, size_t, \
                                    const Options&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
