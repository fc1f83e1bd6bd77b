#include "dense/values/integer_arithmetic.hpp"

#include <climits>
#include <stdexcept>

#include "base/limits.hpp"
#include "base/workspace.hpp"

namespace polymul::detail {
namespace {

IntegerView value_or_zero(const IntegerSpan& values, size_t index) {
  return index < values.size ? values[index] : zero_integer;
}

/// For values in [-2^62, 2^62), whose sums and differences fit a word.
IntegerArray add_small(IntegerSpan a, Sign sign, IntegerSpan b) {
  IntegerArray out(larger(a.size, b.size), 1);
  u64* sums = out.limbs();
  const size_t both = smaller(a.size, b.size);
  const u64 flip = sign == Sign::minus ? ~u64{0} : 0;
  for (size_t i = 0; i < both; ++i) sums[i] = a.limbs[i] + ((b.limbs[i] ^ flip) - flip);
  for (size_t i = both; i < a.size; ++i) sums[i] = a.limbs[i];
  for (size_t i = both; i < b.size; ++i) sums[i] = (b.limbs[i] ^ flip) - flip;
  out.seal();
  return out;
}

}  // namespace

void require_integer_memory(double limbs) {
  // GMP's largest products take several times their own size as scratch.
  constexpr double with_scratch = 5;
  require_memory(limbs * with_scratch * sizeof(u64), "an integer");
  if (limbs >= INT_MAX) throw std::length_error("an integer would pass the limit of 2^37 bits");
}

void include_in_multiple(mpz_class& multiple, const mpz_class& divisor) {
  if (mpz_divisible_p(multiple.get_mpz_t(), divisor.get_mpz_t()) != 0) return;
  require_integer_memory(static_cast<double>(width_of(multiple) + width_of(divisor)));
  multiple = lcm(multiple, divisor);
}

IntegerArray add_integers(IntegerSpan a, Sign sign, IntegerSpan b, const Context& context) {
  if (a.is_words() && b.is_words() && larger(a.bits, b.bits) + 1 < limb_bits) {
    return add_small(a, sign, b);
  }
  IntegerArray out = IntegerArray::with_widths(larger(a.size, b.size), [&](size_t i) {
    return width_for_bits(larger(value_or_zero(a, i).bits(), value_or_zero(b, i).bits()) + 1);
  });
  out.for_ranges(context, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      store(out.slot(i), value_or_zero(a, i));
      if (i < b.size) (sign == Sign::plus ? add_to : subtract_from)(out.slot(i), b[i]);
    }
  });
  out.seal(context);
  return out;
}

IntegerArray scale_integers(IntegerSpan a, IntegerView factor, const Context& context) {
  factor = factor.trimmed();
  // A product of magnitudes up to 2^a and 2^b is below 2^(a + b + 1).
  const size_t growth = factor.bits() + 1;
  if (a.is_words() && a.bits + growth < limb_bits) {
    IntegerArray out(a.size, 1);
    u64* products = out.limbs();
    for (size_t i = 0; i < a.size; ++i) products[i] = a.limbs[i] * factor.limbs[0];
    out.seal();
    return out;
  }
  IntegerArray out = IntegerArray::with_widths(
      a.size, [&](size_t i) { return a[i].is_zero() ? 1 : width_for_bits(a[i].bits() + growth); });
  require_integer_memory(static_cast<double>(a.width + factor.size));
  out.for_ranges(context, [&](size_t begin, size_t end) {
    const Scratch<u64> product(a.width + factor.size);
    for (size_t i = begin; i < end; ++i) {
      const IntegerView value = a[i].trimmed();
      if (value.is_zero()) {
        store(out.slot(i), zero_integer);
      } else {
        multiply_limbs(product.data(), value, factor);
        store(out.slot(i), {product.data(), value.size + factor.size});
      }
    }
  });
  out.seal(context);
  return out;
}

IntegerArray scale_integers(IntegerSpan a, const mpz_class& factor, const Context& context) {
  const Scratch<u64> limbs(width_of(factor));
  store(limbs.span(), factor);
  return scale_integers(a, view_of(limbs.span()), context);
}

IntegerArray divide_integers(IntegerSpan a, const mpz_class& divisor, const Context& context) {
  // |divisor| >= 2^(length - 1), so a quotient's magnitude is at most 2^(bits - length + 1).
  const size_t length = mpz_sizeinbase(divisor.get_mpz_t(), 2);
  IntegerArray out = IntegerArray::with_widths(
      a.size, [&](size_t i) { return width_for_bits(excess(a[i].bits() + 2, length)); });
  require_integer_memory(static_cast<double>(a.width));
  out.for_ranges(context, [&](size_t begin, size_t end) {
    mpz_class value;
    for (size_t i = begin; i < end; ++i) {
      assign(value, a[i]);
      mpz_divexact(value.get_mpz_t(), value.get_mpz_t(), divisor.get_mpz_t());
      store(out.slot(i), value);
    }
  });
  out.seal(context);
  return out;
}

mpz_class common_divisor(IntegerSpan a, mpz_class start) {
  start = abs(start);
  mpz_class value;
  // From both ends inwards: sizes and divisibility tend to rise towards one of them.
  for (size_t i = 0; i < a.size && start != 1; ++i) {
    assign(value, a[i % 2 == 0 ? a.size - 1 - i / 2 : i / 2]);
    if (mpz_divisible_p(value.get_mpz_t(), start.get_mpz_t()) == 0) start = gcd(start, value);
  }
  return start;
}

}  // namespace polymul::detail
