// The numbers in the cells of one text, which must agree on the decimal mark.
#pragma once

#include "text/cells.hpp"
#include "text/source.hpp"

namespace polymul::detail {

class CellNumbers {
 public:
  CellNumbers(Source& source, DecimalMark mark) : source_(source), given_(mark), mark_(mark) {}

  /// Fails unless the cell is a number beyond doubt. A decimal comma is changed to a point.
  Number read(const Cell& cell, char separator) {
    if (!cell.number) return read_decimal_comma(cell.text, separator);
    const Text digits = cell.number.digits;
    if (cell.number.kind == NumberKind::decimal && mark_ != DecimalMark::point) {
      note_point(digits, separator);
    }
    if (separator == ',' && digits[0] == '0' && is_digit(peek(digits, 1))) {
      check_leading_zero(digits);
    }
    return cell.number;
  }

  /// `meaning` is what the cell stands for, such as "an exponent".
  u64 read_unsigned(const Cell& cell, char separator, const char* meaning);

  /// For text that a program printed.
  void assume_points() {
    if (mark_ == DecimalMark::automatic) mark_ = DecimalMark::point;
  }

  /// Fails if the only points were ones that could part thousands, as in 1.200;3.
  void require_settled_mark() const;

 private:
  Number read_decimal_comma(Text text, char separator);
  void note_point(Text digits, char separator);
  void check_leading_zero(Text digits) const;
  [[noreturn]] void fail(Text text, const char* reason) const;

  Source& source_;
  DecimalMark given_;
  DecimalMark mark_;  ///< As given, or as the numbers so far have shown.
  Text doubtful_point_;
};

[[noreturn]] void fail_on_empty_cell(const char* place, const Source& source);

}  // namespace polymul::detail
