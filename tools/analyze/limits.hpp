// What the analyzer refuses to attempt. docs/analyze.md lists these.
#pragma once

#include <cstddef>
#include <cstdint>

namespace polymul::analyze::limits {

inline constexpr std::size_t file_bytes = 16 << 20;
inline constexpr std::size_t nesting = 200;
inline constexpr std::uint64_t atom_size = 1'000'000'000;
inline constexpr std::uint64_t labelled_atom_size = 1000;
inline constexpr std::uint64_t tested_size = 1'000'000'000'000'000'000;
inline constexpr std::uint64_t cardinality = 1000;

/// Of unlabelled sets and multisets, whose equations grow with its square.
inline constexpr std::uint64_t polya_cardinality = 200;

/// Instructions that may be open at once, through calls on constructed values.
inline constexpr std::size_t expansion_depth = 1000;

/// Instructions and patterns visited while deriving the cost equations.
inline constexpr std::size_t expansion_steps = 5'000'000;

inline constexpr std::size_t order = 100'000'000;

/// For `forone` over an unlabelled set, multiset or ucycle with no upper bound on its cardinality.
inline constexpr std::size_t polya_choice_order = 400;

/// Of the exact coefficients of one answer.
inline constexpr std::size_t exact_bytes = std::size_t{1} << 30;

}  // namespace polymul::analyze::limits
