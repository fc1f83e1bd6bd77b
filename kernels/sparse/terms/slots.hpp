// Three ways to give each distinct sum of a band a slot. Each runs `task` on the result.
#pragma once

#include "sparse/terms/interval.hpp"

namespace polymul::detail {

/// Returns false, without running `task`, if there are many more distinct sums than `expected`.
bool with_slots_by_hash(const Band& band, size_t expected, IntervalTask task);

void with_slots_by_sort(const Band& band, IntervalTask task);

void with_slots_by_heap(const Band& band, IntervalTask task);

}  // namespace polymul::detail
