// Walks up the exponents of a product. Each interval's width, and the way that its pairs get their
// slots, follow from how dense the one before it was:
//
//   about as many pairs as exponents, or more    a dense array, indexed by exponent
//   few rows                                     a heap
//   many pairs share each sum                    a hash table
//   most sums are distinct                       a radix sort
#include "sparse/terms/interval.hpp"

#include <algorithm>

#include "base/thresholds.hpp"
#include "base/workspace.hpp"
#include "sparse/terms/slots.hpp"

namespace polymul::detail {
namespace {

/// Cuts consecutive bands off the table of pairs.
class BandCutter {
 public:
  BandCutter(Exponents a, Exponents b, u64 first)
      : a_(a), b_(b), begins_(a.size()), rows_(a.size()) {
    size_t end = b.size();
    for (size_t i = 0; i < a.size(); ++i) {
      begins_[i] = end = first <= a[i] ? 0 : count_up_to(first - 1 - a[i], 0, end);
    }
    skip_finished_rows();
  }

  /// The remaining pairs with sums up to `last`. It is valid until the next cut.
  Band cut(u64 last) {
    size_t count = 0;
    size_t pairs = 0;
    u64 least = UINT64_MAX;
    u64 most = 0;
    following_ = UINT64_MAX;
    size_t end = b_.size();
    for (size_t i = first_row_; i < a_.size() && end > 0; ++i) {
      const size_t begin = begins_[i];
      end = a_[i] > last ? 0 : count_up_to(last - a_[i], begin, end);
      if (end < b_.size()) following_ = smaller(following_, a_[i] + b_[end]);
      if (begin == end) continue;
      rows_[count++] = {i, begin, end};
      pairs += end - begin;
      least = smaller(least, a_[i] + b_[begin]);
      most = larger(most, a_[i] + b_[end - 1]);
    }
    return {a_, b_, {rows_.data(), count}, pairs, least, most};
  }

  /// The least sum past the latest cut, if there is one.
  [[nodiscard]] u64 following() const { return following_; }

  void consume(const Band& band) {
    for (const Row& row : band.rows) begins_[row.index] = row.end;
    skip_finished_rows();
  }

  [[nodiscard]] bool is_finished() const { return first_row_ == a_.size(); }

 private:
  /// How many of b are at most `limit`, known to lie in [least, most] and often near `most`.
  [[nodiscard]] size_t count_up_to(u64 limit, size_t least, size_t most) const {
    constexpr size_t near = 4;
    if (most >= near && b_[most - near] <= limit) {
      size_t count = most;
      for (size_t k = 1; k < near; ++k) count -= b_[most - k] > limit;
      return count;
    }
    return static_cast<size_t>(std::upper_bound(b_.data() + least, b_.data() + most, limit) -
                               b_.data());
  }

  void skip_finished_rows() {
    while (!is_finished() && begins_[first_row_] == b_.size()) ++first_row_;
  }

  Exponents a_;
  Exponents b_;
  Scratch<size_t> begins_;
  Scratch<Row> rows_;
  size_t first_row_ = 0;
  u64 following_ = 0;
};

/// How large a band should be, and what it is given to.
class Strategy {
 public:
  Strategy(size_t slot_bytes, const Thresholds& thresholds)
      : thresholds_(thresholds),
        dense_slots_(static_cast<double>(ceil_div(thresholds.sparse_window_bytes, slot_bytes))) {}

  /// The width that would be best for a band as dense as this one.
  [[nodiscard]] double best_width(const Band& band) const {
    // Any more would delay a cancellation.
    constexpr double most_dense_pairs = 1 << 24;
    const auto rows = static_cast<double>(band.rows.size());
    const double density = static_cast<double>(band.pairs) / width_of(band);
    const double pairs = is_dense(band)
                             ? smaller(dense_slots_ * density, most_dense_pairs)
                             : static_cast<double>(thresholds_.sparse_interval_terms) * sharing_;
    return larger(pairs, static_cast<double>(thresholds_.sparse_row_pairs) * rows) / density;
  }

  void run(const Band& band, IntervalTask task) {
    if (is_dense(band)) {
      task({band, static_cast<size_t>(band.last - band.first) + 1});
      return;
    }
    const double expected = static_cast<double>(band.pairs) / sharing_;
    const auto learn_and_run = [&](const Interval& interval) {
      sharing_ = smaller(
          most_sharing, static_cast<double>(band.pairs) / static_cast<double>(interval.slot_count));
      task(interval);
    };
    if (band.rows.size() <= thresholds_.sparse_heap_rows) {
      with_slots_by_heap(band, learn_and_run);
    } else if (100 * sharing_ < static_cast<double>(thresholds_.sparse_hash_percent) ||
               !with_slots_by_hash(band, static_cast<size_t>(expected), learn_and_run)) {
      with_slots_by_sort(band, learn_and_run);
    }
  }

  static double width_of(const Band& band) {
    return static_cast<double>(band.last - band.first) + 1;
  }

 private:
  static constexpr double most_sharing = 16;

  [[nodiscard]] bool is_dense(const Band& band) const {
    return width_of(band) <=
           static_cast<double>(band.pairs) * static_cast<double>(thresholds_.sparse_dense_gap);
  }

  const Thresholds& thresholds_;
  double dense_slots_;
  double sharing_ = 1;  ///< Pairs per distinct sum, in the latest band that counted them.
};

/// The last exponent of an interval of about `width` from `first`, at most `limit`.
u64 last_of(u64 first, double width, u64 limit) {
  if (width >= static_cast<double>(limit - first)) return limit;
  return first + smaller(limit - first, static_cast<u64>(larger(width - 1, 0.0)));
}

}  // namespace

void for_each_interval(Exponents a, Exponents b, u64 first, u64 last, size_t slot_bytes,
                       const Context& context, IntervalTask task) {
  constexpr double tolerance = 2;
  constexpr double fastest_growth = 16;
  BandCutter cutter(a, b, first);
  Strategy strategy(slot_bytes, *context.thresholds);
  u64 end = last;
  while (true) {
    context.check_cancelled();
    const Band band = cutter.cut(end);
    if (band.pairs == 0) return;
    const double width = Strategy::width_of(band);
    const double best = strategy.best_width(band);
    if (width > tolerance * larger(best, 1.0)) {
      end = last_of(band.first, best, last);
      continue;
    }
    strategy.run(band, task);
    cutter.consume(band);
    if (cutter.is_finished() || cutter.following() > last) return;
    // A small band, such as a lone sum, says little about the density beyond it.
    const double covered = static_cast<double>(cutter.following() - band.first);
    end = last_of(cutter.following(), smaller(best * covered / width, fastest_growth * covered),
                  last);
  }
}

}  // namespace polymul::detail
