#include "sparse/peeled/runs.hpp"

#include <numeric>

#include "sparse/terms/collect.hpp"

namespace polymul::detail {
namespace {

/// The longest of the runs that start at one exponent.
struct RunAccumulator {
  using Input = u64;
  using Sum = u64;
  using Word = u64;
  static constexpr size_t width = 1;

  static void add(u64& longest, u64 x, u64 y) { longest = larger(longest, x + y - 1); }
  static bool finish(u64 longest, u64* words) { return (*words = longest) != 0; }
};

/// Joins those that touch or overlap. The starts ascend.
Runs join(Runs runs) {
  auto& [starts, lengths] = runs;
  size_t last = 0;
  for (size_t i = 1; i < starts.size(); ++i) {
    const u64 offset = starts[i] - starts[last];
    if (offset <= lengths[last]) {
      lengths[last] = larger(lengths[last], offset + lengths[i]);
    } else {
      ++last;
      starts[last] = starts[i];
      lengths[last] = lengths[i];
    }
  }
  starts.shrink(last + 1);
  lengths.shrink(last + 1);
  return runs;
}

}  // namespace

double Runs::total() const {
  return static_cast<double>(std::accumulate(lengths.begin(), lengths.end(), u64{0}));
}

Buffer<u64> Runs::exponents(Progression places) const {
  Buffer<u64> all(static_cast<size_t>(total()));
  u64* next = all.data();
  for (size_t i = 0; i < size(); ++i) {
    const u64 first = places.first + starts[i] * places.step;
    for (u64 k = 0, length = lengths[i]; k < length; ++k) *next++ = first + k * places.step;
  }
  return all;
}

Runs runs_of(Exponents exponents, u64 step) {
  Runs runs{Buffer<u64>(exponents.size()), Buffer<u64>(exponents.size())};
  for (size_t i = 0; i < exponents.size(); ++i) {
    runs.starts[i] = (exponents[i] - exponents[0]) / step;
    runs.lengths[i] = 1;
  }
  return join(std::move(runs));
}

size_t count_pairs(const Runs& a, const Runs& b, u64 sum) {
  size_t count = 0;
  for (size_t i = 0, j = b.size(); i < a.size() && j > 0;) {
    const u64 least = a.starts[i] + b.starts[j - 1];
    const u64 turn = least + (a.lengths[i] - 1);
    const u64 most = turn + (b.lengths[j - 1] - 1);
    if (sum - least <= most - least) {
      count +=
          smaller(smaller(sum - least, most - sum) + 1, smaller(a.lengths[i], b.lengths[j - 1]));
    }
    i += turn <= sum;
    j -= turn >= sum;
  }
  return count;
}

Runs add_runs(const Runs& a, const Runs& b, double expected_sums, const Context& context) {
  if (a.size() > b.size()) return add_runs(b, a, expected_sums, context);
  const double starts =
      smaller(expected_sums, static_cast<double>(a.size()) * static_cast<double>(b.size()));
  auto sums = collect_fixed({a.starts, b.starts, starts, context, {}}, RunAccumulator{},
                            a.lengths.data(), b.lengths.data());
  return join({sums.exponents.finish(), sums.words.finish()});
}

}  // namespace polymul::detail
