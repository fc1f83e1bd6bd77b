#include "text/printer.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstring>

namespace polymul::detail {
namespace {

constexpr u64 eight_digits = 100'000'000;
constexpr size_t digits_in_a_limb = 20;

/// The digits of value < 10^8, one in each byte, the highest first in memory.
u64 spread_digits(u64 value) {
  // Each step splits every lane in two. The multiplications are exact divisions for lanes below
  // 10^4 and 10^2.
  const u64 fours = value / 10'000 | value % 10'000 << 32;
  const u64 hundreds = (fours * 10'486 >> 20) & 0x0000007F0000007F;
  const u64 twos = hundreds | (fours - 100 * hundreds) << 16;
  const u64 tens = (twos * 103 >> 10) & 0x000F000F000F000F;
  return tens | (twos - 10 * tens) << 8;
}

char* store_digits(u64 digits, size_t count, char* out) {
  digits |= 0x3030303030303030;
  std::memcpy(out, &digits, sizeof digits);
  return out + count;
}

char* print_group(u64 value, char* out) { return store_digits(spread_digits(value), 8, out); }

char* print_leading_group(u64 value, char* out) {
  const u64 digits = spread_digits(value);
  const auto zeros = static_cast<size_t>(std::countr_zero(digits | u64{1} << 56)) / 8;
  return store_digits(digits >> 8 * zeros, 8 - zeros, out);
}

char* print_word(u64 value, char* out) { return print_unsigned(value, out); }
char* print_word(u32 value, char* out) { return print_unsigned(value, out); }

char* print_word(i64 value, char* out) {
  *out = '-';
  return print_unsigned(magnitude(value), out + (value < 0 ? 1 : 0));
}

/// The shortest text that reads back the same, and always as a float: 2.0 rather than 2.
template <std::floating_point Float>
char* print_word(Float value, char* out) {
  char* end = std::to_chars(out, out + word_room, value).ptr;
  const bool whole = std::all_of(out + 1, end, is_digit);
  return whole ? std::copy_n(".0", 2, end) : end;
}

char* print_integer(const mpz_class& value, char* out) {
  require_integer_memory(static_cast<double>(mpz_size(value.get_mpz_t())));
  return out + std::strlen(mpz_get_str(out, 10, value.get_mpz_t()));
}

/// Two limbs, without GMP's allocation. The size is at most 2^127, so `top` fits a word.
char* print_two_limbs(IntegerView value, char* out) {
  constexpr u64 sixteen_digits = eight_digits * eight_digits;
  const u128 bits = static_cast<u128>(value.limbs[1]) << 64 | value.limbs[0];
  const u128 size = value.is_negative() ? 0 - bits : bits;
  *out = '-';
  out += value.is_negative() ? 1 : 0;
  if (high_word(size) == 0) return print_unsigned(low_word(size), out);
  const u128 high = size / sixteen_digits;
  const u64 low = low_word(size - high * sixteen_digits);
  if (high < eight_digits) {
    out = print_leading_group(low_word(high), out);
  } else {
    const u64 top = low_word(high / eight_digits);
    out = print_group(low_word(high) - top * eight_digits, print_unsigned(top, out));
  }
  return print_group(low % eight_digits, print_group(low / eight_digits, out));
}

}  // namespace

char* print_unsigned(u64 value, char* out) {
  if (value < eight_digits) return print_leading_group(value, out);
  const u64 high = value / eight_digits;
  if (high < eight_digits) {
    out = print_leading_group(high, out);
  } else {
    out = print_group(high % eight_digits, print_leading_group(high / eight_digits, out));
  }
  return print_group(value % eight_digits, out);
}

template <class Word>
size_t WordPrinter<Word>::room(size_t begin, size_t end) const {
  return (end - begin) * word_room;
}

template <class Word>
char* WordPrinter<Word>::print(size_t index, char* out) const {
  return print_word(words_[index], out);
}

template class WordPrinter<float>;
template class WordPrinter<double>;
template class WordPrinter<i64>;
template class WordPrinter<u32>;
template class WordPrinter<u64>;

size_t BigPrinter::room(size_t begin, size_t end) const {
  const size_t count = end - begin;
  const size_t denominator =
      fractions_ == nullptr ? 0 : mpz_size(fractions_->denominator.get_mpz_t());
  return (numerators_.subspan(begin, count).limb_count() + count * denominator) * digits_in_a_limb +
         count * word_room;
}

char* BigPrinter::print(size_t index, char* out) const {
  if (fractions_ != nullptr) {
    const mpq_class value = value_at(*fractions_, index);
    out = print_integer(value.get_num(), out);
    if (value.get_den() == 1) return out;
    *out = '/';
    return print_integer(value.get_den(), out + 1);
  }
  const IntegerView value = numerators_[index].trimmed();
  if (value.size == 1) return print_word(static_cast<i64>(value.limbs[0]), out);
  return value.size == 2 ? print_two_limbs(value, out) : print_integer(to_mpz(value), out);
}

}  // namespace polymul::detail
