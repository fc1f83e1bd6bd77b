// Strongly connected components of a directed graph.
#pragma once

#include <cstddef>
#include <vector>

namespace polymul::analyze {

/// For each vertex, the vertices that it depends on.
using Dependencies = std::vector<std::vector<std::size_t>>;

struct Component {
  std::vector<std::size_t> vertices;  ///< Ascending.
  bool cyclic = false;                ///< Whether its vertices depend on themselves.
};

/// Each component comes after those that it depends on. Time: O(edges + vertices log vertices).
std::vector<Component> components(const Dependencies& graph);

}  // namespace polymul::analyze
