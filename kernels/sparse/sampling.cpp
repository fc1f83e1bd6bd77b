#include "sparse/sampling.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/parallel.hpp"
#include "base/thresholds.hpp"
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

double most_sums(Exponents a, Exponents b) {
  return smaller(static_cast<double>(a.size()) * static_cast<double>(b.size()),
                 static_cast<double>((a.back() - a.front()) + (b.back() - b.front())) + 1);
}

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
std::optional<double> sample_distinct_sums(Exponents a, Exponents b, const PairCounter& counter,
                                           const Context& context) {
  constexpr double work_per_step = 32;
  constexpr size_t fewest_samples = 8;
  constexpr size_t most_samples = 96;
  const auto affordable = static_cast<size_t>(smaller(
      counter.work / (work_per_step * static_cast<double>(counter.steps)), double{most_samples}));
  if (affordable < fewest_samples) return {};

  Picker picker;
  std::array<u64, most_samples> sums{};
  std::array<double, most_samples> shares{};
  size_t samples = 0;
  const auto sample_up_to = [&](size_t end) {
    const size_t first = samples;
    for (; samples < end; ++samples) {
      sums[samples] = picker.pick(a);
      sums[samples] += picker.pick(b);
    }
    const size_t grain = ceil_div(context.thresholds->sparse_parallel_pairs, counter.steps);
    parallel_ranges(context, end - first, grain, [&](size_t low, size_t high) {
      for (size_t i = first + low; i < first + high; ++i)
        shares[i] = 1 / static_cast<double>(counter.count(sums[i]));
    });
    return std::accumulate(shares.begin(), shares.end(), 0.0) / static_cast<double>(samples);
  };
  // While no sum is shared, more samples would tell little.
  const double share = sample_up_to(fewest_samples) == 1 ? 1 : sample_up_to(affordable);
  return std::clamp(static_cast<double>(a.size()) * static_cast<double>(b.size()) * share,
                    static_cast<double>(larger(a.size(), b.size())), most_sums(a, b));
}

double estimate_distinct_sums(Exponents a, Exponents b, const Context& context) {
  if (a.size() > b.size()) std::swap(a, b);
  const auto count = [&](u64 sum) { return count_pairs(a, b, sum); };
  const size_t steps = smaller(a.size() + b.size(), a.size() * bit_length(b.size()));
  const double pairs = static_cast<double>(a.size()) * static_cast<double>(b.size());
  return sample_distinct_sums(a, b, {count, steps, pairs}, context).value_or(most_sums(a, b));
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
  // The last pieces are smaller, so that the threads finish together.
  const auto stride_at = [&](size_t i) {
    return std::clamp((sums.size() - i) / 3, samples_per_piece / 4, samples_per_piece);
  };
  for (size_t i = samples_per_piece; i < sums.size(); i += stride_at(i)) {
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
