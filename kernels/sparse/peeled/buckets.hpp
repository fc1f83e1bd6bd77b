// The values that a Peeling speaks of, over one ring.
#pragma once

#include <array>

#include "sparse/core_rings.hpp"
#include "sparse/peeled/peeling.hpp"

namespace polymul::detail {

/// Borrowed terms, whose coefficients may be zero.
template <CoreRing R>
struct PeeledOperand {
  Exponents exponents;
  const Coefficients<R>& values;
};

/// The sums of the terms of f g in the buckets of each throw.
template <CoreRing R>
class Buckets {
 public:
  /// Over Integers, each coefficient of f g has a magnitude below 2^bits.
  Buckets(const R& ring, PeeledOperand<R> f, PeeledOperand<R> g, size_t bits = 0)
      : ring_(ring), f_(f), g_(g), bits_(bits) {}

  /// Different throws may be filled side by side.
  void fill(size_t index, Modulus32 prime, const Context& context);

  /// The coefficients of f g, not yet sealed. Uses up the buckets.
  Coefficients<R> peel(const Peeling& plan, const Context& context);

 private:
  R ring_;
  PeeledOperand<R> f_;
  PeeledOperand<R> g_;
  size_t bits_;
  std::array<Coefficients<R>, most_throws> throws_;
};

}  // namespace polymul::detail
