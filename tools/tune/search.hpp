// The search for one threshold's best value.
//
// Candidates take turns on each workload, so that a slow spell of the machine hits them all, and
// are compared only within a round. A candidate's loss is the log of its median time over the
// present value's, summed over the workloads: one noisy crossing cannot move it far. Even rounds
// pick a winner, and odd rounds must confirm it.
#pragma once

#include <chrono>
#include <cstdint>

#include "polymul/tuning.hpp"
#include "workloads.hpp"

namespace polymul::tune {

using Clock = std::chrono::steady_clock;

/// Values around the present one, which comes first. All differ and are in range.
std::vector<std::uint64_t> candidates_for(const Tuning::Threshold& threshold, bool quick);

/// The time of each candidate on each workload, in any unit for a workload.
using Times = std::vector<std::vector<double>>;

/// The median over the rounds of each time, in units of that round's median candidate.
Times typical_times(const std::vector<Times>& rounds);

struct Verdict {
  std::size_t candidate = 0;
  double gain = 0;  ///< The share of time that it saves over candidate 0.
};

Verdict judge(const Times& even_rounds, const Times& odd_rounds);

/// Runs pairs of rounds for as long as they fit before `deadline`, and at least one pair.
Verdict race(const std::vector<Tuning>& candidates, const Workloads& workloads, unsigned threads,
             Clock::time_point deadline);

}  // namespace polymul::tune
