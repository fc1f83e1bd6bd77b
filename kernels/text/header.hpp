// The row of column names above a table of terms.
#pragma once

#include <optional>

#include "text/characters.hpp"

namespace polymul::detail {

struct Header {
  std::optional<size_t> exponent_column = 0;  ///< None for a list with remarks beside it.
  size_t coefficient_column = 1;
  size_t columns = 2;
  char separator = ' ';
  bool certain = false;  ///< By its names. Otherwise it is just two words and a separator.
};

std::optional<Header> read_header(Text line);

/// Whether the line of this header could also be a remark, as "coefficients, degree 0 first" is.
bool may_be_prose(Text line, const Header& header);

/// Whether `row` has the header's columns, and a number for its exponent.
bool fits_under(Text row, const Header& header);

/// Whether the columns are numbered down to 0, as in "a2,a1,a0".
bool numbers_columns_downwards(Text line);

bool names_exponents(Text word);
bool names_coefficients(Text word);

}  // namespace polymul::detail
