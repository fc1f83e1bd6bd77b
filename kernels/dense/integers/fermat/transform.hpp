// A cyclic transform of residues whose roots are powers of y. A node x^4s - y^e has the children
// x^s - y^(e/4) i^k; only the root may have two instead.
//
// Residues are filled and emptied through callbacks, right beside the butterfly that reads or
// writes them, while they are in the first cache.
#pragma once

#include <vector>

#include "base/function_ref.hpp"
#include "dense/integers/fermat/arrays.hpp"

namespace polymul::detail::fermat {

class Transform {
 public:
  /// Is given the index of a residue.
  using Visit = FunctionRef<void(size_t)>;

  /// What a place of the spectrum holds: y^-lag times the value at y^exponent.
  struct Point {
    size_t exponent;
    size_t lag;  ///< Like the exponent, below 2 digits.
  };

  /// `size` is a power of two, at least 4, that divides 2 digits.
  Transform(size_t size, size_t digits, Isa isa);

  [[nodiscard]] const Point& point(size_t index) const { return points_[index]; }

  /// Child k of the root is x^(size / radix) - y^(2 digits k / radix).
  [[nodiscard]] size_t root_radix() const;

  /// No word grows more than `size` times, here and backward.
  void forward(const Sequence& x, Visit fill, Visit empty) const;

  /// The part of `forward` below a child of the root, on that child's residues alone.
  void forward_child(const Sequence& x, size_t child, Visit empty) const;

  /// Undoes forward, times `size`.
  void backward(const Sequence& x, Visit fill, Visit empty) const;

 private:
  struct Node {
    size_t first;
    size_t size;
    size_t exponent;  ///< In units of 2 digits / the root's size.
  };

  [[nodiscard]] Node child_of(const Node& node, size_t k) const;
  [[nodiscard]] FermatPass pass_over(const Sequence& x, const Node& node) const;
  void list_points(const Node& node, size_t lag);
  void split(const Sequence& x, const Node& node, Visit empty) const;
  void join(const Sequence& x, const Node& node, Visit fill) const;

  size_t digits_;
  Node root_;
  const FermatKernels& kernels_;
  std::vector<Point> points_;
  std::vector<FermatTurn> turns_;  ///< For a node, by a quarter of its exponent.
};

}  // namespace polymul::detail::fermat
