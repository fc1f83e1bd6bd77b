// Arithmetic modulo a prime below 2^64. Every residue is in [0, p).
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "polymul/rings.hpp"

namespace polymul::analyze {

using Residue = std::uint64_t;
using Residues = std::vector<Residue>;
__extension__ using Wide = unsigned __int128;

/// A computation had to divide by a multiple of the prime.
class NoInverse : public std::domain_error {
 public:
  NoInverse() : std::domain_error("division by a multiple of the modulus") {}
};

/// An unreduced sum of products, in three words.
struct ProductSum {
  Wide low = 0;
  std::uint64_t high = 0;

  void add(Residue a, Residue b) { high += __builtin_add_overflow(low, Wide{a} * b, &low) ? 1 : 0; }
};

class Field {
 public:
  explicit Field(std::uint64_t prime) : ring_(prime) {}

  [[nodiscard]] const Mod64& ring() const { return ring_; }
  [[nodiscard]] std::uint64_t prime() const { return ring_.modulus(); }

  [[nodiscard]] Residue subtract(Residue a, Residue b) const {
    return a - b + (prime() & -static_cast<Residue>(a < b));
  }
  [[nodiscard]] Residue add(Residue a, Residue b) const { return subtract(a, prime() - b); }
  [[nodiscard]] Residue negate(Residue a) const { return subtract(0, a); }

  /// Takes any words.
  [[nodiscard]] Residue multiply(std::uint64_t a, std::uint64_t b) const {
    return static_cast<Residue>(Wide{a} * b % prime());
  }

  [[nodiscard]] Residue reduce(const ProductSum& sum) const {
    if (sum.high == 0) return static_cast<Residue>(sum.low % prime());
    const Wide top = (Wide{sum.high} << 64 | sum.low >> 64) % prime();
    return static_cast<Residue>((top << 64 | static_cast<std::uint64_t>(sum.low)) % prime());
  }
  [[nodiscard]] Residue reduce(const mpz_class& value) const {
    return mpz_fdiv_ui(value.get_mpz_t(), prime());
  }

  // These throw NoInverse.
  [[nodiscard]] Residue reduce(const mpq_class& value) const;
  [[nodiscard]] Residue inverse(std::uint64_t a) const;

  /// 0, then the inverses of 1 to `last`.
  [[nodiscard]] Residues inverses(std::size_t last) const;

 private:
  Mod64 ring_;
};

bool is_prime(std::uint64_t n);

}  // namespace polymul::analyze
