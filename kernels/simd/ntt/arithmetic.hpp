// The arithmetic that each family of moduli uses on this instruction set.
#pragma once

#include <type_traits>

#include "simd/ntt/double_arithmetic.hpp"
#include "simd/ntt/integer_arithmetic.hpp"

namespace polymul::detail::POLYMUL_SET {

template <class Word>
inline constexpr bool uses_doubles = sizeof(Word) == sizeof(u64) && has_fma && !has_ifma;

template <class Word>
using Arithmetic =
    std::conditional_t<uses_doubles<Word>, DoubleArithmetic, IntegerArithmetic<Word>>;

template <class Word>
using FactorOf = typename Arithmetic<Word>::Factor;

}  // namespace polymul::detail::POLYMUL_SET
