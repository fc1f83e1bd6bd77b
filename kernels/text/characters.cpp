#include "text/characters.hpp"

#include <algorithm>
#include <bit>

namespace polymul::detail {
namespace {

bool is_letter(char32_t code) {
  if (code < 0x80) return is_ascii_letter(static_cast<char>(code));
  const bool alphabetic = code >= U'À' && code < 0x2000 && code != U'×' && code != U'÷';
  return alphabetic || (code >= 0x3040 && code < 0xD800);  // Kana, Han, Hangul
}

}  // namespace

Character first_character(Text text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto bytes = static_cast<size_t>(std::countl_one(lead));
  const Character single{lead, 1};
  if (bytes < 2 || bytes > 4 || bytes > text.size()) return single;
  char32_t code = lead & (0x7FU >> bytes);
  for (size_t i = 1; i < bytes; ++i) {
    if (!is_continuation_byte(text[i])) return single;
    code = code << 6 | (static_cast<char32_t>(text[i]) & 0x3F);
  }
  return code < 0x80 ? single : Character{code, bytes};
}

char superscript_digit(char32_t code) {
  const size_t digit = std::u32string_view(U"⁰¹²³⁴⁵⁶⁷⁸⁹").find(code);
  return digit == not_found ? '\0' : static_cast<char>('0' + digit);
}

Text scan_name(Text text) {
  size_t size = 0;
  while (size < text.size()) {
    const Character next = first_character(text.substr(size));
    if (!is_letter(next.code) && (size == 0 || (!is_digit(text[size]) && text[size] != '_'))) break;
    size += next.bytes;
  }
  return text.substr(0, size);
}

size_t count_characters(Text text) {
  return text.size() - static_cast<size_t>(std::ranges::count_if(text, is_continuation_byte));
}

bool equal_ignoring_case(Text a, Text b) {
  return std::ranges::equal(a, b, {}, to_lower, to_lower);
}

bool is_one_of(Text word, Text words) {
  while (!words.empty()) {
    const Text candidate = words.substr(0, words.find(' '));
    if (equal_ignoring_case(word, candidate)) return true;
    words = skip_spaces(words.substr(candidate.size()));
  }
  return false;
}

std::string quote(Text text) {
  constexpr size_t most_bytes = 40;
  size_t shown = smaller(text.size(), most_bytes);
  while (shown > 0 && is_continuation_byte(peek(text, shown))) --shown;
  std::string result = "'";
  for (const char c : text.substr(0, shown)) {
    const auto byte = static_cast<unsigned char>(c);
    if (is_space(c)) {
      result += ' ';
    } else if (byte < 0x20 || byte == 0x7F) {
      constexpr Text hex = "0123456789abcdef";
      result += {'\\', 'x', hex[byte / 16], hex[byte % 16]};
    } else {
      result += c;
    }
  }
  return result + (shown < text.size() ? "...'" : "'");
}

}  // namespace polymul::detail
