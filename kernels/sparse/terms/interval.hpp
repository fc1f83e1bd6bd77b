// The pairs of terms whose exponents add up to a value in one interval. They form a band of the
// table of all pairs, which is read row by row:
//
//          b ->
//     a    . . . . . # # #
//     |    . . . # # # . .       # : first <= a[i] + b[j] <= last
//     v    # # # # . . . .
#pragma once

#include "base/function_ref.hpp"
#include "sparse/read_ahead.hpp"
#include "sparse/sparse_data.hpp"

namespace polymul::detail {

/// The pairs of a[index] with b[begin] ... b[end - 1].
struct Row {
  size_t index;
  size_t begin;
  size_t end;
};

struct Band {
  Exponents a;
  Exponents b;
  std::span<const Row> rows;  ///< Ascending, and none is empty.
  size_t pairs;
  u64 first;  ///< The least sum.
  u64 last;   ///< The greatest sum.
};

/// A band whose pairs have been given slots, one per exponent, to add their products into.
struct Interval {
  const Band& band;
  size_t slot_count;

  /// The slot of each pair, row by row. If null, the slot is the exponent less band.first.
  const u32* slots = nullptr;

  /// The exponent of each slot, unless `slots` is null.
  const u64* exponents = nullptr;

  /// The slots by ascending exponent; null if they are numbered so.
  const u32* order = nullptr;

  /// Calls visit(slot, j) for each pair, where visit = visitor_of(i) is made once per row.
  template <class VisitorOf>
  void for_each_pair(VisitorOf visitor_of) const {
    if (slots == nullptr) {
      for (const Row& row : band.rows) {
        const u64 offset = band.a[row.index] - band.first;
        for_each_read_ahead(
            row.begin, row.end, [offset, b = band.b.data()](size_t j) { return offset + b[j]; },
            visitor_of(row.index));
      }
    } else {
      const u32* next = slots;
      for (const Row& row : band.rows) {
        for_each_read_ahead(
            row.begin, row.end, [next, begin = row.begin](size_t j) { return next[j - begin]; },
            visitor_of(row.index));
        next += row.end - row.begin;
      }
    }
  }

  /// Calls visit(read(slot), exponent) for each slot, by ascending exponent.
  template <class Read, class Visit>
  void for_each_slot(Read read, Visit visit) const {
    const auto visit_all = [&](auto item_at) {
      for_each_read_ahead(0, slot_count, item_at,
                          [&](const auto& item, size_t) { visit(item.first, item.second); });
    };
    if (slots == nullptr) {
      visit_all([read, first = band.first](size_t k) { return std::pair(read(k), first + k); });
    } else {
      visit_all([read, all = exponents, sorted = order](size_t k) {
        const size_t slot = sorted == nullptr ? k : sorted[k];
        return std::pair(read(slot), all[slot]);
      });
    }
  }
};

using IntervalTask = FunctionRef<void(const Interval&)>;

/// Runs `task` on ascending intervals that cover the pairs with sums in [first, last]. Each is
/// small enough for the cache at `slot_bytes` a slot. `a` is the shorter list.
void for_each_interval(Exponents a, Exponents b, u64 first, u64 last, size_t slot_bytes,
                       const Context& context, IntervalTask task);

}  // namespace polymul::detail
