#include "algebra/operations/inverses.hpp"

#include <stdexcept>

namespace polymul::detail {
namespace {

/// The least k in [2, count) that divides the modulus, or 0.
u64 least_divisor_below(size_t count, u64 modulus) {
  if (modulus == 0) return count > 2 ? 2 : 0;
  if (modulus == 1) return 0;
  constexpr size_t few = 1000;
  if (count < few || mpz_probab_prime_p(mpz_class(modulus).get_mpz_t(), 1) == 0) {
    for (u64 k = 2; k < count && k <= modulus / k; ++k) {
      if (modulus % k == 0) return k;
    }
  }
  return modulus < count ? modulus : 0;
}

[[noreturn]] void throw_no_inverse(const mpz_class& value, u64 modulus,
                                   const std::string& why = "") {
  throw std::domain_error(abridged(value) + " has no inverse modulo " +
                          (modulus == 0 ? "2^64" : std::to_string(modulus)) + why);
}

}  // namespace

mpz_class wide_modulus(u64 modulus_or_zero) {
  return modulus_or_zero == 0 ? mpz_class(mpz_class(1) << 64) : mpz_class(modulus_or_zero);
}

std::string abridged(const mpq_class& number) {
  constexpr size_t end = 30;
  std::string text = number.get_str();
  if (text.size() > 3 * end) text.replace(end, text.size() - 2 * end, "...");
  return text;
}

u64 inverse_modulo(const mpz_class& value, u64 modulus_or_zero) {
  if (modulus_or_zero == 1) return 0;
  mpz_class inverse = wide_modulus(modulus_or_zero);
  if (mpz_invert(inverse.get_mpz_t(), value.get_mpz_t(), inverse.get_mpz_t()) == 0) {
    throw_no_inverse(value, modulus_or_zero);
  }
  return inverse.get_ui();
}

bool inverts_indices(size_t count, u64 modulus_or_zero) {
  return least_divisor_below(count, modulus_or_zero) == 0;
}

void require_index_inverses(size_t count, u64 modulus_or_zero) {
  if (const u64 divisor = least_divisor_below(count, modulus_or_zero); divisor != 0) {
    throw_no_inverse(divisor, modulus_or_zero, ", and " + std::to_string(count) + " terms need it");
  }
}

void throw_division_by_zero() { throw std::domain_error("0 has no inverse"); }

void throw_not_integral(const mpq_class& coefficient) {
  throw std::domain_error("the coefficient " + abridged(coefficient) + " is not an integer");
}

template <ResidueRing R>
Buffer<Value<R>> index_inverses(const R& ring, size_t count) {
  using Word = Value<R>;
  require_index_inverses(count, modulus_or_zero(ring));
  Buffer<Word> inverses = Buffer<Word>::zeros(larger<size_t>(count, 2));
  inverses[1] = from_index(ring, 1);
  const auto n = static_cast<Word>(modulus_or_zero(ring));
  // Past the check, the loop runs only if n is odd and above every k.
  for (size_t k = 2; k < count && n > 1; ++k) {
    const auto index = static_cast<Word>(k);
    if (k % 2 == 0) {
      inverses[k] = inverses[k / 2] / 2 + inverses[k / 2] % 2 * (n / 2 + 1);
    } else {
      inverses[k] = scalar_multiply(ring, Word{n - n / index}, inverses[n % index]);
    }
  }
  return inverses;
}

template Buffer<u32> index_inverses(const Mod32&, size_t);
template Buffer<u64> index_inverses(const Mod64&, size_t);
template Buffer<u64> index_inverses(const Wrap64&, size_t);

}  // namespace polymul::detail
