// Karatsuba across threads. It does the very operations of karatsuba_in_place, so that floats come
// out the same, but gives sub-products buffers of their own so that they can run side by side.
#pragma once

#include "base/parallel.hpp"
#include "base/workspace.hpp"
#include "dense/words/choice.hpp"
#include "dense/words/karatsuba.hpp"
#include "dense/words/word_ops.hpp"

namespace polymul::detail {

template <class Ops, class Word>
class ForkingKaratsuba {
 public:
  ForkingKaratsuba(const Ops& ops, const Context& context) : ops_(ops), context_(context) {}

  void multiply(Word* out, const Word* a, size_t n, const Word* b, size_t m) const {
    if (n < m) return multiply(out, b, m, a, n);
    if (m <= ops_.threshold || products_per_task(n, m) > 1) {
      const Scratch<Word> scratch(karatsuba_scratch(n, m));
      karatsuba_in_place(ops_, out, a, n, b, m, scratch.data());
    } else if (is_unbalanced(n, m)) {
      fork_pieces(out, a, n, b, m);
    } else {
      fork_halves(out, a, n, b, m);
    }
  }

 private:
  /// How many n x m products are worth a task.
  [[nodiscard]] size_t products_per_task(size_t n, size_t m) const {
    const auto least = static_cast<double>(context_.thresholds->parallel_multiplications);
    return 1 + static_cast<size_t>(least / karatsuba_multiplications(n, m, ops_.threshold));
  }

  void fork_halves(Word* out, const Word* a, size_t n, const Word* b, size_t m) const {
    const size_t half = karatsuba_half(n);
    const Scratch<Word> middle(2 * half - 1);
    parallel_for(context_, 3, [&](size_t part) {
      if (part == 0) return multiply(out, a, half, b, half);
      if (part == 1) return multiply(out + 2 * half, a + half, n - half, b + half, m - half);
      const bool is_square = a == b && n == m;
      const Scratch<Word> folded(is_square ? half : 2 * half);
      Word* const folded_b = folded.end() - half;
      ops_.fold(folded.data(), a, half, n - half);
      if (!is_square) ops_.fold(folded_b, b, half, m - half);
      multiply(middle.data(), folded.data(), half, folded_b, half);
    });
    ops_.recombine(out, middle.data(), half, n + m - 2 * half - 1);
  }

  /// Products of even pieces do not overlap, and go straight to the output. Odd ones are added.
  void fork_pieces(Word* out, const Word* a, size_t n, const Word* b, size_t m) const {
    const auto for_alternate_pieces = [&](size_t start, FunctionRef<void(size_t, size_t)> task) {
      parallel_ranges(context_, ceil_div(n - start, 2 * m), products_per_task(m, m),
                      [&](size_t begin, size_t end) {
                        for (size_t i = start + 2 * m * begin; i < start + 2 * m * end;
                             i += 2 * m) {
                          task(i, smaller(m, n - i));
                        }
                      });
    };
    for_alternate_pieces(0, [&](size_t i, size_t length) {
      multiply(out + i, a + i, length, b, m);
      const bool is_last = i + 2 * m >= n;
      std::fill(out + i + length + m - 1, out + (is_last ? n + m - 1 : i + 2 * m), Word{0});
    });
    for_alternate_pieces(m, [&](size_t i, size_t length) {
      const Scratch<Word> product(length + m - 1);
      multiply(product.data(), a + i, length, b, m);
      ops_.add(out + i, product.data(), product.size());
    });
  }

  const Ops& ops_;
  const Context& context_;
};

/// Splits at least once if the operands allow it, since a forced algorithm must run.
template <class Ops, class Word>
void run_karatsuba(Ops ops, const SchoolbookJob<Word>& job, const Context& context) {
  context.record(Algorithm::karatsuba);
  ops.threshold = larger<size_t>(1, smaller(ops.threshold, job.m - 1));
  const ForkingKaratsuba<Ops, Word> karatsuba(ops, context);
  const size_t size = job.n + job.m - 1;
  if (job.count == size) return karatsuba.multiply(job.out, job.a, job.n, job.b, job.m);
  const Scratch<Word> whole(size);
  karatsuba.multiply(whole.data(), job.a, job.n, job.b, job.m);
  std::copy_n(whole.data() + job.first, job.count, job.out);
}

}  // namespace polymul::detail
