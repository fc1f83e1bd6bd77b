// What a Document holds.
#pragma once

#include <variant>

#include "text/expression.hpp"
#include "text/table.hpp"

namespace polymul::detail {

using Entry = std::variant<Expression, Table>;

struct DocumentData {
  DocumentData(std::string bytes, const ReadStyle& style);

  Source source;
  Notes notes;
  std::vector<Entry> entries;  ///< One for each polynomial.
  NumberKind kind = NumberKind::integer;
  bool dense = true;
};

struct DocumentAccess {
  static const DocumentData& data(const Document& document) { return *document.data_; }
};

/// An expression without the quotes around it and the semicolon after it.
Text without_trimmings(Text text);

}  // namespace polymul::detail
