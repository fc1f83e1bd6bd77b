// The first few 50-bit transform primes, with the constants that take integers to residues and
// back.
#pragma once

#include <memory>
#include <vector>

#include "isa/integer_kernels.hpp"

namespace polymul::detail {

inline constexpr size_t prime_bits = 50;

/// The product M of up to this many primes is above 0.55 * 2^(50 count). PrimeBasis checks it.
inline constexpr size_t most_basis_primes = 112;

/// The primes that recover any |x| <= 1.01 * 2^bits: then M > 2.2 * 2^bits and |x| / M < 0.46.
constexpr size_t primes_for_bits(size_t bits) { return ceil_div(bits + 2, prime_bits); }

class PrimeBasis {
 public:
  PrimeBasis(Isa isa, size_t prime_count, unsigned digit_bits);

  /// For chunks of at most product_digits() digits.
  [[nodiscard]] Reduction reduction(size_t first_prime, size_t count, size_t chunk_digits) const {
    return {primes_.data() + first_prime, count, weights_.data() + first_prime * product_digits_,
            product_digits_, chunk_digits};
  }

  [[nodiscard]] Reconstruction reconstruction() const {
    return {primes_.data(),  primes_.size(),   digits_.data(),
            product_digits_, cofactor_digits_, digit_bits_};
  }

  /// The inverse of M / p_i modulo p_i.
  [[nodiscard]] u64 cofactor_inverse(size_t index) const { return cofactor_inverses_[index]; }

  [[nodiscard]] size_t product_digits() const { return product_digits_; }
  [[nodiscard]] size_t bytes() const { return (weights_.size() + digits_.size()) * sizeof(u64); }

 private:
  unsigned digit_bits_;
  size_t product_digits_;
  size_t cofactor_digits_;
  std::vector<PrimeConstants> primes_;
  std::vector<u64> cofactor_inverses_;
  std::vector<u64> weights_;
  std::vector<u64> digits_;
};

/// From a bounded cache that all threads share.
std::shared_ptr<const PrimeBasis> prime_basis(Isa isa, size_t prime_count, unsigned digit_bits);

}  // namespace polymul::detail
