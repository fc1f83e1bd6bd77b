#include "dense/values/product.hpp"

#include "dense/integers/multiply.hpp"
#include "dense/ntt/primes.hpp"
#include "dense/words/multiply.hpp"

namespace polymul::detail {
namespace {

/// Cancelling the content of each operand against the other's denominator would be enough, but the
/// gcd of the product's end coefficients with the denominator is nearly always 1 at once.
RationalArray multiply_rationals(const RationalArray& a, const RationalArray& b, size_t first,
                                 size_t count, const Context& context, Progress progress) {
  require_integer_memory(static_cast<double>(width_of(a.denominator) + width_of(b.denominator)));
  return make_rationals(
      multiply_integers(a.numerators.span(), b.numerators.span(), first, count, context, progress),
      a.denominator * b.denominator, context);
}

/// How many transforms of 32-bit lanes a product over the ring is worth.
template <WordRing R>
double weight_of(const R& ring, const ProductShape& shape) {
  if constexpr (FloatRing<R>) {
    return 1.5;
  } else {
    size_t bits = 2 * limb_bits + bit_length(shape.terms());
    if constexpr (std::same_as<R, Int64>) bits = shape.bits();
    if constexpr (ModularRing<R>) bits = 2 * bit_length(ring.modulus()) + bit_length(shape.terms());
    return static_cast<double>(bits) / 28 + 0.5;
  }
}

}  // namespace

template <AnyRing R>
Coefficients<R> multiply_coefficients(const R& ring, const Coefficients<R>& a,
                                      const Coefficients<R>& b, size_t first, size_t count,
                                      const Context& context, Progress progress) {
  if constexpr (WordRing<R>) {
    Coefficients<R> out(count);
    multiply_words<R>(ring, out, first, a, b, context);
    progress.finish();
    return out;
  } else if constexpr (std::same_as<R, Rationals>) {
    return multiply_rationals(a, b, first, count, context, progress);
  } else {
    return multiply_integers(a.span(), b.span(), first, count, context, progress);
  }
}

template <AnyRing R>
Dense<R> dense_window(const Dense<R>& f, const Dense<R>& g, size_t first, size_t count,
                      const Context& context, Progress progress) {
  const R& ring = f.ring();
  require_same_ring(ring, g.ring());
  if (f.is_zero() || g.is_zero()) {
    progress.finish();
    return Dense<R>(ring);
  }
  const Coefficients<R>& a = coefficients_of(f);
  const Coefficients<R>& b = coefficients_of(g);
  count = smaller(count, excess(a.size() + b.size() - 1, first));
  return make_dense(ring, multiply_coefficients(ring, a, b, first, count, context, progress));
}

template <AnyRing R>
double dense_product_cost(const R& ring, Shape a, Shape b, const Context& context) {
  if (a.size == 0 || b.size == 0) return 0;
  const ProductShape shape = ProductShape::whole(a, b);
  if constexpr (WordRing<R>) {
    const double time = word_product_time(shape, weight_of(ring, shape));
    if constexpr (ModularRing<R>) {
      // A modulus with roots of its own takes one transform, of 32-bit or 64-bit lanes.
      const size_t size = shape.whole_size();
      if (ntt::as_prime<u32>(ring.modulus(), size, context.isa))
        return smaller(time, word_transform_time(shape, 1));
      if (ntt::as_prime<u64>(ring.modulus(), size, context.isa))
        return smaller(time, word_transform_time(shape, 2));
    }
    return time;
  } else {
    return integer_product_cost(shape, context).nanoseconds;
  }
}

#define POLYMUL_INSTANTIATE(R)                                                                     \
  template Coefficients<R> multiply_coefficients(const R&, const Coefficients<R>&,                 \
                                                 const Coefficients<R>&, size_t, size_t,           \
                                                 const Context&, Progress);                        \
  template Dense<R> dense_window(const Dense<R>&, const Dense<R>&, size_t, size_t, const Context&, \
                                 Progress);                                                        \
  template double dense_product_cost(const R&, Shape, Shape, const Context&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
