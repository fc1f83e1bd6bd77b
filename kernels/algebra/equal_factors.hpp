// Products of very many word-size factors of one small degree, which need no plan.
#pragma once

#include <vector>

#include "base/progress.hpp"
#include "sparse/operand.hpp"

namespace polymul::detail {

inline constexpr size_t most_equal_degree = 8;

/// Appends a few operands whose product is that of the factors, which have `degree` + 1 reduced
/// words each and lie end to end. 1 <= degree <= most_equal_degree, and the context's algorithm is
/// not `sparse`.
template <CoreWordRing R>
void multiply_equal_factors(const R& ring, std::span<const Value<R>> words, size_t degree,
                            std::vector<Operand<R>>& products, const Context& context,
                            Progress progress);

}  // namespace polymul::detail
