#pragma once

#include <span>

#include "support/race.hpp"

namespace polymul::bench {

/// If FFTW was found, enters its convolution of a and b, to be compared with `ours`, once for each
/// transform size that may be its fastest. Plans are measured, which is slow the first time and is
/// not timed; FFTW's findings are kept in polymul/fftw-wisdom under the user's cache folder.
void enter_fftw(Race& race, std::span<const double> a, std::span<const double> b,
                std::span<const double> ours);

}  // namespace polymul::bench
