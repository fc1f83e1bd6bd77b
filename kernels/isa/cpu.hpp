// Which instruction set runs.
#pragma once

#include <string_view>
#include <vector>

#include "base/context.hpp"

namespace polymul::detail {

std::string_view name_of(Isa isa);

/// The sets that are compiled in, that this CPU runs and that POLYMUL_ISA allows, worst first.
std::vector<Isa> usable_isas();

/// The last of usable_isas(). Never allocates.
Isa best_isa();

const Thresholds& thresholds_of(const Tuning& tuning);

/// The best set under the active tuning, on one thread. The first call loads the profile.
Context detect_context();

/// detect_context() if that has been called, else the same under the defaults. Never allocates.
Context context_without_loading();

/// The context of a public call.
inline Context make_context(const Options& options) {
  static const Context detected = detect_context();
  const Thresholds* thresholds =
      options.tuning == nullptr ? detected.thresholds : &thresholds_of(*options.tuning);
  return {detected.isa, options.algorithm, options.threads, thresholds, &options};
}

}  // namespace polymul::detail
