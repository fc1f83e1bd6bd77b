// Rows of residues, and how whole integers become them and come back from them.
#pragma once

#include "base/function_ref.hpp"
#include "dense/integers/prime_basis.hpp"
#include "dense/values/integer_array.hpp"

namespace polymul::detail {

/// Row prime * points + point holds the residues at that point, one for each exponent.
struct ResidueRows {
  static constexpr size_t line_words = 8;

  u64* data;  ///< At a whole tile, if it is to be written.
  size_t stride;

  u64* operator[](size_t row) const { return data + row * stride; }
  [[nodiscard]] ResidueRows from(size_t exponent) const { return {data + exponent, stride}; }

  /// Where there are too many rows for the hardware to follow, a tile is asked for by name, a few
  /// rows at a time between the arithmetic.
  void prefetch(size_t first_row, size_t end_row, size_t tile) const {
    for (size_t row = first_row; row < end_row; ++row) {
      for (size_t i = 0; i < tile; i += line_words) __builtin_prefetch((*this)[row] + i, 0, 2);
    }
  }
};

/// Calls task(first, digits) for each tile of the values.
void for_digit_tiles(const IntegerSpan& values, unsigned digit_bits, const IntegerKernels& kernels,
                     FunctionRef<void(size_t, const DigitRows&)> task);

/// Writes whole tiles of a row for each prime, around the caches if it `streams`. A chunk of the
/// reduction holds any of the values. The calling thread rounds to nearest.
void reduce_whole(ResidueRows rows, const IntegerSpan& values, const Reduction& reduction,
                  unsigned digit_bits, bool streams, const IntegerKernels& kernels);

/// Fills `count` slots from `first` on. Reads whole tiles of a row for each prime, each times its
/// cofactor inverse. The calling thread rounds to nearest.
void reconstruct_whole(IntegerArray& out, size_t first, size_t count, ResidueRows rows,
                       const PrimeBasis& basis, const Context& context);

}  // namespace polymul::detail
