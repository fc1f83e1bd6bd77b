#include "dense/integers/residue_rows.hpp"

#include <algorithm>

#include "base/thresholds.hpp"
#include "base/workspace.hpp"
#include "dense/integers/tiles.hpp"

namespace polymul::detail {

void for_digit_tiles(const IntegerSpan& values, unsigned digit_bits, const IntegerKernels& kernels,
                     FunctionRef<void(size_t, const DigitRows&)> task) {
  const size_t tile = kernels.tile;
  const size_t most_digits = digits_for_bits(values.bits, digit_bits);
  const Scratch<u64> words((most_digits + limb_rows(most_digits, digit_bits)) * tile);
  DigitRows digits{words.data(), tile, most_digits};
  for (size_t i = 0; i < values.size; i += tile) {
    const SlotTile<const u64> slots = tile_of(values, i, smaller(tile, values.size - i));
    if (slots.offsets != nullptr) {
      digits.count = smaller(most_digits, digits_for_bits(slots.width * limb_bits, digit_bits));
    }
    kernels.to_digits(digits, digit_bits, slots, words.data() + most_digits * tile);
    task(i, digits);
  }
}

void reduce_whole(ResidueRows rows, const IntegerSpan& values, const Reduction& reduction,
                  unsigned digit_bits, bool streams, const IntegerKernels& kernels) {
  const Scratch<u64> residues(streams ? reduction.prime_count * kernels.tile : 0);
  for_digit_tiles(values, digit_bits, kernels, [&](size_t first, const DigitRows& digits) {
    if (!streams) {
      return kernels.reduce({rows[0] + first, rows.stride, 0, kernels.lanes}, digits, reduction);
    }
    kernels.reduce({residues.data(), kernels.tile, 0, kernels.lanes}, digits, reduction);
    kernels.stream_tiles({rows[0] + first, 0, rows.stride, kernels.lanes},
                         {residues.data(), 0, kernels.tile, kernels.lanes}, reduction.prime_count);
  });
  if (streams) kernels.end_streams();
}

void reconstruct_whole(IntegerArray& out, size_t first, size_t count, ResidueRows rows,
                       const PrimeBasis& basis, const Context& context) {
  const IntegerKernels& kernels = integer_kernels(context.isa);
  const size_t tile = kernels.tile;
  const Combination cofactors = basis.cofactors.combination();
  const size_t primes = cofactors.rows - 1;
  const size_t column_count = cofactors.columns + 1;
  const Scratch<u64> columns(larger(column_count, out.width()) * tile);
  const Scratch<u64> gathered(cofactors.rows * tile);
  const bool prefetches = primes >= context.thresholds->prefetched_rows;
  for (size_t i = 0; i < count; i += tile) {
    if (prefetches && i + tile < count) rows.from(i + tile).prefetch(0, primes, tile);
    kernels.gather_residues(gathered.data(), {rows[0] + i, rows.stride, 0, kernels.lanes},
                            basis.weights.primes(), primes);
    std::fill_n(columns.data(), column_count * tile, 0);
    kernels.combine_rows(columns.data(), gathered.data(), cofactors);
    kernels.from_columns(writable_tile(out, first + i, smaller(tile, count - i)), columns.data(),
                         column_count, cofactors.digit_bits);
  }
}

}  // namespace polymul::detail
