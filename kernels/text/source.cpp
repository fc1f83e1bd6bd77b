#include "text/source.hpp"

#include <algorithm>

#include "text/number.hpp"

namespace polymul {

ParseError::ParseError(std::size_t line, std::size_t column, const std::string& reason)
    : std::invalid_argument("line " + std::to_string(line) + ", column " + std::to_string(column) +
                            ": " + reason),
      line_(line),
      column_(column) {}

namespace detail {
namespace {

/// The offset of the next `marker`, found by its last character, which is the rarer in numbers.
size_t find_marker(Text text, Text marker, size_t from) {
  for (size_t last = text.find(marker[1], from + 1); last != not_found;
       last = text.find(marker[1], last + 1)) {
    if (text[last - 1] == marker[0]) return last - 1;
  }
  return not_found;
}

}  // namespace

Source::Source(std::string bytes) : text_(decode_text(std::move(bytes))) {
  join_continued_lines();
  respell_powers_of_ten(" E", true);
  respell_powers_of_ten("*^", false);
}

void Source::join_continued_lines() {
  size_t kept = text_.find('\\');
  if (kept == not_found) return;
  const size_t line_start = text_.rfind('\n', kept) + 1;
  bool in_comment = contains(text().substr(line_start, kept - line_start), '#');
  for (size_t i = kept; i < text_.size(); ++i) {
    const char c = text_[i];
    in_comment = c == '#' || (in_comment && c != '\n');
    if (c == '\\' && !in_comment) {
      const Text rest = skip_while(text().substr(i + 1), is_blank);
      if (rest.starts_with('\n')) {
        joins_.push_back(kept);
        i = offset_of(rest.data());
        continue;
      }
    }
    text_[kept++] = c;
  }
  text_.resize(kept);
}

void Source::respell_powers_of_ten(Text marker, bool needs_point) {
  for (size_t at = find_marker(text_, marker, 0); at != not_found;
       at = find_marker(text_, marker, at + 1)) {
    size_t whole = at;
    while (whole > 0 && is_digit(text_[whole - 1])) --whole;
    const bool has_point = whole > 0 && text_[whole - 1] == '.';
    if (!has_point && (needs_point || whole == at)) continue;
    const Text power = text().substr(at + marker.size());
    const size_t sign = is_sign(peek(power)) ? 1 : 0;
    const size_t digits = count_digits(power.substr(sign));
    if (digits == 0) continue;
    char* out = text_.data() + at;
    *out = 'E';
    *std::copy_n(power.data(), sign + digits, out + 1) = ' ';
  }
}

void Source::blank_out(Text part) {
  for (const char& c : part) {
    if (c != '\n') replace(&c, ' ');
  }
}

bool starts_comment(Text text) {
  if (!text.starts_with('#')) return text.starts_with("```");
  const Text name = scan_name(text.substr(1));
  const char after = peek(text, 1 + name.size());
  const bool capitals = std::ranges::none_of(name, [](char c) { return c >= 'a' && c <= 'z'; });
  return name.empty() || !capitals || !(contains("/!?", after) || name == "NV");
}

void Source::remove_comments() {
  for (const char opener : {'#', '`'}) {
    for (size_t at = text_.find(opener); at != not_found; at = text_.find(opener, at + 1)) {
      Text rest = text().substr(at);
      if ((at == 0 || is_space(text_[at - 1])) && starts_comment(rest)) blank_out(take_line(rest));
    }
  }
}

ParseError Source::error_at(const char* at, const std::string& reason) const {
  const Text before = text().substr(0, offset_of(at));
  const auto joined =
      static_cast<size_t>(std::ranges::upper_bound(joins_, before.size()) - joins_.begin());
  const size_t line_start = larger(before.rfind('\n') + 1, joined == 0 ? 0 : joins_[joined - 1]);
  return {1 + joined + static_cast<size_t>(std::ranges::count(before, '\n')),
          1 + count_characters(before.substr(line_start)), reason};
}

}  // namespace detail
}  // namespace polymul
