// A control for the gain from threads: what the machine gives to calls that share nothing.
#pragma once

#include <functional>
#include <span>

namespace polymul::bench {

/// The time in which workers do one job between them, if alone each takes one of these times.
double shared_seconds(std::span<const double> seconds);

/// Starts `job` on `threads` threads at once, and returns the shared_seconds of their times.
double time_side_by_side(unsigned threads, const std::function<void()>& job);

}  // namespace polymul::bench
