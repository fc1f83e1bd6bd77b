// From a ring to its entry in the table of sparse kernels.
#pragma once

#include "isa/sparse_kernels.hpp"
#include "sparse/core_rings.hpp"

namespace polymul::detail {

template <CoreWordRing R>
const auto& sparse_kernels_of(Isa isa) {
  const SparseKernels& all = sparse_kernels(isa);
  if constexpr (std::same_as<R, Float32>) return all.float32;
  if constexpr (std::same_as<R, Float64>) return all.float64;
  if constexpr (std::same_as<R, Wrap64>) return all.wrap64;
  if constexpr (std::same_as<R, Mod32>) return all.mod32;
  if constexpr (std::same_as<R, Mod64>) return all.mod64;
}

template <CoreWordRing R>
auto modulus_argument(const R& ring) {
  if constexpr (ModularRing<R>) {
    return modulus_of(ring);
  } else {
    return NoModulus{};
  }
}

}  // namespace polymul::detail
