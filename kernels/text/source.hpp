// Decoded input, and the one place that turns a place in it into a line and a column.
#pragma once

#include <string>
#include <vector>

#include "polymul/text.hpp"
#include "text/characters.hpp"

namespace polymul::detail {

/// UTF-8 with '\n' line ends. Continued lines are joined, typographic signs and spaces are ASCII,
/// and 1.5 E-30 and 1.5*^-30 are 1.5e-30. Readers hold views of it, so it never moves.
class Source {
 public:
  explicit Source(std::string bytes);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  [[nodiscard]] Text text() const { return text_; }

  /// Edits keep every character in its place.
  void replace(const char* at, char c) { text_[offset_of(at)] = c; }
  void blank_out(Text part);

  /// Blanks out comments, from # to the end of the line, and Markdown's code fences.
  void remove_comments();

  /// Throws an Error whose message gives the line and column of `at`, then the reason.
  template <class Error = ParseError>
  [[noreturn]] void fail(const char* at, const std::string& reason) const {
    if constexpr (std::same_as<Error, ParseError>) {
      throw error_at(at, reason);
    } else {
      throw Error(error_at(at, reason).what());
    }
  }

 private:
  [[nodiscard]] size_t offset_of(const char* at) const {
    return static_cast<size_t>(at - text_.data());
  }
  [[nodiscard]] ParseError error_at(const char* at, const std::string& reason) const;
  void join_continued_lines();
  void respell_powers_of_ten(Text marker, bool needs_point);

  std::string text_;
  std::vector<size_t> joins_;  ///< Where a line end was taken out, ascending.
};

/// Whether `text` starts with a comment. A spreadsheet's #N/A or #DIV/0! is data gone wrong.
bool starts_comment(Text text);

}  // namespace polymul::detail
