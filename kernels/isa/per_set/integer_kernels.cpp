#include "isa/integer_kernels.hpp"

#include "simd/integers/residues.hpp"
#include "simd/integers/schoolbook.hpp"
#include "simd/integers/spectra.hpp"

namespace polymul::detail::POLYMUL_SET {

constinit const IntegerKernels integer_kernels{
    .tile = integers::tile,
    .lanes = lanes<u64>,
    .most_digit_bits = integers::most_digit_bits,
    .residue_shift = integers::residue_shift,
    .encode_digit = integers::encode_digit,
    .to_digits = integers::to_digits,
    .from_columns = integers::from_columns,
    .multiply_digits = integers::multiply_digits,
    .reduce = integers::reduce,
    .copy_tiles = integers::copy_tiles<false>,
    .stream_tiles = integers::copy_tiles<true>,
    .end_streams = integers::end_streams,
    .stream_bytes = integers::stream_bytes,
    .gather_residues = integers::gather_residues,
    .combine_rows = integers::combine_rows,
    .split_columns = integers::split_columns,
    .transform_digits = integers::transform_digits,
    .multiply_spectra = integers::multiply_spectra,
    .add_spectrum = integers::add_spectrum,
};

}  // namespace polymul::detail::POLYMUL_SET
