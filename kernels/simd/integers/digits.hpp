// Between slots of limbs and tiles of digits. Limbs are first transposed, so that every lane then
// takes the same shifts:
//
//     slots  | a0 a1 a2 | b0 b1 | c0 c1 c2 |   <->   a0 b0   c0   <->   rows of digits
//                                                    a1 b1   c1
//                                                    a2 sign c2
#pragma once

#include "simd/integers/product_sums.hpp"

namespace polymul::detail::POLYMUL_SET::integers {

inline u64 encode_digit(i64 digit) {
  u64 stored[lanes<u64>];
  store(stored, encode(broadcast(static_cast<u64>(digit))));
  return stored[0];
}

POLYMUL_INLINE void fill_row(u64* row, u64 word) {
  across_tile([&](size_t v) { store(row + v * lanes<u64>, broadcast(word)); });
}

/// Row r gets limb r of each slot, or its sign.
inline void transpose_slots(u64* rows, size_t row_count, const SlotTile<const u64>& slots) {
  const u64* const limbs = slots.limbs;
  const size_t* const offsets = slots.offsets;
  const size_t width = slots.width;
  const size_t count = slots.count;
  const size_t stored = smaller(width, row_count);
  if (count < tile) {
    for (size_t r = 0; r < stored; ++r) fill_row(rows + r * tile, 0);
  }
  if (offsets == nullptr && count == tile) {
    for (size_t r = 0; r < stored; ++r) {
#pragma GCC unroll 16
      for (size_t i = 0; i < tile; ++i) rows[r * tile + i] = limbs[i * width + r];
    }
  } else {
    for (size_t i = 0; i < count; ++i) {
      const u64* slot = limbs + (offsets == nullptr ? i * width : offsets[i]);
      const size_t size =
          offsets == nullptr ? stored : smaller(stored, offsets[i + 1] - offsets[i]);
      const auto sign = static_cast<u64>(static_cast<i64>(slot[size - 1]) >> 63);
      for (size_t r = 0; r < size; ++r) rows[r * tile + i] = slot[r];
      for (size_t r = size; r < stored; ++r) rows[r * tile + i] = sign;
    }
  }
  across_tile([&](size_t v) {
    const Words sign = shift_down(load(rows + (stored - 1) * tile + v * lanes<u64>), 63);
    for (size_t r = stored; r < row_count; ++r) store(rows + r * tile + v * lanes<u64>, sign);
  });
}

inline void to_digits(const DigitRows& digits, unsigned digit_bits,
                      const SlotTile<const u64>& slots, u64* scratch) {
  transpose_slots(scratch, limb_rows(digits.count, digit_bits), slots);
  const Words mask = broadcast((u64{1} << digit_bits) - 1);
  const Words half = broadcast(u64{1} << (digit_bits - 1));
  Words carries[tile_vectors];
  across_tile([&](size_t v) { carries[v] = broadcast(u64{0}); });
  for (size_t d = 0, bit = 0; d < digits.count; ++d, bit += digit_bits) {
    const auto shift = static_cast<int>(bit % 64);
    across_tile([&](size_t v) {
      const u64* limb = scratch + bit / 64 * tile + v * lanes<u64>;
      const Words above = load(limb + tile);
      const Words field = ((load(limb) >> shift) | ((above + above) << (63 - shift))) & mask;
      // A field of half the base or more becomes negative, and carries one into the next.
      const Words raised = field + half + carries[v];
      carries[v] = raised >> static_cast<int>(digit_bits);
      store(digits.data + d * digits.stride + v * lanes<u64>, encode((raised & mask) - half));
    });
  }
}

/// Turns columns into `width` rows of limbs in place: a limb is written after the column that was
/// in its row has been read.
inline void carry_columns(u64* columns, size_t count, unsigned digit_bits, size_t width) {
  const Words mask = broadcast((u64{1} << digit_bits) - 1);
  Words carries[tile_vectors];
  Words limbs[tile_vectors];
  across_tile([&](size_t v) { carries[v] = limbs[v] = broadcast(u64{0}); });
  unsigned filled = 0;
  for (size_t t = 0, row = 0; row < width; ++t) {
    const bool completes = filled + digit_bits >= 64;
    across_tile([&](size_t v) {
      const size_t lane = v * lanes<u64>;
      const Words total = t < count ? carries[v] + load(columns + t * tile + lane) : carries[v];
      const Words digit = total & mask;
      carries[v] = shift_down(total, digit_bits);
      limbs[v] |= digit << static_cast<int>(filled);
      if (completes) {
        store(columns + row * tile + lane, limbs[v]);
        limbs[v] = digit >> static_cast<int>(64 - filled);
      }
    });
    row += completes;
    filled = (filled + digit_bits) % 64;
  }
}

inline void from_columns(const SlotTile<u64>& slots, u64* columns, size_t count,
                         unsigned digit_bits) {
  u64* const limbs = slots.limbs;
  const size_t* const offsets = slots.offsets;
  const size_t width = slots.width;
  carry_columns(columns, count, digit_bits, width);
  // Narrow slots go a row at a time, to keep the loops long, and wide ones a slot at a time.
  if (offsets == nullptr && slots.count == tile && width < tile) {
    for (size_t r = 0; r < width; ++r) {
#pragma GCC unroll 16
      for (size_t i = 0; i < tile; ++i) limbs[i * width + r] = columns[r * tile + i];
    }
    return;
  }
  for (size_t i = 0; i < slots.count; ++i) {
    u64* slot = limbs + (offsets == nullptr ? i * width : offsets[i]);
    const size_t size = offsets == nullptr ? width : offsets[i + 1] - offsets[i];
#pragma GCC unroll 4
    for (size_t r = 0; r < size; ++r) slot[r] = columns[r * tile + i];
  }
}

}  // namespace polymul::detail::POLYMUL_SET::integers
