#include "dense/ntt/sweep.hpp"

#include <algorithm>

#include "base/workspace.hpp"

namespace polymul::detail::ntt {

template <class Word>
void Sweep<Word>::run(const Nodes& nodes, const Tree& tree) const {
  const size_t lanes = table_.kernels().lanes;
  const size_t words = nodes.size * nodes.count;
  const bool has_roots = (nodes.node + nodes.count) * nodes.size <= 2 * lanes * tree.size;
  // A parent has at least 16 leaves, so each child still has a pair.
  const size_t block = larger(context_.thresholds->ntt_block_bytes / sizeof(Word), 8 * lanes);
  // Large enough to pay for its first roots, and small enough to stay in the cache.
  constexpr size_t most_copied_leaves = 4096;
  if (has_roots && words <= block) {
    run_block(nodes, tree);
  } else if (nodes.count > 1) {
    for_parts(nodes.count, words, [&](size_t i) {
      run({nodes.offset + i * nodes.size, nodes.size, nodes.node + i}, tree);
    });
  } else if (!has_roots && nodes.size <= lanes * smaller(most_copied_leaves, 2 * tree.size)) {
    run_beyond_table(nodes);
  } else {
    run_children(nodes, tree);
  }
}

template <class Word>
void Sweep<Word>::run_block(const Nodes& nodes, const Tree& tree) const {
  const auto& kernels = table_.kernels();
  const auto& field = table_.field();
  for_forward_steps(nodes, [&](Word* x) {
    kernels.forward(field, x + nodes.offset, nodes.size, nodes.node, nodes.count, tree.forward);
  });
  const auto [offset, size, node, count] = nodes;
  if (steps_.product != nullptr) {
    const size_t leaves = size >> __builtin_ctzll(kernels.lanes);
    const Word* a = is_known(0, nodes) ? steps_.known[0].words : steps_.a;
    const Word* b = is_known(1, nodes) ? steps_.known[1].words : steps_.b;
    kernels.multiply(field, steps_.product + offset, a + offset, b + offset, node * leaves,
                     count * leaves, tree.forward);
  }
  if (steps_.product_copy != nullptr) {
    std::copy_n(steps_.product + offset, size * count, steps_.product_copy + offset);
  }
  if (steps_.inverse != nullptr) {
    kernels.inverse(field, steps_.inverse + offset, size, node, count, tree.inverse);
  }
}

/// Renumbers the subtree as node 1, which is its own mirror.
template <class Word>
void Sweep<Word>::run_beyond_table(const Nodes& subtree) const {
  const size_t lanes = table_.kernels().lanes;
  const size_t leaves = subtree.size / lanes;
  const size_t room = leaves + lanes;
  const Scratch<Word> words(4 * room);
  const auto copy = [&](Word* to, size_t node, bool is_needed) {
    if (is_needed) table_.copy_subtree(to, to + room, node, leaves);
    return Roots<Word>{to, to + room};
  };
  run({subtree.offset, subtree.size, 1},
      {copy(words.data(), subtree.node, steps_.forward[0] != nullptr || steps_.product != nullptr),
       copy(words.data() + 2 * room, mirror(subtree.node), steps_.inverse != nullptr), leaves});
}

template <class Word>
void Sweep<Word>::run_children(const Nodes& parent, const Tree& tree) const {
  const auto& kernels = table_.kernels();
  const size_t quarter = parent.size / 4;
  const auto pass = [&](auto kernel, Word* x, const Fork<Word>& roots) {
    for_columns(quarter, 4, [&](size_t begin, size_t end) {
      kernel(table_.field(), x + parent.offset + begin, quarter, end - begin, roots);
    });
  };
  const size_t node = parent.node;
  const bool has_fork = 2 * node < tree.size;
  for_forward_steps(parent, [&](Word* x) {
    pass(kernels.forward4, x, has_fork ? tree.forward.fork(node) : fork(node));
  });
  run({parent.offset, quarter, 4 * node, 4}, tree);
  if (steps_.inverse != nullptr) {
    pass(kernels.inverse4, steps_.inverse,
         has_fork ? tree.inverse.inverse_fork(node) : inverse_fork(node));
  }
}

template class Sweep<u32>;
template class Sweep<u64>;

}  // namespace polymul::detail::ntt
