// The factors are taken in runs whose lengths are powers of two, and each run is a perfect tree.
// Its lowest levels are batches across vector lanes; the others are products of flat arrays, or
// stay in the transform domain where the modulus has the roots.
//
//   factors   | 2^18                    | 2^17       | 2^16 | ... |
#include "algebra/equal_factors.hpp"

#include <algorithm>
#include <bit>

#include "algebra/spectrum_tree.hpp"
#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "base/workspace.hpp"
#include "dense/prepared/cyclic.hpp"
#include "dense/words/multiply.hpp"
#include "sparse/ring_kernels.hpp"

namespace polymul::detail {
namespace {

/// A product of degree 2^k is one coefficient too long for a transform of that size. Over an exact
/// ring that coefficient may wrap around, since it is known and can be taken off again.
template <CoreWordRing R>
void multiply_halves(const R& ring, Value<R>* out, std::span<const Value<R>> a,
                     std::span<const Value<R>> b, const Context& context) {
  const size_t degree = a.size() + b.size() - 2;
  if (FloatRing<R> || !std::has_single_bit(degree) || a.size() < context.thresholds->ntt_shortest) {
    multiply_words<R>(ring, {out, degree + 1}, 0, a, b, context);
    return;
  }
  multiply_wrapped<R>(ring, {out, degree}, a, b, false, context);
  out[degree] = scalar_multiply(ring, a.back(), b.back());
  out[0] = scalar_subtract(ring, out[0], out[degree]);
}

/// The product of 2^levels leaves.
template <CoreWordRing R>
void multiply_tree(const R& ring, Value<R>* out, const Leaves<Value<R>>& leaves,
                   const Context& context, Progress progress) {
  const size_t half = leaves.total_degree() / 2 + 1;
  if (leaves.levels == 0) {
    std::copy_n(leaves.words, leaves.degree + 1, out);
    return;
  }
  if constexpr (ModularRing<R>) {
    if (multiply_by_spectra(ring.modulus(), out, leaves, context, progress)) return;
  }
  const Scratch<Value<R>> halves(2 * half);
  leaves.for_halves(context, progress, [&](size_t side, Progress share) {
    multiply_tree(ring, halves.data() + side * half, leaves.half(side), context, share);
  });
  multiply_halves<R>(ring, out, halves.span().first(half), halves.span().last(half), context);
  leaves.finish_root(progress);
}

/// Multiplies the first of the factors in vector lanes, into `out`, and returns the leaves that
/// these make; or the factors themselves, if there are too few for that.
template <CoreWordRing R>
Leaves<Value<R>> multiply_batches(const R& ring, const Leaves<Value<R>>& factors, Value<R>* out,
                                  const Context& context) {
  const auto& kernels = sparse_kernels_of<R>(context.isa);
  const size_t lanes = kernels.batch_lanes;
  const bool is_allowed =
      context.algorithm == Algorithm::automatic || context.algorithm == Algorithm::schoolbook;
  if (!is_allowed || lanes == 0 || factors.levels <= ceil_log2(lanes)) return factors;
  context.record(Algorithm::schoolbook);
  const unsigned levels = smaller(bit_length(most_batch_degree / factors.degree) - 1,
                                  factors.levels - ceil_log2(lanes));
  const Leaves<Value<R>> leaves{out, factors.degree << levels, factors.levels - levels};
  const size_t grain = ceil_div(context.thresholds->parallel_multiplications,
                                16 * lanes * leaves.degree * leaves.degree);
  parallel_ranges(context, leaves.count() / lanes, grain, [&](size_t begin, size_t end) {
    for (size_t leaf = begin * lanes; leaf < end * lanes; leaf += lanes) {
      kernels.batch_products(
          {out + leaf * (leaves.degree + 1),
           factors.words + (leaf << levels) * (factors.degree + 1), factors.degree, levels},
          modulus_argument(ring));
    }
  });
  return leaves;
}

}  // namespace

template <CoreWordRing R>
void multiply_equal_factors(const R& ring, std::span<const Value<R>> words, size_t degree,
                            std::vector<Operand<R>>& products, const Context& context,
                            Progress progress) {
  const size_t count = words.size() / (degree + 1);
  std::vector<Leaves<Value<R>>> runs;
  for (size_t done = 0; done < count; done += runs.back().count()) {
    runs.push_back({words.data() + done * (degree + 1), degree, bit_length(count - done) - 1});
  }
  const size_t first = products.size();
  products.resize(first + runs.size(), Operand<R>(Dense<R>(ring)));
  const bool forks = runs[0].is_large(context);
  parallel_for(forks ? context : context.serial(), runs.size(), [&](size_t i) {
    const Scratch<Value<R>> batched(runs[i].count() * (degree + 1));
    Coefficients<R> out(runs[i].total_degree() + 1);
    multiply_tree(ring, out.data(), multiply_batches(ring, runs[i], batched.data(), context),
                  context,
                  progress.part(static_cast<double>(runs[i].count()) / static_cast<double>(count)));
    products[first + i] = Operand<R>(make_dense(ring, std::move(out)));
  });
}

#define POLYMUL_INSTANTIATE(R)                                                      \
  template void multiply_equal_factors(const R&, std::span<const Value<R>>, size_t, \
                                       std::vector<Operand<R>>&, const Context&, Progress);
POLYMUL_FOR_CORE_WORD_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
