#pragma once

#include <gmpxx.h>

#include <bit>
#include <cmath>
#include <limits>

#include "base/word.hpp"

namespace polymul::detail {

/// top / bottom, for bottom > 0, rounded once to the nearest Float. Past its range, an infinity.
template <class Float>
Float nearest_float(mpz_class top, mpz_class bottom) {
  if (top == 0) return 0;
  const auto bits = [](const mpz_class& x) {
    return static_cast<i64>(mpz_sizeinbase(x.get_mpz_t(), 2));
  };
  // The quotient has 63 or 64 bits, and its last one records any remainder.
  const i64 shift = 63 + bits(bottom) - bits(top);
  (shift < 0 ? bottom : top) <<= magnitude(shift);
  mpz_tdiv_qr(top.get_mpz_t(), bottom.get_mpz_t(), top.get_mpz_t(), bottom.get_mpz_t());
  const u128 quotient = top.get_ui() | (bottom != 0 ? 1 : 0);

  // It is rounded in integers, to the last place of a normal or a subnormal number, so that the
  // rounding mode has no say.
  using Limits = std::numeric_limits<Float>;
  const i64 last_place = larger<i64>(bits(top) - shift, Limits::min_exponent) - Limits::digits;
  const i64 dropped = smaller<i64>(last_place + shift, 66);
  const u128 below_half = (u128{1} << (dropped - 1)) - 1;
  const auto kept =
      static_cast<u64>((quotient + below_half + (quotient >> dropped & 1)) >> dropped);
  const Float size = last_place + static_cast<i64>(std::bit_width(kept)) > Limits::max_exponent
                         ? Limits::infinity()
                         : std::scalbln(static_cast<Float>(kept), last_place);
  return top < 0 ? -size : size;
}

}  // namespace polymul::detail
