#include "isa/fermat_kernels.hpp"

#include "simd/fermat/butterflies.hpp"
#include "simd/fermat/packing.hpp"
#include "simd/fermat/spectra.hpp"

namespace polymul::detail::POLYMUL_SET {

constinit const FermatKernels fermat_kernels{
    .lanes = lanes<u32>,
    .set_to_sum = fermat::set_to_sum,
    .add_digits = fermat::add_digits,
    .pair = fermat::pair,
    .split = fermat::pass_of_four<Direction::split>,
    .join = fermat::pass_of_four<Direction::join>,
    .separate_halves = fermat::separate_halves,
    .pack = fermat::pack,
    .end_streams = integers::end_streams,
    .unpack = fermat::unpack,
    .carry_once = fermat::carry_once,
    .enter = fermat::enter,
    .leave = fermat::leave,
};

}  // namespace polymul::detail::POLYMUL_SET
