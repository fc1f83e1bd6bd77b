// Products of word arrays: the inner twins of the public calls.
#pragma once

#include "base/context.hpp"
#include "dense/words/window.hpp"

namespace polymul::detail {

/// out[i] = coefficient first + i of a * b, by the context's algorithm. Any sizes; `out` overlaps
/// neither input.
template <WordRing R>
void multiply_words(const R& ring, std::span<Value<R>> out, size_t first,
                    std::span<const Value<R>> a, std::span<const Value<R>> b,
                    const Context& context);

/// Computes only the window's terms, on several threads if that pays.
template <WordRing R>
void schoolbook_window(const R& ring, const Window<Value<R>>& window, const Context& context);

/// Karatsuba over a schoolbook base, on several threads if that pays.
template <WordRing R>
void karatsuba_window(const R& ring, const Window<Value<R>>& window, const Context& context);

/// The whole product on this thread, with no memory but karatsuba_scratch() items of `scratch`.
template <WordRing R>
void karatsuba_with_scratch(const R& ring, const Window<Value<R>>& window,
                            std::span<Value<R>> scratch, const Context& context);

}  // namespace polymul::detail
