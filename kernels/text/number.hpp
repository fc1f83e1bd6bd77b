// Numbers as they are written, before any ring is chosen.
#pragma once

#include <bit>
#include <cstring>
#include <optional>

#include "polymul/text.hpp"
#include "text/characters.hpp"

namespace polymul::detail {

class Source;

/// The largest power of ten, up or down, that is worked out exactly.
inline constexpr i64 max_decimal_exponent = 1'000'000;

/// Any integer of this many digits fits a u64.
inline constexpr size_t word_digits = 19;

struct Number {
  Text digits;  ///< All but the sign. Empty if there is no number.
  NumberKind kind = NumberKind::integer;
  bool negative = false;

  explicit operator bool() const { return !digits.empty(); }
};

static_assert(std::endian::native == std::endian::little);

/// Eight characters, with each digit turned into its value.
POLYMUL_INLINE u64 load_digits(const char* at) {
  u64 bytes = 0;
  std::memcpy(&bytes, at, sizeof bytes);
  return bytes ^ 0x3030303030303030;
}

/// How many digits `text` starts with.
POLYMUL_INLINE size_t count_digits(Text text) {
  size_t count = 0;
  for (; count + 8 <= text.size(); count += 8) {
    // Adding 0x76 sets a byte's top bit if it is above 9. Carries only spoil later bytes.
    const u64 bytes = load_digits(text.data() + count);
    const u64 others = (bytes | (bytes + 0x7676767676767676)) & 0x8080808080808080;
    if (others != 0) return count + static_cast<size_t>(std::countr_zero(others)) / 8;
  }
  while (is_digit(peek(text, count))) ++count;
  return count;
}

/// The value of a run of digits, modulo 2^64.
POLYMUL_INLINE u64 digits_value(Text digits) {
  u64 value = 0;
  for (; digits.size() >= 8; digits.remove_prefix(8)) {
    // Neighbours merge into numbers of two, four, then eight digits.
    u64 lanes = load_digits(digits.data());
    lanes = (lanes * 10 + (lanes >> 8)) & 0x00FF00FF00FF00FF;
    lanes = (lanes * 100 + (lanes >> 16)) & 0x0000FFFF0000FFFF;
    value = value * 100'000'000 + ((lanes * 10'000 + (lanes >> 32)) & 0xFFFFFFFF);
  }
  for (const char digit : digits) value = value * 10 + static_cast<u64>(digit - '0');
  return value;
}

/// The rest of scan_unsigned, for text that starts with `whole` digits.
Number scan_beyond_digits(Text text, size_t whole);

/// The number that `text` starts with: 12, 3/4, 1.5, .5, 2e-3, inf or nan.
POLYMUL_INLINE Number scan_unsigned(Text text) {
  const size_t whole = count_digits(text);
  const char next = peek(text, whole);
  if (whole > 0 && next != '.' && next != '/' && (next | 0x20) != 'e') {
    return {Text(text.data(), whole)};
  }
  // Taken apart, so that the caller's copy can stay in registers.
  const Number number = scan_beyond_digits(text, whole);
  return {Text(text.data(), number.digits.size()), number.kind};
}

/// The same after an optional sign.
POLYMUL_INLINE Number scan_signed(Text text) {
  const char first = peek(text);
  // Signs come at random, so they are counted rather than branched on.
  text.remove_prefix(static_cast<size_t>(first == '-') + static_cast<size_t>(first == '+'));
  Number number = scan_unsigned(text);
  number.negative = first == '-';
  return number;
}

/// Whether all of `text` is one number.
inline bool is_number(Text text) {
  const Number number = scan_signed(text);
  return number && end_of(number.digits) == end_of(text);
}

mpz_class integer_value(Text digits);

/// At least the number of digits in the numerator and denominator of exact_value(number).
double exact_digits(const Number& number);

/// Fails for inf, nan, a zero denominator and a power of ten past the limit.
mpq_class exact_value(const Number& number, const Source& source);

/// The value, if it is a whole number in [0, 2^64) however it is spelled.
std::optional<u64> unsigned_value(const Number& number, const Source& source);

}  // namespace polymul::detail
