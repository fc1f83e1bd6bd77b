// Binds a ring to its kernels and thresholds.
#pragma once

#include "base/context.hpp"
#include "base/thresholds.hpp"
#include "dense/words/choice.hpp"
#include "dense/words/window.hpp"
#include "isa/word_kernels.hpp"

namespace polymul::detail {

/// The Ops of dense/words/karatsuba.hpp.
template <class Word, class Modulus>
struct WordOps {
  const RingKernels<Word, Modulus>* kernels;
  SchoolbookKernel<Word, Modulus> block_schoolbook;
  Modulus modulus;
  size_t threshold;
  size_t tiny;  ///< As Thresholds::tiny_multiplications. At 0, block_schoolbook does all.

  /// The schoolbook saves a third of a long square, so it stays ahead for one more level.
  [[nodiscard]] WordOps suited_to(const SchoolbookJob<Word>& job) const {
    WordOps ops = *this;
    ops.threshold = threshold_for_shape(threshold, job.n, job.m);
    if (job.a == job.b && job.n == job.m) ops.threshold *= 2;
    return ops;
  }

  void schoolbook(const SchoolbookJob<Word>& job) const {
    const size_t most = job.n <= unrolled_length ? 2 * tiny : tiny;
    (job.n <= most && job.n * job.m <= most ? kernels->tiny_schoolbook : block_schoolbook)(job,
                                                                                           modulus);
  }
  void schoolbook(Word* out, const Word* a, size_t n, const Word* b, size_t m) const {
    schoolbook({out, 0, n + m - 1, a, n, b, m});
  }
  void add(Word* out, const Word* x, size_t size) const { kernels->add(out, x, size, modulus); }
  void fold(Word* out, const Word* x, size_t half, size_t rest) const {
    kernels->fold(out, x, half, rest, modulus);
  }
  void recombine(Word* out, const Word* middle, size_t half, size_t high_size) const {
    kernels->recombine(out, middle, half, high_size, modulus);
  }
};

template <class Word, class Modulus>
WordOps<Word, Modulus> bind_ops(const RingKernels<Word, Modulus>& kernels, Modulus modulus,
                                size_t threshold, const Context& context) {
  return {&kernels, kernels.schoolbook, modulus, threshold,
          context.thresholds->tiny_multiplications};
}

inline auto word_ops(Float32 /*ring*/, const Context& context) {
  return bind_ops(word_kernels(context.isa).float32, {}, context.thresholds->karatsuba_float32,
                  context);
}

inline auto word_ops(Float64 /*ring*/, const Context& context) {
  return bind_ops(word_kernels(context.isa).float64, {}, context.thresholds->karatsuba_float64,
                  context);
}

inline auto word_ops(Wrap64 /*ring*/, const Context& context) {
  return bind_ops(word_kernels(context.isa).wrap64, {}, context.thresholds->karatsuba_wrap64,
                  context);
}

inline auto word_ops(const Mod32& ring, const Context& context) {
  return bind_ops(word_kernels(context.isa).mod32, modulus_of(ring),
                  context.thresholds->karatsuba_mod32, context);
}

inline auto word_ops(const Mod64& ring, const Context& context) {
  return bind_ops(word_kernels(context.isa).mod64, modulus_of(ring),
                  context.thresholds->karatsuba_mod64, context);
}

/// The window as a kernel takes it, the longer operand first.
template <class Word>
SchoolbookJob<Word> job_of(const Window<Word>& window) {
  const auto& [out, first, a, b] = window;
  if (a.size() < b.size())
    return {out.data(), first, out.size(), b.data(), b.size(), a.data(), a.size()};
  return {out.data(), first, out.size(), a.data(), a.size(), b.data(), b.size()};
}

}  // namespace polymul::detail
