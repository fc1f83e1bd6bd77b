#include "isa/sparse_kernels.hpp"

#include "simd/sparse/batch_products.hpp"
#include "simd/sparse/shifted_digits.hpp"
#include "simd/sparse/shifted_sums.hpp"

namespace polymul::detail::POLYMUL_SET {
namespace {

template <class Word, class Modulus>
constexpr SparseRingKernels<Word, Modulus> ring_kernels() {
  if constexpr (has_fma) {
    using Wide = std::conditional_t<std::is_floating_point_v<Word>, Word, u64>;
    return {shifted_sums, batch_products, lanes<Wide>};
  } else {
    return {};
  }
}

}  // namespace

constinit const SparseKernels sparse_kernels{
    .float32 = ring_kernels<float, NoModulus>(),
    .float64 = ring_kernels<double, NoModulus>(),
    .wrap64 = ring_kernels<u64, NoModulus>(),
    .mod32 = ring_kernels<u32, Modulus32>(),
    .mod64 = ring_kernels<u64, Modulus64>(),
    .shifted_digits = shifted_digits,
};

}  // namespace polymul::detail::POLYMUL_SET
