// Conversion between rings. Every source is seen as floats, or as integers over a denominator, so
// each target is written for those two and not for each of the eight.
#include "polymul/convert.hpp"

#include <stdexcept>

#include "algebra/operations/inverses.hpp"
#include "algebra/operations/nearest_float.hpp"
#include "sparse/sparse_data.hpp"

namespace polymul {
namespace detail {
namespace {

template <class Float, class Source>
Float require_in_range(Float value, Source source) {
  if (std::isinf(value) && !std::isinf(source)) {
    throw std::overflow_error(std::string("a coefficient is too large for a ") +
                              (sizeof(Float) == sizeof(double) ? "double" : "float"));
  }
  return value;
}

bool is_word(IntegerView value) { return value.trimmed().size == 1; }

template <ResidueRing R>
Value<R> residue_of(const R& ring, IntegerView value) {
  if constexpr (ModularRing<R>) {
    if (is_word(value)) return from_integer(ring, static_cast<i64>(value.limbs[0]));
    return static_cast<Value<R>>(mpz_fdiv_ui(to_mpz(value).get_mpz_t(), ring.modulus()));
  } else {
    return value.limbs[0];
  }
}

void require_integral(IntegerSpan numerators, const mpz_class& denominator) {
  for (size_t i = 0; i < numerators.size && denominator != 1; ++i) {
    scalar_divide(Integers{}, to_mpz(numerators[i]), denominator);
  }
}

/// The denominator shares no factor with all the numerators.
template <AnyRing R>
Coefficients<R> from_fractions(const R& ring, IntegerSpan numerators,
                               const mpz_class& denominator) {
  if constexpr (std::same_as<R, Rationals>) {
    return {IntegerArray(numerators), denominator};
  } else if constexpr (std::same_as<R, Integers>) {
    require_integral(numerators, denominator);
    return IntegerArray(numerators);
  } else if constexpr (std::same_as<R, Int64>) {
    require_integral(numerators, denominator);
    if (numerators.bits >= limb_bits) throw_coefficient_overflow();
    return Buffer<i64>(numerators.words());
  } else if constexpr (FloatRing<R>) {
    using Float = Value<R>;
    Buffer<Float> values(numerators.size);
    const bool is_whole = denominator == 1;
    for (size_t i = 0; i < values.size(); ++i) {
      values[i] =
          is_whole && is_word(numerators[i])
              ? static_cast<Float>(static_cast<i64>(numerators[i].limbs[0]))
              : require_in_range(nearest_float<Float>(to_mpz(numerators[i]), denominator), 0.0);
    }
    return values;
  } else {
    const auto inverse = static_cast<Value<R>>(inverse_modulo(denominator, modulus_or_zero(ring)));
    Buffer<Value<R>> values(numerators.size);
    for (size_t i = 0; i < values.size(); ++i)
      values[i] = scalar_multiply(ring, residue_of(ring, numerators[i]), inverse);
    return values;
  }
}

template <class Float>
RationalArray exact_values(const Buffer<Float>& floats) {
  std::vector<mpq_class> values;
  values.reserve(floats.size());
  for (const double value : floats) {
    if (!std::isfinite(value)) throw std::domain_error("NaN and infinity have no exact value");
    values.emplace_back(value);
  }
  return make_coefficients(Rationals{}, values);
}

template <class Word>
IntegerArray integer_values(const Buffer<Word>& words) {
  IntegerArray values(words.size(), std::same_as<Word, u64> ? 2 : 1);
  for (size_t i = 0; i < words.size(); ++i) {
    const u64 limbs[] = {static_cast<u64>(words[i]), 0};
    store(values.slot(i), view_of(limbs));
  }
  values.seal();
  return values;
}

template <AnyRing From, AnyRing To>
Coefficients<To> convert_coefficients(const To& ring, const Coefficients<From>& values) {
  if constexpr (FloatRing<From> && FloatRing<To>) {
    Buffer<Value<To>> result(values.size());
    for (size_t i = 0; i < values.size(); ++i)
      result[i] = require_in_range(static_cast<Value<To>>(values[i]), values[i]);
    return result;
  } else if constexpr (FloatRing<From>) {
    return convert_coefficients<Rationals>(ring, exact_values(values));
  } else if constexpr (WordRing<From>) {
    return from_fractions(ring, integer_values(values).span(), 1);
  } else if constexpr (std::same_as<From, Integers>) {
    return from_fractions(ring, values.span(), 1);
  } else {
    return from_fractions(ring, values.numerators.span(), values.denominator);
  }
}

}  // namespace
}  // namespace detail

template <class To, class From>
Dense<To> convert(const To& ring, const Dense<From>& f) {
  if (f.is_zero()) return Dense<To>(ring);
  return detail::make_dense(ring,
                            detail::convert_coefficients<From>(ring, detail::coefficients_of(f)));
}

template <class To, class From>
Sparse<To> convert(const To& ring, const Sparse<From>& f) {
  if (f.is_zero()) return Sparse<To>(ring);
  return detail::make_sparse(ring, detail::Buffer<std::uint64_t>(detail::exponents_of(f)),
                             detail::convert_coefficients<From>(ring, detail::coefficients_of(f)));
}

// clang-format off
#define POLYMUL_PAIR(To, From)                               \
  template Dense<To> convert(const To&, const Dense<From>&); \
  template Sparse<To> convert(const To&, const Sparse<From>&);
#define POLYMUL_INSTANTIATE(To)                                                    \
  POLYMUL_PAIR(To, Float32) POLYMUL_PAIR(To, Float64) POLYMUL_PAIR(To, Int64)      \
  POLYMUL_PAIR(To, Wrap64) POLYMUL_PAIR(To, Mod32) POLYMUL_PAIR(To, Mod64)         \
  POLYMUL_PAIR(To, Integers) POLYMUL_PAIR(To, Rationals)
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE
#undef POLYMUL_PAIR
// clang-format on

}  // namespace polymul
