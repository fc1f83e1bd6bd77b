// A window of a product, modulo each prime of a basis and then back in the ring.
//
//   a, b --+-- convolve mod p1 --+
//          +-- convolve mod p2 --+-- reconstruct --> out
//          +-- ...             --+
#include "dense/ntt/ntt.hpp"

#include "base/parallel.hpp"
#include "base/workspace.hpp"
#include "dense/ntt/blocks.hpp"
#include "dense/ntt/crossover.hpp"

namespace polymul::detail {
namespace ntt {
namespace {

/// 4 times the bytes of the operands and the output, or 6 times for 32-bit rings.
size_t workspace_budget(const Job& job) {
  const size_t bytes = job.target.word_bytes();
  return (job.a.size + job.b.size + job.count) * bytes * (bytes == sizeof(u32) ? 6 : 4);
}

template <class Word>
void multiply_whole(const Basis<Word>& basis, const Job& job, const Shape& shape,
                    const Context& context) {
  const size_t room = aligned_words<Word>(shape.room());
  const size_t spare = job.a == job.b ? 0 : shape.size;
  const size_t separate_bytes = basis.size() * (room + spare) * sizeof(Word);
  const bool side_by_side = context.threads != 1 && basis.size() > 1 &&
                            separate_bytes >= context.thresholds->ntt_parallel_bytes &&
                            separate_bytes <= workspace_budget(job) && thread_count(context) > 1;
  // In turn, each row keeps only what the window needs, and the next one's work covers the rest.
  const size_t stride = side_by_side ? room + spare : aligned_words<Word>(job.end());
  const Scratch<Word> words((basis.size() - 1) * stride + room + spare);
  const Rows<Word> rows{words.data(), stride};
  const auto convolve = [&](size_t i) {
    basis[i].convolve(rows[i], rows[i] + room, shape, job.a, job.b, basis.factor(i));
  };
  if (side_by_side) {
    parallel_for(context, basis.size(), convolve);
  } else {
    for (size_t i = 0; i < basis.size(); ++i) convolve(i);
  }
  basis.reconstruct(job.out, rows.from(job.first), job.count);
}

template <class Word>
void multiply_in_blocks(const Basis<Word>& basis, const Job& job, size_t size,
                        const Context& context) {
  const Scratch<Word> spectra(basis.size() * size);
  transform_operand(basis, {spectra.data(), size}, size, job.b, context);
  multiply_by_spectra(basis, job, {spectra.data(), size}, size, context);
}

void multiply(const Job& job, const Context& context) {
  context.record(Algorithm::transform);
  with_basis(
      job, sums_of(job), context, [&]<class Word>(Word) { return plan_layout<Word>(job, context); },
      [&](const auto& basis, const Layout& layout) {
        layout.in_blocks ? multiply_in_blocks(basis, job, layout.shape.size, context)
                         : multiply_whole(basis, job, layout.shape, context);
      });
}

}  // namespace
}  // namespace ntt

template <ExactWordRing R>
void ntt_window(const R& ring, const Window<Value<R>>& window, const Context& context) {
  ntt::multiply(ntt::job_of(ring, window).trimmed(), context);
}

template <ExactWordRing R>
bool ntt_is_faster_at_length(const R& ring, const Window<Value<R>>& window,
                             const Context& context) {
  return ntt::transforms_win(ntt::job_of(ring, window).trimmed(), 1, context);
}

#define POLYMUL_INSTANTIATE(R)                                                 \
  template void ntt_window(const R&, const Window<Value<R>>&, const Context&); \
  template bool ntt_is_faster_at_length(const R&, const Window<Value<R>>&, const Context&);
POLYMUL_FOR_EXACT_WORD_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
