// The coefficients of a long product over the integers narrow towards its ends, and transforms skip
// what that leaves empty. The depth and the length of a taper both add up over the factors, so two
// halves leave the most empty if one has all the factors that taper.
//
//     .---.     .---.            .-----.     .-.
//     |    \    |    \    or     |     |     |   \        bits against exponent
//     |_____|   |_____|          |_____|     |_____\_
#pragma once

#include <span>
#include <vector>

#include "sparse/operand.hpp"

namespace polymul::detail {

/// What each factor adds to the taper of their product, at the end where there is more of it: the
/// least, over its terms, of the bits below its widest plus the distance from that end. Distances
/// count as bits in the proportion of `whole`, the product's outline. No factor is zero.
std::vector<double> tapers_of(std::span<const Operand<Integers>> factors, const Outline& whole);

}  // namespace polymul::detail
