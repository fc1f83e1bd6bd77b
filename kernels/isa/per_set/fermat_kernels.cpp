#include "isa/fermat_kernels.hpp"

#include "simd/fermat/butterflies.hpp"
#include "simd/fermat/leaves.hpp"
#include "simd/fermat/packing.hpp"
#include "simd/fermat/pairs.hpp"

namespace polymul::detail::POLYMUL_SET {

constinit const FermatKernels fermat_kernels{
    .lanes = lanes<u64>,
    .add_terms = fermat::add_terms,
    .add_pieces = fermat::add_pieces,
    .shift_down = fermat::shift_down,
    .pair = fermat::pair,
    .split = fermat::pass_of_four<Direction::split>,
    .join = fermat::pass_of_four<Direction::join>,
    .pack = fermat::pack,
    .stream_difference = fermat::stream_difference,
    .end_streams = integers::end_streams,
    .unpack = fermat::unpack,
    .multiply = fermat::multiply,
};

}  // namespace polymul::detail::POLYMUL_SET
