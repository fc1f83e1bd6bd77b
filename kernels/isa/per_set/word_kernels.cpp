#include "isa/word_kernels.hpp"

#include "simd/words/linear.hpp"
#include "simd/words/schoolbook.hpp"
#include "simd/words/tiny_product.hpp"

namespace polymul::detail::POLYMUL_SET {
namespace {

template <class Word, class Modulus>
constexpr RingKernels<Word, Modulus> ring_kernels(SchoolbookKernel<Word, Modulus> schoolbook) {
  return {schoolbook, tiny_schoolbook, add_words, fold_words, recombine_words};
}

}  // namespace

constinit const WordKernels word_kernels{
    .float32 = ring_kernels(float_schoolbook<float>),
    .float64 = ring_kernels(float_schoolbook<double>),
    .wrap64 = ring_kernels(wrapping_schoolbook),
    .mod32 = ring_kernels(modular_schoolbook<u32, Modulus32>),
    .mod64 = ring_kernels(modular_schoolbook<u64, Modulus64>),
    .small_signed_schoolbook = small_signed_schoolbook,
    .signed_bits = signed_bits,
};

}  // namespace polymul::detail::POLYMUL_SET
