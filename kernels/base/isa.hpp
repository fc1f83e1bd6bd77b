// The instruction sets that kernels are compiled for.
#pragma once

#include <cstddef>
#include <cstdint>

namespace polymul::detail {

enum class Isa : std::uint8_t { scalar, avx2, avx512, avx512ifma, neon };

inline constexpr std::size_t isa_count = 5;

}  // namespace polymul::detail
