#include "isa/fft_kernels.hpp"

#include "simd/fft/boundary.hpp"
#include "simd/fft/forest.hpp"

namespace polymul::detail::POLYMUL_SET {

constinit const FftKernels fft_kernels{
    .log2_cell_doubles = ceil_log2(Cell::doubles),
    .float32 = {enter<float>, leave<float>, find_below<float>},
    .float64 = {enter<double>, leave<double>, find_below<double>},
    .split = inner_pass<Direction::split>,
    .join = inner_pass<Direction::join>,
    .walk_forest = walk_forest,
};

}  // namespace polymul::detail::POLYMUL_SET
