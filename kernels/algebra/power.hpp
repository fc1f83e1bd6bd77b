// Powers of one operand.
#pragma once

#include "algebra/forecast.hpp"
#include "sparse/multiply.hpp"

namespace polymul::detail {

template <CoreRing R>
Operand<R> raise_operand(const Operand<R>& f, u64 exponent, Target target, const Rules& rules,
                         Progress progress);

/// Throws std::length_error if GMP could abort on base^exponent.
void require_power_memory(const mpz_class& base, u64 exponent);

/// base^exponent, after that check.
mpz_class raise_integer(const mpz_class& base, u64 exponent);

}  // namespace polymul::detail
