#include "algebra/series/roots.hpp"

#include <cmath>
#include <stdexcept>

namespace polymul::detail {
namespace {

[[noreturn]] void throw_no_root(const std::string& value, const mpz_class& degree,
                                const std::string& where) {
  throw std::domain_error("the lowest coefficient, " + value + ", has no " +
                          (degree == 2 ? "square root" : "root of degree " + abridged(degree)) +
                          where);
}

/// Cipolla's method: (t + w)^((p + 1) / 2), where w^2 = t^2 - value is not a square.
u64 prime_square_root(u64 value, u64 p) {
  const Modulus64 field = make_modulus(p);
  u64 t = 0;
  u64 w_squared = 0;
  do {
    ++t;
    w_squared = sub_mod(field.multiply(t, t), value, p);
  } while (mpz_ui_kronecker(w_squared, mpz_class(p).get_mpz_t()) == 1);
  if (w_squared == 0) return t;

  using Pair = std::pair<u64, u64>;
  const auto times = [&](Pair a, Pair b) {
    return Pair{add_mod(field.multiply(a.first, b.first),
                        field.multiply(field.multiply(a.second, b.second), w_squared), p),
                add_mod(field.multiply(a.first, b.second), field.multiply(a.second, b.first), p)};
  };
  Pair result{1, 0};
  Pair base{t, 1};
  for (u64 exponent = p / 2 + 1; exponent != 0; exponent /= 2, base = times(base, base)) {
    if (exponent % 2 == 1) result = times(result, base);
  }
  return result.first;
}

}  // namespace

mpq_class rational_root(const mpq_class& value, const mpz_class& degree) {
  const bool is_odd = mpz_odd_p(degree.get_mpz_t()) != 0;
  if (value == 1 || (value == -1 && is_odd)) return value;
  mpq_class root;
  if ((value < 0 && !is_odd) || !degree.fits_ulong_p() ||
      mpz_root(root.get_num_mpz_t(), value.get_num_mpz_t(), degree.get_ui()) == 0 ||
      mpz_root(root.get_den_mpz_t(), value.get_den_mpz_t(), degree.get_ui()) == 0) {
    throw_no_root(abridged(value), degree, " among the rationals");
  }
  return root;
}

double real_root(double value, const mpz_class& degree) {
  if (value < 0 && degree % 2 == 0) throw_no_root("which is negative", degree, "");
  if (degree == 2) return std::sqrt(value);
  return std::copysign(static_cast<double>(std::pow(std::abs(static_cast<long double>(value)),
                                                    1.0L / degree.get_d())),
                       value);
}

u64 residue_root(u64 value, const mpz_class& degree, u64 modulus_or_zero) {
  if (value == 1) return value;
  const mpz_class modulus = wide_modulus(modulus_or_zero);
  const std::string where = " modulo " + modulus.get_str();
  if (degree == 2) {
    const mpz_class integer(value);
    if (mpz_perfect_square_p(integer.get_mpz_t()) != 0) return mpz_class(sqrt(integer)).get_ui();
    if (mpz_probab_prime_p(modulus.get_mpz_t(), 1) != 0) {
      if (mpz_legendre(integer.get_mpz_t(), modulus.get_mpz_t()) != 1)
        throw_no_root(std::to_string(value), degree, where);
      const u64 root = prime_square_root(value, modulus_or_zero);
      return smaller(root, modulus_or_zero - root);
    }
  }
  throw_no_root(std::to_string(value), degree, " that can be found" + where);
}

}  // namespace polymul::detail
