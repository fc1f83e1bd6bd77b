// One operand of many products, transformed once.
//
//     const Prepared<Mod32> kernel(ring, b);
//     for (auto& [out, a] : jobs) multiply(ring, out, a, kernel);
//
// Each call here is its namesake in arrays.hpp or cyclic.hpp with a Prepared in place of b, and has
// the same definition and errors. It also throws std::invalid_argument if `ring` is not the one
// that b was prepared over. Exact rings give the same result either way, and floats keep the same
// error bound. A long product takes two transforms rather than three.
#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "polymul/options.hpp"
#include "polymul/rings.hpp"

namespace polymul {

namespace detail {
template <WordRing R>
struct PreparedState;
}  // namespace detail

/// Never changes, so many threads may use one at once. Copies are cheap and share their memory,
/// which release_memory() leaves alone.
template <WordRing R>
class Prepared {
 public:
  /// Copies `b`, which may be empty. `other_size` is the likely length of the other operands, or 0
  /// for that of `b`; any length works. Throws std::length_error if the transform, which takes up
  /// to 8 times the bytes of b and one other operand, does not fit in memory.
  Prepared(const R& ring, std::span<const Value<R>> b, std::size_t other_size = 0,
           const Options& options = {});

  // There is no move, and so no moved-from state.
  Prepared(const Prepared&) = default;
  Prepared& operator=(const Prepared&) = default;
  ~Prepared() = default;

  [[nodiscard]] const R& ring() const noexcept;

  /// The coefficients as they were given.
  [[nodiscard]] std::span<const Value<R>> coefficients() const noexcept;

  [[nodiscard]] std::size_t size() const noexcept { return coefficients().size(); }

 private:
  friend detail::PreparedState<R>;
  std::shared_ptr<const detail::PreparedState<R>> state_;
};

template <class R, class = IfWordRing<R>>
void multiply(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
              const Prepared<R>& b, const Options& options = {});

template <class R, class = IfWordRing<R>>
void multiply_window(const R& ring, std::span<Value<R>> out, std::size_t first,
                     std::span<const Value<R>> a, const Prepared<R>& b,
                     const Options& options = {});

/// Over the exact rings these two reuse the transform if b has out.size() coefficients, a power of
/// two, and `other_size` was left at 0.
template <class R, class = IfWordRing<R>>
void multiply_cyclic(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
                     const Prepared<R>& b, const Options& options = {});

template <class R, class = IfWordRing<R>>
void multiply_negacyclic(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
                         const Prepared<R>& b, const Options& options = {});

}  // namespace polymul
