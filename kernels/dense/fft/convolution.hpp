// Real products modulo x^size + 1, as complex ones modulo x^(size / 2) - i.
//
//   a --enter--> split ... split \                                     one walk over the tree;
//                                 multiply --> join ... --leave--> out  threads share its upper
//   b --enter--> split ... split /                                     passes and its subtrees
#pragma once

#include <cmath>
#include <limits>
#include <span>

#include "base/context.hpp"
#include "dense/fft/roots.hpp"
#include "isa/fft_kernels.hpp"

namespace polymul::detail::fft {

/// The sizes of transforms: 4, 5, 6 or 7 times a power of two, and a multiple of 8 cells.
class Sizes {
 public:
  explicit Sizes(Isa isa) : least_(least_cells << fft_kernels(isa).log2_cell_doubles) {}

  [[nodiscard]] size_t least() const { return least_; }

  [[nodiscard]] size_t at_least(size_t count) const {
    return count <= least_ ? least_ : ((count - 1) | (step_up_to(count) - 1)) + 1;
  }

  /// The size before `size`, which is not the least.
  [[nodiscard]] size_t below(size_t size) const { return size - step_up_to(size); }

  [[nodiscard]] bool contains(size_t count) const { return at_least(count) == count; }

 private:
  [[nodiscard]] size_t step_up_to(size_t count) const {
    return larger(least_ / 2, size_t{1} << (bit_length(count - 1) - 3));
  }

  size_t least_;
};

/// The norm of an operand, or NaN outside the limits within which nothing overflows, and what
/// underflows is far below the rounding errors.
inline double checked_norm(double squares) {
  return squares > 0x1p-900 && squares < 0x1p900 ? std::sqrt(squares)
                                                 : std::numeric_limits<double>::quiet_NaN();
}

/// The transform of an operand.
struct Spectrum {
  const double* cells;
  size_t size;
  double norm;  ///< From checked_norm.
};

/// Operands have at most `size` coefficients and `out`, which may overlap them, receives those from
/// `first` on. A product returns the product of its operands' Euclidean norms, which its error is
/// proportional to, or NaN if an operand is zero, not finite, or near underflow or overflow.
template <class T>
struct Convolution {
  static double multiply(std::span<T> out, size_t first, std::span<const T> a, std::span<const T> b,
                         size_t size, const Context& context);

  static double multiply(std::span<T> out, size_t first, std::span<const T> a, const Spectrum& b,
                         const Context& context);

  /// The size is that of `cells`.
  static Spectrum transform(std::span<double> cells, std::span<const T> b, const Context& context);
};

}  // namespace polymul::detail::fft
