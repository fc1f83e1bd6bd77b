// polymul-tune: finds this machine's thresholds and saves them as a profile.
#include <CLI/CLI.hpp>
#include <cstdio>

#include "plan.hpp"
#include "polymul/runtime.hpp"
#include "search.hpp"

namespace polymul::tune {
namespace {

struct Settings {
  bool quick = false;
  double seconds = 0;
  std::string output;
};

Tuning::Threshold threshold_named(const Tuning& tuning, const std::string& name) {
  for (const Tuning::Threshold& threshold : tuning.thresholds()) {
    if (threshold.name == name) return threshold;
  }
  throw std::logic_error("the library has no threshold " + name);
}

class Tuner {
 public:
  explicit Tuner(const Settings& settings)
      : quick_(settings.quick),
        deadline_(Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                     std::chrono::duration<double>(settings.seconds))) {}

  Tuning run() {
    const std::vector<Stage> plan = tuning_plan();
    for (const Stage& stage : plan) total_ += stage.thresholds.size();
    std::printf("%-7s %-26s %14s %14s %7s\n", "", "threshold", "default", "tuned", "gain");
    for (const Stage& stage : plan) {
      const bool applies = stage.threads == 1 || available_threads() > 1;
      const Workloads workloads =
          applies && Clock::now() < deadline_ ? stage.workloads() : Workloads();
      for (const std::string& name : stage.thresholds) tune(name, workloads, stage.threads);
    }
    return tuning_;
  }

 private:
  /// Takes an equal share of the time that is left, and prints a row.
  void tune(const std::string& name, const Workloads& workloads, unsigned threads) {
    const Clock::time_point now = Clock::now();
    const auto share = (deadline_ - now) / static_cast<long>(total_ - done_);
    const std::vector<std::uint64_t> values =
        candidates_for(threshold_named(tuning_, name), quick_);
    std::printf("%3zu/%-3zu %-26s %14ju", ++done_, total_, name.c_str(), std::uintmax_t{values[0]});
    std::fflush(stdout);
    if (workloads.empty() || now >= deadline_) {
      std::printf("   not measured: %s\n", now >= deadline_ ? "out of time" : "one thread only");
      return;
    }
    std::vector<Tuning> candidates;
    candidates.reserve(values.size());
    for (const std::uint64_t value : values) candidates.push_back(tuning_.with(name, value));
    const Verdict verdict = race(candidates, workloads, threads, now + share);
    tuning_ = candidates[verdict.candidate];
    std::printf(" %14ju %6.1f%%\n", std::uintmax_t{values[verdict.candidate]}, 100 * verdict.gain);
  }

  bool quick_;
  Clock::time_point deadline_;
  Tuning tuning_;
  std::size_t total_ = 0;
  std::size_t done_ = 0;
};

/// Refuses a place that cannot be written before minutes are spent, and leaves any profile there.
void require_writable(const std::filesystem::path& file) {
  if (std::filesystem::exists(file) && !std::filesystem::is_regular_file(file)) {
    throw TuningError(file.string() + ": cannot be written: it is not a regular file");
  }
  const std::filesystem::path trial =
      file.string() + ".trial-" + std::to_string(Clock::now().time_since_epoch().count());
  Tuning().save(trial);
  std::filesystem::remove(trial);
}

void run(const Settings& settings) {
  const std::filesystem::path file =
      settings.output.empty() ? default_tuning_file() : std::filesystem::path(settings.output);
  if (file.empty())
    throw TuningError("neither XDG_CONFIG_HOME nor HOME is set; name a file with -o");
  require_writable(file);
  std::printf("Tuning the %s kernels for about %.0f s. Keep the machine idle.\n",
              std::string(instruction_set()).c_str(), settings.seconds);
  Tuner(settings).run().save(file);
  std::printf("Saved %s\n", file.c_str());
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
    throw std::runtime_error("cannot write to standard output");
}

int parse_and_run(int argc, char** argv) {
  Settings settings;
  CLI::App app("Finds the sizes at which polymul should change algorithm on this machine.",
               "polymul-tune");
  app.add_flag("--quick", settings.quick, "Try fewer values, for 15 s rather than 90");
  app.add_option("--seconds", settings.seconds, "Take about this long instead")
      ->check(CLI::Range(0.001, 86400.0));
  app.add_option("-o,--output", settings.output,
                 "Default: polymul/tuning.json in XDG_CONFIG_HOME or ~/.config")
      ->type_name("FILE");
  app.set_version_flag("--version", "polymul-tune " + std::string(version()));
  app.footer(
      "Examples:\n  polymul-tune\n  polymul-tune --quick -o here.json && POLYMUL_TUNING=here.json "
      "polymul info");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  if (!(settings.seconds > 0)) settings.seconds = settings.quick ? 15 : 90;
  run(settings);
  return 0;
}

}  // namespace
}  // namespace polymul::tune

int main(int argc, char** argv) {
  try {
    return polymul::tune::parse_and_run(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "polymul-tune: %s\n", error.what());
    return 1;
  }
}
