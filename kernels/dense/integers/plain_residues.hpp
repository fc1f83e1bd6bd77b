// Integers as ordinary words modulo the first few transform primes, for algorithms over Mod64.
#pragma once

#include <span>
#include <vector>

#include "dense/integers/residue_rows.hpp"
#include "dense/ntt/transform.hpp"
#include "dense/values/integer_array.hpp"
#include "polymul/rings.hpp"

namespace polymul::detail {

/// Rough nanoseconds to take one integer to its residues, or back.
constexpr double residue_conversion_time(size_t primes) {
  return 0.12 * static_cast<double>(primes * (primes + 32));
}

class PlainResidues {
 public:
  /// For integers in [-2^bits, 2^bits), which take at most most_basis_primes primes.
  PlainResidues(size_t bits, const Context& context);

  /// The number of primes.
  [[nodiscard]] size_t size() const { return transforms_.size(); }

  [[nodiscard]] Mod64 ring(size_t prime) const { return Mod64(transforms_[prime].modulus()); }

  /// A row for each prime.
  [[nodiscard]] std::vector<Buffer<u64>> reduce(const IntegerSpan& values) const;

  /// The inverse of reduce, sealed.
  [[nodiscard]] IntegerArray reconstruct(std::span<const Buffer<u64>> rows) const;

 private:
  /// Calls task(begin, count, room) on strips of `total` integers, with room for their residues.
  void for_strips(size_t total, FunctionRef<void(size_t, size_t, ResidueRows)> task) const;

  size_t bits_;
  const Context& context_;
  const IntegerKernels& kernels_;
  std::shared_ptr<const PrimeBasis> basis_;
  std::vector<ntt::Transform<u64>> transforms_;
};

}  // namespace polymul::detail
