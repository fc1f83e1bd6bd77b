#include "support/side_by_side.hpp"

#include <chrono>
#include <future>
#include <vector>

namespace polymul::bench {

double shared_seconds(std::span<const double> seconds) {
  double jobs_per_second = 0;
  for (const double each : seconds) jobs_per_second += 1 / each;
  return 1 / jobs_per_second;
}

double time_side_by_side(unsigned threads, const std::function<void()>& job) {
  using Clock = std::chrono::steady_clock;
  const auto timed_job = [&] {
    const auto start = Clock::now();
    job();
    return std::chrono::duration<double>(Clock::now() - start).count();
  };
  std::vector<std::future<double>> others(threads - 1);
  for (auto& other : others) other = std::async(std::launch::async, timed_job);
  std::vector<double> seconds{timed_job()};
  for (auto& other : others) seconds.push_back(other.get());
  return shared_seconds(seconds);
}

}  // namespace polymul::bench
