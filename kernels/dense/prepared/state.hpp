// What a Prepared holds: the coefficients, and their transform where there is one.
#pragma once

#include "base/buffer.hpp"
#include "dense/fft/kept.hpp"
#include "dense/ntt/kept.hpp"
#include "polymul/prepared.hpp"

namespace polymul::detail {

template <class R>
struct KeptTransform {
  using Type = ntt::KeptSpectra;
};

template <FloatRing R>
struct KeptTransform<R> {
  using Type = KeptFloats<R>;
};

template <WordRing R>
struct PreparedState {
  PreparedState(const R& over, std::span<const Value<R>> b, size_t other_size,
                const Context& context);

  /// Throws std::invalid_argument if `prepared` is over another ring.
  static const PreparedState& of(const Prepared<R>& prepared, const R& over);

  /// multiply_words and multiply_wrapped, with the coefficients as b.
  void multiply(std::span<Value<R>> out, size_t first, std::span<const Value<R>> a,
                const Context& context) const;
  void multiply_wrapped(std::span<Value<R>> out, std::span<const Value<R>> a, bool negacyclic,
                        const Context& context) const;

  R ring;
  Buffer<Value<R>> coefficients;
  typename KeptTransform<R>::Type kept;
};

}  // namespace polymul::detail
