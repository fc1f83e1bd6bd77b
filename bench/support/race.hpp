// Times polymul and its peers on the same inputs, in turns, and compares their results.
//
//   warm up      round 1      round 2            each letter is a batch of calls;
//   P F N   ->   P F N   ->   P F N   -> ...     a contender's time is that of its best batch
//
// A suite is a file bench/NAME.cpp that defines add_cases():
//
//   void polymul::bench::add_cases() {
//     add_case("small", "998244353/8", [](Race& race) {
//       ... make the inputs ...
//       race.ours([&] { multiply(ring, out, a, b, race.options()); });
//       race.peer("FLINT", [&] { ... }, [&] { return theirs == out; });
//       race.run();
//     });
//   }
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "polymul/options.hpp"

namespace polymul::bench {

/// How long a race lasts, and who takes part.
struct RaceRules {
  double seconds = 0.03;  ///< Rounds go on until they have taken this long for each contender,
  int rounds = 3;         ///< and there have been this many.
  std::string only;       ///< If not empty, just the contenders whose name starts with it run.
};

inline constexpr const char* one_thread_name = "polymul on one thread";
inline constexpr const char* side_by_side_name = "polymul side by side";

struct Timing {
  enum class Role { ours, peer, variant };

  std::string name;
  Role role;
  double seconds;    ///< Of one call.
  double noise = 0;  ///< How much slower the median round was than the best, as a fraction.
};

struct RaceResult {
  std::vector<Timing> timings;
  std::string disagreeing;  ///< A contender whose result was not ours, if any.
  double flops = 0;         ///< Floating-point operations in one call, if the case counts them.
  std::map<std::string, double> figures;  ///< Whatever else the case measured.

  /// The fastest contender in that role, or null.
  [[nodiscard]] const Timing* fastest(Timing::Role role) const;

  /// The fastest peer's time over ours, or 0 if either is missing.
  [[nodiscard]] double ratio() const;
};

/// The median of a[i] / b[i] over the rounds that both have, of which there is at least one.
double median_ratio(std::span<const double> a, std::span<const double> b);

class Race {
 public:
  /// Says whether a contender's latest result is the same as ours. It is not timed.
  using Agrees = std::function<bool()>;

  /// Also sets FLINT and NTL to `threads` threads.
  Race(RaceRules rules, unsigned threads);

  /// The options for our calls, with this race's thread count.
  [[nodiscard]] const Options& options() const { return options_; }

  /// Whether a contender of this name would run; if not, costly set-up for it can be skipped.
  [[nodiscard]] bool wants(std::string_view name) const { return name.starts_with(rules_.only); }

  /// Enters the contender "polymul". On several threads, the same call on one is a variant.
  template <class Call>
  void ours(const Call& call) {
    enter("polymul", Timing::Role::ours, repeated(call), nullptr);
    enter_on_one_thread(repeated(call));
  }

  /// On several threads, enters a variant that runs `call` on each of them at once. It is given
  /// options for one thread, and must write nothing that is shared.
  void side_by_side(const std::function<void(const Options&)>& call);

  /// Enters a contender that the ratio is taken against.
  template <class Call>
  void peer(const std::string& name, const Call& call, const Agrees& agrees) {
    enter(name, Timing::Role::peer, repeated(call), agrees);
  }

  /// Enters a contender that is timed and compared, but is no part of the ratio.
  template <class Call>
  void variant(const std::string& name, const Call& call, const Agrees& agrees) {
    enter(name, Timing::Role::variant, repeated(call), agrees);
  }

  /// For close races. A rival's time is then ours times the median ratio within a round, which one
  /// lucky batch cannot move; and there are three times the rounds.
  void compare_within_rounds() {
    compares_within_rounds_ = true;
    rules_.rounds *= 3;
  }

  /// Has the report give GFLOP/s, at `flops` operations a call.
  void count_flops(double flops) { result_.flops = flops; }

  /// Adds a figure other than a time to the report.
  void note(const std::string& name, double value) { result_.figures[name] = value; }

  /// Runs the contenders, then drops them. Call it while all that they refer to is alive.
  void run();

  [[nodiscard]] const RaceResult& result() const { return result_; }

 private:
  using Clock = std::chrono::steady_clock;

  /// Returns the seconds that the calls took.
  using Batch = std::function<double(std::size_t calls)>;

  struct Contender {
    Timing timing;
    Batch batch;
    Agrees agrees;
    std::size_t calls = 1;          ///< In a batch.
    std::vector<double> samples{};  ///< The seconds of one call, in each round.
  };

  /// The loop is compiled around the call, so that a 50 ns product pays for no indirection.
  template <class Call>
  static Batch repeated(const Call& call) {
    return [call = call](std::size_t calls) mutable {
      const auto start = Clock::now();
      for (std::size_t i = 0; i < calls; ++i) {
        call();
        asm volatile("" : : : "memory");
      }
      return std::chrono::duration<double>(Clock::now() - start).count();
    };
  }

  void enter(const std::string& name, Timing::Role role, const Batch& batch, const Agrees& agrees);
  void enter_on_one_thread(const Batch& batch);
  void note_median_gain(const std::string& figure, std::string_view name);
  static double run_batch(Contender& contender);
  [[nodiscard]] Timing timing_of(const Contender& contender) const;
  [[nodiscard]] bool is_outpaced(const Contender& contender) const;

  RaceRules rules_;
  Options options_;
  bool compares_within_rounds_ = false;
  std::vector<Contender> contenders_;
  RaceResult result_;
};

/// Registers the benchmark SUITE/NAME/threads:N for each thread count asked for. `body` runs only
/// if the filter selects it. Each suite gets a geometric mean and a minimum of its ratios.
void add_case(const std::string& suite, const std::string& name,
              const std::function<void(Race&)>& body);

/// Defined by each suite's file, and called once.
void add_cases();

}  // namespace polymul::bench
