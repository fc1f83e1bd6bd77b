// Rows and cells of a table, as programs print them and spreadsheets save them.
#pragma once

#include "text/number.hpp"

namespace polymul::detail {

/// The separator that stands for any run of blanks.
inline constexpr char blanks = ' ';

struct Cell {
  Text text;      ///< Without quotes and surrounding blanks.
  Number number;  ///< If the text is one number.
};

/// A cursor. Rows with nothing in them, and empty cells at the end of a row, are passed over.
class Cells {
 public:
  Cells(Text text, char separator) : rest_(text), separator_(separator) {}

  /// Moves to the next row, once the last one has been read to its end.
  bool next_row();

  /// Reads the next cell of this row.
  bool next(Cell& cell) {
    if (row_ended_) return false;
    // The usual cell: a number, one separator, and at once or after a space the next number.
    cell.number = scan_signed(rest_);
    const auto size = static_cast<size_t>(end_of(cell.number.digits) - rest_.data());
    if (cell.number && size + 2 < rest_.size()) {
      const char after = rest_[size];
      const size_t gap = rest_[size + 1] == ' ' ? 2 : 1;
      row_ended_ = after == '\n';
      if (row_ended_ || (after == separator_ && !is_filler(rest_[size + gap]))) {
        cell.text = Text(rest_.data(), size);
        rest_.remove_prefix(size + (row_ended_ ? 1 : gap));
        return true;
      }
    }
    read_any_cell(cell);
    return true;
  }

  /// Reads the rest of this row, but no more than `most` cells, and returns how many there were.
  size_t skip_row(size_t most = SIZE_MAX);

  [[nodiscard]] const char* place() const { return rest_.data(); }

 private:
  void read_any_cell(Cell& cell);
  [[nodiscard]] bool is_padding(char c) const { return c == ' ' || (c == '\t' && separator_ != c); }

  Text rest_;
  char separator_;
  bool row_ended_ = true;
  const char* content_ = nullptr;  ///< This row is known to have something here.
};

/// Without the semicolons, commas and spaces at its end.
Text without_closing_marks(Text text);

Text without_quotes(Text text);

/// A semicolon between cells comes first, then a tab, then a comma, then blanks.
char choose_separator(Text text, DecimalMark mark);

/// The first line that reads both as two cells and as one number with a comma in it, provided that
/// no line rules the latter out. Otherwise empty.
Text line_with_ambiguous_comma(Text text);

/// Whether `text` reads as a number with `mark` between its thousands, such as 12,345.6.
bool groups_thousands(Text text, char mark);

/// Whether it is how a program writes a value that it lacks, such as n/a or #DIV/0!.
bool is_missing_value(Text token);

}  // namespace polymul::detail
