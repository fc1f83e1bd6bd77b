#include "dense/values/coefficients.hpp"

#include <algorithm>

#include "base/limits.hpp"

namespace polymul::detail {
namespace {

RationalArray over_common_denominator(std::span<const mpq_class> values) {
  mpz_class common = 1;
  for (const mpq_class& value : values) {
    // Canonical form is settled once, at the end; this only refuses a zero denominator.
    if (value.get_den() == 0) in_lowest_terms(value);
    include_in_multiple(common, value.get_den());
  }
  const size_t common_length = mpz_sizeinbase(common.get_mpz_t(), 2);
  IntegerArray numerators = IntegerArray::with_widths(values.size(), [&](size_t i) -> size_t {
    if (values[i].get_num() == 0) return 1;
    return width_for_bits(mpz_sizeinbase(values[i].get_num_mpz_t(), 2) + common_length + 1 -
                          mpz_sizeinbase(values[i].get_den_mpz_t(), 2));
  });
  mpz_class scaled;
  for (size_t i = 0; i < values.size(); ++i) {
    scaled = values[i].get_num();
    if (scaled != 0) {
      mpz_divexact(scaled.get_mpz_t(), common.get_mpz_t(), values[i].get_den_mpz_t());
      scaled *= values[i].get_num();
    }
    store(numerators.slot(i), scaled);
  }
  numerators.seal();
  return make_rationals(std::move(numerators), std::move(common));
}

RationalArray add_rationals(const RationalArray& a, Sign sign, const RationalArray& b,
                            const Context& context) {
  const mpz_class common = lcm(a.denominator, b.denominator);
  const auto over_common = [&](const RationalArray& values, IntegerArray& storage) {
    if (values.denominator == common) return values.numerators.span();
    storage = scale_integers(values.numerators.span(), common / values.denominator, context);
    return storage.span();
  };
  IntegerArray scaled_a;
  IntegerArray scaled_b;
  return make_rationals(
      add_integers(over_common(a, scaled_a), sign, over_common(b, scaled_b), context), common,
      context);
}

template <WordRing R, Sign sign>
Coefficients<R> add_words(const R& ring_in_memory, const Coefficients<R>& a,
                          const Coefficients<R>& b) {
  const R ring = ring_in_memory;  // A copy that the output cannot alias.
  const auto combine = [&](Value<R> x, Value<R> y) {
    return sign == Sign::plus ? scalar_add(ring, x, y) : scalar_subtract(ring, x, y);
  };
  Coefficients<R> out(larger(a.size(), b.size()));
  const size_t both = smaller(a.size(), b.size());
  std::transform(a.begin(), a.begin() + both, b.begin(), out.begin(), combine);
  std::copy(a.begin() + both, a.end(), out.begin() + both);
  std::transform(b.begin() + both, b.end(), out.begin() + both,
                 [&](Value<R> y) { return combine(0, y); });
  return out;
}

/// out[i] = values[source(i)], or zero where that index is past the end.
template <AnyRing R, class Source>
Coefficients<R> select(const Coefficients<R>& values, size_t count, Source source) {
  if constexpr (WordRing<R>) {
    Coefficients<R> out(count);
    for (size_t i = 0; i < count; ++i) out[i] = source(i) < values.size() ? values[source(i)] : 0;
    return out;
  } else if constexpr (std::same_as<R, Rationals>) {
    return make_rationals(select<Integers>(values.numerators, count, source), values.denominator);
  } else if (const IntegerSpan all = values.span(); all.is_words()) {
    IntegerArray out(count, 1);
    u64* words = out.limbs();
    for (size_t i = 0; i < count; ++i) words[i] = source(i) < all.size ? all.limbs[source(i)] : 0;
    out.seal();
    return out;
  } else {
    return IntegerArray::collect(
        count, [&](size_t i) { return source(i) < all.size ? all[source(i)] : zero_integer; });
  }
}

}  // namespace

RationalArray make_rationals(IntegerArray numerators, mpz_class denominator,
                             const Context& context) {
  mpz_class divisor = common_divisor(numerators.span(), denominator);
  if (denominator < 0) divisor = -divisor;
  if (divisor == 1) return {std::move(numerators), std::move(denominator)};
  return {divide_integers(numerators.span(), divisor, context), denominator / divisor};
}

mpq_class value_at(const RationalArray& values, size_t index) {
  mpq_class value;
  if (is_zero_at(values, index)) return value;
  assign(value.get_num(), values.numerators[index]);
  value.get_den() = values.denominator;
  value.canonicalize();
  return value;
}

template <AnyRing R>
Coefficients<R> make_coefficients(const R& ring, std::span<const Value<R>> values) {
  if constexpr (ModularRing<R>) {
    Coefficients<R> out(values.size());
    std::transform(values.begin(), values.end(), out.begin(),
                   [ring](Value<R> value) { return canonical(ring, value); });
    return out;
  } else if constexpr (std::same_as<R, Rationals>) {
    return over_common_denominator(values);
  } else {
    return Coefficients<R>(values);
  }
}

template <AnyRing R>
bool equal_coefficients(const R& /*ring*/, const Coefficients<R>& a, const Coefficients<R>& b) {
  if constexpr (WordRing<R>) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  } else if constexpr (std::same_as<R, Rationals>) {
    return a.denominator == b.denominator && a.numerators == b.numerators;
  } else {
    return a == b;
  }
}

