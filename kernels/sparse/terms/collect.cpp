// The output's exponents are cut into pieces with about equal numbers of pairs, which threads take
// in order.
#include "sparse/terms/collect.hpp"

#include <atomic>
#include <cstring>
#include <stdexcept>
#include <vector>

#include "base/limits.hpp"
#include "base/pages.hpp"
#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "isa/integer_kernels.hpp"
#include "sparse/sampling.hpp"
#include "sparse/terms/assembler.hpp"

namespace polymul::detail {
namespace {

void copy_bytes(void* to, const void* from, size_t bytes) { std::memcpy(to, from, bytes); }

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
  const double bytes = job.expected_terms * static_cast<double>(sizeof(u64) + width * sizeof(Word));
  require_memory(bytes, "the product");
  constexpr double margin = 1.5;
  const double pairs = static_cast<double>(job.a.size()) * static_cast<double>(job.b.size());
  const auto capacity = static_cast<size_t>(smaller(pairs, margin * job.expected_terms)) + 1;
  TermList<Word> result;
  result.reserve(capacity, width);

  const std::vector<u64> cuts = cut_sums(job.a, job.b, piece_count(job));
  const auto compute = [&](size_t index, FunctionRef<TermList<Word>&()> out) {
    const u64 last = index + 1 < cuts.size() ? cuts[index + 1] - 1 : job.a.back() + job.b.back();
    for_each_interval(
        job.a, job.b, cuts[index], last, slot_bytes, job.context, [&](const Interval& interval) {
          add_interval(interval, out());
          job.progress.part(static_cast<double>(interval.band.pairs) / pairs).finish();
        });
  };
  const size_t workers =
      cuts.size() == 1 ? 1 : smaller<size_t>(thread_count(job.context), cuts.size());
  if (workers == 1) {
    for (size_t index = 0; index < cuts.size(); ++index) {
      compute(index, [&]() -> TermList<Word>& { return result; });
    }
    return result;
  }
  const bool streams = bytes >= static_cast<double>(job.context.thresholds->streamed_bytes);
  Assembler<Word> assembler(result, cuts.size(),
                            streams ? integer_kernels(job.context.isa).stream_bytes : copy_bytes);
  // A piece seldom outgrows whole pages, which are worth it where the result is as large.
  const size_t least_bytes = bytes >= static_cast<double>(workers * page_bytes) ? page_bytes : 0;
  std::atomic<size_t> next = 0;
  std::vector<typename Assembler<Word>::Desk> desks(workers);
  parallel_for(job.context, workers, [&](size_t worker) {
    auto& desk = desks[worker];
    try {
      for (size_t index = next++; index < cuts.size(); index = next++) {
        if (!desk.is_held_up()) desk.blank.reserve(capacity / cuts.size(), width, least_bytes);
        compute(index, [&]() -> TermList<Word>& { return assembler.list_for(index, desk); });
        assembler.deliver(index, desk);
      }
    } catch (...) {
      next = cuts.size();
      throw;
    }
  });
  for (auto& desk : desks) assembler.copy_placed(desk);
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
