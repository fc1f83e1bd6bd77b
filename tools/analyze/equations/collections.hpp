// The rules for sequences, sets, multisets, cycles and undirected cycles.
#pragma once

#include "equations/system.hpp"
#include "language/specification.hpp"

namespace polymul::analyze {

/// What a series sums over the objects of a collection type.
enum class Tally : std::uint8_t {
  count,    ///< 1.
  for_all,  ///< The costs of its components.
  for_one,  ///< The mean cost of its components; 0 if it has none.
};

/// `b` counts the components, and `t` is their cost series, which Tally::count ignores.
Series collection_series(System& system, const Type& type, bool labelled, Tally tally,
                         const Series& b, const Series& t);

}  // namespace polymul::analyze
