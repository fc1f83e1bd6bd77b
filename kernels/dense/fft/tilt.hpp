// Transforms of operands in which 2^t x stands for x.
//
//   height      ___                        ___           A tilt levels the product's polygon at the
//             /     \      tilt   ===>   /     \         first wanted output. The outputs near the
//            /   k   \                  k       \        new top are trusted, and coefficients far
//           /         \                          \       below it are left out. Then it moves on.
#pragma once

#include "base/context.hpp"
#include "dense/fft/pending.hpp"
#include "dense/fft/polygon.hpp"

namespace polymul::detail::fft {

/// Settles the outputs whose weight is near the product's polygon; `a` and `b` are the operands'.
void settle_by_tilts(const Pending& pending, const Polygon& a, const Polygon& b,
                     const Context& context);

}  // namespace polymul::detail::fft
