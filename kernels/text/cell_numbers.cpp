#include "text/cell_numbers.hpp"

#include <algorithm>

namespace polymul::detail {
namespace {

constexpr const char* point_among_commas =
    " has a point, but the decimal mark is a comma; remove any thousands separators";

/// Whether it is digits with marks or spaces among them, such as 1'200.5 or 1 200.
bool is_grouped_digits(Text text) {
  return is_digit(text.back()) && std::ranges::all_of(text, [](char c) {
           return is_digit(c) || contains("+-.,' ", c) || (c & 0x80) != 0;
         });
}

}  // namespace

void fail_on_empty_cell(const char* place, const Source& source) {
  source.fail(place, "a cell is empty; write 0 for a zero coefficient");
}

void CellNumbers::fail(Text text, const char* reason) const {
  source_.fail(text.data(), quote(text) + reason);
}

void CellNumbers::note_point(Text digits, char separator) {
  if (!contains(digits, '.')) return;
  if (mark_ == DecimalMark::comma) fail(digits, point_among_commas);
  // Semicolons are the separator of the spreadsheets that part thousands by points.
  if (separator != ';' || to_lower(peek(digits, digits.find('.') + 4)) == 'e' ||
      !groups_thousands(digits, '.')) {
    mark_ = DecimalMark::point;
  } else if (doubtful_point_.empty()) {
    doubtful_point_ = digits;
  }
}

void CellNumbers::require_settled_mark() const {
  if (doubtful_point_.empty() || mark_ == DecimalMark::point) return;
  fail(doubtful_point_,
       mark_ == DecimalMark::comma
           ? point_among_commas
           : " is ambiguous: for a decimal point use --decimal-mark point, or else "
             "remove the thousands separator");
}

void CellNumbers::check_leading_zero(Text digits) const {
  const bool follows_comma = digits.data() != source_.text().data() && digits.data()[-1] == ',';
  if (!follows_comma || given_ != DecimalMark::automatic) return;
  fail(digits,
       " looks like the end of a number with a comma in it; if commas part the numbers, use "
       "--decimal-mark point");
}

Number CellNumbers::read_decimal_comma(Text text, char separator) {
  if (text.empty()) fail_on_empty_cell(text.data(), source_);
  if (text.starts_with("...") || text.starts_with("…")) {
    fail(text, " shows that the array was printed with its middle left out; print it in full");
  }
  const size_t comma = text.find(',');
  std::string respelled(text);
  if (comma != not_found) respelled[comma] = '.';
  if (!is_number(respelled)) {
    if (!is_grouped_digits(text)) fail(text, " is not a number");
    fail(text, separator == ',' && contains(text, ' ')
                   ? " is not a number; if the commas are decimal commas, use --decimal-mark comma"
                   : " is not a number; remove any thousands separators");
  }
  if (mark_ == DecimalMark::point) {
    fail(text,
         " has a comma, but the decimal mark is a point; remove any thousands separators, or "
         "use --decimal-mark comma");
  }
  if (mark_ == DecimalMark::automatic && separator != ';' && groups_thousands(text, ',')) {
    fail(text,
         " is ambiguous: for a decimal comma use --decimal-mark comma, or else remove the "
         "thousands separator");
  }
  mark_ = DecimalMark::comma;
  source_.replace(&text[comma], '.');
  return scan_signed(text);
}

u64 CellNumbers::read_unsigned(const Cell& cell, char separator, const char* meaning) {
  const std::optional<u64> value = unsigned_value(read(cell, separator), source_);
  if (!value) {
    source_.fail(cell.text.data(), quote(cell.text) + " stands for " + meaning +
                                       ", but is not a whole number from 0 to 2^64 - 1");
  }
  return *value;
}

}  // namespace polymul::detail
