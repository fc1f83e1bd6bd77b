// From one ring to another, and from a double to a simple fraction.
#pragma once

#include "polymul/sparse.hpp"

namespace polymul {

/// f with each coefficient taken into `ring`. A residue stands for its least non-negative value,
/// and a float for its exact one. Only a conversion to floats rounds, to nearest.
/// Throws std::domain_error for a fraction, NaN or infinity that has no image in `ring`, and
/// std::overflow_error for a number past the range of Int64 or of a float.
template <class To, class From>
Dense<To> convert(const To& ring, const Dense<From>& f);

template <class To, class From>
Sparse<To> convert(const To& ring, const Sparse<From>& f);

/// The fraction closest to x whose denominator is at most `max_denominator`; of two equally close,
/// the one with the smaller denominator. Throws std::domain_error if x is NaN or infinite, and
/// std::invalid_argument if `max_denominator` is below 1.
mpq_class rationalize(double x, const mpz_class& max_denominator);

/// The same for an exact x. Throws std::domain_error if its denominator is zero.
mpq_class rationalize(const mpq_class& x, const mpz_class& max_denominator);

}  // namespace polymul
