// The coefficients of an operand that go into one column, and the first pass of its transform.
//
// Most have at most half of the ring's digits, and half of the rows have none. So each residue
// below the root is a sum of about two of them, and is written just once.
#pragma once

#include "dense/integers/fermat/arrays.hpp"
#include "dense/values/limbs.hpp"

namespace polymul::detail::fermat {

/// For one thread.
class Column {
 public:
  /// The root of the transform has `radix` children.
  Column(size_t rows, size_t radix, size_t digits, Isa isa);

  void clear();

  /// For a row that is empty, and a value that fits digits / 4 limbs.
  void set(size_t row, IntegerView value);

  /// Writes the rows / radix residues of a child of the root. No word is above 2^16 radix in
  /// magnitude.
  void write_child(const Residues& residues, size_t child) const;

 private:
  /// A coefficient as unsigned digits, which if it is negative are y^(halves * digits / 2) too
  /// much.
  struct Entry {
    const u64* limbs;
    size_t halves;
    bool is_negative;
  };

  size_t radix_;
  size_t half_;  ///< In digits.
  const FermatKernels& kernels_;
  Scratch<Entry> entries_;
  Scratch<u64> limbs_;  ///< Half a residue of zeros, and then the coefficients.
  u64* free_ = nullptr;
};

}  // namespace polymul::detail::fermat
