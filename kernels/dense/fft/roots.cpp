#include "dense/fft/roots.hpp"

#include <array>
#include <atomic>
#include <cmath>
#include <mutex>
#include <numbers>
#include <utility>

#include "base/rounding.hpp"

namespace polymul::detail::fft {
namespace {

/// A level's roots start at index level_nodes - 1, because each node adds radix - 1 nodes.
void fill_tree(Root* roots, Node node, size_t index, size_t cells, size_t radix, RadixOf radix_of) {
  compute_roots(roots + (node.level_nodes - 1) + index * (radix - 1), node, radix);
  cells /= radix;
  for (size_t child = 0; child < radix && cells > 1; ++child) {
    fill_tree(roots, node.child(radix, child), index * radix + child, cells, radix_of(cells),
              radix_of);
  }
}

/// A tree has 4, 5, 6 or 7 times 2^shift cells.
constexpr size_t table_index(size_t cells) {
  const unsigned shift = bit_length(cells) - 3;
  return 4 * shift + (cells >> shift) - 4;
}

/// Room for every table: the trees of one shift have 22 * 2^shift cells together.
constexpr size_t stored_roots = 22 * tabled_cells / 4 + tabled_cells;

constinit std::array<std::atomic<const Root*>, table_index(tabled_cells) + 1> tables{};

[[gnu::noinline]] const Root* build_table(size_t cells) {
  static std::mutex mutex;
  static std::array<Root, stored_roots> storage;
  static size_t used = 0;

  const std::lock_guard lock(mutex);
  std::atomic<const Root*>& table = tables[table_index(cells)];
  if (table == nullptr) {
    const StandardRounding rounding;
    Root* roots = &storage[std::exchange(used, used + cells)];
    compute_tree_roots(roots, cells, root_radix(cells), inner_radix);
    table = roots;
  }
  return table;
}

}  // namespace

/// The angle is reduced exactly to at most pi / 4, and what rounding it to a double loses is put
/// back to first order.
Root unit_root(size_t numerator, size_t denominator) {
  const size_t quadrant = (8 * numerator + denominator) / (2 * denominator);
  const auto rest = static_cast<i64>(4 * numerator - quadrant * denominator);
  const long double angle = std::numbers::pi_v<long double> * static_cast<long double>(rest) /
                            static_cast<long double>(2 * denominator);
  const auto rounded = static_cast<double>(angle);
  const auto lost = static_cast<double>(angle - rounded);
  const double cosine = std::cos(rounded);
  const double sine = std::sin(rounded);
  Root root{cosine - lost * sine, sine + lost * cosine};
  if (quadrant % 2 != 0) root = {-root.im, root.re};
  return quadrant % 4 >= 2 ? Root{-root.re, -root.im} : root;
}

void compute_roots(Root* roots, Node node, size_t radix) {
  for (size_t power = 1; power < radix; ++power) {
    roots[power - 1] = unit_root(power * (4 * node.position + 1), 4 * node.level_nodes * radix);
  }
}

void compute_tree_roots(Root* roots, size_t cells, size_t radix, RadixOf radix_of) {
  fill_tree(roots, {}, 0, cells, radix, radix_of);
}

const Root* tree_roots(size_t cells) {
  const Root* roots = tables[table_index(cells)].load(std::memory_order_acquire);
  return roots != nullptr ? roots : build_table(cells);
}

void compute_subtree_roots(Root* roots, Node node, size_t cells) {
  const Root* table = tree_roots(cells);
  // The node's angle exceeds the quarter turn of the table's root by ahead / whole turns.
  const size_t whole = 4 * node.level_nodes;
  const size_t ahead = 4 * node.position + 1 - node.level_nodes;
  for (size_t nodes = 1; nodes < cells;) {
    const size_t radix = nodes == 1 ? root_radix(cells) : inner_radix(cells / nodes);
    const size_t turn = whole * nodes * radix;
    for (size_t power = 1; power < radix; ++power) {
      const Root by = unit_root(power * (turn + ahead) % turn, turn);
      for (size_t i = nodes + power - 2; i < nodes * radix - 1; i += radix - 1) {
        const Root w = table[i];
        roots[i] = {w.re * by.re + w.im * -by.im, w.im * by.re + w.re * by.im};
      }
    }
    nodes *= radix;
  }
}

}  // namespace polymul::detail::fft
