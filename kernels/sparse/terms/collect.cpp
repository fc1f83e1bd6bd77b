// The output's exponents are cut into pieces with about equal numbers of pairs. Threads take the
// pieces in order, and each finished piece joins the result as soon as those before it have, so
// that little more than the result is ever held.
//
//   result  | 0 | 1 | 2 |        waiting  | 4 |        being computed  | 3 |  | 5 |
#include "sparse/terms/collect.hpp"

#include <atomic>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <vector>

#include "base/limits.hpp"
#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "sparse/sampling.hpp"

namespace polymul::detail {
namespace {

/// Joins pieces that finish in any order.
template <class Word>
class Assembler {
 public:
  using Piece = std::unique_ptr<TermList<Word>>;

  Assembler(TermList<Word>& result, size_t count) : result_(result), waiting_(count) {}

  /// An empty list, which has room already if it was used before.
  Piece blank() {
    const std::lock_guard lock(mutex_);
    if (spare_.empty()) return std::make_unique<TermList<Word>>();
    Piece piece = std::move(spare_.back());
    spare_.pop_back();
    return piece;
  }

  /// Whichever thread finds the next piece waiting takes it, and copies it with the lock released.
  void deliver(size_t index, Piece piece) {
    std::unique_lock lock(mutex_);
    waiting_[index] = std::move(piece);
    while (joined_ < waiting_.size() && waiting_[joined_] != nullptr) {
      Piece next = std::move(waiting_[joined_]);
      lock.unlock();
      result_.take_all(*next);
      lock.lock();
      spare_.push_back(std::move(next));
      ++joined_;
    }
  }

 private:
  TermList<Word>& result_;
  std::mutex mutex_;
  std::vector<Piece> waiting_;
  std::vector<Piece> spare_;
  size_t joined_ = 0;
};

size_t piece_count(const PairJob& job) {
  // Starting a piece takes a search per row, so it needs many more pairs than rows.
  constexpr size_t least_row_pairs = 64;
  constexpr size_t most_pieces = 1 << 14;
  const double pairs = static_cast<double>(job.a.size()) * static_cast<double>(job.b.size());
  const auto by_pairs = pairs / static_cast<double>(job.context.thresholds->sparse_parallel_pairs);
  const size_t by_rows = smaller(most_pieces, job.b.size() / least_row_pairs);
  return static_cast<size_t>(smaller(by_pairs, static_cast<double>(by_rows)));
}

}  // namespace

template <class Word>
TermList<Word> collect_pairs(const PairJob& job, size_t slot_bytes, size_t width,
                             FunctionRef<void(const Interval&, TermList<Word>&)> add_interval) {
  // Slots are 32-bit numbers, and a band holds up to 32 pairs a row, or 2^27 pairs.
  constexpr size_t most_rows = size_t{1} << 26;
  if (job.a.size() > most_rows) {
    throw std::length_error("a sparse product needs an operand of at most 2^26 terms");
  }
  require_memory(job.expected_terms * static_cast<double>(sizeof(u64) + width * sizeof(Word)),
                 "the product");
  constexpr double margin = 1.5;
  const double pairs = static_cast<double>(job.a.size()) * static_cast<double>(job.b.size());
  const auto capacity = static_cast<size_t>(smaller(pairs, margin * job.expected_terms)) + 1;
  TermList<Word> result;
  result.exponents.reserve(capacity);
  result.words.reserve(capacity * width);

  const std::vector<u64> cuts = cut_sums(job.a, job.b, piece_count(job));
  const auto compute = [&](size_t index, TermList<Word>& out) {
    const u64 last = index + 1 < cuts.size() ? cuts[index + 1] - 1 : job.a.back() + job.b.back();
    for_each_interval(
        job.a, job.b, cuts[index], last, slot_bytes, job.context, [&](const Interval& interval) {
          add_interval(interval, out);
          job.progress.part(static_cast<double>(interval.band.pairs) / pairs).finish();
        });
  };
  const size_t workers =
      cuts.size() == 1 ? 1 : smaller<size_t>(thread_count(job.context), cuts.size());
  if (workers == 1) {
    for (size_t index = 0; index < cuts.size(); ++index) compute(index, result);
    return result;
  }
  Assembler<Word> assembler(result, cuts.size());
  std::atomic<size_t> next = 0;
  parallel_for(job.context, workers, [&](size_t) {
    try {
      for (size_t index = next++; index < cuts.size(); index = next++) {
        auto piece = assembler.blank();
        compute(index, *piece);
        assembler.deliver(index, std::move(piece));
      }
    } catch (...) {
      next = cuts.size();
      throw;
    }
  });
  return result;
}

#define POLYMUL_INSTANTIATE(Word)                                       \
  template TermList<Word> collect_pairs(const PairJob&, size_t, size_t, \
                                        FunctionRef<void(const Interval&, TermList<Word>&)>);
POLYMUL_INSTANTIATE(float)
POLYMUL_INSTANTIATE(double)
POLYMUL_INSTANTIATE(u32)
POLYMUL_INSTANTIATE(u64)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
