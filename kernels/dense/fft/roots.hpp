// The tree of factors of x^n - i, and the roots of unity that its nodes need.
//
// The root node has radix 2 or 4, so that the passes over the caller's arrays have few streams.
// One level may have radix 3, 5 or 7: the second of a small tree. All others have radix 4.
// Only small trees have tables. The subtrees of a large one borrow a small tree's table, turned
// by one angle a level, so the tables take a fixed 368 KiB of static storage at the most.
#pragma once

#include <bit>

#include "simd/fft/jobs.hpp"

namespace polymul::detail::fft {

/// The most cells in a tree that has a table.
inline constexpr size_t tabled_cells = 4096;

/// A tree has at least 16 cells: 4, 5, 6 or 7 times a power of two, and a multiple of 8.
inline constexpr size_t least_cells = 16;

constexpr size_t root_radix(size_t cells) { return std::countr_zero(cells) % 2 == 0 ? 4 : 2; }

/// The radix of a node below the root of a small tree.
constexpr size_t inner_radix(size_t cells) {
  const size_t odd = cells >> std::countr_zero(cells);
  return odd == 1 ? 4 : odd;
}

/// The factor x^m - exp(2 pi i (position + 1/4) / level_nodes).
struct Node {
  size_t position = 0;
  size_t level_nodes = 1;

  [[nodiscard]] Node child(size_t radix, size_t index) const {
    return {position + index * level_nodes, radix * level_nodes};
  }
};

/// exp(2 pi i numerator / denominator) for numerator < denominator, each part within 1.5 * 2^-53.
Root unit_root(size_t numerator, size_t denominator);

/// Writes the radix - 1 roots of a pass over `node`, from unit_root.
void compute_roots(Root* roots, Node node, size_t radix);

/// The radix of a node that has so many cells.
using RadixOf = size_t (*)(size_t cells);

/// Writes the cells - 1 roots of any tree whose root has this radix, level by level.
void compute_tree_roots(Root* roots, size_t cells, size_t radix, RadixOf radix_of);

/// Those of the tree of `cells` <= tabled_cells cells.
const Root* tree_roots(size_t cells);

/// Writes the cells - 1 roots of a small tree that has `node` as its root.
void compute_subtree_roots(Root* roots, Node node, size_t cells);

}  // namespace polymul::detail::fft
