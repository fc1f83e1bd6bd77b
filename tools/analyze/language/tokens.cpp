#include "language/tokens.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

namespace polymul::analyze {
namespace {

using Spellings = std::pair<std::string_view, std::string_view>;

constexpr std::string_view blanks = " \t\n\f";
constexpr std::string_view line_comments[] = {"%", "#", "//", "--"};
constexpr Spellings block_comments[] = {{"{", "}"}, {"(*", "*)"}, {"/*", "*/"}};
constexpr Spellings long_symbols[] = {{"<=", "<="},    {">=", ">="},     {"<>", "<>"},
                                      {"!=", "<>"},    {"\u2264", "<="}, {"\u2265", ">="},
                                      {"\u2260", "<>"}};
constexpr std::string_view short_symbols = "()=<>|,:;/";

bool is_digit(char c) { return c >= '0' && c <= '9'; }
char lower(char c) { return c >= 'A' && c <= 'Z' ? char(c - 'A' + 'a') : c; }
bool is_letter(char c) { return c == '_' || (lower(c) >= 'a' && lower(c) <= 'z'); }
bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xc0) == 0x80; }

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  Token next() {
    while (skip_blank() || skip_comment()) {
    }
    const Place place = place_;
    if (rest_.empty()) return {Token::Kind::end, "", place};
    if (is_letter(rest_[0])) {
      const auto in_word = [](char c) { return is_letter(c) || is_digit(c); };
      return {Token::Kind::word, advance(run_end(0, in_word)), place};
    }
    if (is_digit(rest_[0])) {
      std::size_t length = run_end(0, is_digit);
      if (rest_.substr(length).starts_with('.')) length = run_end(length + 1, is_digit);
      return {Token::Kind::number, advance(length), place};
    }
    for (const auto& [written, meant] : long_symbols) {
      if (skip(written)) return {Token::Kind::symbol, std::string(meant), place};
    }
    if (short_symbols.find(rest_[0]) != std::string_view::npos) {
      return {Token::Kind::symbol, advance(1), place};
    }
    if (static_cast<unsigned char>(rest_[0]) < ' ') {
      throw Refusal(place, "unexpected control character " + std::to_string(rest_[0]));
    }
    throw Refusal(place, "unexpected character " + quote(advance(run_end(1, is_continuation))));
  }

 private:
  std::size_t run_end(std::size_t from, bool (*belongs)(char)) const {
    while (from < rest_.size() && belongs(rest_[from])) ++from;
    return from;
  }

  std::string advance(std::size_t length) {
    std::string passed(rest_.substr(0, length));
    for (const char c : passed) {
      rest_.remove_prefix(1);
      if (c == '\n') {
        place_ = {place_.line + 1, 1};
      } else if (!is_continuation(c)) {
        ++place_.column;
      }
    }
    return passed;
  }

  bool skip(std::string_view prefix) {
    if (!rest_.starts_with(prefix)) return false;
    advance(prefix.size());
    return true;
  }

  bool skip_blank() { return !advance(rest_.find_first_not_of(blanks)).empty(); }

  bool skip_comment() {
    const Place place = place_;
    for (const std::string_view opening : line_comments) {
      if (!skip(opening)) continue;
      advance(rest_.find('\n'));
      return true;
    }
    for (const auto& [opening, closing] : block_comments) {
      if (!skip(opening)) continue;
      advance(rest_.find(closing));
      if (!skip(closing)) throw Refusal(place, "this comment is never closed");
      return true;
    }
    return false;
  }

  std::string_view rest_;
  Place place_;
};

}  // namespace

bool Token::is(std::string_view spelling) const {
  return std::ranges::equal(text, spelling, {}, lower);
}

Tokens::Tokens(std::string_view text) {
  Scanner scanner(text);
  do {
    tokens_.push_back(scanner.next());
  } while (tokens_.back().kind != Token::Kind::end);
}

const Token& Tokens::peek(std::size_t ahead) const {
  return tokens_[std::min(position_ + ahead, tokens_.size() - 1)];
}

const Token& Tokens::take() {
  const Token& token = peek();
  ++position_;
  return token;
}

bool Tokens::accept(std::string_view spelling) {
  if (!peek().is(spelling)) return false;
  ++position_;
  return true;
}

void Tokens::expect(std::string_view spelling) {
  if (!accept(spelling)) refuse_next(quote(std::string(spelling)));
}

const Token& Tokens::expect_word(const std::string& description) {
  if (peek().kind != Token::Kind::word) refuse_next(description);
  return take();
}

std::uint64_t Tokens::expect_integer(const std::string& description, std::uint64_t limit) {
  const std::string& text = peek().text;
  if (peek().kind != Token::Kind::number || !std::ranges::all_of(text, is_digit)) {
    refuse_next(description + " (a whole number)");
  }
  std::uint64_t value = 0;
  const auto error = std::from_chars(text.data(), text.data() + text.size(), value).ec;
  if (error != std::errc() || value > limit) {
    throw Refusal(peek().place, description + " may be at most " + std::to_string(limit));
  }
  ++position_;
  return value;
}

void Tokens::refuse_next(const std::string& expected) const {
  const Token& token = peek();
  throw Refusal(token.place,
                "expected " + expected + ", found " +
                    (token.kind == Token::Kind::end ? "the end of the file" : quote(token.text)));
}

}  // namespace polymul::analyze
