// Every tunable number. A bound that exactness depends on is never one of them: any value in an
// entry's range gives right results.
#pragma once

#include <span>
#include <string_view>

#include "base/isa.hpp"
#include "base/word.hpp"

namespace polymul::detail {

struct Thresholds {
#define POLYMUL_THRESHOLD(name, ...) size_t name;
#include "base/thresholds/list.inc"
#undef POLYMUL_THRESHOLD
};

struct ThresholdEntry {
  std::string_view name;
  size_t Thresholds::* member;
  size_t least;
  size_t most;
};

std::span<const ThresholdEntry> threshold_entries();

const Thresholds& default_thresholds(Isa isa);

}  // namespace polymul::detail
