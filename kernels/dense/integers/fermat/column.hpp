// The coefficients of an operand that go into one column, and the first pass of its transform.
//
// Most fill at most half of their field, and half of the fields have none. So a residue below the
// root is put together from the coefficients themselves, and only one child's are held at a time.
#pragma once

#include "dense/integers/fermat/arrays.hpp"
#include "dense/integers/fermat/plan.hpp"

namespace polymul::detail::fermat {

/// For one thread.
class Column {
 public:
  /// The root of the transform has `radix` children.
  Column(const Plan& plan, size_t radix, const IntegerSpan& values, Isa isa);

  /// Copies the values of another column.
  void read(size_t column);

  /// Writes one of the rows / radix residues of a child of the root. No word is above 2^49 radix in
  /// magnitude. If no pass follows, it adds bias_for_packing.
  void write(u64* words, size_t child, size_t index) const;

 private:
  /// Where a copy goes, in whole vectors of words, which take in some of the zeros around it.
  struct Landing {
    size_t lead_bytes;  ///< Of those zeros.
    u32 first;
    u32 end;
    bool is_negated;
    size_t end_word;  ///< The limbs of a negative value are too much by end_unit there.
    u64 end_unit;
  };

  /// From a byte of the residue on, or past its end for the negative.
  [[nodiscard]] Landing land_at(size_t byte) const;

  const Plan& plan_;
  const IntegerSpan& values_;
  const FermatKernels& kernels_;
  size_t part_;
  size_t child_quarters_;
  size_t field_step_;          ///< From one term of a residue to the next.
  size_t width_;               ///< Of each copy.
  PaddedArrays<u64> copies_;   ///< With zeros between them.
  Scratch<Landing> landings_;  ///< By field, then the power of i.
  Scratch<FermatTerm> terms_;
  size_t column_ = 0;
  size_t count_ = 0;
};

}  // namespace polymul::detail::fermat
