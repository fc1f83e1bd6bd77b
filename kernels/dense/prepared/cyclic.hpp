#pragma once

#include <span>

#include "base/context.hpp"
#include "base/rings.hpp"

namespace polymul::detail {

/// out = a * b modulo x^n + 1 or x^n - 1, where n = out.size(), by the context's algorithm. Any
/// sizes; `out` overlaps neither input.
template <WordRing R>
void multiply_wrapped(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
                      std::span<const Value<R>> b, bool negacyclic, const Context& context);

/// Whether some term of the product wraps around.
inline bool wraps(size_t n, size_t a_size, size_t b_size) {
  return n != 0 && a_size != 0 && b_size != 0 && a_size + b_size - 1 > n;
}

}  // namespace polymul::detail
