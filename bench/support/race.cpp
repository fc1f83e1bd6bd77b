#include "support/race.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "support/peers.hpp"
#include "support/side_by_side.hpp"

namespace polymul::bench {
namespace {

/// Long beside the clock's cost, and short beside a time slice.
constexpr double batch_seconds = 5e-4;

/// A call this long gains nothing from a warm-up, so its first run counts as a round.
constexpr double long_call_seconds = 1;

/// A contender this many times slower than another gets no further rounds.
constexpr double outpaced_factor = 3;

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

}  // namespace

double median_ratio(std::span<const double> a, std::span<const double> b) {
  std::vector<double> ratios(std::min(a.size(), b.size()));
  for (std::size_t i = 0; i < ratios.size(); ++i) ratios[i] = a[i] / b[i];
  return median(ratios);
}

const Timing* RaceResult::fastest(Timing::Role role) const {
  const Timing* best = nullptr;
  for (const Timing& timing : timings) {
    if (timing.role == role && (best == nullptr || timing.seconds < best->seconds)) best = &timing;
  }
  return best;
}

double RaceResult::ratio() const {
  const Timing* ours = fastest(Timing::Role::ours);
  const Timing* peer = fastest(Timing::Role::peer);
  return ours != nullptr && peer != nullptr ? peer->seconds / ours->seconds : 0;
}

Race::Race(RaceRules rules, unsigned threads)
    : rules_(std::move(rules)), options_{.threads = threads} {
  set_peer_threads(threads);
}

void Race::enter(const std::string& name, Timing::Role role, const Batch& batch,
                 const Agrees& agrees) {
  if (!wants(name)) return;
  const Timing untimed{name, role, std::numeric_limits<double>::infinity()};
  contenders_.push_back({untimed, batch, agrees});
}

void Race::enter_on_one_thread(const Batch& batch) {
  if (options_.threads == 1) return;
  const auto serial = [this, batch](std::size_t calls) {
    const unsigned threads = std::exchange(options_.threads, 1);
    const double seconds = batch(calls);
    options_.threads = threads;
    return seconds;
  };
  enter(one_thread_name, Timing::Role::variant, serial, nullptr);
}

void Race::side_by_side(const std::function<void(const Options&)>& call) {
  if (options_.threads == 1) return;
  const auto batch = [call, threads = options_.threads](std::size_t calls) {
    return time_side_by_side(threads, [&] {
      for (std::size_t i = 0; i < calls; ++i) call({.threads = 1});
    });
  };
  enter(side_by_side_name, Timing::Role::variant, batch, nullptr);
}

double Race::run_batch(Contender& contender) {
  const double seconds = contender.batch(contender.calls);
  contender.timing.seconds =
      std::min(contender.timing.seconds, seconds / static_cast<double>(contender.calls));
  return seconds;
}

bool Race::is_outpaced(const Contender& contender) const {
  // A peer is held against the other peers, and a long variant against ours.
  const Timing::Role role = contender.timing.role;
  if (role == Timing::Role::variant && contender.timing.seconds < long_call_seconds) return false;
  const Timing::Role rivals = role == Timing::Role::peer ? role : Timing::Role::ours;
  return std::ranges::any_of(contenders_, [&](const Contender& other) {
    return other.timing.role == rivals &&
           other.timing.seconds * outpaced_factor < contender.timing.seconds;
  });
}

Timing Race::timing_of(const Contender& contender) const {
  Timing timing = contender.timing;
  if (contender.samples.empty()) return timing;
  timing.noise = median(contender.samples) / timing.seconds - 1;
  const Contender& first = contenders_.front();
  if (compares_within_rounds_ && !first.samples.empty()) {
    timing.seconds = first.timing.seconds * median_ratio(contender.samples, first.samples);
  }
  return timing;
}

/// Beside other guests, several cores are seldom all quiet at once, so best times understate it.
void Race::note_median_gain(const std::string& figure, std::string_view name) {
  const auto samples_of = [&](std::string_view wanted) {
    const auto found = std::ranges::find_if(
        contenders_, [&](const Contender& each) { return each.timing.name == wanted; });
    return found == contenders_.end() ? std::span<const double>() : found->samples;
  };
  const auto serial = samples_of(one_thread_name);
  const auto parallel = samples_of(name);
  if (!serial.empty() && !parallel.empty()) note(figure, median_ratio(serial, parallel));
}

void Race::run() {
  if (contenders_.empty()) return;
  for (Contender& contender : contenders_) {
    // A first call may build tables, so it says little about how long a batch should be.
    if (run_batch(contender) < rules_.seconds) run_batch(contender);
  }

  double spent = 0;
  for (int round = 1;
       round <= rules_.rounds || spent < rules_.seconds * static_cast<double>(contenders_.size());
       ++round) {
    for (Contender& contender : contenders_) {
      if (round == 1 && contender.timing.seconds > long_call_seconds) {
        spent += contender.timing.seconds;
        continue;
      }
      if (round > 1 && is_outpaced(contender)) continue;
      contender.calls = 1 + static_cast<std::size_t>(batch_seconds / contender.timing.seconds);
      const double seconds = run_batch(contender);
      contender.samples.push_back(seconds / static_cast<double>(contender.calls));
      spent += seconds;
    }
  }

  for (const Contender& contender : contenders_) result_.timings.push_back(timing_of(contender));
  note_median_gain("median gain", "polymul");
  note_median_gain("machine gain", side_by_side_name);
  if (result_.fastest(Timing::Role::ours) != nullptr) {
    for (const Contender& contender : contenders_) {
      if (contender.agrees && !contender.agrees()) result_.disagreeing = contender.timing.name;
    }
  }
  contenders_.clear();
}

}  // namespace polymul::bench
