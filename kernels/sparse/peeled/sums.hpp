// Arrays of coefficients that peeling adds to and subtracts from.
#pragma once

#include <functional>

#include "dense/values/coefficients.hpp"
#include "sparse/core_rings.hpp"

namespace polymul::detail {

/// Borrowed values that are added to and subtracted from. It is passed by value, so that its fields
/// stay in registers.
template <CoreRing R>
class Sums {
 public:
  static Coefficients<R> zeros(size_t size, size_t /*bits*/) {
    return Coefficients<R>::zeros(size);
  }
  static void seal(Coefficients<R>& /*values*/, const Context& /*context*/) {}

  Sums(const R& ring, Coefficients<R>& values) : ring_(ring), words_(values.data()) {}

  Value<R> operator[](size_t index) const { return words_[index]; }
  void prefetch(size_t index) const { __builtin_prefetch(words_ + index); }
  void add(size_t index, Value<R> value) const {
    words_[index] = scalar_add(ring_, words_[index], value);
  }
  void subtract(size_t index, Value<R> value) const {
    words_[index] = scalar_subtract(ring_, words_[index], value);
  }

 private:
  R ring_;
  Value<R>* words_;
};

/// All have one width. Arithmetic wraps around, and every value that is read is in [-2^bits,
/// 2^bits).
template <>
class Sums<Integers> {
 public:
  static IntegerArray zeros(size_t size, size_t bits) {
    IntegerArray values(size, width_for_bits(bits));
    values.set_to_zero();
    return values;
  }
  static void seal(IntegerArray& values, const Context& context) { values.seal(context); }

  Sums(const Integers& /*ring*/, IntegerArray& values)
      : limbs_(values.limbs()), width_(values.width()) {}

  IntegerView operator[](size_t index) const { return {limbs_ + index * width_, width_}; }
  void prefetch(size_t index) const { __builtin_prefetch(limbs_ + index * width_); }
  void add(size_t index, IntegerView value) const {
    combine(index, value, std::plus<u128>(), add_to);
  }
  void subtract(size_t index, IntegerView value) const {
    combine(index, value, std::minus<u128>(), subtract_from);
  }

 private:
  /// One or two limbs are too few to repay a call of GMP.
  template <class Narrow, class Wide>
  POLYMUL_INLINE void combine(size_t index, IntegerView value, Narrow narrow, Wide wide) const {
    u64* limbs = limbs_ + index * width_;
    if (width_ == 1) {
      limbs[0] = low_word(narrow(limbs[0], value.limbs[0]));
    } else if (width_ == 2) {
      const u64 high = value.size > 1 ? value.limbs[1] : value.fill();
      const u128 result =
          narrow(u128{limbs[1]} << 64 | limbs[0], u128{high} << 64 | value.limbs[0]);
      limbs[0] = low_word(result);
      limbs[1] = high_word(result);
    } else {
      wide({limbs, width_}, value);
    }
  }

  u64* limbs_;
  size_t width_;
};

}  // namespace polymul::detail
