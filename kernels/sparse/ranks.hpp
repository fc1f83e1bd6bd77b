// The rank of an exponent in a list is the number of distinct smaller ones: the place of its term
// once like terms are collected.
#pragma once

#include <span>

#include "base/buffer.hpp"
#include "base/context.hpp"

namespace polymul::detail {

/// The most exponents that one call may sort.
inline constexpr size_t most_sorted = size_t{1} << 32;

/// Fills `order` with the indices of the exponents in ascending order, equal ones in any order.
/// They all lie in [least, most].
void sort_exponents(std::span<const u64> exponents, u64 least, u64 most, u32* order);

/// Writes the rank of each exponent, and the distinct ones in ascending order. Returns how many
/// those are. All lie in [least, most].
size_t rank_exponents(std::span<const u64> exponents, u64 least, u64 most, u32* ranks,
                      u64* distinct);

/// Merges ascending lists: returns their union, and writes the rank in it of every exponent of
/// every list, one list after another.
Buffer<u64> merge_exponents(std::span<const std::span<const u64>> lists, size_t* ranks,
                            const Context& context);

}  // namespace polymul::detail
