// Built-in numbers as arguments. C++ would convert them silently: -1 to 2^32 - 1, and 0.5 to 0.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <type_traits>

#include "polymul/rings.hpp"

namespace polymul::detail {

template <class Number, class Wanted>
concept OtherNumber = std::is_arithmetic_v<Number> && !std::same_as<Number, Wanted>;

template <class Scalar, class Wanted>
concept ScalarFor = std::is_arithmetic_v<Scalar> || std::convertible_to<const Scalar&, Wanted>;

template <class Number>
inline constexpr bool is_word = std::is_integral_v<Number> && sizeof(Number) <= 8;

/// The coefficient that `number` stands for.
template <class R, class Number>
Value<R> coefficient_from(const R& ring, Number number) {
  using Word = std::conditional_t<std::is_signed_v<Number>, long, unsigned long>;
  if constexpr (FloatRing<R>) {
    return static_cast<Value<R>>(number);
  } else if constexpr (!is_word<Number>) {
    static_assert(is_word<Number>, "polymul: a scalar of an exact ring cannot be a float");
  } else if constexpr (ModularRing<R>) {
    const auto word = static_cast<std::uint64_t>(number);
    const std::uint64_t modulus = ring.modulus();
    const bool is_negative = std::is_signed_v<Number> && word >> 63 != 0;
    return static_cast<Value<R>>(is_negative ? modulus - 1 - ~word % modulus : word % modulus);
  } else if constexpr (std::same_as<R, Int64> && !std::is_signed_v<Number>) {
    if (Word{number} >> 63 != 0) throw std::overflow_error("the scalar does not fit Int64");
    return static_cast<Value<R>>(number);
  } else {
    return static_cast<Value<R>>(Word{number});
  }
}

template <class Number>
std::uint64_t exponent_from(Number number) {
  static_assert(is_word<Number>, "polymul: this exponent is an integer; see series::power");
  if constexpr (std::is_signed_v<Number>) {
    if (number < 0) throw std::domain_error("the exponent is negative; see series::power");
  }
  return static_cast<std::uint64_t>(number);
}

}  // namespace polymul::detail
