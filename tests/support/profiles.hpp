// Polynomials of doubles whose coefficients span many magnitudes, for tests and benchmarks.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <random>
#include <string_view>
#include <vector>

namespace polymul::test {

/// Where a coefficient is, and a random number to go with it.
struct Place {
  double index;
  double along;  ///< From 0 at the constant term to 1 at the leading one.
  double noise;  ///< Uniform in [-1, 1].
  double range;  ///< The bits that a steep profile should fall by.

  [[nodiscard]] double bell(double centre, double width) const {
    return std::exp2(-range * (along - centre) * (along - centre) / (width * width));
  }
  [[nodiscard]] bool every(double step) const { return std::fmod(index, step) == 0; }
  [[nodiscard]] double tiny() const { return noise * std::exp2(-range / 4); }
};

struct Profile {
  std::string_view name;
  double (*at)(Place place);

  [[nodiscard]] std::vector<double> sample(std::size_t size, double range,
                                           std::mt19937_64& random) const {
    std::vector<double> values(size);
    for (std::size_t i = 0; i < size; ++i) {
      const auto index = static_cast<double>(i);
      values[i] = at({index, size > 1 ? index / static_cast<double>(size - 1) : 0,
                      std::uniform_real_distribution<double>(-1, 1)(random), range});
    }
    return values;
  }
};

inline constexpr std::array<Profile, 18> profiles{{
    {"ordinary", [](Place p) { return p.noise; }},
    {"gaussian", [](Place p) { return p.bell(0.5, 0.5); }},
    {"signed_gaussian", [](Place p) { return p.noise * p.bell(0.5, 0.5); }},
    {"geometric", [](Place p) { return std::exp2(-p.range * p.along); }},
    {"power_law", [](Place p) { return std::pow(p.index + 1, -3); }},
    {"two_bells", [](Place p) { return p.bell(0.2, 0.3) + p.bell(0.9, 0.4); }},
    {"bell_on_noise", [](Place p) { return p.bell(0.5, 0.5) + p.tiny(); }},
    {"trough", [](Place p) { return std::exp2(-p.range) / p.bell(0.5, 0.5); }},
    {"waves", [](Place p) { return std::exp2(p.range / 4 * std::sin(40 * p.along)); }},
    {"padded", [](Place p) { return p.along > 0.1 && p.along < 0.5 ? p.noise : 0; }},
    {"even", [](Place p) { return p.every(2) ? p.noise : 0; }},
    {"comb", [](Place p) { return p.every(3) ? 1 + p.noise / 2 : p.tiny(); }},
    {"sparse", [](Place p) { return p.every(97) ? std::exp2(p.noise * p.range / 4) : 0; }},
    {"spike", [](Place p) { return p.index == 200 ? 1 : p.tiny(); }},
    {"spikes", [](Place p) { return p.noise > 0.99 ? 1 : p.tiny(); }},
    {"tiny_ends", [](Place p) { return p.along == 0 || p.along == 1 ? p.tiny() : p.noise; }},
    {"any_exponent", [](Place p) { return std::exp2(p.noise * p.range / 4); }},
    {"alternating", [](Place p) { return p.every(2) ? 1.0 : -1.0; }},
}};

inline const Profile& profile_named(std::string_view name) {
  return *std::ranges::find(profiles, name, &Profile::name);
}

}  // namespace polymul::test
