// Kronecker substitution: x = 2^(64 width), where every coefficient of the product fits `width`
// limbs.
//
//     a(x)  =  | a0 | a1 - [slot 0 < 0] | a2 - [slot 1 < 0] | ...     one two's complement integer
//
// A negative slot borrows one from the next. The product's slots get theirs back in place.
#include "dense/integers/kronecker.hpp"

#include "base/workspace.hpp"
#include "dense/integers/fermat/lone_product.hpp"
#include "dense/values/integer_arithmetic.hpp"

namespace polymul::detail {
namespace {

constexpr u64 one_limb = 1;
constexpr IntegerView one{&one_limb, 1};

/// A value is at least -2^bits and the slot holds -2^(bits + 1), so a borrow never overflows it.
IntegerView pack(Slot packed, const IntegerSpan& values, size_t width) {
  bool borrowed = false;
  for (size_t i = 0; i < values.size; ++i) {
    const Slot slot = packed.subspan(i * width, width);
    store(slot, values[i]);
    if (borrowed) subtract_from(slot, one);
    borrowed = view_of(slot).is_negative();
  }
  return view_of(packed);
}

/// multiply(out, a, b) gets a.size + b.size limbs, of which the last `width` are not read.
template <class Multiply>
IntegerArray substitute(const IntegerJob& job, const Context& context, Multiply multiply) {
  const ProductShape shape = job.shape();
  const size_t width = shape.width();
  IntegerArray product(shape.whole_size() + 1, width);
  {
    const Scratch<u64> packed_a(job.a.size * width);
    const Scratch<u64> packed_b(shape.is_square ? 0 : job.b.size * width);
    const IntegerView a = pack(packed_a.span(), job.a, width);
    multiply(product.limbs(), a, shape.is_square ? a : pack(packed_b.span(), job.b, width));
  }
  // Magnitudes are below 2^bits, so a coefficient less a borrow still fits its slot.
  for (size_t i = shape.whole_size() - 1; i > 0; --i) {
    if (product[i - 1].is_negative()) add_to(product.slot(i), one);
  }
  product.shrink(shape.whole_size());
  return cut_window(std::move(product), job, context);
}

/// Zero if there is none. The slots below the top one add up to less than its unit.
size_t ring_for(const ProductShape& shape, Isa isa) {
  const u128 bits = wide_product(shape.whole_size() - 1, shape.width() * limb_bits) + shape.bits();
  return bits >> 32 == 0 ? fermat::lone_ring(low_word(bits), isa) : 0;
}

/// With so many nanoseconds for the product of the packed operands.
Cost substitution_cost(const ProductShape& shape, double product_time) {
  const double limbs = real(shape.a.size + shape.b.size) * real(shape.width());
  constexpr double copies = 8;  // The operands, the product twice, and the multiplier's scratch.
  return {product_time + 30 + 2 * limbs + 10 * real(shape.whole_size()),
          copies * limbs * sizeof(u64)};
}

}  // namespace

Cost kronecker_cost(const ProductShape& shape, const Context& /*context*/) {
  const double width = real(shape.width());
  const double time = limb_product_time(real(shape.a.size) * width, real(shape.b.size) * width);
  return substitution_cost(shape, time * (shape.is_square ? 0.7 : 1));
}

IntegerArray kronecker_product(const IntegerJob& job, const Context& context) {
  context.record(Algorithm::kronecker);
  require_integer_memory(real(job.a.size + job.b.size) * real(job.shape().width()));
  return substitute(job, context, multiply_limbs);
}

Cost kronecker_fft_cost(const ProductShape& shape, const Context& context) {
  const size_t words = ring_for(shape, context.isa);
  if (words == 0) return {};
  return substitution_cost(shape, fermat::lone_product_time(words, shape.is_square, context));
}

IntegerArray kronecker_fft_product(const IntegerJob& job, const Context& context) {
  context.record(Algorithm::transform);
  const ProductShape shape = job.shape();
  return substitute(job, context, [&](u64* out, IntegerView a, IntegerView b) {
    fermat::lone_product({out, shape.whole_size() * shape.width()}, a, b,
                         ring_for(shape, context.isa), context.isa);
  });
}

}  // namespace polymul::detail
