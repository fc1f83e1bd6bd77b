// The coefficients of an operand that go into one column, and the first pass of its transform.
#pragma once

#include "dense/integers/fermat/arrays.hpp"
#include "dense/integers/fermat/column_layout.hpp"

namespace polymul::detail::fermat {

/// For one thread.
class Column {
 public:
  Column(const Plan& plan, const ColumnLayout& layout, const IntegerSpan& values, Isa isa);

  /// Copies the values of another column.
  void read(size_t column) const;

  /// Writes residue `index` of the root's children, plus `bias`. No word is above 2^49 times their
  /// number in magnitude.
  void write(u64* words, size_t index, u64 bias) const {
    const std::span<const FermatTerm> terms = layout_.terms(index);
    kernels_.add_terms(words, plan_.words, terms.data(), terms.size(), copies_[0], bias);
  }

 private:
  const Plan& plan_;
  const ColumnLayout& layout_;
  const IntegerSpan& values_;
  const FermatKernels& kernels_;
  PaddedArrays<char> copies_;
};

}  // namespace polymul::detail::fermat
