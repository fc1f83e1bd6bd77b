// The best approximation with a bounded denominator is the last convergent of the continued
// fraction that fits, or the last semiconvergent after it.
#include <cmath>
#include <stdexcept>
#include <utility>

#include "dense/values/scalars.hpp"
#include "polymul/convert.hpp"

namespace polymul {

mpq_class rationalize(const mpq_class& x, const mpz_class& max_denominator) {
  if (max_denominator < 1)
    throw std::invalid_argument("the largest denominator must be at least 1");
  mpq_class exact = detail::in_lowest_terms(x);
  if (exact.get_den() <= max_denominator) return exact;
  if (exact < 0) return -rationalize(mpq_class(-exact), max_denominator);

  struct Fraction {
    mpz_class top;
    mpz_class bottom;
  };
  Fraction rest{exact.get_num(), exact.get_den()};
  Fraction earlier{0, 1};
  Fraction last{1, 0};
  const auto next = [&](const mpz_class& steps) {
    return Fraction{earlier.top + steps * last.top, earlier.bottom + steps * last.bottom};
  };
  // It ends before `rest` does, because the final convergent is x, which does not fit.
  while (true) {
    Fraction convergent = next(rest.top / rest.bottom);
    if (convergent.bottom > max_denominator) break;
    earlier = std::exchange(last, std::move(convergent));
    rest = {rest.bottom, rest.top % rest.bottom};
  }

  const Fraction between = next((max_denominator - earlier.bottom) / last.bottom);
  const mpq_class convergent(last.top, last.bottom);
  const mpq_class semiconvergent(between.top, between.bottom);
  return abs(semiconvergent - exact) < abs(convergent - exact) ? semiconvergent : convergent;
}

mpq_class rationalize(double x, const mpz_class& max_denominator) {
  if (!std::isfinite(x)) {
    throw std::domain_error(std::string(std::isnan(x) ? "NaN" : "infinity") + " is not a fraction");
  }
  return rationalize(mpq_class(x), max_denominator);
}

}  // namespace polymul
