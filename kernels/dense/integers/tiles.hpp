// Slots of integer arrays as the kernels take them.
#pragma once

#include "dense/values/integer_array.hpp"
#include "isa/integer_kernels.hpp"

namespace polymul::detail {

inline SlotTile<const u64> tile_of(const IntegerSpan& values, size_t first, size_t count) {
  if (values.offsets == nullptr) {
    return {values.limbs + first * values.width, nullptr, values.width, count};
  }
  const size_t* const offsets = values.offsets + first;
  size_t widest = 0;
  for (size_t i = 0; i < count; ++i) widest = larger(widest, offsets[i + 1] - offsets[i]);
  return {values.limbs, offsets, widest, count};
}

inline SlotTile<u64> writable_tile(IntegerArray& array, size_t first, size_t count) {
  const SlotTile<const u64> slots = tile_of(array.span(), first, count);
  return {array.limbs() + (slots.limbs - array.limbs()), slots.offsets, slots.width, count};
}

}  // namespace polymul::detail
