// A column from its kept rows: the inverse transform, with guesses in place of the dropped rows.
#pragma once

#include "dense/integers/fermat/guesses.hpp"

namespace polymul::detail::fermat {

/// For one thread.
class Recovery {
 public:
  /// Is given an index, and the words of that residue.
  using Visit = FunctionRef<void(size_t, u64*)>;

  Recovery(const Truncation& truncation, const Guesses& guesses, const Transform& down,
           size_t words, Isa isa);

  /// `fill` writes each of Truncation::rows(), turned. `empty` takes each residue of the column,
  /// times their number and plus bias_for_packing. As in a whole transform, no word is more than
  /// that many times the largest unpacked one.
  void run(Visit fill, Visit empty) const;

 private:
  using Node = Truncation::Node;

  /// Its residues go from `first` on, and its kept rows come from `first_row` on.
  void restore(const Node& node, const Guesses& guesses, size_t first, size_t first_row, Visit fill,
               Transform::Visit empty) const;

  /// For a node of that size.
  [[nodiscard]] u64* guess(size_t size, size_t index) const {
    return x_[root_.size + size + index];
  }

  [[nodiscard]] u64 carry_at(const Guesses::Cut& cut, size_t size) const;
  void halve(u64* out, const u64* words) const;
  void carry_once(u64* out, const u64* words) const;
  void guess_difference(u64* out, const Guesses::Formula& formula, size_t size) const;

  const Node& root_;
  const Guesses& guesses_;
  const Transform& down_;
  size_t words_;
  const FermatKernels& kernels_;
  Residues x_;
};

}  // namespace polymul::detail::fermat
