// Checks of ntt_window against references that share no code with it.
#pragma once

#include <algorithm>

#include "dense/ntt/ntt.hpp"
#include "support/contexts.hpp"
#include "support/guarded.hpp"
#include "support/reference.hpp"

namespace polymul::test {

template <class R>
using Words = std::vector<Value<R>>;

/// The window by transforms. Fails the test if a guard word on either side of it changes.
template <class R>
Words<R> transformed(const R& ring, const Words<R>& a, const Words<R>& b,
                     const detail::Context& context, std::size_t first = 0, std::size_t count = 0) {
  if (count == 0) count = a.size() + b.size() - 1;
  Guarded<Value<R>> out(count);
  detail::ntt_window(ring, {out.span(), first, a, b}, context);
  return out.values();
}

/// Whether c(x) = a(x) b(x) at a random point, and c is reduced.
template <ModularRing R>
bool agrees_at_a_point(const R& ring, const Words<R>& c, const Words<R>& a, const Words<R>& b,
                       std::mt19937_64& random) {
  const __uint128_t x = random() % ring.modulus();
  const auto at_x = [&](const Words<R>& f) {
    __uint128_t value = 0;
    for (std::size_t i = f.size(); i-- > 0;) value = (value * x + f[i]) % ring.modulus();
    return value;
  };
  return at_x(c) == at_x(a) * at_x(b) % ring.modulus() &&
         *std::max_element(c.begin(), c.end()) < ring.modulus();
}

}  // namespace polymul::test
