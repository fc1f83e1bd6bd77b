// Which residues of a polynomial determine its terms, and in what order. It depends on the
// exponents alone.
#pragma once

#include <optional>
#include <vector>

#include "sparse/sparse_data.hpp"

namespace polymul::detail {

/// Terms and buckets are numbered in 32 bits.
inline constexpr size_t most_peeled_terms = size_t{1} << 28;

/// All terms, dropped into buckets by their exponents modulo a prime.
struct Throw {
  Modulus32 modulus;
  size_t first;  ///< Buckets are numbered through all throws, and its own start here.

  [[nodiscard]] size_t bucket_of(u64 exponent) const { return first + modulus.reduce(exponent); }
};

struct Peeling {
  /// The term is alone in the bucket, once those of the steps before it are taken out.
  struct Step {
    u64 exponent;
    u32 term;
    u32 bucket;
  };

  std::vector<Throw> throws;
  size_t bucket_count = 0;
  Buffer<Step> steps;              ///< One for each term.
  std::vector<size_t> round_ends;  ///< A step depends only on those of earlier rounds.
};

/// The first throw of every plan for this many terms.
Throw first_throw(size_t terms);

/// Empty in the rare case that a dozen throws leave some terms tangled.
std::optional<Peeling> plan_peeling(Exponents exponents);

}  // namespace polymul::detail
