// bytes -> Source -> titles off -> one entry, or one a line -> an Expression or a Table each
#include "text/document.hpp"

#include "text/titles.hpp"

namespace polymul {
namespace detail {
namespace {

/// A label is "p =", "f(x) :=" or PARI's "%1 =". But "x =" opens an equation.
Text without_label(Text text) {
  const Text name =
      text.starts_with('%') ? text.substr(0, 1 + count_digits(text.substr(1))) : scan_name(text);
  Text rest = text.substr(name.size());
  if (rest.starts_with('(')) {
    rest.remove_prefix(1 + scan_name(rest.substr(1)).size());
    if (!rest.starts_with(')')) return text;
    rest.remove_prefix(1);
  }
  rest = skip_while(rest, is_blank);
  if (rest.starts_with(":=")) rest.remove_prefix(1);
  return !name.empty() && name != "x" && rest.starts_with('=') ? skip_spaces(rest.substr(1)) : text;
}

/// `text` from its first row that has anything in it to its last.
Text without_empty_rows(Text text) {
  const Text content = trim(text, is_filler);
  if (content.empty()) return content;
  const auto first = static_cast<size_t>(content.data() - text.data());
  text = text.substr(0, text.find('\n', first + content.size()));
  return trim(text.substr(text.rfind('\n', first) + 1), is_space);
}

class Splitter {
 public:
  Splitter(DocumentData& data, const ReadStyle& style, const Titles& titles)
      : data_(data),
        style_(style),
        body_(without_empty_rows(titles.body)),
        has_columns_(titles.header && titles.header->certain),
        tables_(data.source, data.notes, style, body_, titles.header) {}

  void split() {
    const bool automatic = style_.format == Format::automatic;
    if (!style_.one_per_line) {
      if (body_.empty())
        data_.source.fail(body_.data(), "there is no polynomial: the input is empty");
      add(body_);
      if (data_.dense) require_no_empty_cell();
    } else if (automatic && has_columns_ && !body_.empty()) {
      add(body_);
    } else if (style_.format == Format::terms) {
      for (Table& table : tables_.read_each_terms(body_)) add(std::move(table));
    } else if (automatic && tables_.is_counted_terms(body_)) {
      data_.source.fail(body_.data(),
                        "this could be a count and its terms, or one list a line; "
                        "choose with --from terms or --from list");
    } else {
      add_lines();
    }
    tables_.finish();
  }

  /// Whether some entry is plainly no constant.
  [[nodiscard]] bool found_more_than_constants() const {
    return found_list_ || !data_.notes.variable.empty();
  }

 private:
  /// An empty line is passed over, but "" is how CSV writes the empty cell of a single column.
  void require_no_empty_cell() const {
    const Text text(data_.source.text().data(), end_of(body_));
    if (!contains(text, '"') || !contains(body_, '\n')) return;
    const size_t at = text.starts_with("\"\"\n") ? 0 : text.find("\n\"\"\n");
    if (at != not_found) fail_on_empty_cell(&text[text.find('"', at)], data_.source);
  }

  void add_lines() {
    Text setting;  // A first line such as "n = 5", which is data only among other labelled lines.
    for (Text rest = body_; !rest.empty();) {
      const Text line = without_empty_rows(take_line(rest));
      if (line.empty()) continue;
      const bool labelled = without_label(line).size() < line.size();
      if (labelled && data_.entries.empty() && is_number(without_label(line))) setting = line;
      if (!labelled && !setting.empty()) fail_on_doubtful_title(setting, data_.source);
      add(line);
    }
    if (!list_or_sum_.empty() && !data_.notes.variable.empty()) {
      data_.source.fail(list_or_sum_.data(), quote(list_or_sum_) +
                                                 " could be a list or a sum; put a list in "
                                                 "brackets, or use --from expr");
    }
  }

  void add(Text text) {
    if (const Text labelled = without_label(text); !skip_while(labelled, is_filler).empty()) {
      text = labelled;
    }
    Look look = style_.format == Format::expr ? Look::expression : Look::table;
    if (style_.format == Format::automatic && !has_columns_) look = look_of(text);
    if (look == Look::either && list_or_sum_.empty()) list_or_sum_ = text;
    const Text bare = without_trimmings(text);
    if (style_.one_per_line && style_.format == Format::automatic && is_number(bare))
      data_.notes.note_decimal(bare, data_.source);
    if (look != Look::expression) return add(tables_.read(text));
    Expression expression = parse_expression(bare, data_.source, data_.notes);
    data_.kind = larger(data_.kind, expression.kind);
    data_.dense = false;
    data_.entries.emplace_back(std::move(expression));
  }

  void add(Table table) {
    data_.kind = larger(data_.kind, table.coefficients.kind());
    data_.dense = data_.dense && !table.exponents;
    found_list_ = found_list_ || table.exponents || table.coefficients.size() > 1;
    data_.entries.emplace_back(std::move(table));
  }

  DocumentData& data_;
  ReadStyle style_;
  Text body_;
  bool has_columns_;
  TableReader tables_;
  Text list_or_sum_;
  bool found_list_ = false;
};

}  // namespace

Text without_trimmings(Text text) {
  return without_quotes(without_closing_marks(skip_spaces(text)));
}

DocumentData::DocumentData(std::string bytes, const ReadStyle& style) : source(std::move(bytes)) {
  if (style.series) {
    source.remove_comments();
    Expression expression =
        parse_expression(without_trimmings(source.text()), source, notes, Dialect::series);
    kind = expression.kind;
    dense = false;
    entries.emplace_back(std::move(expression));
    return;
  }
  const Titles titles = read_titles(source, style);
  source.remove_comments();
  Splitter splitter(*this, style, titles);
  splitter.split();
  if (!titles.lone_word.empty() && !splitter.found_more_than_constants()) {
    fail_on_doubtful_title(titles.lone_word, source);
  }
}

}  // namespace detail

Document::Document(std::string bytes, const ReadStyle& style)
    : data_(std::make_shared<const detail::DocumentData>(std::move(bytes), style)) {}

std::size_t Document::size() const noexcept { return data_->entries.size(); }

const std::string& Document::variable() const noexcept { return data_->notes.variable; }

NumberKind Document::number_kind() const noexcept { return data_->kind; }

std::optional<std::uint64_t> Document::modulus() const noexcept { return data_->notes.modulus; }

bool Document::is_dense() const noexcept { return data_->dense; }

}  // namespace polymul
