// From written numbers to the coefficients of a ring.
#pragma once

#include "dense/values/coefficients.hpp"
#include "text/number_run.hpp"
#include "text/source.hpp"

namespace polymul::detail {

/// Fails on a number that the ring does not have. A descending run is reversed.
template <AnyRing R>
Coefficients<R> convert_numbers(const R& ring, const NumberRun& run, Order order,
                                const Source& source, const Context& context);

/// numerator / denominator modulo a modulus_or_zero. Fails at `place` if there is no inverse.
u64 divide_residues(const mpz_class& numerator, const mpz_class& denominator, u64 modulus,
                    const char* place, const Source& source);

}  // namespace polymul::detail
