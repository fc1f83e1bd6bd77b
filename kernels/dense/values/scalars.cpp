#include "dense/values/scalars.hpp"

#include <stdexcept>
#include <string>

namespace polymul::detail {

void throw_coefficient_overflow() {
  throw std::overflow_error("a coefficient does not fit in a signed 64-bit integer");
}

void throw_different_moduli(u64 first, u64 second) {
  throw std::invalid_argument("the operands have different moduli, " + std::to_string(first) +
                              " and " + std::to_string(second));
}

mpq_class in_lowest_terms(const mpq_class& value) {
  if (value.get_den() == 0) throw std::domain_error("a fraction has the denominator 0");
  // By parts, because GMP's copy of a whole fraction assumes a positive denominator.
  mpq_class reduced(value.get_num(), value.get_den());
  reduced.canonicalize();
  return reduced;
}

}  // namespace polymul::detail
