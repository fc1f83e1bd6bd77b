// From the bytes of a file to plain UTF-8.
#include <algorithm>

#include "polymul/text.hpp"
#include "text/characters.hpp"

namespace polymul {
namespace detail {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement_character = 0xFFFD;

void append_utf8(std::string& out, char32_t code) {
  if (code < 0x80) {
    out += static_cast<char>(code);
    return;
  }
  if (code > 0xFFFF || (code >= 0xD800 && code < 0xE000)) code = replacement_character;
  if (code < 0x800) {
    out += static_cast<char>(0xC0 | code >> 6);
  } else {
    out += static_cast<char>(0xE0 | code >> 12);
    out += static_cast<char>(0x80 | (code >> 6 & 0x3F));
  }
  out += static_cast<char>(0x80 | (code & 0x3F));
}

struct Encoding {
  size_t unit_bytes = 1;
  bool big_endian = false;
};

/// By the byte-order mark, or else by the zero bytes of a first character that is ASCII.
Encoding detect_encoding(Text bytes) {
  if (bytes.size() < 2) return {};
  if (bytes.starts_with("\0\0"sv)) return {4, true};
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return {2, true};
  if (!bytes.starts_with("\xFF\xFE") && bytes[1] != '\0') return {};
  return {bytes.substr(2).starts_with("\0\0"sv) ? 4U : 2U, false};
}

std::string to_utf8(Text bytes, Encoding encoding) {
  const size_t width = encoding.unit_bytes;
  std::string out;
  out.reserve(bytes.size() / width);
  for (; bytes.size() >= width; bytes.remove_prefix(width)) {
    char32_t code = 0;
    for (size_t i = 0; i < width; ++i) {
      code = code << 8 | static_cast<unsigned char>(bytes[encoding.big_endian ? i : width - 1 - i]);
    }
    append_utf8(out, code);
  }
  if (!bytes.empty()) append_utf8(out, replacement_character);  // The file was cut short.
  return out;
}

bool is_among(char32_t code, std::u32string_view codes) { return codes.find(code) != not_found; }

/// The ASCII character that a typographic one stands for, or the character itself.
char32_t plain_form(char32_t code, bool between_digits) {
  if (code >= U'！' && code <= U'～') return code - U'！' + U'!';
  if (is_among(code, U"−–‐‑‒\x96")) return '-';  // 0x96 is the en dash of Windows-1252.
  if (is_among(code, U"·×⋅∙∗")) return '*';
  if (is_among(code, U"÷⁄∕")) return '/';
  if (is_among(code, U"“”")) return '"';
  if (is_among(code, U"\u2028\u2029")) return '\n';
  // Between digits these group thousands, and a plain space would split the number in two.
  if (is_among(code, U"\u00A0\u2007\u2009\u202F")) return between_digits ? code : ' ';
  return (code >= 0x2000 && code <= 0x200A) || code == 0x3000 ? ' ' : code;
}

std::string to_plain_characters(Text text) {
  std::string out;
  out.reserve(text.size());
  while (!text.empty()) {
    const auto ascii = static_cast<size_t>(
        std::ranges::find_if(text, [](char c) { return (c & 0x80) != 0; }) - text.begin());
    out += text.substr(0, ascii);
    text.remove_prefix(ascii);
    if (text.empty()) break;
    const Character next = first_character(text);
    text.remove_prefix(next.bytes);
    if (is_among(next.code, U"\uFEFF\u200B\u2060")) continue;  // These have no width.
    append_utf8(
        out, plain_form(next.code, !out.empty() && is_digit(out.back()) && is_digit(peek(text))));
  }
  return out;
}

bool is_ascii(Text text) {
  unsigned char seen = 0;
  for (const char c : text) seen |= static_cast<unsigned char>(c);
  return seen < 0x80;
}

void unify_line_ends(std::string& text) {
  size_t kept = text.find('\r');
  if (kept == not_found) return;
  char* const bytes = text.data();
  for (size_t i = kept, size = text.size(); i < size; ++i) {
    if (bytes[i] == '\r' && bytes[i + 1] == '\n') continue;
    bytes[kept++] = bytes[i] == '\r' ? '\n' : bytes[i];
  }
  text.resize(kept);
}

}  // namespace
}  // namespace detail

std::string decode_text(std::string bytes) {
  const detail::Encoding encoding = detail::detect_encoding(bytes);
  if (encoding.unit_bytes > 1) bytes = detail::to_utf8(bytes, encoding);
  if (!detail::is_ascii(bytes)) bytes = detail::to_plain_characters(bytes);
  detail::unify_line_ends(bytes);
  return bytes;
}

}  // namespace polymul
