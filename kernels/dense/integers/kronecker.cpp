// Kronecker substitution: x = 2^(64 width), where every coefficient of the product fits `width`
// limbs.
//
//     a(x)  =  | a0 | a1 - [slot 0 < 0] | a2 - [slot 1 < 0] | ...     one two's complement integer
//
// A negative slot borrows one from the next. The product's slots get theirs back in place.
#include "dense/integers/kronecker.hpp"

#include "base/workspace.hpp"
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

}  // namespace

Cost kronecker_cost(const ProductShape& shape, const Context& /*context*/) {
  const auto width = static_cast<double>(shape.width());
  const double a = static_cast<double>(shape.a.size) * width;
  const double b = static_cast<double>(shape.b.size) * width;
  const double passes = 30 + 2 * (a + b) + 10 * static_cast<double>(shape.whole_size());
  constexpr double copies = 8;  // The operands, the product twice, and GMP's scratch.
  return {limb_product_time(a, b) * (shape.is_square ? 0.7 : 1) + passes,
          copies * (a + b) * sizeof(u64)};
}

IntegerArray kronecker_product(const IntegerJob& job, const Context& context) {
  context.record(Algorithm::kronecker);
  const ProductShape shape = job.shape();
  const size_t width = shape.width();
  IntegerArray product(shape.whole_size() + 1, width);
  require_integer_memory(static_cast<double>(product.size() * width));
  {
    const Scratch<u64> packed_a(job.a.size * width);
    const Scratch<u64> packed_b(shape.is_square ? 0 : job.b.size * width);
    const IntegerView a = pack(packed_a.span(), job.a, width);
    multiply_limbs(product.limbs(), a, shape.is_square ? a : pack(packed_b.span(), job.b, width));
  }
  // Magnitudes are below 2^bits, so a coefficient less a borrow still fits its slot.
  for (size_t i = shape.whole_size() - 1; i > 0; --i) {
    if (product[i - 1].is_negative()) add_to(product.slot(i), one);
  }
  product.shrink(shape.whole_size());
  return cut_window(std::move(product), job, context);
}

}  // namespace polymul::detail
