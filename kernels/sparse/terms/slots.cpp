#include "sparse/terms/slots.hpp"

#include <algorithm>

#include "base/workspace.hpp"
#include "sparse/ranks.hpp"

namespace polymul::detail {

bool with_slots_by_hash(const Band& band, size_t expected, IntervalTask task) {
  // Linear probing in a table that should end an eighth full, and never passes half.
  constexpr u64 golden_ratio = 0x9E3779B97F4A7C15;
  constexpr u32 vacant = UINT32_MAX;
  const unsigned bits = bit_length(4 * expected + 4);
  const size_t mask = (size_t{1} << bits) - 1;
  if (mask >= vacant) return false;
  const Scratch<u32> table(mask + 1);
  std::fill(table.begin(), table.end(), vacant);
  const Scratch<u64> exponents(table.size() / 2);
  const Scratch<u32> slots(band.pairs);

  u32 count = 0;
  u32* slot = slots.data();
  const u64* b = band.b.data();
  for (const auto [index, begin, end] : band.rows) {
    const u64 offset = band.a[index];
    for (size_t j = begin; j < end; ++j) {
      const u64 exponent = offset + b[j];
      size_t place = exponent * golden_ratio >> (64 - bits);
      while (table[place] != vacant && exponents[table[place]] != exponent) {
        place = (place + 1) & mask;
      }
      if (table[place] == vacant) {
        if (count == exponents.size()) return false;
        exponents[count] = exponent;
        table[place] = count++;
      }
      *slot++ = table[place];
    }
  }
  u32* order = table.data();
  sort_exponents({exponents.data(), count}, band.first, band.last, order);
  task({band, count, slots.data(), exponents.data(), order});
  return true;
}

void with_slots_by_sort(const Band& band, IntervalTask task) {
  const Scratch<u32> slots(band.pairs);
  const Scratch<u64> exponents(band.pairs);
  const auto rank = [&] {
    const Scratch<u64> sums(band.pairs);
    u64* sum = sums.data();
    const u64* b = band.b.data();
    for (const auto [index, begin, end] : band.rows) {
      const u64 offset = band.a[index];
      for (size_t j = begin; j < end; ++j) *sum++ = offset + b[j];
    }
    return rank_exponents(sums.span(), band.first, band.last, slots.data(), exponents.data());
  };
  task({band, rank(), slots.data(), exponents.data()});
}

void with_slots_by_heap(const Band& band, IntervalTask task) {
  struct Head {
    u64 sum;
    const u64* term;
    const u64* end;
    u32* slot;
  };
  const Scratch<u32> slots(band.pairs);
  const Scratch<u64> exponents(band.pairs);
  const Scratch<Head> heap(band.rows.size());
  size_t size = 0;
  u32* row_slots = slots.data();
  for (const auto [index, begin, end] : band.rows) {
    heap[size++] = {band.a[index] + band.b[begin], &band.b[begin], band.b.data() + end, row_slots};
    row_slots += end - begin;
  }
  std::make_heap(heap.begin(), heap.end(),
                 [](const Head& x, const Head& y) { return x.sum > y.sum; });

  u32 rank = 0;
  exponents[0] = band.first;
  while (size > 0) {
    Head top = heap[0];
    rank += top.sum != exponents[rank];
    exponents[rank] = top.sum;
    *top.slot++ = rank;
    if (++top.term == top.end) {
      top = heap[--size];
    } else {
      top.sum += top.term[0] - top.term[-1];
    }
    size_t place = 0;
    for (size_t child = 1; child < size; place = child, child = 2 * child + 1) {
      child += child + 1 < size && heap[child + 1].sum < heap[child].sum;
      if (top.sum <= heap[child].sum) break;
      heap[place] = heap[child];
    }
    heap[place] = top;
  }
  task({band, size_t{rank} + 1, slots.data(), exponents.data()});
}

}  // namespace polymul::detail
