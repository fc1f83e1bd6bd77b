// Division of single coefficients. Each call throws std::domain_error, naming the number, where the
// ring has no quotient.
#pragma once

#include <string>

#include "base/buffer.hpp"
#include "dense/values/scalars.hpp"

namespace polymul::detail {

/// The rings whose elements are residues: those where only some numbers have an inverse.
template <class R>
concept ResidueRing = ModularRing<R> || std::same_as<R, Wrap64>;

mpz_class wide_modulus(u64 modulus_or_zero);

/// A number for a message: its ends only, if it is long.
std::string abridged(const mpq_class& number);

u64 inverse_modulo(const mpz_class& value, u64 modulus_or_zero);

/// Whether all of 1 ... count - 1 have inverses.
bool inverts_indices(size_t count, u64 modulus_or_zero);
void require_index_inverses(size_t count, u64 modulus_or_zero);

[[noreturn]] void throw_division_by_zero();
[[noreturn]] void throw_not_integral(const mpq_class& coefficient);

/// The image of an exponent or an index in the ring.
template <AnyRing R>
Value<R> from_index(const R& ring, u64 index) {
  static_assert(!std::same_as<R, Int64>);
  if constexpr (ModularRing<R>) {
    return index < ring.modulus() ? static_cast<Value<R>>(index) : modulus_of(ring).reduce(index);
  } else {
    return static_cast<Value<R>>(index);
  }
}

/// a / b. Over Integers, b must divide a.
template <AnyRing R>
Value<R> scalar_divide(const R& ring, const Value<R>& a, const Value<R>& b) {
  if constexpr (ResidueRing<R>) {
    return scalar_multiply(ring, a,
                           static_cast<Value<R>>(inverse_modulo(b, modulus_or_zero(ring))));
  } else {
    if (b == 0) throw_division_by_zero();
    if constexpr (std::same_as<R, Integers>) {
      if (b == 1) return a;
      mpz_class quotient;
      mpz_class remainder;
      mpz_tdiv_qr(quotient.get_mpz_t(), remainder.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
      if (remainder != 0) throw_not_integral(in_lowest_terms(mpq_class(a, b)));
      return quotient;
    } else {
      return a / b;
    }
  }
}

/// Entry k is 1 / k, for 0 < k < count.
template <ResidueRing R>
Buffer<Value<R>> index_inverses(const R& ring, size_t count);

/// Division by each of 1 ... count - 1.
template <AnyRing R>
class IndexDivider {
 public:
  IndexDivider(const R& ring, size_t count) : ring_(ring) {
    if constexpr (ResidueRing<R>) inverses_ = index_inverses(ring, count);
  }

  Value<R> operator()(const Value<R>& value, size_t index) const {
    if constexpr (ResidueRing<R>) {
      return scalar_multiply(ring_, value, inverses_[index]);
    } else {
      return scalar_divide(ring_, value, from_index(ring_, index));
    }
  }

 private:
  R ring_;
  Buffer<std::conditional_t<ResidueRing<R>, Value<R>, char>> inverses_;
};

}  // namespace polymul::detail
