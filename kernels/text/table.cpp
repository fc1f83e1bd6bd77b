// Without a format or a header, the first two rows tell what a table is:
//
//   1 -1 0 5      1       2        0 1       anything else is refused,
//                 -1      0 1      3 5       unless it is in brackets
//                 0       3 5
//   a list        a list  terms    terms
#include "text/table.hpp"

#include <algorithm>

namespace polymul::detail {
namespace {

/// The offset of the bracket that opens a list, after any name such as NumPy's "array(".
size_t find_opening_bracket(Text text) {
  if (peek(text) == '[' || peek(text) == '{') return 0;
  const size_t call = text.starts_with("np.") ? 3 : 0;
  if (text.substr(call).starts_with("array([")) return call + 6;
  if (!text.starts_with('(')) return not_found;
  const Text inner = skip_spaces(text.substr(1));
  const Number first = scan_signed(inner);
  if (!first) return not_found;
  const Text after = skip_spaces(Text(end_of(first.digits), end_of(text)));
  return after.starts_with(',') || is_digit(peek(after)) ? 0 : not_found;
}

bool starts_with_missing_value(Text text) {
  return is_missing_value(Text(text.begin(), std::ranges::find_if(text, is_filler)));
}

/// Whether it is exactly what FLINT prints: a length, maybe a modulus, two spaces, the numbers.
bool could_be_flint(Text text, size_t numbers) {
  const size_t length_digits = count_digits(text);
  if (length_digits == 0 || length_digits > word_digits || peek(text, length_digits) != ' ') {
    return false;
  }
  const size_t modulus_digits = count_digits(text.substr(length_digits + 1));
  const size_t gap = length_digits + (modulus_digits == 0 ? 0 : 1 + modulus_digits);
  return digits_value(text.substr(0, length_digits)) + (modulus_digits == 0 ? 1 : 2) == numbers &&
         text.substr(gap).starts_with("  ") && text.find("  ", gap + 1) == not_found;
}

/// Whether its lines are one list that was wrapped after commas.
bool is_wrapped(Text text) {
  while (true) {
    const Text line = trim(take_line(text), is_blank);
    if (text.empty()) return !line.ends_with(',');
    if (!line.empty() && !line.ends_with(',')) return false;
  }
}

}  // namespace

Look look_of(Text text) {
  if (find_opening_bracket(text) != not_found) return Look::table;
  for (size_t count = 0;; ++count) {
    const Text token = skip_while(text, [](char c) { return is_space(c) || c == '"'; });
    const Text gap(text.data(), token.data());
    if (token.empty()) return count > 1 ? Look::either : Look::table;
    if (token[0] == ',' || token[0] == ';') return Look::table;
    if (count > 0 && gap.empty()) return Look::expression;
    const Number number = scan_signed(token);
    if (count > 0 && !is_sign(token[0])) {
      const bool new_row = contains(gap, '\n') && !contains("*/^", token[0]);
      return number || new_row || token[0] == '.' ? Look::table : Look::expression;
    }
    if (!number) return starts_with_missing_value(token) ? Look::table : Look::expression;
    text = Text(end_of(number.digits), end_of(text));
  }
}

TableReader::TableReader(Source& source, Notes& notes, const ReadStyle& style, Text body,
                         const std::optional<Header>& header)
    : source_(source),
      notes_(notes),
      style_(style),
      header_(header),
      numbers_(source, style.decimal_mark) {
  const bool named_columns = header && header->separator == ',';
  if (style.decimal_mark == DecimalMark::automatic && style.format != Format::terms &&
      !named_columns) {
    ambiguous_line_ = line_with_ambiguous_comma(body);
  }
}

char TableReader::separator_for(Text text) const {
  if (header_ && header_->separator != blanks && contains(text, header_->separator)) {
    return header_->separator;
  }
  return choose_separator(text, style_.decimal_mark);
}

void TableReader::require_clear_commas(Text text) const {
  if (ambiguous_line_.empty() || !contains(text, ',')) return;
  if (style_.format == Format::list && !contains(text, '\n')) return;
  source_.fail(ambiguous_line_.data(),
               quote(ambiguous_line_) +
                   " is ambiguous: for one number with a decimal comma use --decimal-mark comma, "
                   "for an exponent and a coefficient --from terms, and for two coefficients "
                   "--from list --decimal-mark point");
}

Table TableReader::read(Text text) {
  if (header_ && !header_->exponent_column && style_.format != Format::terms)
    return read_column(text);
  if (style_.format == Format::flint) return read_flint(text);
  if (style_.format != Format::terms && find_opening_bracket(text) != not_found) {
    return read_bracketed(text);
  }
  const char separator = separator_for(text);
  if (separator == ',') require_clear_commas(text);
  if (style_.format == Format::list || style_.format == Format::ntl)
    return read_list(text, separator);

  Cells cells(text, separator);
  if (style_.format == Format::automatic && !(header_ && header_->certain)) {
    Cells probe = cells;
    const size_t first_row = probe.next_row() ? probe.skip_row(3) : 0;
    const size_t second_row = probe.next_row() ? probe.skip_row(3) : 0;
    if (second_row == 0 || is_wrapped(text)) {
      Table list = read_list(text, separator);
      if (could_be_flint(text, list.coefficients.size())) {
        source_.fail(text.data(),
                     "this could be FLINT's format or a list; choose with --from flint "
                     "or --from list");
      }
      return list;
    }
    if (first_row > 2 || (first_row == 1 && second_row != 2)) return read_list(text, separator, 1);
  }
  cells.next_row();
  Table terms = read_terms(cells, separator);
  if (cells.next_row()) source_.fail(cells.place(), "expected an exponent and a coefficient");
  return terms;
}

Table TableReader::read_bracketed(Text text) {
  const size_t opening = find_opening_bracket(text);
  const char closer = text[opening] == '[' ? ']' : text[opening] == '{' ? '}' : ')';
  const size_t closing = text.rfind(closer);
  if (closing == not_found) {
    source_.fail(&text[opening], "this bracket is never closed; the list may have been cut short");
  }
  const Text after = trim(text.substr(closing + 1), is_filler);
  const bool ends_call =
      opening > 0 && after.ends_with(')') &&
      (after.size() == 1 || after.starts_with("dtype=") || after.starts_with("shape="));
  if (!after.empty() && after != "~" && !ends_call) {
    source_.fail(after.data(), "found " + quote(after) + " after the end of the list");
  }
  const Text inner = text.substr(opening + 1, closing - opening - 1);
  unwrap_residues(inner);
  numbers_.assume_points();
  return read_list(inner, choose_separator(inner, style_.decimal_mark));
}

/// Turns each Mod(3, 7) into 3.
void TableReader::unwrap_residues(Text text) {
  constexpr Text opener = "Mod(";
  for (size_t at = text.find(opener); at != not_found; at = text.find(opener, at + 1)) {
    const Text call = text.substr(at, text.find(')', at) - at + 1);
    const size_t comma = call.find(',');
    const Text modulus = trim(call.substr(comma + 1, call.size() - comma - 2), is_space);
    if (!call.ends_with(')') || comma == not_found || !is_number(modulus)) {
      source_.fail(&text[at], "expected Mod(value, modulus)");
    }
    notes_.note_modulus(scan_signed(modulus), source_);
    source_.blank_out(call.substr(0, opener.size()));
    source_.blank_out(call.substr(comma));
  }
}

Table TableReader::read_list(Text text, char separator, size_t most_in_row) {
  Table list{NumberRun(text), style_.format == Format::ntl ? Order::ascending : style_.order};
  text =
      list.coefficients.take_plain_integers(skip_spaces(text), most_in_row == 1 ? '\n' : separator);
  Cell cell;
  for (Cells cells(text, separator); cells.next_row();) {
    for (size_t column = 0; cells.next(cell); ++column) {
      list.coefficients.push_back(numbers_.read(cell, separator));
      if (column < most_in_row) continue;
      source_.fail(cell.text.data(),
                   "the rows are neither single coefficients nor pairs of an exponent and a "
                   "coefficient; to read them as one list, use --from list");
    }
  }
  return list;
}

Table TableReader::read_column(Text text) {
  const char separator = separator_for(text);
  Table list{NumberRun(), style_.order};
  for (Cells cells(text, separator); cells.next_row();) {
    Cell cell;
    for (size_t column = 0; column <= header_->coefficient_column; ++column) {
      if (!cells.next(cell)) cell = {cell.text.substr(cell.text.size()), {}};
    }
    list.coefficients.push_back(numbers_.read(cell, separator));
    if (header_->coefficient_column + 1 + cells.skip_row() > header_->columns) {
      source_.fail(cell.text.data(), "this row has more cells than the header");
    }
  }
  return list;
}

/// Reads from the current row up to the next row of one cell, and leaves that as the next row.
Table TableReader::read_terms(Cells& cells, char separator) {
  const Header header = header_ && header_->exponent_column ? *header_ : Header{};
  const size_t needed = larger(header.exponent_column.value_or(0), header.coefficient_column) + 1;
  Table terms{NumberRun(), Order::ascending, std::vector<u64>()};
  std::optional<u64> count;
  const char* start = cells.place();
  for (bool first = true;; first = false) {
    const Cells before = cells;
    if (!first && !cells.next_row()) break;
    Cell exponent;
    Cell coefficient;
    Cell cell;
    size_t columns = 0;
    for (; cells.next(cell); ++columns) {
      if (columns == header.exponent_column) exponent = cell;
      if (columns == header.coefficient_column) coefficient = cell;
      if (columns == header.columns) {
        source_.fail(cell.text.data(), "a row of terms has more than " + std::to_string(columns) +
                                           " cells; for a list, use --from list");
      }
    }
    if (columns == 1 && count) {
      cells = before;
      break;
    }
    const bool cut_short = header_ && peek(Text(end_of(cell.text), cells.place())) == separator;
    if (columns == 1 && first && !cut_short) {
      count = numbers_.read_unsigned(cell, separator, "the count of terms");
    } else if (columns < needed) {
      source_.fail(end_of(cell.text),
                   "a cell is empty or missing: expected an exponent and a coefficient; for a "
                   "list, use --from list");
    } else {
      terms.exponents->push_back(numbers_.read_unsigned(exponent, separator, "an exponent"));
      terms.coefficients.push_back(numbers_.read(coefficient, separator));
    }
  }
  if (count && *count != terms.coefficients.size()) {
    source_.fail(start, "the count of terms is " + std::to_string(*count) + ", but " +
                            std::to_string(terms.coefficients.size()) + " follow");
  }
  return terms;
}

std::vector<Table> TableReader::read_each_terms(Text text) {
  const char separator = separator_for(text);
  std::vector<Table> tables;
  for (Cells cells(text, separator); cells.next_row();) {
    tables.push_back(read_terms(cells, separator));
  }
  return tables;
}

bool TableReader::is_counted_terms(Text text) const {
  const Text first = trim(take_line(text), is_filler);
  if (first.size() > word_digits || count_digits(first) != first.size()) return false;
  u64 rows = 0;
  for (Cells cells(text, separator_for(text)); cells.next_row(); ++rows) {
    Cell exponent;
    cells.next(exponent);
    if (count_digits(exponent.text) != exponent.text.size() || cells.skip_row(2) != 1) return false;
  }
  return rows > 0 && rows == digits_value(first);
}

Table TableReader::read_flint(Text text) {
  Cells cells(text, blanks);
  Cell length;
  cells.next_row();
  cells.next(length);
  const u64 count = numbers_.read_unsigned(length, blanks, "the length");
  Text numbers(cells.place(), end_of(text));

  // Two spaces end the prefix. If they have been lost, the length tells whether it has a modulus.
  const auto ends_prefix = [&](const Cell& cell) {
    return Text(end_of(cell.text), end_of(text)).starts_with("  ");
  };
  Cell modulus;
  if (!ends_prefix(length) && cells.next(modulus) &&
      (ends_prefix(modulus) || Cells(cells).skip_row() == count)) {
    notes_.note_modulus(numbers_.read(modulus, blanks), source_);
    numbers = Text(cells.place(), end_of(text));
  }
  Table list = read_list(numbers, blanks);
  list.order = Order::ascending;
  if (list.coefficients.size() != count) {
    source_.fail(text.data(), "the length is " + std::to_string(count) + ", but " +
                                  std::to_string(list.coefficients.size()) +
                                  " coefficients follow");
  }
  return list;
}

}  // namespace polymul::detail
