#include "isa/ntt_kernels.hpp"

#include "simd/ntt/conversions.hpp"
#include "simd/ntt/crt.hpp"
#include "simd/ntt/subtrees.hpp"

namespace polymul::detail::POLYMUL_SET {
namespace {

template <class Word>
constexpr ntt::FamilyKernels<Word> family{
    .lanes = Arithmetic<Word>::width,
    .radix_bits = Arithmetic<Word>::radix_bits,
    .make_field = make_field<Word>,
    .make_root = make_root<Word>,
    .scale_roots = scale_roots<Word>,
    .load = load_residues<Word>,
    .store32 = store_residues<u32, Word>,
    .store64 = store_residues<u64, Word>,
    .forward4 = forward4<Word>,
    .spread4 = spread4<Word>,
    .inverse4 = inverse4<Word>,
    .close4 = close4<Word>,
    .forward2 = forward2<Word>,
    .inverse2 = inverse2<Word>,
    .cross2 = cross2<Word>,
    .combine = combine<Word>,
    .forward = forward_subtrees<Word>,
    .inverse = inverse_subtrees<Word>,
    .multiply = multiply_leaves<Word>,
    .crt32 = crt<u32, Word>,
    .crt64 = crt<u64, Word>,
};

}  // namespace

constinit const ntt::Kernels ntt_kernels{family<u32>, family<u64>, largest};

}  // namespace polymul::detail::POLYMUL_SET
