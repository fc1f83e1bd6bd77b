#include "text/cells.hpp"

#include "text/source.hpp"

namespace polymul::detail {
namespace {

bool is_filler_in_line(char c) { return c != '\n' && is_filler(c); }

/// Whether some line has `separator` with something before it and something after it.
bool separates_cells(Text text, char separator) {
  for (size_t at = text.find(separator); at != not_found; at = text.find(separator)) {
    text.remove_prefix(text.rfind('\n', at) + 1);
    if (contains(trim(take_line(text), is_filler), separator)) return true;
  }
  return false;
}

}  // namespace

Text without_closing_marks(Text text) {
  while (!text.empty() && text.back() != '"' && is_filler(text.back())) text.remove_suffix(1);
  return text;
}

Text without_quotes(Text text) {
  const bool quoted = text.size() > 1 && text.front() == '"' && text.back() == '"';
  return quoted ? trim(text.substr(1, text.size() - 2), is_blank) : text;
}

bool Cells::next_row() {
  while (!rest_.empty()) {
    const Text content = skip_while(rest_, is_filler_in_line);
    if (!content.empty() && content[0] != '\n') {
      rest_ = skip_while(rest_, is_blank);
      row_ended_ = false;
      return true;
    }
    rest_ = content;
    take_line(rest_);
  }
  return false;
}

void Cells::read_any_cell(Cell& cell) {
  const auto ends_cell = [&](char c) {
    return c == '\n' || c == separator_ || (separator_ == blanks && c == '\t');
  };
  size_t size = 0;
  for (bool quoted = false; size < rest_.size(); ++size) {
    const char c = rest_[size];
    if (c == '\n' || (!quoted && ends_cell(c))) break;
    quoted = quoted != (c == '"');
  }
  Text text = trim(rest_.substr(0, size), is_blank);
  rest_.remove_prefix(size);

  if (content_ == nullptr || content_ <= place()) {
    content_ = skip_while(rest_, is_filler_in_line).data();
  }
  row_ended_ = content_ == end_of(rest_) || *content_ == '\n';
  if (row_ended_) {
    take_line(rest_);
    text = without_closing_marks(text);
  } else {
    rest_ = skip_while(rest_.substr(1), [&](char c) { return is_padding(c); });
  }
  text = without_quotes(text);
  cell = {text, is_number(text) ? scan_signed(text) : Number{text.substr(0, 0)}};
}

size_t Cells::skip_row(size_t most) {
  size_t count = 0;
  for (Cell cell; count < most && next(cell);) ++count;
  if (!row_ended_) take_line(rest_);
  row_ended_ = true;
  return count;
}

char choose_separator(Text text, DecimalMark mark) {
  if (separates_cells(text, ';')) return ';';
  const bool commas_may_separate = mark != DecimalMark::comma && separates_cells(text, ',');
  if (separates_cells(text, '\t') && !(commas_may_separate && text.find(",\t") != not_found)) {
    return separates_cells(text, ' ') ? blanks : '\t';
  }
  return commas_may_separate ? ',' : blanks;
}

bool is_missing_value(Text token) {
  return (token.starts_with('#') && !starts_comment(token)) ||
         is_one_of(token, "n/a na n.a. null none nil missing error true false");
}

bool groups_thousands(Text text, char mark) {
  if (is_sign(peek(text))) text.remove_prefix(1);
  const size_t head = count_digits(text);
  if (head == 0 || head > 3 || text[0] == '0' || peek(text, head) != mark) return false;
  return count_digits(text.substr(head + 1)) == 3 && is_number(text.substr(head + 1));
}

Text line_with_ambiguous_comma(Text text) {
  Text first;
  if (!contains(text, ',')) return first;
  bool decimal = true;
  bool thousands = true;
  while (!text.empty() && (decimal || thousands)) {
    const Text line = without_closing_marks(skip_spaces(take_line(text)));
    const size_t comma = line.find(',');
    if (comma == not_found) continue;
    const Text left = line.substr(0, comma);
    const Text right = line.substr(comma + 1);
    decimal = decimal && is_number(left) && scan_signed(left).kind == NumberKind::integer &&
              is_digit(peek(right)) && is_number(right) && right.find_first_of("./") == not_found;
    thousands = thousands && groups_thousands(line, ',');
    if (first.empty()) first = line;
  }
  return decimal || thousands ? first : Text();
}

}  // namespace polymul::detail
