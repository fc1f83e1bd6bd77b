#include "text/number.hpp"

#include <cstdlib>

#include "dense/values/integer_arithmetic.hpp"
#include "text/source.hpp"

namespace polymul::detail {
namespace {

Text without_leading_zeros(Text digits) {
  return skip_while(digits, [](char c) { return c == '0'; });
}

/// whole.fraction times 10^power.
struct Decimal {
  Text whole;
  Text fraction;
  i64 power = 0;  ///< Held at just past the limit if it is further.
};

Decimal split_decimal(Text text) {
  Decimal decimal;
  decimal.whole = text.substr(0, count_digits(text));
  text.remove_prefix(decimal.whole.size());
  if (text.starts_with('.')) {
    decimal.fraction = text.substr(1, count_digits(text.substr(1)));
    text.remove_prefix(1 + decimal.fraction.size());
  }
  if (const Number power = scan_signed(text.substr(smaller<size_t>(1, text.size())))) {
    const Text digits = without_leading_zeros(power.digits);
    constexpr u64 too_far = max_decimal_exponent + 1;
    const u64 size = digits.size() > word_digits ? too_far : smaller(digits_value(digits), too_far);
    decimal.power = power.negative ? -static_cast<i64>(size) : static_cast<i64>(size);
  }
  return decimal;
}

mpq_class decimal_value(Text text, const Source& source) {
  if (is_ascii_letter(text[0])) {
    source.fail(text.data(), quote(text) + " is a number only in the rings f64 and f32");
  }
  const Decimal decimal = split_decimal(text);
  if (std::abs(decimal.power) > max_decimal_exponent) {
    source.fail<std::length_error>(
        text.data(), quote(text) +
                         " is too large to hold exactly: the limit on a power of ten is " +
                         std::to_string(max_decimal_exponent));
  }
  mpq_class value(integer_value(std::string(decimal.whole).append(decimal.fraction)));
  const i64 shift = decimal.power - static_cast<i64>(decimal.fraction.size());
  mpz_class scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, magnitude(shift));
  (shift < 0 ? value.get_den() : value.get_num()) *= scale;
  return value;
}

mpq_class fraction_value(Text text, const Source& source) {
  const size_t slash = text.find('/');
  mpq_class value(integer_value(text.substr(0, slash)), integer_value(text.substr(slash + 1)));
  if (value.get_den() == 0) source.fail<std::domain_error>(&text[slash], "division by zero");
  return value;
}

}  // namespace

Number scan_beyond_digits(Text text, size_t whole) {
  if (whole == 0 && peek(text) != '.') {
    const char first = to_lower(peek(text));
    const Text name = text.substr(0, first == 'i' || first == 'n' ? scan_name(text).size() : 0);
    const bool special = !name.empty() && is_one_of(name, "inf infinity nan");
    return {name.substr(0, special ? name.size() : 0), NumberKind::decimal};
  }
  size_t size = whole;
  if (peek(text, size) == '/') {
    const size_t denominator = count_digits(text.substr(size + 1));
    if (denominator == 0) return {text.substr(0, whole)};
    return {text.substr(0, whole + 1 + denominator), NumberKind::fraction};
  }
  if (peek(text, size) == '.') size += 1 + count_digits(text.substr(size + 1));
  if (whole == 0 && size == 1) return {text.substr(0, 0)};
  if (to_lower(peek(text, size)) == 'e') {
    const size_t power = size + (is_sign(peek(text, size + 1)) ? 2 : 1);
    if (is_digit(peek(text, power))) size = power + count_digits(text.substr(power));
  }
  return {text.substr(0, size), size == whole ? NumberKind::integer : NumberKind::decimal};
}

mpz_class integer_value(Text digits) {
  if (digits.size() <= word_digits) return digits_value(digits);
  require_integer_memory(static_cast<double>(digits.size()) / word_digits);
  return mpz_class(std::string(digits), 10);
}

double exact_digits(const Number& number) {
  const bool scaled = number.kind == NumberKind::decimal && !is_ascii_letter(number.digits[0]);
  const auto size = static_cast<double>(number.digits.size());
  return scaled ? 2 * size + static_cast<double>(std::abs(split_decimal(number.digits).power))
                : size;
}

mpq_class exact_value(const Number& number, const Source& source) {
  mpq_class value;
  if (number.kind == NumberKind::integer) {
    value.get_num() = integer_value(number.digits);
  } else {
    value = number.kind == NumberKind::fraction ? fraction_value(number.digits, source)
                                                : decimal_value(number.digits, source);
    value.canonicalize();
  }
  if (number.negative) value = -value;
  return value;
}

std::optional<u64> unsigned_value(const Number& number, const Source& source) {
  if (!number || is_ascii_letter(number.digits[0])) return {};
  if (number.kind == NumberKind::integer && number.digits.size() <= word_digits &&
      !number.negative) {
    return digits_value(number.digits);
  }
  const mpq_class value = exact_value(number, source);
  if (value.get_den() != 1 || !value.get_num().fits_ulong_p()) return {};
  return value.get_num().get_ui();
}

}  // namespace polymul::detail
