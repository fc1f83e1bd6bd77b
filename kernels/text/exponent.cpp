// Exponents are worked out apart from coefficients: exactly, whatever the ring, and within a bound,
// so that 9^9^9^9 is refused before any of it is computed.
#include "text/expression.hpp"

namespace polymul::detail {
namespace {

/// Room for a step on the way to an exponent, as in 2^100 / 2^90.
constexpr size_t max_step_bits = 4096;

size_t bits_of(const mpq_class& value) {
  return larger(mpz_sizeinbase(value.get_num_mpz_t(), 2), mpz_sizeinbase(value.get_den_mpz_t(), 2));
}

class Calculator {
 public:
  explicit Calculator(const Source& source) : source_(source) {}

  void apply(const Node& node) {
    place_ = node.place();
    switch (node.operation) {
      case Operation::monomial:
        if (node.argument != 0) source_.fail(place_, "an exponent cannot hold the variable");
        stack_.push_back(node.coefficient ? exact_value(node.coefficient, source_)
                                          : mpq_class(node.coefficient.negative ? -1 : 1));
        break;
      case Operation::sum:
        for (u64 i = 1; i < node.argument; ++i) combine(mpq_add);
        break;
      case Operation::product:
        for (u64 i = 1; i < node.argument; ++i) combine(mpq_mul);
        break;
      case Operation::negate:
        top() = -top();
        break;
      case Operation::divide:
        invert();
        combine(mpq_mul);
        break;
      case Operation::inverse_power:
        invert();
        [[fallthrough]];
      case Operation::power:
        raise(node.argument);
        break;
      default:
        source_.fail(place_, "an exponent within an exponent must be a whole number");
    }
    require_small(bits_of(top()));
  }

  mpq_class& top() { return stack_.back(); }

 private:
  void require_small(u128 bits) const {
    if (bits > max_step_bits) fail_on_large_exponent(place_, source_);
  }

  void combine(void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr)) {
    mpq_class& left = stack_[stack_.size() - 2];
    operation(left.get_mpq_t(), left.get_mpq_t(), top().get_mpq_t());
    stack_.pop_back();
    require_small(bits_of(top()));
  }

  void invert() {
    if (top() == 0) source_.fail<std::domain_error>(place_, "division by zero");
    mpq_inv(top().get_mpq_t(), top().get_mpq_t());
  }

  void raise(u64 exponent) {
    const size_t bits = bits_of(top());
    require_small(wide_product(bits - 1, exponent));
    if (bits == 1 && exponent > 2) exponent = 2 - exponent % 2;  // The base is 0, 1 or -1.
    mpz_pow_ui(top().get_num_mpz_t(), top().get_num_mpz_t(), exponent);
    mpz_pow_ui(top().get_den_mpz_t(), top().get_den_mpz_t(), exponent);
  }

  const Source& source_;
  const char* place_ = nullptr;
  std::vector<mpq_class> stack_;
};

}  // namespace

mpq_class exponent_value(std::span<const Node> nodes, const Source& source) {
  Calculator calculator(source);
  for (const Node& node : nodes) calculator.apply(node);
  return calculator.top();
}

void fail_on_large_exponent(const char* place, const Source& source) {
  source.fail<std::overflow_error>(place, "the exponent is too large: the limit is 2^64 - 1");
}

}  // namespace polymul::detail
