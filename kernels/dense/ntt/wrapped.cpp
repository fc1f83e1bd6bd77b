#include "dense/ntt/wrapped.hpp"

#include <algorithm>

#include "base/workspace.hpp"

namespace polymul::detail::ntt {
namespace {

template <class Word>
void multiply_at_node(const Basis<Word>& basis, const WrappedJob& job) {
  const size_t n = job.count;
  const Scratch<Word> words((basis.size() + 1) * n);
  const Rows<Word> rows{words.data(), n};
  for (size_t i = 0; i < basis.size(); ++i) {
    basis[i].convolve(rows[i], rows[i + 1], job.node(), job.a, job.b, basis.factor(i));
  }
  basis.reconstruct(job.out, rows, n);
}

/// Folding before the reconstruction keeps it to n coefficients, and lets only those overflow.
template <class Word>
void multiply_and_fold(const Basis<Word>& basis, const WrappedJob& job, const Shape& shape) {
  const size_t n = job.count;
  const size_t stride = aligned_words<Word>(n);
  // Whole vectors are added, so the product is followed by zeros.
  const size_t padding = aligned_words<Word>(1);
  const size_t room = aligned_words<Word>(shape.room());
  const Scratch<Word> words(basis.size() * stride + room + shape.size);
  const Rows<Word> rows{words.data(), stride};
  Word* product = rows[basis.size()];
  const size_t size = job.product_size();
  for (size_t i = 0; i < basis.size(); ++i) {
    basis[i].convolve(product, product + room, shape, job.a, job.b, basis.factor(i));
    std::fill_n(product + size, padding, Word{0});
    std::copy_n(product, stride, rows[i]);
    for (size_t turn = 1; turn * n < size; ++turn) {
      const Word sign = job.is_negacyclic && turn % 2 != 0 ? basis[i].modulus() - 1 : 1;
      basis[i].add_multiple(rows[i], product + turn * n, smaller(n, size - turn * n), sign);
    }
  }
  basis.reconstruct(job.out, rows, n);
}

}  // namespace

void multiply_wrapped(const WrappedJob& job, const Context& context) {
  context.record(Algorithm::transform);
  with_basis(
      job, job.sums(), context,
      [&]<class Word>(Word) {
        return job.is_node<Word>(context.isa)
                   ? job.node()
                   : convolution_shape<Word>(job.a.size, job.b.size, context);
      },
      [&]<class Word>(const Basis<Word>& basis, const Shape& shape) {
        job.is_node<Word>(context.isa) ? multiply_at_node(basis, job)
                                       : multiply_and_fold(basis, job, shape);
      });
}

}  // namespace polymul::detail::ntt
