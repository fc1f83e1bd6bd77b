// Arithmetic on arrays of integers, index by index. Every result is sealed.
#pragma once

#include "dense/values/integer_array.hpp"

namespace polymul::detail {

enum class Sign : bool { plus, minus };

/// a + b or a - b, where the shorter is extended with zeros.
IntegerArray add_integers(IntegerSpan a, Sign sign, IntegerSpan b, const Context& context);

IntegerArray scale_integers(IntegerSpan a, IntegerView factor, const Context& context);
IntegerArray scale_integers(IntegerSpan a, const mpz_class& factor, const Context& context);

/// a / divisor, for a divisor of every value.
IntegerArray divide_integers(IntegerSpan a, const mpz_class& divisor, const Context& context);

/// The greatest common divisor of `start` and all of `a`. It stops as soon as that is 1.
mpz_class common_divisor(IntegerSpan a, mpz_class start);

/// Throws std::length_error unless GMP can hold, and work on, one integer of `limbs` limbs.
void require_integer_memory(double limbs);

/// multiple = lcm(multiple, divisor). Neither is zero, and `multiple` is positive.
void include_in_multiple(mpz_class& multiple, const mpz_class& divisor);

}  // namespace polymul::detail
