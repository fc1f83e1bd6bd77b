// The kernels of the floating-point transform. Their contracts are in simd/fft/.
#pragma once

#include <type_traits>

#include "isa/table.hpp"
#include "simd/fft/jobs.hpp"

namespace polymul::detail {

/// Those that touch the caller's coefficients. All arithmetic is in doubles.
template <class T>
struct FftBoundary {
  double (*enter)(size_t radix, const fft::Pass& pass, fft::Source<T> source);
  void (*leave)(size_t radix, const fft::Pass& pass, const fft::Sink<T>& sink);
  size_t (*find_below)(const T* values, size_t count, T floor);
};

struct FftKernels {
  unsigned log2_cell_doubles;
  FftBoundary<float> float32;
  FftBoundary<double> float64;
  void (*split)(size_t radix, const fft::Pass& pass, size_t nodes);
  void (*join)(size_t radix, const fft::Pass& pass, size_t nodes);
  void (*walk_forest)(const fft::Operands& operands, const fft::Forest& forest);

  template <class T>
  [[nodiscard]] const FftBoundary<T>& boundary() const {
    if constexpr (std::is_same_v<T, float>) {
      return float32;
    } else {
      return float64;
    }
  }
};

POLYMUL_KERNEL_TABLE(FftKernels, fft_kernels)

}  // namespace polymul::detail
