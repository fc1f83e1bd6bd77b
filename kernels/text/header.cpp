#include "text/header.hpp"

#include <algorithm>
#include <vector>

#include "text/cells.hpp"

namespace polymul::detail {
namespace {

/// The index of the first cell whose first word passes `is_name`; the number of cells if none does.
template <class Predicate>
size_t find_column(const std::vector<Text>& cells, Predicate is_name) {
  return static_cast<size_t>(
      std::ranges::find_if(cells, [&](Text cell) { return is_name(scan_name(cell)); }) -
      cells.begin());
}

char separator_of(Text line) {
  const char separator = choose_separator(line, DecimalMark::point);
  return separator == blanks && contains(trim(line, is_filler), '\t') ? '\t' : separator;
}

std::vector<Text> split(Text line) {
  std::vector<Text> cells;
  Cells row(line, separator_of(line));
  row.next_row();
  for (Cell cell; row.next(cell);) cells.push_back(cell.text);
  return cells;
}

bool names_remarks(Text cell) {
  return is_one_of(cell, "note notes remark remarks comment comments description label name");
}

bool tells_an_order(Text cell) {
  for (; !cell.empty(); cell.remove_prefix(larger<size_t>(1, scan_name(cell).size()))) {
    if (is_one_of(scan_name(cell),
                  "ascending descending increasing decreasing sorted reversed first last low high "
                  "lowest highest upwards downwards order")) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool may_be_prose(Text line, const Header& header) {
  if (header.separator == blanks || !header.exponent_column ||
      line.find(std::string{header.separator, ' '}) == not_found) {
    return false;
  }
  const Text cell = split(line)[*header.exponent_column];
  return tells_an_order(cell) ||
         (header.certain && cell.find_first_of("0123456789<>=:") != not_found);
}

bool fits_under(Text row, const Header& header) {
  const std::vector<Text> cells = split(row);
  return cells.size() == header.columns &&
         static_cast<bool>(scan_signed(cells[header.exponent_column.value_or(0)]));
}

bool numbers_columns_downwards(Text line) {
  const std::vector<Text> cells = split(line);
  size_t number = cells.size();
  const auto has_next_number = [&](Text cell) { return cell.ends_with(std::to_string(--number)); };
  return cells.size() > 1 && std::ranges::all_of(cells, has_next_number);
}

bool names_exponents(Text word) {
  return is_one_of(word, "exponent exponents exp power powers pow degree degrees deg");
}

bool names_coefficients(Text word) {
  return is_one_of(word, "coefficient coefficients coeff coeffs coef coefs");
}

std::optional<Header> read_header(Text line) {
  Header header;
  header.separator = separator_of(line);
  const std::vector<Text> cells = split(line);
  const size_t none = header.columns = cells.size();

  size_t exponent = find_column(cells, names_exponents);
  size_t coefficient = find_column(cells, names_coefficients);
  if (exponent == none && (none == 2 || coefficient != none)) {
    exponent = find_column(cells, [](Text word) { return is_one_of(word, "index i k n"); });
  }
  if (coefficient == none && (none == 2 || exponent != none)) {
    coefficient = find_column(cells, [](Text word) { return is_one_of(word, "value values c"); });
  }
  header.certain = exponent != none && coefficient != none;
  if (header.certain) {
    // Words with only blanks between them may be prose: "coefficients by degree".
    const bool adjacent = exponent + 1 == coefficient || coefficient + 1 == exponent;
    if (header.separator == blanks && !adjacent) return {};
    header.exponent_column = exponent;
    header.coefficient_column = coefficient;
    return header;
  }
  if (coefficient != none && none > 1 && header.separator != blanks &&
      static_cast<size_t>(std::ranges::count_if(cells, names_remarks)) == none - 1) {
    return Header{{}, coefficient, none, header.separator, true};
  }
  if (none != 2 || header.separator == blanks || contains(cells[0], ' ') ||
      contains(cells[1], ' ')) {
    return {};
  }
  if (exponent == 1 || coefficient == 0)
    std::swap(*header.exponent_column, header.coefficient_column);
  return header;
}

}  // namespace polymul::detail
