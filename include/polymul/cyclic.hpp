// Products of plain arrays modulo x^n - 1 and x^n + 1, over the six word-size rings.
//
// Here n = out.size(). The operands may have any length, and an empty one gives n zeros. Arrays and
// errors are as in arrays.hpp; over Int64, only the n results need to fit. A forced schoolbook or
// Karatsuba product throws std::invalid_argument if the unwrapped product does not fit Int64.
//
// Time: O(n log n) for operands of length n. Over the exact rings, a power of two takes transforms
// of length n, half that of a plain product. Modulo a prime p < 2^50 with n dividing p - 1, as in
// lattice cryptography, the transforms are modulo p itself. The time may depend on the
// coefficients, so these calls do not hide secrets from a timing attack.
#pragma once

#include <span>

#include "polymul/options.hpp"
#include "polymul/rings.hpp"

namespace polymul {

/// out[k] = the sum of a[i] * b[j] over i + j = k modulo n.
///
///     std::vector<std::int64_t> a{1, 2, 3}, b{0, 1}, out(3);
///     multiply_cyclic(Int64{}, out, a, b);  // 3, 1, 2
template <class R, class = IfWordRing<R>>
void multiply_cyclic(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
                     std::span<const Value<R>> b, const Options& options = {});

/// The same, but a term changes sign each time that it wraps around: -3, 1, 2 in the example.
template <class R, class = IfWordRing<R>>
void multiply_negacyclic(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
                         std::span<const Value<R>> b, const Options& options = {});

}  // namespace polymul
