// The formats that are made of numbers alone: lists, terms, and FLINT's.
#pragma once

#include <optional>
#include <vector>

#include "text/cell_numbers.hpp"
#include "text/header.hpp"
#include "text/notes.hpp"
#include "text/number_run.hpp"

namespace polymul::detail {

struct Table {
  NumberRun coefficients;
  Order order = Order::ascending;
  std::optional<std::vector<u64>> exponents{};  ///< Of terms. A list has none.
};

/// Reads the tables of one text, whose numbers must agree on the decimal mark.
class TableReader {
 public:
  /// `body` is all the data of the text, and `header` stands above it.
  TableReader(Source& source, Notes& notes, const ReadStyle& style, Text body,
              const std::optional<Header>& header);

  /// One polynomial in the style's format, or in the one that the shape of `text` implies.
  Table read(Text text);

  /// Polynomials as terms, one after another, each opening with its count.
  std::vector<Table> read_each_terms(Text text);

  /// Whether `text` is a count followed by that many pairs.
  [[nodiscard]] bool is_counted_terms(Text text) const;

  /// Call it after the last table.
  void finish() const { numbers_.require_settled_mark(); }

 private:
  [[nodiscard]] char separator_for(Text text) const;
  void require_clear_commas(Text text) const;
  Table read_column(Text text);
  Table read_bracketed(Text text);
  Table read_list(Text text, char separator, size_t most_in_row = SIZE_MAX);
  Table read_terms(Cells& cells, char separator);
  Table read_flint(Text text);
  void unwrap_residues(Text text);

  Source& source_;
  Notes& notes_;
  ReadStyle style_;
  std::optional<Header> header_;
  Text ambiguous_line_;
  CellNumbers numbers_;
};

/// Whether `text` opens like a table rather than an expression. Numbers that are all signed, such
/// as "3 -1", are `either`.
enum class Look : std::uint8_t { expression, table, either };
Look look_of(Text text);

}  // namespace polymul::detail
