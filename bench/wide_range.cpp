// What it costs to keep every coefficient of doubles that span many magnitudes. The peer is our own
// transform with no checks, which loses the small coefficients, so a ratio of 1 would mean no cost.
#include <cmath>

#include "../tests/support/profiles.hpp"
#include "dense/fft/pieces.hpp"
#include "isa/cpu.hpp"
#include "polymul/arrays.hpp"
#include "support/race.hpp"

namespace polymul::bench {
namespace {

/// Tails reach the bottom of the normal range.
constexpr double range_bits = 1000;

bool agree_in_the_large(const std::vector<double>& x, const std::vector<double>& y) {
  double largest = 0;
  double difference = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    largest = std::max(largest, std::abs(x[i]));
    difference = std::max(difference, std::abs(x[i] - y[i]));
  }
  return difference <= 1e-9 * largest;
}

void race_profile(Race& race, const test::Profile& profile, std::size_t n) {
  std::mt19937_64 random(n);
  const std::vector<double> a = profile.sample(n, range_bits, random);
  const std::vector<double> b = profile.sample(n, range_bits, random);
  std::vector<double> out(2 * n - 1);
  std::vector<double> rough(out.size());
  const detail::Context context = detail::make_context(race.options());

  race.ours([&] { multiply(Float64{}, out, a, b, race.options()); });
  race.peer(
      "unchecked", [&] { detail::fft::multiply_roughly({rough, 0, a, b}, context); },
      [&] { return agree_in_the_large(out, rough); });
  race.run();
}

}  // namespace

void add_cases() {
  for (const std::size_t n : {2000, 100'000}) {
    for (const test::Profile& profile : test::profiles) {
      add_case("wide_range", std::string(profile.name) + "/" + std::to_string(n),
               [&profile, n](Race& race) { race_profile(race, profile, n); });
    }
  }
}

}  // namespace polymul::bench
