// Natural numbers from their residues modulo many primes.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "solve/field.hpp"

namespace polymul::analyze {

/// Chinese remaindering up a tree of the primes' products.
class RemainderTree {
 public:
  /// The primes are distinct, and there is at least one.
  explicit RemainderTree(const std::vector<std::uint64_t>& primes);

  /// The least natural number with these residues. `scratch` is reused from call to call.
  /// Time: O(M(k) log k) for k primes.
  mpz_class combine(std::span<const Residue> residues, std::vector<mpz_class>& scratch) const;

 private:
  std::vector<Field> fields_;
  Residues weights_;  ///< For each prime, the inverse of the product of the others.
  std::vector<std::vector<mpz_class>> levels_;  ///< The primes, their products in pairs, and so on.
};

/// The residues of a fixed list of natural numbers modulo a prime, or nothing if that prime does
/// not suit. It is called from several threads at once.
using ResiduesModulo = std::function<Residues(const Field&)>;

/// The numbers themselves, wrong with a chance below 2^-62 whatever they are. Throws
/// std::length_error once their residues pass `byte_limit`.
std::vector<mpz_class> reconstruct(const ResiduesModulo& residues_modulo, unsigned threads,
                                   double byte_limit);

}  // namespace polymul::analyze
