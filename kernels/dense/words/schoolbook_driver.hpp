// The schoolbook across threads: each takes a range of the output.
#pragma once

#include "base/parallel.hpp"
#include "dense/words/word_ops.hpp"

namespace polymul::detail {

template <class Ops, class Word>
void schoolbook_in_ranges(const Ops& ops, const SchoolbookJob<Word>& job, const Context& context) {
  // A kernel wastes a strip's width at each end of its range. The ranges are the same on one
  // thread, because they fix the order in which floats are added.
  constexpr size_t least_range = 2048;
  const size_t longest = larger(least_range, context.thresholds->parallel_multiplications / job.m);
  const size_t grain = ceil_div(job.count, round_up(ceil_div(job.count, longest), 2));
  parallel_ranges(context, job.count, grain, [&](size_t begin, size_t end) {
    ops.schoolbook({job.out + begin, job.first + begin, end - begin, job.a, job.n, job.b, job.m});
  });
}

template <class Ops, class Word>
inline void run_schoolbook(const Ops& ops, const SchoolbookJob<Word>& job, const Context& context) {
  context.record(Algorithm::schoolbook);
  const u128 multiplications = wide_product(smaller(job.count, job.n), job.m);
  if (multiplications < context.thresholds->parallel_multiplications) return ops.schoolbook(job);
  schoolbook_in_ranges(ops, job, context);
}

}  // namespace polymul::detail
