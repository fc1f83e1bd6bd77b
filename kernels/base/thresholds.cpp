#include "base/thresholds.hpp"

#include <array>

namespace polymul::detail {
namespace {

constexpr size_t never = size_t{1} << 40;

constexpr Thresholds defaults_for(Isa isa) {
  return {
#define POLYMUL_THRESHOLD(name, least, most, ...) \
  std::array<size_t, isa_count>{__VA_ARGS__}[static_cast<size_t>(isa)],
#include "base/thresholds/list.inc"
#undef POLYMUL_THRESHOLD
  };
}

}  // namespace

std::span<const ThresholdEntry> threshold_entries() {
  static constexpr std::array entries{
#define POLYMUL_THRESHOLD(name, least, most, ...) \
  ThresholdEntry{#name, &Thresholds::name, least, most},
#include "base/thresholds/list.inc"
#undef POLYMUL_THRESHOLD
  };
  return entries;
}

const Thresholds& default_thresholds(Isa isa) {
  static constexpr std::array defaults{defaults_for(Isa::scalar), defaults_for(Isa::avx2),
                                       defaults_for(Isa::avx512), defaults_for(Isa::avx512ifma),
                                       defaults_for(Isa::neon)};
  return defaults[static_cast<size_t>(isa)];
}

}  // namespace polymul::detail
