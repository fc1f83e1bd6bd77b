#include "sparse/sampling.hpp"

#include <algorithm>

#include "base/workspace.hpp"
#include "sparse/ranks.hpp"

namespace polymul::detail {
namespace {

/// The high bits of a multiplicative congruential generator.
class Picker {
 public:
  u64 pick(Exponents list) {
    state_ *= 0xDA942042E4DD58B5;
    return list[high_word(wide_product(high_word(state_), list.size()))];
  }

 private:
  u128 state_ = u128{0x9E3779B97F4A7C15} << 64 | 0xBF58476D1CE4E5B9;
};

/// The number of pairs with a[i] + b[j] == sum.
size_t count_pairs(Exponents a, Exponents b, u64 sum) {
  size_t count = 0;
  if (a.size() * bit_length(b.size()) < b.size()) {
    for (const u64 exponent : a) {
      count += exponent <= sum && std::binary_search(b.begin(), b.end(), sum - exponent);
    }
    return count;
  }
  for (size_t i = 0, j = b.size(); i < a.size() && j > 0;) {
    const u64 found = a[i] + b[j - 1];
    count += found == sum;
    i += found <= sum;
    j -= found >= sum;
  }
  return count;
}

}  // namespace

// A sum that r pairs share is drawn r times as often as a unique one, so the mean of 1 / r over
// random pairs is the number of distinct sums over the number of pairs.
double estimate_distinct_sums(Exponents a, Exponents b) {
  if (a.size() > b.size()) std::swap(a, b);
  const double pairs = static_cast<double>(a.size()) * static_cast<double>(b.size());
  const double bound =
      smaller(pairs, static_cast<double>((a.back() - a.front()) + (b.back() - b.front())) + 1);
  constexpr double pairs_per_step = 32;
  constexpr double fewest_samples = 8;
  constexpr double most_samples = 96;
  const size_t steps = smaller(a.size() + b.size(), a.size() * bit_length(b.size()));
  const double affordable = pairs / (pairs_per_step * static_cast<double>(steps));
  if (affordable < fewest_samples) return bound;

  Picker picker;
  double samples = 0;
  double total = 0;
  // While no sum is shared, more samples would tell little.
  while (samples < smaller(affordable, most_samples) &&
         (samples < fewest_samples || total < samples)) {
    const u64 left = picker.pick(a);
    total += 1 / static_cast<double>(count_pairs(a, b, left + picker.pick(b)));
    ++samples;
  }
  return std::clamp(pairs * total / samples, static_cast<double>(b.size()), bound);
}

std::vector<u64> cut_sums(Exponents a, Exponents b, size_t pieces) {
  std::vector<u64> cuts{a.front() + b.front()};
  if (pieces < 2) return cuts;
  constexpr size_t samples_per_piece = 32;
  const Scratch<u64> sums(pieces * samples_per_piece);
  Picker picker;
  for (u64& sum : sums) {
    sum = picker.pick(a);
    sum += picker.pick(b);
  }
  const Scratch<u32> order(sums.size());
  sort_exponents(sums.span(), cuts.front(), a.back() + b.back(), order.data());
  for (size_t i = samples_per_piece; i < sums.size(); i += samples_per_piece) {
    if (sums[order[i]] != cuts.back()) cuts.push_back(sums[order[i]]);
  }
  return cuts;
}

// Two draws among D values agree with probability at least 1 / D, so n draws make at least
// n (n - 1) / 2D agreeing pairs on average.
double least_scattered_terms(std::span<const Exponents> lists) {
  constexpr size_t most_picks = size_t{1} << 26;
  constexpr size_t most_draws = size_t{1} << 20;
  constexpr double chance = 10;  // A count with this mean is 0 once in 22,000 times.
  constexpr size_t growth = 16;
  const size_t draws = smaller(most_draws, most_picks / lists.size() + 1);
  // Small trials come first, so that a product with few terms is let through at once.
  for (const size_t trial :
       {draws / growth / growth / growth, draws / growth / growth, draws / growth, draws}) {
    Buffer<u64> sums = Buffer<u64>::zeros(trial);
    Picker picker;
    for (const Exponents list : lists) {
      for (u64& sum : sums) sum += picker.pick(list);
    }
    std::sort(sums.begin(), sums.end());
    if (std::adjacent_find(sums.begin(), sums.end()) != sums.end()) return 0;
  }
  const auto count = static_cast<double>(draws);
  return count * (count - 1) / 2 / chance;
}

}  // namespace polymul::detail
