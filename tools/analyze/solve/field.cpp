#include "solve/field.hpp"

namespace polymul::analyze {

Residue Field::reduce(const mpq_class& value) const {
  const Residue numerator = reduce(value.get_num());
  return value.get_den() == 1 ? numerator : multiply(numerator, inverse(reduce(value.get_den())));
}

Residue Field::inverse(std::uint64_t a) const {
  mpz_class result = a;
  if (mpz_invert(result.get_mpz_t(), result.get_mpz_t(), mpz_class(prime()).get_mpz_t()) == 0) {
    throw NoInverse();
  }
  return result.get_ui();
}

Residues Field::inverses(std::size_t last) const {
  if (last >= prime()) throw NoInverse();
  Residues table(last + 1, 1);
  table[0] = 0;
  // p = (p / i) i + p % i, so 1 / i = -(p / i) / (p % i).
  for (std::size_t i = 2; i <= last; ++i) {
    table[i] = multiply(prime() - prime() / i, table[prime() % i]);
  }
  return table;
}

// GMP runs the Baillie-PSW test, which no composite below 2^64 passes.
bool is_prime(std::uint64_t n) { return mpz_probab_prime_p(mpz_class(n).get_mpz_t(), 1) != 0; }

}  // namespace polymul::analyze
