// Products of plain arrays over the six word-size rings.
//
// Arrays hold the constant term first and need no alignment or padding. The ring alone fixes the
// element type, so a std::vector or std::array converts. Every call throws std::invalid_argument
// for a wrong size or an output that overlaps an input. After std::overflow_error (Int64) or
// Cancelled, the inputs are unchanged and the output's contents are unspecified.
#pragma once

#include <cstddef>
#include <span>

#include "polymul/options.hpp"
#include "polymul/rings.hpp"

namespace polymul {

/// out = a * b, where out.size() == a.size() + b.size() - 1, or 0 if an input is empty.
/// Passing one array as both `a` and `b` takes the faster squaring path.
/// Time: O(n log m) for lengths n >= m. Floats of erratic magnitudes can take up to O(n m).
template <class R, class = IfWordRing<R>>
void multiply(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
              std::span<const Value<R>> b, const Options& options = {});

/// out[i] = coefficient first + i of a * b. Coefficients past the end of the product are zero.
/// Over Int64, only the coefficients in the window need to fit.
template <class R, class = IfWordRing<R>>
void multiply_window(const R& ring, std::span<Value<R>> out, std::size_t first,
                     std::span<const Value<R>> a, std::span<const Value<R>> b,
                     const Options& options = {});

/// out = a * b by in-place Karatsuba on the calling thread. Never allocates.
/// `scratch` holds at least karatsuba_scratch_size(ring, a.size(), b.size()) coefficients and
/// overlaps no other argument. Time: O(n m^0.585) for lengths n >= m.
template <class R, class = IfWordRing<R>>
void karatsuba(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
               std::span<const Value<R>> b, std::span<Value<R>> scratch);

/// The scratch that karatsuba needs for lengths n and m: at most 2n + O(log n) for n x n.
/// It is the same on every machine and under every tuning. Like any product, this call loads the
/// tuning profile; karatsuba cannot, and hands over at the default threshold until then.
template <class R, class = IfWordRing<R>>
std::size_t karatsuba_scratch_size(const R& ring, std::size_t n, std::size_t m);

}  // namespace polymul
