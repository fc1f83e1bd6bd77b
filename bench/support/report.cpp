#include "support/report.hpp"

#include <cmath>
#include <cstdio>
#include <iostream>
#include <map>
#include <sstream>

namespace polymul::bench {
namespace {

struct Summary {
  int cases = 0;
  double log_sum = 0;
  double minimum = INFINITY;
  std::string worst_case;

  [[nodiscard]] double geometric_mean() const { return std::exp(log_sum / cases); }
};

std::string with_threads(const std::string& name, unsigned threads) {
  return name + "/threads:" + std::to_string(threads);
}

/// Over the cases that had a peer, by suite and thread count.
std::map<std::string, Summary> summarize(const std::vector<Outcome>& outcomes) {
  std::map<std::string, Summary> summaries;
  for (const Outcome& outcome : outcomes) {
    const double ratio = outcome.result.ratio();
    if (ratio == 0) continue;
    Summary& summary = summaries[with_threads(outcome.suite, outcome.threads)];
    ++summary.cases;
    summary.log_sum += std::log(ratio);
    if (ratio < summary.minimum) {
      summary.minimum = ratio;
      summary.worst_case = outcome.name;
    }
  }
  return summaries;
}

double gigaflops(const RaceResult& result, const Timing& timing) {
  return result.flops / timing.seconds * 1e-9;
}

void print_timing(const RaceResult& result, const Timing& timing) {
  double amount = timing.seconds;
  const char* unit = "s";
  for (const char* smaller : {"ms", "us", "ns"}) {
    if (amount >= 1) break;
    amount *= 1000;
    unit = smaller;
  }
  std::printf("  %s %5.4g %-2s", timing.name.c_str(), amount, unit);
  if (result.flops != 0) std::printf(" (%.1f GFLOP/s)", gigaflops(result, timing));
}

/// Says what the further threads gained.
void print_scaling(const RaceResult& result) {
  const Timing* ours = result.fastest(Timing::Role::ours);
  for (const Timing& timing : result.timings) {
    if (ours == nullptr || timing.name != one_thread_name) continue;
    std::printf("  [%.2fx one thread]", timing.seconds / ours->seconds);
  }
}

}  // namespace

void publish(const RaceResult& result, benchmark::State& state) {
  for (const Timing& timing : result.timings) {
    state.counters[timing.name + " seconds"] = timing.seconds;
    if (result.flops != 0) state.counters[timing.name + " GFLOP/s"] = gigaflops(result, timing);
  }
  for (const auto& [name, value] : result.figures) state.counters[name] = value;
  if (const Timing* ours = result.fastest(Timing::Role::ours)) {
    state.SetIterationTime(ours->seconds);
    state.counters["noise"] = ours->noise;
  }
  if (result.ratio() != 0) {
    state.counters["ratio"] = result.ratio();
    state.SetLabel(result.fastest(Timing::Role::peer)->name);
  }
}

bool ConsoleReport::ReportContext(const Context& context) {
  // Debian's build of Google Benchmark warns that it is a debug build, but it times nothing here.
  std::stringstream text;
  PrintBasicContext(&text, context);
  for (std::string line; std::getline(text, line);) {
    if (line.find("built as DEBUG") == std::string::npos) std::cerr << line << '\n';
  }
  name_width_ = static_cast<int>(context.name_field_width - sizeof "iterations:1/manual_time");
  return true;
}

void ConsoleReport::ReportRuns(const std::vector<Run>& runs) {
  for (; printed_ < outcomes_.size(); ++printed_) {
    const Outcome& outcome = outcomes_[printed_];
    const std::string name = with_threads(outcome.suite + "/" + outcome.name, outcome.threads);
    std::printf("%-*s", name_width_, name.c_str());
    if (outcome.result.ratio() != 0) std::printf(" %6.2fx", outcome.result.ratio());
    for (const Timing& timing : outcome.result.timings) print_timing(outcome.result, timing);
    for (const auto& [figure, value] : outcome.result.figures) {
      std::printf("  %s %.6g", figure.c_str(), value);
    }
    print_scaling(outcome.result);
    std::printf("\n");
  }
  for (const Run& run : runs) {
    if (!run.error_occurred) continue;
    std::printf("%s FAILED: %s\n", run.run_name.function_name.c_str(), run.error_message.c_str());
  }
  std::fflush(stdout);
}

void ConsoleReport::Finalize() {
  for (const auto& [suite, summary] : summarize(outcomes_)) {
    std::printf("%s: geometric mean %.2fx, minimum %.2fx (%s), cases %d\n", suite.c_str(),
                summary.geometric_mean(), summary.minimum, summary.worst_case.c_str(),
                summary.cases);
  }
}

void JsonReport::Finalize() {
  for (const auto& [suite, summary] : summarize(outcomes_)) {
    Run run;
    run.run_name.function_name = suite;
    run.run_type = Run::RT_Aggregate;
    run.aggregate_name = "summary";
    run.family_index = run.per_family_instance_index = 0;
    run.repetitions = 1;
    run.report_label = summary.worst_case;
    run.counters = {{"cases", summary.cases},
                    {"geometric_mean", summary.geometric_mean()},
                    {"minimum", summary.minimum}};
    ReportRuns({run});
  }
  JSONReporter::Finalize();
}

}  // namespace polymul::bench
