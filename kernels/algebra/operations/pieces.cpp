#include "algebra/operations/pieces.hpp"

#include <algorithm>

#include "algebra/operations/weights.hpp"

namespace polymul::detail {
namespace {

IntegerArray join_integers(std::span<const IntegerSpan> pieces, size_t stride) {
  return IntegerArray::collect((pieces.size() - 1) * stride + pieces.back().size, [&](size_t k) {
    const size_t piece = smaller(k / stride, pieces.size() - 1);
    const size_t index = k - piece * stride;
    return index < pieces[piece].size ? pieces[piece][index] : zero_integer;
  });
}

RationalArray join_rationals(std::span<const Dense<Rationals>> pieces, size_t stride) {
  mpz_class denominator = 1;
  for (const auto& piece : pieces)
    include_in_multiple(denominator, coefficients_of(piece).denominator);
  std::vector<IntegerArray> scaled;
  std::vector<IntegerSpan> spans;
  for (const auto& piece : pieces) {
    const RationalArray& values = coefficients_of(piece);
    scaled.push_back(
        scale_integers(values.numerators.span(), denominator / values.denominator, {}));
    spans.push_back(scaled.back().span());
  }
  // Each prime of the least common denominator stays uncancelled in some piece.
  return {join_integers(spans, stride), denominator};
}

}  // namespace

template <AnyRing R>
Dense<R> join(const R& ring, std::span<const Dense<R>> pieces, size_t stride) {
  while (pieces.size() > 1 && pieces.back().is_zero()) pieces = pieces.first(pieces.size() - 1);
  if (pieces.size() == 1) return pieces[0];
  if constexpr (WordRing<R>) {
    Buffer<Value<R>> joined((pieces.size() - 1) * stride + pieces.back().size());
    for (size_t i = 0; i < pieces.size(); ++i) {
      const auto& values = coefficients_of(pieces[i]);
      Value<R>* const begin = joined.data() + i * stride;
      Value<R>* const filled = std::copy(values.begin(), values.end(), begin);
      if (i + 1 < pieces.size()) std::fill(filled, begin + stride, Value<R>{0});
    }
    return make_dense(ring, std::move(joined));
  } else if constexpr (std::same_as<R, Integers>) {
    std::vector<IntegerSpan> spans;
    for (const auto& piece : pieces) spans.push_back(coefficients_of(piece).span());
    return make_dense(ring, join_integers(spans, stride));
  } else {
    return make_dense(ring, join_rationals(pieces, stride));
  }
}

template <AnyRing R>
Dense<R> reversed(const Dense<R>& f, size_t top, size_t count) {
  Buffer<size_t> indices(smaller(count, top + 1));
  for (size_t k = 0; k < indices.size(); ++k) indices[k] = top - k;
  return make_dense(f.ring(), gather(f.ring(), coefficients_of(f), indices));
}

#define POLYMUL_INSTANTIATE(R)                                         \
  template Dense<R> join(const R&, std::span<const Dense<R>>, size_t); \
  template Dense<R> reversed(const Dense<R>&, size_t, size_t);
POLYMUL_FOR_UNBOUNDED_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
