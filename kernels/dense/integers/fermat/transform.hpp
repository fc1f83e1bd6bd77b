// A cyclic transform of residues whose roots are powers of y. A node x^4s - y^e has the children
// x^s - y^(e/4) i^k; only the root may have two instead.
//
// Residues are filled and emptied through callbacks, mostly right beside the butterfly that reads
// or writes them, while they are in the first cache. Below the top it goes depth first.
#pragma once

#include <vector>

#include "base/function_ref.hpp"
#include "dense/integers/fermat/arrays.hpp"

namespace polymul::detail::fermat {

class Transform {
 public:
  /// Is given the index of a residue.
  using Visit = FunctionRef<void(size_t)>;

  /// Is also given the index that it will get next, to prefetch for. The last is past the end.
  using Fill = FunctionRef<void(size_t, size_t next)>;

  /// Whether any of so many places, from the first on, is needed.
  using Wants = FunctionRef<bool(size_t first, size_t count)>;

  /// What a place of the spectrum holds: y^-lag times the value at y^exponent.
  struct Point {
    size_t exponent;
    size_t lag;  ///< Like the exponent, below 2 words.
  };

  /// `size` is a power of two, at least 4, that divides 2 words.
  Transform(size_t size, size_t words, Isa isa);

  [[nodiscard]] const Point& point(size_t index) const { return points_[index]; }

  /// Child k of the root is x^(size / radix) - y^(2 words k / radix).
  [[nodiscard]] size_t root_radix() const;

  /// The forward transform below a child of the root, on that child's residues alone. Its last pass
  /// adds bias_for_packing; if the child is one residue, `fill` has to. Only wanted places are
  /// emptied.
  void forward_child(const Residues& x, size_t child, Wants wants, Visit fill, Visit empty) const;

  /// The first place below the node x^size - y^exponent, whose size is a power of four. The others
  /// follow it, and the node's residues lag as it does.
  [[nodiscard]] size_t first_place(size_t size, size_t exponent) const;

  /// Undoes the forward transform below such a node, times its size, on residues from `first` on.
  /// The root adds bias_for_packing. No word grows more than `size` times, either way.
  void backward(const Residues& x, size_t first, size_t size, size_t exponent, Visit fill,
                Visit empty) const;

  /// Transforms one or two `operands` of `size` residues each, laid end to end. It calls `multiply`
  /// on each place, whose words have bias_for_multiplying, and takes the first's unbiased ones back
  /// as `backward` does. Each subtree is finished while it is in cache.
  void convolve(const Residues& x, size_t operands, Fill fill, Visit multiply, Visit empty) const;

 private:
  struct Node {
    size_t first;
    size_t size;
    size_t exponent;  ///< In units of 2 words / the root's size.
  };

  [[nodiscard]] Node child_of(const Node& node, size_t k) const;
  [[nodiscard]] FermatPass pass_over(const Residues& x, const Node& node) const;
  void list_points(const Node& node, size_t lag);
  void run_butterfly(const Residues& x, const Node& node, size_t index, bool joins) const;

  /// The passes from `node` down that lead to wanted places. Callbacks go down by reference, since
  /// copying them from the stack would wait for all stores of the last pass.
  void split_wanted(const Residues& x, const Node& node, const Wants& wants,
                    const Visit& empty) const;

  /// Walks the node's children, and then joins them a butterfly at a time.
  void join_top(const Residues& x, const Node& node, size_t operands, Visit visit,
                Visit empty) const;

  /// Visits each place under a node of 4^k. It splits so many operands on the way down, and joins
  /// the first on the way up.
  void walk(const Residues& x, const Node& node, size_t operands, const Visit& visit) const;

  size_t words_;
  Node root_;
  const FermatKernels& kernels_;
  std::vector<Point> points_;
  std::vector<FermatTurn> turns_;  ///< For a node, by a quarter of its exponent.
};

}  // namespace polymul::detail::fermat
