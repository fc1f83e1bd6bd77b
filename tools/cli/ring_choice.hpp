// The ring as a value that is chosen at run time.
#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "polymul/rings.hpp"

namespace polymul::cli {

using Ring = std::variant<Integers, Rationals, Mod32, Mod64, Wrap64, Int64, Float64, Float32>;

inline constexpr const char* ring_names = "int|rat|mod:N|wrap64|i64|f64|f32";

/// Throws std::invalid_argument, listing the names.
Ring parse_ring(std::string_view name);

/// The inverse of parse_ring.
std::string name_of(const Ring& ring);

/// The narrower of the two rings that has this modulus.
Ring modular_ring(std::uint64_t modulus);

}  // namespace polymul::cli
