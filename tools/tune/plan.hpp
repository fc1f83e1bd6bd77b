// Which workloads each threshold is tuned on.
#pragma once

#include <string>

#include "workloads.hpp"

namespace polymul::tune {

struct Stage {
  std::vector<std::string> thresholds;
  std::function<Workloads()> workloads;
  unsigned threads = 1;  ///< As in Options.
};

/// In the order to tune them: an algorithm comes before the choice between it and the next.
std::vector<Stage> tuning_plan();

}  // namespace polymul::tune
