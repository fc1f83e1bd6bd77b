#include "dense/ntt/blocks.hpp"

#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "base/workspace.hpp"

namespace polymul::detail::ntt {
namespace {

/// The smallest shape with no wrapped coefficient in the window, and room for both operands.
template <class Word>
Shape window_shape(const Job& job, const Shape& whole, const Context& context) {
  const size_t needed = larger(larger(job.end(), job.product_size() - job.first),
                               larger(job.b.size, least_size<Word>(context.isa)));
  const size_t size = size_t{1} << ceil_log2(needed);
  return size < whole.length ? Shape{size, size} : whole;
}

/// The part of the job that gives `count` coefficients from `begin` of its window.
Job block_of(const Job& job, size_t begin, size_t count) {
  const size_t first = job.first + begin;
  const size_t skipped = excess(first + 1, job.b.size);
  const Source a = job.a.part(skipped, smaller(job.a.size, first + count) - skipped);
  return {job.target, job.out_at(begin), count, first - skipped, a, job.b};
}

/// The shape for a job in one piece against a kept spectrum.
template <class Word>
Shape shape_by_spectra(const Job& job, const Context& context) {
  return window_shape<Word>(job, product_shape<Word>(job.product_size(), context), context);
}

template <class Word>
double cost_in_blocks(const Job& job, size_t size, const Context& context) {
  const auto blocks = static_cast<double>(ceil_div(job.count, size - (job.b.size - 1)));
  constexpr double setting_up = 2000;
  return setting_up + 3 * kept_share * blocks * transform_cost<Word>({size, size}, context);
}

}  // namespace

template <class Word>
Layout plan_layout(const Job& job, const Context& context) {
  const size_t m = job.b.size;
  const Shape whole =
      window_shape<Word>(job, convolution_shape<Word>(job.a.size, m, context), context);
  Layout best{whole, false,
              3 * (job.a == job.b ? kept_share : 1) * transform_cost<Word>(whole, context)};
  if (job.count == job.product_size() && job.a.size < 2 * m) return best;
  for (size_t size = larger(size_t{1} << bit_length(m), least_size<Word>(context.isa));
       size < whole.size; size *= 2) {
    const double cost = cost_in_blocks<Word>(job, size, context) +
                        3 * (1 - kept_share) * transform_cost<Word>({size, size}, context);
    if (cost < best.cost) best = {{size, size}, true, cost};
  }
  return best;
}

template <class Word>
double cost_by_spectra(const Job& job, size_t size, const Context& context) {
  const Shape shape = shape_by_spectra<Word>(block_of(job, 0, job.count), context);
  return shape.size <= size ? 3 * kept_share * transform_cost<Word>(shape, context)
                            : cost_in_blocks<Word>(job, size, context);
}

template <class Word>
void convolve_by_spectra(const Basis<Word>& basis, Rows<Word> rows, const Shape& shape, Source a,
                         Rows<const Word> spectra, size_t size) {
  for (size_t i = 0; i < basis.size(); ++i) {
    // A smaller tree's spectrum is a part of the larger one's, and it has fewer leaves to divide
    // by.
    const Word factor = basis[i].times(1, static_cast<Word>(size >> ceil_log2(shape.size)));
    basis[i].convolve(rows[i], shape, a, spectra[i] + shape.node * shape.size, factor);
  }
}

template <class Word>
void transform_operand(const Basis<Word>& basis, Rows<Word> spectra, size_t size, Source b,
                       const Context& context) {
  const Shape shape{size, size};
  const bool is_long = basis.size() * size * sizeof(Word) >= context.thresholds->ntt_parallel_bytes;
  parallel_for(is_long ? context : context.serial(), basis.size(), [&](size_t i) {
    basis[i].forward(spectra[i], shape, b, basis[i].times(basis[i].unit(shape), basis.factor(i)));
  });
}

template <class Word>
void multiply_by_spectra(const Basis<Word>& basis, const Job& job, Rows<const Word> spectra,
                         size_t size, const Context& context) {
  const auto run = [&](const Job& block, const Shape& shape) {
    // Each row keeps only what the window needs; the next one's transform covers the rest.
    const size_t stride = aligned_words<Word>(block.end());
    const Scratch<Word> words((basis.size() - 1) * stride + shape.size);
    const Rows<Word> rows{words.data(), stride};
    convolve_by_spectra(basis, rows, shape, block.a, spectra, size);
    basis.reconstruct(block.out, rows.from(block.first), block.count);
  };

  const Job whole = block_of(job, 0, job.count);
  if (const Shape shape = shape_by_spectra<Word>(whole, context); shape.size <= size)
    return run(whole, shape);

  const size_t step = size - (job.b.size - 1);
  const size_t block_bytes = basis.size() * size * sizeof(Word);
  const size_t grain = step * ceil_div(context.thresholds->ntt_parallel_bytes, block_bytes);
  parallel_ranges(context, job.count, grain, [&](size_t begin, size_t end) {
    for (; begin < end; begin += step) {
      const Job block = block_of(job, begin, smaller(step, end - begin));
      run(block, shape_by_spectra<Word>(block, context));
    }
  });
}

#define POLYMUL_INSTANTIATE(Word)                                                                  \
  template Layout plan_layout<Word>(const Job&, const Context&);                                   \
  template double cost_by_spectra<Word>(const Job&, size_t, const Context&);                       \
  template void convolve_by_spectra(const Basis<Word>&, Rows<Word>, const Shape&, Source,          \
                                    Rows<const Word>, size_t);                                     \
  template void transform_operand(const Basis<Word>&, Rows<Word>, size_t, Source, const Context&); \
  template void multiply_by_spectra(const Basis<Word>&, const Job&, Rows<const Word>, size_t,      \
                                    const Context&);
POLYMUL_INSTANTIATE(u32)
POLYMUL_INSTANTIATE(u64)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail::ntt
