#include "search.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace polymul::tune {
namespace {

/// A smaller gain is not told from noise.
constexpr double least_gain = 0.01;

/// A gain on the whole must not cost any one size more than this.
constexpr double most_loss = 0.08;

/// Long against reading the clock, and short against the scheduler's tick.
constexpr double least_batch_seconds = 40e-6;

double seconds_per_call(const Workload& workload, const Options& options, std::size_t calls) {
  const Clock::time_point start = Clock::now();
  for (std::size_t i = 0; i < calls; ++i) workload(options);
  return std::chrono::duration<double>(Clock::now() - start).count() / static_cast<double>(calls);
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

/// One batch of each candidate on each workload, starting from candidate `first`.
Times run_round(const std::vector<Tuning>& candidates, const Workloads& workloads, unsigned threads,
                std::size_t first) {
  Times times(candidates.size(), std::vector<double>(workloads.size()));
  for (std::size_t i = 0; i < workloads.size(); ++i) {
    // This call also brings the operands into the cache.
    double known =
        seconds_per_call(workloads[i], {.threads = threads, .tuning = &candidates[first]}, 1);
    for (std::size_t turn = 0; turn < candidates.size(); ++turn) {
      const std::size_t candidate = (first + turn) % candidates.size();
      const Options options{.threads = threads, .tuning = &candidates[candidate]};
      // A change of algorithm finds its code and tables cold, which would count against it.
      if (known < least_batch_seconds) known = seconds_per_call(workloads[i], options, 2);
      const auto calls = 1 + static_cast<std::size_t>(least_batch_seconds / std::max(known, 1e-8));
      times[candidate][i] = std::max(seconds_per_call(workloads[i], options, calls), 1e-12);
    }
  }
  return times;
}

double gain_of(const Times& times, std::size_t candidate) {
  double log_ratio = 0;
  for (std::size_t i = 0; i < times[0].size(); ++i)
    log_ratio += std::log(times[candidate][i] / times[0][i]);
  return 1 - std::exp(log_ratio / static_cast<double>(times[0].size()));
}

/// Noise seldom slows the same workload in both halves of the rounds.
bool spoils_a_size(const Times& even, const Times& odd, std::size_t candidate) {
  for (std::size_t i = 0; i < even[0].size(); ++i) {
    const double ratio = std::min(even[candidate][i] / even[0][i], odd[candidate][i] / odd[0][i]);
    if (ratio > 1 + most_loss) return true;
  }
  return false;
}

}  // namespace

std::vector<std::uint64_t> candidates_for(const Tuning::Threshold& threshold, bool quick) {
  const std::vector<double> factors =
      quick ? std::vector{0.6, 1.6} : std::vector{0.5, 0.7, 0.85, 1.2, 1.45, 2.0};
  std::vector<std::uint64_t> values{threshold.value};
  for (const double factor : factors) {
    const auto scaled =
        static_cast<std::uint64_t>(std::round(factor * static_cast<double>(threshold.value)));
    const std::uint64_t value = std::clamp(scaled, threshold.least, threshold.most);
    if (std::ranges::find(values, value) == values.end()) values.push_back(value);
  }
  return values;
}

Times typical_times(const std::vector<Times>& rounds) {
  Times typical = rounds[0];
  for (std::size_t i = 0; i < typical[0].size(); ++i) {
    std::vector<std::vector<double>> shares(typical.size());
    for (const Times& round : rounds) {
      std::vector<double> times;
      for (const std::vector<double>& candidate : round) times.push_back(candidate[i]);
      const double unit = median(times);
      for (std::size_t k = 0; k < times.size(); ++k) shares[k].push_back(times[k] / unit);
    }
    for (std::size_t k = 0; k < shares.size(); ++k) typical[k][i] = median(shares[k]);
  }
  return typical;
}

Verdict judge(const Times& even_rounds, const Times& odd_rounds) {
  std::size_t best = 0;
  for (std::size_t candidate = 1; candidate < even_rounds.size(); ++candidate) {
    if (spoils_a_size(even_rounds, odd_rounds, candidate)) continue;
    if (gain_of(even_rounds, candidate) > gain_of(even_rounds, best)) best = candidate;
  }
  // The odd rounds did not pick the winner, so their gain is not flattered by the choice.
  const double gain = gain_of(odd_rounds, best);
  return std::min(gain, gain_of(even_rounds, best)) >= least_gain ? Verdict{best, gain} : Verdict{};
}

Verdict race(const std::vector<Tuning>& candidates, const Workloads& workloads, unsigned threads,
             Clock::time_point deadline) {
  std::array<std::vector<Times>, 2> rounds;
  const Clock::time_point start = Clock::now();
  for (std::size_t round = 0;; ++round) {
    rounds.at(round % 2).push_back(
        run_round(candidates, workloads, threads, round % candidates.size()));
    const Clock::time_point now = Clock::now();
    if (round % 2 == 1 && now + 2 * (now - start) / (round + 1) > deadline)
      return judge(typical_times(rounds[0]), typical_times(rounds[1]));
  }
}

}  // namespace polymul::tune
