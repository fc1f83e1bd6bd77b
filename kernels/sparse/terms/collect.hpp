// The walk over all pairs of terms, on several threads, into one list.
#pragma once

#include "base/progress.hpp"
#include "sparse/terms/accumulators.hpp"

namespace polymul::detail {

struct PairJob {
  Exponents a;  ///< The shorter.
  Exponents b;
  double expected_terms;
  const Context& context;
  Progress progress;
};

/// Has `add_interval` append the terms of every interval. `width` is the usual number of words in a
/// coefficient.
template <class Word>
TermList<Word> collect_pairs(const PairJob& job, size_t slot_bytes, size_t width,
                             FunctionRef<void(const Interval&, TermList<Word>&)> add_interval);

template <class Accumulator, class Word = typename Accumulator::Word>
TermList<Word> collect_fixed(const PairJob& job, Accumulator accumulator,
                             const typename Accumulator::Input* a,
                             const typename Accumulator::Input* b) {
  return collect_pairs<Word>(job, sizeof(typename Accumulator::Sum), Accumulator::width,
                             [&](const Interval& interval, TermList<Word>& out) {
                               accumulate(accumulator, a, b, interval, out);
                             });
}

}  // namespace polymul::detail
