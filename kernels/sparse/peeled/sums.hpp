// Arrays of coefficients that peeling adds to and subtracts from.
#pragma once

#include "dense/values/coefficients.hpp"
#include "sparse/core_rings.hpp"

namespace polymul::detail {

/// Borrowed values that are added to and subtracted from. It is passed by value, so that its fields
/// stay in registers.
template <CoreRing R>
class Sums {
 public:
  static Coefficients<R> room(size_t size, size_t /*bits*/) { return Coefficients<R>(size); }
  static Coefficients<R> zeros(size_t size, size_t /*bits*/) {
    return Coefficients<R>::zeros(size);
  }

  Sums(const R& ring, Coefficients<R>& values) : ring_(ring), words_(values.data()) {}

  Value<R> operator[](size_t index) const { return words_[index]; }
  void prefetch(size_t index) const { __builtin_prefetch(words_ + index); }
  void set(size_t index, Value<R> value) const { words_[index] = value; }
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
  static IntegerArray room(size_t size, size_t bits) { return {size, width_for_bits(bits)}; }
  static IntegerArray zeros(size_t size, size_t bits) {
    IntegerArray values = room(size, bits);
    values.set_to_zero();
    return values;
  }

  Sums(const Integers& /*ring*/, IntegerArray& values)
      : limbs_(values.limbs()), width_(values.width()) {}

  IntegerView operator[](size_t index) const { return {limbs_ + index * width_, width_}; }
  void prefetch(size_t index) const { __builtin_prefetch(limbs_ + index * width_); }
  void set(size_t index, IntegerView value) const { store(slot(index), value); }
  void add(size_t index, IntegerView value) const { add_to(slot(index), value); }
  void subtract(size_t index, IntegerView value) const { subtract_from(slot(index), value); }

 private:
  [[nodiscard]] Slot slot(size_t index) const { return {limbs_ + index * width_, width_}; }

  u64* limbs_;
  size_t width_;
};

}  // namespace polymul::detail
