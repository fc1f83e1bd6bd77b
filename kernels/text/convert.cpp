#include "text/convert.hpp"

#include <atomic>
#include <charconv>
#include <cmath>

#include "algebra/operations/inverses.hpp"
#include "algebra/operations/nearest_float.hpp"
#include "base/limits.hpp"

namespace polymul::detail {
namespace {

constexpr u64 word_digits_scale = 10'000'000'000'000'000'000U;

[[noreturn]] void fail_on_range(const Number& number, const char* ring, const Source& source) {
  source.fail<std::overflow_error>(number.digits.data(),
                                   quote(number.digits) + " does not fit the ring " + ring);
}

mpz_class whole_value(const Number& number, const Source& source) {
  mpq_class value = exact_value(number, source);
  if (value.get_den() != 1) {
    source.fail(number.digits.data(),
                quote(number.digits) + " is not an integer; the rings rat and f64 have it");
  }
  return std::move(value.get_num());
}

template <class Float>
Float float_value(const Number& number, const Source& source) {
  Float size = 0;
  bool fits = true;
  if (number.kind != NumberKind::fraction) {
    fits = std::from_chars(number.digits.data(), end_of(number.digits), size).ec == std::errc();
  } else if (const mpq_class value = abs(exact_value(number, source)); value != 0) {
    size = nearest_float<Float>(value.get_num(), value.get_den());
    fits = size != 0 && std::isfinite(size);
  }
  if (!fits) fail_on_range(number, sizeof(Float) == sizeof(double) ? "f64" : "f32", source);
  return std::copysign(size, static_cast<Float>(1 - 2 * static_cast<int>(number.negative)));
}

/// -value if `negative`, without a branch.
u64 with_sign(u64 value, bool negative) {
  const u64 mask = 0 - static_cast<u64>(negative);
  return (value ^ mask) - mask;
}

/// The value of an integer that is written in the usual way and fits.
POLYMUL_INLINE std::optional<i64> plain_int64(Number number) {
  if (number.kind != NumberKind::integer || number.digits.size() > word_digits) return {};
  const u64 size = digits_value(number.digits);
  if (size > u64{INT64_MAX} + number.negative) return {};
  return static_cast<i64>(with_sign(size, number.negative));
}

i64 int64_value(const Number& number, const Source& source) {
  const mpz_class value = whole_value(number, source);
  if (!value.fits_slong_p()) fail_on_range(number, "i64", source);
  return value.get_si();
}

/// For a fraction or a decimal. A decimal must be whole: 0.1 is no way to write a residue.
u64 unusual_residue(Number number, u64 modulus, const Source& source) {
  const mpq_class value = number.kind == NumberKind::fraction
                              ? exact_value(number, source)
                              : mpq_class(whole_value(number, source));
  return divide_residues(value.get_num(), value.get_den(), modulus, number.digits.data(), source);
}

POLYMUL_INLINE u64 residue_value(Number number, const Modulus64& modulus, const Source& source) {
  if (number.kind != NumberKind::integer) return unusual_residue(number, modulus.n, source);
  Text digits = number.digits;
  const size_t head = digits.size() <= word_digits ? digits.size() : digits.size() % word_digits;
  u64 value = modulus.reduce(digits_value(digits.substr(0, head)));
  for (digits.remove_prefix(head); !digits.empty(); digits.remove_prefix(word_digits)) {
    // value < n and the next word is below the scale, so the sum is below n * 2^64.
    const u128 next =
        wide_product(value, word_digits_scale) + digits_value(digits.substr(0, word_digits));
    value = modulus.reduce(high_word(next), low_word(next));
  }
  return with_sign(value, number.negative) +
         (modulus.n & (0 - static_cast<u64>(number.negative & (value != 0))));
}

u64 wrapped_value(const Number& number, const Source& source) {
  if (number.kind != NumberKind::integer) return unusual_residue(number, 0, source);
  return with_sign(digits_value(number.digits), number.negative);
}

/// Calls task(index of the coefficient, number) for each number, on any thread.
template <class Task>
void for_numbers(const NumberRun& run, Order order, const Context& context, Task task) {
  const bool ascending = order == Order::ascending;
  run.for_each(context, [task, ascending, last = run.size() - 1](size_t index, Number number) {
    task(ascending ? index : last - index, number);
  });
}

/// Limbs for any integer of so many digits, with its sign: log2(10) < 3.322.
size_t width_for_digits(double digits) {
  return width_for_bits(static_cast<size_t>(digits * 3.322) + 1);
}

void store_number(Slot slot, const Number& number, const Source& source) {
  const Text digits = number.digits;
  if (number.kind != NumberKind::integer || digits.size() > 2 * word_digits) {
    return store(slot, whole_value(number, source));
  }
  const size_t head = excess(digits.size(), word_digits);
  const u128 size = wide_product(digits_value(digits.substr(0, head)), word_digits_scale) +
                    digits_value(digits.substr(head));
  const u128 mask = 0 - static_cast<u128>(number.negative);
  const u128 value = (size ^ mask) - mask;
  const u64 limbs[] = {low_word(value), high_word(value)};
  store(slot, view_of(limbs));
}

/// Converts a run that is all words, as most are. Says whether it was.
bool convert_words(u64* out, const NumberRun& run, Order order, const Context& context) {
  std::atomic<bool> all_words = true;
  for_numbers(run, order, context, [out, &all_words](size_t index, Number number) {
    if (const std::optional<i64> word = plain_int64(number)) {
      out[index] = static_cast<u64>(*word);
    } else if (all_words.load(std::memory_order_relaxed)) {
      all_words = false;
    }
  });
  return all_words;
}

IntegerArray convert_integers(const NumberRun& run, Order order, const Source& source,
                              const Context& context) {
  IntegerArray values(run.size(), 1);
  if (!convert_words(values.limbs(), run, order, context)) {
    u64* widths = values.limbs();
    for_numbers(run, order, context, [widths](size_t index, Number number) {
      widths[index] = width_for_digits(exact_digits(number));
    });
    values = IntegerArray::with_widths(run.size(), [&](size_t index) { return widths[index]; });
    for_numbers(run, order, context, [&](size_t index, Number number) {
      store_number(values.slot(index), number, source);
    });
  }
  values.seal();
  return values;
}

RationalArray convert_rationals(const NumberRun& run, Order order, const Source& source,
                                const Context& context) {
  if (run.kind() == NumberKind::integer) return {convert_integers(run, order, source, context)};
  constexpr size_t bytes_of_a_fraction = sizeof(mpq_class) + 64;  // With its two heap blocks.
  double bytes = 0;
  run.for_each(context.serial(), [&](size_t /*index*/, Number number) {
    bytes += bytes_of_a_fraction + exact_digits(number) / word_digits * sizeof(u64);
  });
  require_memory(bytes, "a list of fractions");
  std::vector<mpq_class> values(run.size());
  for_numbers(run, order, context, [&](size_t index, const Number& number) {
    values[index] = exact_value(number, source);
  });
  return make_coefficients(Rationals{}, values);
}

template <WordRing R>
auto word_converter(const R& ring, const Source& source) {
  if constexpr (FloatRing<R>) {
    return [&](const Number& number) { return float_value<Value<R>>(number, source); };
  } else if constexpr (ModularRing<R>) {
    return [&source, modulus = make_modulus(u64{ring.modulus()})](const Number& number) {
      return static_cast<Value<R>>(residue_value(number, modulus, source));
    };
  } else if constexpr (std::same_as<R, Int64>) {
    return [&](Number number) {
      const std::optional<i64> word = plain_int64(number);
      return word ? *word : int64_value(number, source);
    };
  } else {
    return [&](const Number& number) { return wrapped_value(number, source); };
  }
}

}  // namespace

u64 divide_residues(const mpz_class& numerator, const mpz_class& denominator, u64 modulus,
                    const char* place, const Source& source) {
  if (modulus == 1) return 0;
  const mpz_class n = wide_modulus(modulus);
  mpz_class value;
  if (mpz_invert(value.get_mpz_t(), denominator.get_mpz_t(), n.get_mpz_t()) == 0) {
    source.fail<std::domain_error>(place, "the divisor " + quote(denominator.get_str()) +
                                              " has no inverse modulo " + n.get_str());
  }
  value *= numerator;
  mpz_mod(value.get_mpz_t(), value.get_mpz_t(), n.get_mpz_t());
  return value.get_ui();
}

template <AnyRing R>
Coefficients<R> convert_numbers(const R& ring, const NumberRun& run, Order order,
                                const Source& source, const Context& context) {
  if constexpr (std::same_as<R, Integers>) {
    return convert_integers(run, order, source, context);
  } else if constexpr (std::same_as<R, Rationals>) {
    return convert_rationals(run, order, source, context);
  } else {
    Buffer<Value<R>> values(run.size());
    for_numbers(run, order, context,
                [out = values.data(), convert = word_converter(ring, source)](
                    size_t index, const Number& number) { out[index] = convert(number); });
    return values;
  }
}

#define POLYMUL_INSTANTIATE(R)                                                               \
  template Coefficients<R> convert_numbers(const R&, const NumberRun&, Order, const Source&, \
                                           const Context&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
