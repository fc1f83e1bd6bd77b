#include <algorithm>

#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "base/workspace.hpp"
#include "sparse/ring_kernels.hpp"
#include "sparse/shifted/product.hpp"

namespace polymul::detail {

template <CoreWordRing R>
Dense<R> multiply_shifted(const Dense<R>& dense, const Sparse<R>& factor, u64 step,
                          const Context& context, Progress progress) {
  using Word = Value<R>;
  context.record(Algorithm::sparse);
  const Exponents exponents = exponents_of(factor);
  const Scratch<Tap<Word>> taps(exponents.size());
  for (size_t i = 0; i < taps.size(); ++i) {
    taps[i] = {(exponents[i] - exponents[0]) / step, coefficients_of(factor)[i]};
  }
  const Coefficients<R>& words = coefficients_of(dense);
  const Scratch<Word> padded(words.size() + 2 * shifted_block);
  Word* from = std::fill_n(padded.data(), shifted_block, Word{0});
  std::fill_n(std::copy(words.begin(), words.end(), from), shifted_block, Word{0});

  const size_t size = taps[taps.size() - 1].shift + words.size();
  Coefficients<R> out(round_up(size, shifted_block));
  // Pieces start on a block, so floats are added up alike however they are shared out.
  const size_t grain =
      round_up(ceil_div(context.thresholds->parallel_multiplications, taps.size()), shifted_block);
  parallel_ranges(context, size, grain, [&](size_t begin, size_t end) {
    sparse_kernels_of<R>(context.isa)
        .shifted_sums({out.data(), begin, end, from, words.size(), taps.data(), taps.size()},
                      modulus_argument(dense.ring()));
    progress.part(static_cast<double>(end - begin) / static_cast<double>(size)).finish();
  });
  out.shrink(size);
  return make_dense(dense.ring(), std::move(out));
}

#define POLYMUL_INSTANTIATE(R)                                                               \
  template Dense<R> multiply_shifted(const Dense<R>&, const Sparse<R>&, u64, const Context&, \
                                     Progress);
POLYMUL_FOR_CORE_WORD_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
