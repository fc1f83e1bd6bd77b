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

  /// Given i and `words`, it writes residue first + i of the root's children, plus `bias`. Before
  /// that, no word is above 2^49 radix in magnitude.
  [[nodiscard]] auto writer(size_t first, u64 bias) const {
    return [add_terms = kernels_.add_terms, count = plan_.words, terms = layout_.terms(),
            starts = layout_.starts() + first, bytes = copies_[0], bias](size_t i, u64* words) {
      add_terms(words, count, terms + starts[i], starts[i + 1] - starts[i], bytes, bias);
    };
  }

 private:
  const Plan& plan_;
  const ColumnLayout& layout_;
  const IntegerSpan& values_;
  const FermatKernels& kernels_;
  PaddedArrays<char> copies_;
};

}  // namespace polymul::detail::fermat
