#include "text/number_run.hpp"

namespace polymul::detail {
namespace {

using Byte = unsigned char;

/// The length of the stretches that are checked at a time, but for the end of their last number.
constexpr size_t stretch_bytes = 1 << 14;

/// How many integers end in `text`, or 0 unless each character but the first suits its neighbours.
/// The character after `text` is read too. Free of branches, so that the compiler vectorises it.
size_t count_plain_integers(Text text, char separator) {
  constexpr size_t most_at_once = 240;  // Keeps the count within a byte.
  const Byte commas = separator == ',' ? 1 : 0;
  const Byte padded = separator == ',' || separator == ';' ? 1 : 0;
  size_t count = 0;
  Byte plain = 1;
  for (size_t first = 1; first < text.size(); first += most_at_once) {
    const char* at = text.data() + first;
    const size_t size = smaller(most_at_once, text.size() - first);
    Byte ends = 0;
    for (size_t i = 0; i < size; ++i) {
      const auto flag = [](bool value) { return static_cast<Byte>(value); };
      const auto digit = [&](char c) { return flag(static_cast<Byte>(c - '0') < 10); };
      const char before = (at - 1)[i];
      const char c = at[i];
      const Byte after_digit = digit(before);
      const Byte before_digit = digit(at[i + 1]);
      const Byte end = (flag(c == separator) | flag(c == '\n')) & after_digit;
      const Byte padding = flag(c == ' ') & flag(before == separator) & padded;
      const Byte minus = flag(c == '-') & before_digit & (after_digit ^ 1);
      const Byte like_thousands = commas & flag(before == ',') & flag(c == '0') & before_digit;
      plain &= (digit(c) | end | padding | minus) & (like_thousands ^ 1);
      ends += end;
    }
    count += ends;
  }
  return plain != 0 ? count : 0;
}

}  // namespace

void NumberRun::open_block(Number number) {
  blocks_.push_back({size_, number});
  room_ = block_weight;
}

Text NumberRun::take_plain_integers(Text text, char separator) {
  while (text.size() > stretch_bytes) {
    const Number first = scan_signed(text);
    if (!first || first.kind != NumberKind::integer) break;
    // The stretch ends with the first character of a later number, which the next one starts with.
    size_t size = stretch_bytes;
    while (size < text.size() && !(is_filler(text[size - 1]) && !is_filler(text[size]))) ++size;
    if (size + 1 >= text.size()) break;
    const size_t count = count_plain_integers(text.substr(0, size + 1), separator);
    if (count == 0) break;
    open_block(first);
    room_ = 0;
    size_ += count;
    text.remove_prefix(size);
  }
  return text;
}

}  // namespace polymul::detail
