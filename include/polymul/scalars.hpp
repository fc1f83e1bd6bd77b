// Built-in numbers as arguments. C++ would convert them silently: -1 to 2^32 - 1, and 0.5 to 0.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "polymul/rings.hpp"

namespace polymul::detail {

template <class Number>
concept ShortInteger =
    (std::is_integral_v<Number> || std::is_enum_v<Number>) && sizeof(Number) <= 8;

/// It holds for 128-bit integers too, which the standard traits may not know.
template <class Number>
concept BuiltInNumber = !std::is_class_v<Number> && std::convertible_to<Number, double>;

template <class Number, class Wanted>
concept OtherNumber = BuiltInNumber<Number> && !std::same_as<Number, Wanted>;

template <class Scalar, class Wanted>
concept ScalarFor = BuiltInNumber<Scalar> || std::convertible_to<const Scalar&, Wanted>;

/// As one of the two types that GMP takes.
template <class Number>
auto as_long(Number number) {
  static_assert(ShortInteger<Number>,
                "polymul: this argument must be an integer of at most 64 bits");
  return static_cast<std::conditional_t<std::is_signed_v<decltype(+number)>, long, unsigned long>>(
      number);
}

/// The coefficient that `number` stands for.
template <class R, class Number>
Value<R> coefficient_from(const R& ring, Number number) {
  if constexpr (FloatRing<R>) {
    return static_cast<Value<R>>(number);
  } else if constexpr (ModularRing<R>) {
    const auto word = static_cast<std::uint64_t>(as_long(number));
    const std::uint64_t modulus = ring.modulus();
    const bool is_negative = std::cmp_less(as_long(number), 0);
    return static_cast<Value<R>>(is_negative ? modulus - 1 - ~word % modulus : word % modulus);
  } else {
    if (std::same_as<R, Int64> && !std::in_range<std::int64_t>(as_long(number))) {
      throw std::overflow_error("the scalar does not fit Int64");
    }
    return static_cast<Value<R>>(as_long(number));
  }
}

template <class Number>
std::uint64_t exponent_from(Number number) {
  if (std::cmp_less(as_long(number), 0)) {
    throw std::domain_error("the exponent is negative; see series::power");
  }
  return static_cast<std::uint64_t>(number);
}

}  // namespace polymul::detail
