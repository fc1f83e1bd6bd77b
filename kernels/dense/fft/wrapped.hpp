// Products of floats modulo x^n + 1 and x^n - 1, with transforms of total length n.
//
//   x^n - 1 = (x^(n/2) + 1) (x^(n/4) + 1) ... (x^s + 1) (x^s - 1)      s is short: schoolbook
#pragma once

#include <span>

#include "base/context.hpp"
#include "base/rings.hpp"

namespace polymul::detail {

/// out = a * b modulo x^n + 1 or x^n - 1, where n = out.size(), to the bound of a plain product.
/// Returns false, with `out` unspecified, if folding the plain product is the way to it: n is not
/// the size of a transform, an operand is short or longer than n, or its values need more care.
template <FloatRing R>
bool float_wrapped(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
                   std::span<const Value<R>> b, bool negacyclic, const Context& context);

}  // namespace polymul::detail
