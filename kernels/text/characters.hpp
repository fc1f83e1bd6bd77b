// Classes of characters, and small steps through UTF-8 text. None depends on the locale.
#pragma once

#include <string>
#include <string_view>

#include "base/word.hpp"

namespace polymul::detail {

using Text = std::string_view;

inline constexpr size_t not_found = Text::npos;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_sign(char c) { return c == '+' || c == '-'; }
constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_space(char c) { return is_blank(c) || c == '\n'; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 32) : c; }
constexpr bool is_ascii_letter(char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'z'; }
constexpr bool is_continuation_byte(char c) { return (c & 0xC0) == 0x80; }

/// What may stand between the cells of a table.
constexpr bool is_filler(char c) {
  constexpr u64 one = 1;
  constexpr u64 fillers =
      one << ' ' | one << '\t' | one << '\n' | one << ',' | one << ';' | one << '"';
  const auto code = static_cast<unsigned char>(c);
  return code < 64 && (fillers >> code & 1) != 0;
}

inline const char* end_of(Text text) { return text.data() + text.size(); }

/// The character at `index`, or NUL past the end.
constexpr char peek(Text text, size_t index = 0) {
  return index < text.size() ? text[index] : '\0';
}

constexpr bool contains(Text text, char c) { return text.find(c) != not_found; }

template <class Predicate>
constexpr Text skip_while(Text text, Predicate skipped) {
  while (!text.empty() && skipped(text.front())) text.remove_prefix(1);
  return text;
}

template <class Predicate>
constexpr Text trim(Text text, Predicate trimmed) {
  text = skip_while(text, trimmed);
  while (!text.empty() && trimmed(text.back())) text.remove_suffix(1);
  return text;
}

constexpr Text skip_spaces(Text text) { return skip_while(text, is_space); }

/// Removes the first line from `text` and returns it without its line end.
constexpr Text take_line(Text& text) {
  const Text line = text.substr(0, text.find('\n'));
  text.remove_prefix(smaller(text.size(), line.size() + 1));
  return line;
}

struct Character {
  char32_t code;
  size_t bytes;
};

/// `text` is not empty. A byte that starts no valid sequence is taken as Latin-1.
Character first_character(Text text);

/// The digit that a superscript such as ² stands for, or NUL.
char superscript_digit(char32_t code);

/// The name that `text` starts with: a letter of any script, then letters, digits and underscores.
Text scan_name(Text text);

size_t count_characters(Text text);

bool equal_ignoring_case(Text a, Text b);

/// Whether `word` is among the space-separated `words`, in any letter case.
bool is_one_of(Text word, Text words);

/// For a message: in quotes, on one line, and cut short if long.
std::string quote(Text text);

}  // namespace polymul::detail
