// Splits text into words, numbers and symbols, and steps through them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "language/refusal.hpp"

namespace polymul::analyze {

struct Token {
  enum class Kind { word, number, symbol, end };

  Kind kind;
  std::string text;
  Place place;

  /// Whether it is this symbol, or this lower-case keyword in any letter case.
  [[nodiscard]] bool is(std::string_view spelling) const;
};

/// Every call that expects something throws Refusal if it is not there.
class Tokens {
 public:
  /// `text` is UTF-8, and its lines end in '\n'.
  explicit Tokens(std::string_view text);

  /// Past the last token, one of kind `end`.
  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const;
  const Token& take();

  /// Takes the next token if it is `spelling`.
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling);
  const Token& expect_word(const std::string& description);
  std::uint64_t expect_integer(const std::string& description, std::uint64_t limit);
  [[noreturn]] void refuse_next(const std::string& expected) const;

  [[nodiscard]] std::size_t position() const { return position_; }
  void rewind(std::size_t position) { position_ = position; }

 private:
  std::vector<Token> tokens_;
  std::size_t position_ = 0;
};

}  // namespace polymul::analyze