template <AnyRing R>
Coefficients<R> gather(const R& /*ring*/, const Coefficients<R>& values,
                       std::span<const size_t> indices) {
  return select<R>(values, indices.size(), [indices](size_t i) { return indices[i]; });
}

template <AnyRing R>
Coefficients<R> slice(const R& /*ring*/, const Coefficients<R>& values, size_t first, size_t count,
                      size_t zeros) {
  require_memory(static_cast<double>(zeros) + static_cast<double>(count), "a polynomial");
  first = smaller(first, values.size());
  return select<R>(values, zeros + count,
                   [=](size_t i) { return i < zeros ? absent : first + (i - zeros); });
}

template <AnyRing R>
Coefficients<R> add_coefficients(const R& ring, const Coefficients<R>& a, Sign sign,
                                 const Coefficients<R>& b, const Context& context) {
  if constexpr (WordRing<R>) {
    return sign == Sign::plus ? add_words<R, Sign::plus>(ring, a, b)
                              : add_words<R, Sign::minus>(ring, a, b);
  } else if constexpr (std::same_as<R, Rationals>) {
    return add_rationals(a, sign, b, context);
  } else {
    return add_integers(a.span(), sign, b.span(), context);
  }
}

template <AnyRing R>
Coefficients<R> scale_coefficients(const R& ring, const Coefficients<R>& values,
                                   const Value<R>& factor, const Context& context) {
  if constexpr (WordRing<R>) {
    Coefficients<R> out(values.size());
    std::transform(values.begin(), values.end(), out.begin(),
                   [ring, factor](Value<R> value) { return scalar_multiply(ring, value, factor); });
    return out;
  } else if constexpr (std::same_as<R, Rationals>) {
    return make_rationals(scale_integers(values.numerators.span(), factor.get_num(), context),
                          values.denominator * factor.get_den(), context);
  } else {
    return scale_integers(values.span(), factor, context);
  }
}

#define POLYMUL_INSTANTIATE(R)                                                                   \
  template Coefficients<R> make_coefficients(const R&, std::span<const Value<R>>);               \
  template bool equal_coefficients(const R&, const Coefficients<R>&, const Coefficients<R>&);    \
  template Coefficients<R> gather(const R&, const Coefficients<R>&, std::span<const size_t>);    \
  template Coefficients<R> slice(const R&, const Coefficients<R>&, size_t, size_t, size_t);      \
  template Coefficients<R> add_coefficients(const R&, const Coefficients<R>&, Sign,              \
                                            const Coefficients<R>&, const Context&);             \
  template Coefficients<R> scale_coefficients(const R&, const Coefficients<R>&, const Value<R>&, \
                                              const Context&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
