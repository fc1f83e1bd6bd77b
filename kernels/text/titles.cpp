#include "text/titles.hpp"

#include <algorithm>

#include "text/cells.hpp"
#include "text/expression.hpp"

namespace polymul::detail {
namespace {

constexpr size_t max_title_lines = 100;
constexpr size_t max_title_bytes = 1000;

/// Shorter names are taken for variables.
constexpr size_t min_word_bytes = 3;

bool is_word(Text name) {
  return name.size() >= min_word_bytes && !is_number(name) &&
         !is_one_of(name, "mod sin cos tan exp log sqrt abs array");
}

/// Whether `text` starts like x², x - 1 or x/2.
bool opens_as_arithmetic(Text text) {
  const Text name = scan_name(text);
  const Text after = skip_spaces(text.substr(name.size()));
  if (after.empty() || count_characters(name) != 1) return false;
  return superscript_digit(first_character(after).code) != '\0' || contains("-/", after[0]);
}

/// What a line is made of. Its tokens are what lies between fillers and brackets.
struct Census {
  size_t tokens = 0;
  size_t numbers = 0;
  size_t names = 0;
  size_t words = 0;
  bool missing_value = false;
  bool arithmetic = false;

  explicit Census(Text line) : arithmetic(line.find_first_of("+*^=") != not_found) {
    const auto is_boundary = [](char c) { return is_filler(c) || contains("()[]{}", c); };
    for (Text rest = skip_while(line, is_boundary); !rest.empty(); ++tokens) {
      const Text token(rest.begin(), std::ranges::find_if(rest, is_boundary));
      names += scan_name(token) == token ? 1 : 0;
      if (is_number(token)) {
        ++numbers;
      } else if (is_missing_value(token)) {
        missing_value = true;
      } else if (is_word(scan_name(token))) {
        ++words;
      } else if (opens_as_arithmetic(rest)) {
        arithmetic = true;
      }
      rest = skip_while(rest.substr(token.size()), is_boundary);
    }
  }
};

bool is_expression(Text line, const Source& source) {
  try {
    Notes notes;
    parse_expression(line, source, notes);
    return true;
  } catch (const ParseError&) {
    return false;
  }
}

/// Two words in a row, as in "Factors of x^4 - 1", but no label such as "first factor:".
bool opens_as_prose(Text line) {
  const Text first = scan_name(line);
  return is_word(first) && scan_name(skip_spaces(line.substr(first.size()))).size() > 1 &&
         line.find_first_of(":=") == not_found;
}

bool occurs_as_name(Text name, Text text) {
  for (size_t at = text.find(name); at != not_found; at = text.find(name, at + 1)) {
    const bool starts = at == 0 || !is_ascii_letter(text[at - 1]);
    if (starts && !is_ascii_letter(peek(text, at + name.size()))) return true;
  }
  return false;
}

/// Whether the line before `below` is parted from the data by an empty line or a line of words.
bool is_set_apart(Text below) {
  const Text next = trim(take_line(below), is_filler).substr(0, max_title_bytes);
  const Census census(next);
  return next.empty() || (census.words > 0 && census.numbers == 0 && !census.arithmetic);
}

/// A line drawn under a title, or a dash for each column that has no unit.
bool is_rule(Text line) { return line.find_first_not_of("-_(),;\t \"") == not_found; }

/// Whether the first line of `text` that is more than a rule is a row of several numbers.
bool opens_with_row(Text text) {
  Text line;
  while (is_rule(line) && !text.empty()) line = take_line(text);
  const Census census(line.substr(0, max_title_bytes));
  return census.numbers > 1 && census.numbers == census.tokens;
}

enum class Verdict : std::uint8_t { data, title, doubtful };

Verdict judge_lone_name(Text name, Text below) {
  const bool continued = skip_spaces(below).starts_with('+');
  return is_word(name) && !continued && !occurs_as_name(name, below) ? Verdict::title
                                                                     : Verdict::data;
}

Verdict judge(Text line, Text below, bool under_title, bool under_header, const Source& source) {
  if (line.size() <= 5 && equal_ignoring_case(line.substr(0, 4), "sep=")) return Verdict::title;
  const Census census(line);
  if (census.missing_value && census.words <= census.numbers) return Verdict::data;
  if (under_header && census.numbers > 0) return Verdict::data;
  if (scan_name(line) == line) return judge_lone_name(line, below);
  if (under_title && is_rule(line)) return Verdict::title;
  if (census.numbers == census.tokens || is_expression(line, source)) return Verdict::data;
  if (census.numbers == 0 && read_header(line).value_or(Header{}).certain) return Verdict::title;
  if (census.arithmetic) return opens_as_prose(line) ? Verdict::title : Verdict::data;

  if (census.words == 0) {
    const bool heads_columns =
        census.names > 1 && census.names == census.tokens && opens_with_row(below);
    return heads_columns ? Verdict::title : Verdict::data;
  }
  const bool has_cells = line.find_first_of(",;\t") != not_found;
  if (scan_signed(line) || contains("[{(", line[0])) {
    return census.numbers <= 1 && census.words > 1 && !has_cells ? Verdict::title : Verdict::data;
  }
  if (census.numbers == 0) return Verdict::title;
  if (census.numbers > census.words) return Verdict::doubtful;
  const bool caption = is_one_of(scan_name(line), "table sheet example polynomial");
  const bool mostly_words = !has_cells && (census.numbers < census.words || caption);
  return mostly_words || is_set_apart(below) ? Verdict::title : Verdict::doubtful;
}

/// `line` without a comment at its end.
Text without_comment(Text line) {
  const size_t at = line.find(" #");
  return at != not_found && starts_comment(line.substr(at + 1)) ? line.substr(0, at) : line;
}

/// A line that may be prose is a header if the first row has its columns, and that changes nothing.
/// If it would change the result, it is refused.
bool doubtful_header_stands(Text line, const Titles& titles, const ReadStyle& style,
                            const Source& source) {
  const Header header = titles.header.value_or(Header{});
  Text rows = titles.body;
  Text first_row;
  while (!rows.empty() && skip_while(first_row, is_filler).empty()) first_row = take_line(rows);
  if (!fits_under(first_row.substr(0, first_row.find_last_not_of(",; \t") + 1), header))
    return false;
  const bool has_more_rows = !skip_while(rows, is_filler).empty();
  if (style.format == Format::list || (!header.certain && (style.one_per_line || !has_more_rows)))
    return false;
  const bool is_terms_anyway =
      style.format == Format::terms || (!style.one_per_line && has_more_rows);
  if (is_terms_anyway && header.columns == 2 && header.exponent_column == 0U) return true;
  source.fail(line.data(),
              quote(trim(line, is_filler)) +
                  " could name the columns or be a remark; "
                  "reword it, give each column a name of one word, or use --from list");
}

}  // namespace

void fail_on_doubtful_title(Text line, const Source& source) {
  source.fail(line.data(),
              quote(line) + " could be a title or data; if it is a title, start the line with #");
}

Titles read_titles(const Source& source, const ReadStyle& style) {
  Text header_line;
  Titles titles{source.text(), {}, {}};
  const auto has_named_header = [&] { return titles.header && titles.header->certain; };
  for (size_t count = 0; !titles.body.empty() && count < max_title_lines;) {
    Text below = titles.body;
    Text row = take_line(below);
    Text line = trim(row, is_filler);
    if (starts_comment(line)) {
      row = row.substr(row.find(line[0]) + 1);
    } else if (line.size() > max_title_bytes) {
      break;
    } else if (!line.empty()) {
      line = trim(without_comment(line), is_filler);
      if (skip_while(below, is_filler).empty()) {
        if (names_coefficients(line) || read_header(line).value_or(Header{}).certain) {
          source.fail(line.data(), "there is a header, but no data below it");
        }
        break;
      }
      const Verdict verdict = judge(line, below, count > 0, has_named_header(), source);
      if (verdict == Verdict::data) break;
      if (verdict == Verdict::doubtful) fail_on_doubtful_title(line, source);
      if (names_exponents(line) && is_digit(peek(skip_while(below, is_filler)))) {
        source.fail(line.data(), "there is a column of exponents, but none of coefficients");
      }
      if (style.order == Order::ascending && numbers_columns_downwards(line)) {
        source.fail(line.data(), "the columns are numbered downwards; use --order descending");
      }
      if (scan_name(line) == line && !names_coefficients(line)) titles.lone_word = line;
      ++count;
    }
    if (!line.empty() && row.size() <= max_title_bytes) {
      const std::optional<Header> header = read_header(row);
      if (!has_named_header() || (header && header->certain)) {
        titles.header = header;
        header_line = row;
      }
    }
    titles.body = below;
  }
  if (titles.header && may_be_prose(header_line, *titles.header) &&
      !doubtful_header_stands(header_line, titles, style, source)) {
    titles.header.reset();
  }
  return titles;
}

}  // namespace polymul::detail
