// Sparse times sparse in time near linear in the result, for exact rings, where the exponents of
// the result are known and many pairs of terms share each.
#pragma once

#include <optional>

#include "base/progress.hpp"
#include "sparse/core_rings.hpp"
#include "sparse/peeled/runs.hpp"

namespace polymul::detail {

/// Integers are peeled modulo up to this many primes. Wider ones are peeled whole, since their
/// dense products need no primes.
inline constexpr size_t most_peeled_primes = 56;

/// `sums` is add_runs of the operands' runs at `step`, with at most most_peeled_terms exponents.
/// Empty in the rare case that most_throws throws leave some terms tangled.
template <CoreRing R>
  requires(!FloatRing<R>)
std::optional<Sparse<R>> multiply_by_peeling(const Sparse<R>& f, const Sparse<R>& g,
                                             const Runs& sums, u64 step, const Context& context,
                                             Progress progress);

}  // namespace polymul::detail
