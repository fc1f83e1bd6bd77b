// A long operand in blocks against one spectrum of the short one. Each block of the output is the
// part of a cyclic product that does not wrap around, so the blocks are independent.
//
//   a     ...[ m - 1 |      step      ]...
//   out              [      step      ]          step = size - (m - 1)
#pragma once

#include "dense/ntt/basis.hpp"

namespace polymul::detail::ntt {

/// The share of a product's time that is left when one operand is already transformed.
inline constexpr double kept_share = 0.72;

/// How a job is cut into transforms.
struct Layout {
  Shape shape;
  bool in_blocks = false;
  double cost = 0;  ///< For each prime, as in transform_cost.

  [[nodiscard]] size_t reach() const { return shape.size; }
};

/// The cheapest layout for a trimmed job.
template <class Word>
Layout plan_layout(const Job& job, const Context& context);

/// Fills `spectra`, of `size` words each, with b's, times all the factors for products of that
/// size.
template <class Word>
void transform_operand(const Basis<Word>& basis, Rows<Word> spectra, size_t size, Source b,
                       const Context& context);

/// rows = a times the operand whose spectra, of `size` words, hold those of `shape`. Each row is
/// finished before the next is begun, so they may overlap.
template <class Word>
void convolve_by_spectra(const Basis<Word>& basis, Rows<Word> rows, const Shape& shape, Source a,
                         Rows<const Word> spectra, size_t size);

/// What multiply_by_spectra costs for each prime.
template <class Word>
double cost_by_spectra(const Job& job, size_t size, const Context& context);

/// Does the job, given transform_operand of its b at some size >= b.size.
template <class Word>
void multiply_by_spectra(const Basis<Word>& basis, const Job& job, Rows<const Word> spectra,
                         size_t size, const Context& context);

}  // namespace polymul::detail::ntt
