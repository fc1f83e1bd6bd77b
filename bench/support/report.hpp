// Prints races as they finish, and each suite's summary at the end.
#pragma once

#include <benchmark/benchmark.h>

#include <string>
#include <vector>

#include "support/race.hpp"

namespace polymul::bench {

struct Outcome {
  std::string suite;
  std::string name;
  unsigned threads;
  RaceResult result;
};

/// Gives Google Benchmark our time, and the counters `ratio`, `noise`, `NAME seconds`,
/// `NAME GFLOP/s` and the case's own figures. The label is the fastest peer.
void publish(const RaceResult& result, benchmark::State& state);

/// One line a case: the ratio, then every contender's time.
class ConsoleReport : public benchmark::BenchmarkReporter {
 public:
  explicit ConsoleReport(const std::vector<Outcome>& outcomes) : outcomes_(outcomes) {}

  bool ReportContext(const Context& context) override;
  void ReportRuns(const std::vector<Run>& runs) override;
  void Finalize() override;

 private:
  const std::vector<Outcome>& outcomes_;
  std::size_t printed_ = 0;
  int name_width_ = 0;
};

/// Google Benchmark's JSON, ending in an aggregate SUITE/threads:N_summary for each suite, with the
/// counters `cases`, `geometric_mean` and `minimum`.
class JsonReport : public benchmark::JSONReporter {
 public:
  explicit JsonReport(const std::vector<Outcome>& outcomes) : outcomes_(outcomes) {}

  void Finalize() override;

 private:
  const std::vector<Outcome>& outcomes_;
};

}  // namespace polymul::bench
