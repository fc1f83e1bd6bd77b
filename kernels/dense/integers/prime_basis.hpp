// The first few 50-bit transform primes, with the constants that take integers to residues and
// back.
#pragma once

#include <gmpxx.h>

#include <memory>
#include <vector>

#include "isa/integer_kernels.hpp"

namespace polymul::detail {

inline constexpr size_t prime_bits = 50;

/// The product M of up to this many primes is above 0.55 * 2^(50 count). PrimeBasis checks it.
inline constexpr size_t most_basis_primes = 112;

/// The primes that recover any |x| <= 1.01 * 2^bits: then M > 2.2 * 2^bits and |x| / M < 0.46.
constexpr size_t primes_for_bits(size_t bits) { return ceil_div(bits + 2, prime_bits); }

/// The first `count` balanced digits of `value`, of at most 62 bits each.
std::vector<i64> balanced_digits(const mpz_class& value, size_t count, unsigned digit_bits);

/// The first primes, and what takes integers of up to `digits` digits to their residues.
class PrimeWeights {
 public:
  PrimeWeights(Isa isa, size_t prime_count, size_t digits, unsigned digit_bits);

  [[nodiscard]] Reduction reduction(size_t first_prime, size_t count, size_t chunk_digits) const {
    return {primes_.data() + first_prime, count, weights_.data() + first_prime * digits_, digits_,
            chunk_digits};
  }

  [[nodiscard]] const PrimeConstants* primes() const { return primes_.data(); }
  [[nodiscard]] size_t bytes() const { return weights_.size() * sizeof(u64); }

 private:
  size_t digits_;
  std::vector<PrimeConstants> primes_;
  std::vector<u64> weights_;
};

/// The product of the primes from `first` to before `end`.
mpz_class product_of_primes(size_t first, size_t end);

/// The inverse of M / p modulo p, for each prime p of M, the product of the first `count`.
std::vector<u64> cofactor_inverses(size_t count);

/// The constants of rows `first` to before `end` of gather_residues, where P is the product of
/// those rows' primes: -P for the row of q, and P / p for the row of p.
class Cofactors {
 public:
  Cofactors(Isa isa, size_t first, size_t end, unsigned digit_bits);

  [[nodiscard]] Combination combination() const {
    return {digits_.data(), rows_, columns_, shared_columns_, digit_bits_};
  }

  [[nodiscard]] const mpz_class& product() const { return product_; }
  [[nodiscard]] size_t bytes() const { return digits_.size() * sizeof(u64); }

 private:
  mpz_class product_;
  size_t rows_;
  size_t columns_;
  size_t shared_columns_;
  unsigned digit_bits_;
  std::vector<u64> digits_;
};

/// Both ways, for up to most_basis_primes.
struct PrimeBasis {
  PrimeBasis(Isa isa, size_t prime_count, unsigned digit_bits);

  Cofactors cofactors;
  PrimeWeights weights;  ///< For chunks with as many digits as M.
  std::vector<u64> inverses;
};

/// From a bounded cache that all threads share.
std::shared_ptr<const PrimeBasis> prime_basis(Isa isa, size_t prime_count, unsigned digit_bits);

}  // namespace polymul::detail
