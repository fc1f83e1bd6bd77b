// One walk down and up whole subtrees, depth first, so that each block is transformed, multiplied
// and transformed back while it is in the cache.
//
//   forward pass on each operand                                  inverse pass
//        \--> child 0 --> child 1 --> child 2 --> child 3 -->--------/
//             ... down to blocks:  forward, multiply, inverse
#pragma once

#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "dense/ntt/root_table.hpp"
#include "dense/ntt/source.hpp"

namespace polymul::detail::ntt {

/// `count` nodes in a row from `node`, each of `size` words, at `offset` in the arrays.
struct Nodes {
  size_t offset;
  size_t size;
  size_t node;
  size_t count = 1;

  [[nodiscard]] size_t end() const { return offset + size * count; }
};

/// The steps to take, in this order. A null array leaves its step out.
template <class Word>
struct Steps {
  std::array<Word*, 2> forward{};
  /// Nodes within these are not transformed, and are read from here in place of a and b.
  std::array<Prefix<Word>, 2> known{};
  const Word* a = nullptr;
  const Word* b = nullptr;
  Word* product = nullptr;
  Word* product_copy = nullptr;
  Word* inverse = nullptr;
};

template <class Word>
class Sweep {
 public:
  Sweep(const RootTable<Word>& table, const Steps<Word>& steps, const Context& context)
      : table_(table), steps_(steps), context_(context) {}

  void run(const Nodes& nodes) const {
    run(nodes, {table_.roots(), table_.roots(), table_.size()});
  }

  [[nodiscard]] Fork<Word> fork(size_t node) const {
    return {table_.root(node), table_.root(2 * node), table_.root(2 * node + 1), node == 0};
  }

  [[nodiscard]] Fork<Word> inverse_fork(size_t node) const {
    if (node == 0) return fork(0);
    Fork<Word> mirrored = fork(mirror(node));
    std::swap(mirrored.left, mirrored.right);
    return mirrored;
  }

  /// Whether `words` of work are worth sharing out, or at least checking for cancellation.
  [[nodiscard]] bool is_long(size_t words) const {
    return words * sizeof(Word) >= context_.thresholds->ntt_parallel_bytes;
  }

  /// task(begin, end) over `count` columns of `rows` rows, in whole vectors.
  template <class Task>
  void for_columns(size_t count, size_t rows, const Task& task) const {
    if (!is_long(count * rows)) return count == 0 ? void() : task(size_t{0}, count);
    constexpr size_t pieces = 8;
    parallel_ranges(context_, count, round_up(ceil_div(count, pieces), table_.kernels().lanes),
                    task);
  }

  /// task(0) ... task(count - 1), which have `words` of work in all.
  template <class Task>
  void for_parts(size_t count, size_t words, const Task& task) const {
    if (is_long(words)) return parallel_for(context_, count, task);
    for (size_t i = 0; i < count; ++i) task(i);
  }

 private:
  /// The first `size` roots of a tree, and those whose mirrors invert them.
  struct Tree {
    Roots<Word> forward;
    Roots<Word> inverse;
    size_t size;
  };

  [[nodiscard]] bool is_known(size_t operand, const Nodes& nodes) const {
    return nodes.end() <= steps_.known[operand].length;
  }

  /// task(array) for each operand that must be transformed at these nodes.
  template <class Task>
  void for_forward_steps(const Nodes& nodes, const Task& task) const {
    for (size_t i = 0; i < steps_.forward.size(); ++i) {
      if (steps_.forward[i] != nullptr && !is_known(i, nodes)) task(steps_.forward[i]);
    }
  }

  void run(const Nodes& nodes, const Tree& tree) const;
  void run_block(const Nodes& nodes, const Tree& tree) const;
  void run_beyond_table(const Nodes& subtree) const;
  void run_children(const Nodes& parent, const Tree& tree) const;

  const RootTable<Word>& table_;
  const Steps<Word>& steps_;
  const Context& context_;
};

}  // namespace polymul::detail::ntt
