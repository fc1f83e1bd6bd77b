// What must hold for any bytes at all: they are refused by a documented error of one line, or they
// read as polynomials that every format writes and reads back. A check returns whether the text was
// read, and throws Violation if that does not hold.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "text/document.hpp"

namespace polymul::fuzz {

struct Violation {
  const char* what;
};

inline const std::array<WriteStyle, 6> write_styles{{{Format::expr},
                                                     {Format::terms},
                                                     {Format::list},
                                                     {Format::list, Order::descending},
                                                     {Format::flint},
                                                     {Format::ntl}}};

template <class Step>
bool is_accepted(Step step) {
  const auto refused = [](const std::exception& error) {
    if (std::string_view(error.what()).find('\n') != std::string::npos) {
      throw Violation{"a message has two lines"};
    }
    return false;
  };
  try {
    step();
    return true;
  } catch (const ParseError& error) {
    return refused(error);
  } catch (const std::overflow_error& error) {
    return refused(error);
  } catch (const std::domain_error& error) {
    return refused(error);
  } catch (const std::length_error& error) {
    return refused(error);
  }
}

/// A few bytes can ask for hours of honest work. Such text is parsed, but not evaluated.
inline bool is_cheap(const Document& document) {
  double growth = 1;
  double digits = 0;
  for (const detail::Entry& entry : detail::DocumentAccess::data(document).entries) {
    if (const auto* table = std::get_if<detail::Table>(&entry)) {
      table->coefficients.for_each({}, [&](size_t, const detail::Number& number) {
        digits += detail::exact_digits(number);
      });
      continue;
    }
    for (const detail::Node& node : std::get<detail::Expression>(entry).nodes) {
      if (node.coefficient) digits += detail::exact_digits(node.coefficient);
      if (node.operation != detail::Operation::monomial &&
          node.operation != detail::Operation::sum) {
        growth *= std::max(1.0, static_cast<double>(node.argument));
      }
    }
  }
  return growth <= 64 && digits <= 2000;
}

template <AnyRing R>
void check_round_trip(const Sparse<R>& f) {
  const std::string expression = to_string(f);
  for (const WriteStyle& style : std::span(write_styles).first(f.degree() < 100 ? 6 : 2)) {
    // All but FLINT's format are also recognised unasked.
    const Format format = style.format == Format::flint ? style.format : Format::automatic;
    const Order order = style.order;
    if (to_string(read_sparse(f.ring(), Document(to_string(f, style), {format, order})).at(0)) !=
        expression) {
      throw Violation{"what was written reads back differently"};
    }
  }
}

template <AnyRing R>
bool check_in(const R& ring, const Document& document) {
  std::vector<Sparse<R>> values;
  const bool accepted = is_accepted([&] { values = read_sparse(ring, document, {.threads = 1}); });
  for (const Sparse<R>& f : values) check_round_trip(f);
  return accepted;
}

/// `settings` picks the ReadStyle.
inline bool check_document(std::string_view text, std::uint8_t settings) {
  const ReadStyle style{.format = static_cast<Format>(settings % 8 % 6),
                        .order = static_cast<Order>(settings >> 3 & 1),
                        .decimal_mark = static_cast<DecimalMark>((settings >> 4 & 3) % 3),
                        .one_per_line = (settings >> 6 & 1) != 0};
  std::optional<Document> document;
  if (!is_accepted([&] { document.emplace(std::string(text), style); })) return false;
  if (!is_cheap(*document)) return false;
  check_in(Int64{}, *document);
  check_in(Float64{}, *document);
  check_in(Mod64(document->modulus().value_or(10)), *document);
  return check_in(Rationals{}, *document);
}

/// Besides, the value modulo a prime must be the exact value, reduced.
inline bool check_expression(std::string_view text) {
  if (!check_document(text, static_cast<std::uint8_t>(Format::expr))) return false;
  const Mod64 ring((std::uint64_t{1} << 61) - 1);
  const Document document{std::string(text), {Format::expr}};
  is_accepted([&] {
    const std::string exact = to_string(read_sparse(Rationals{}, document).at(0));
    if (parse(ring, exact) != read_sparse(ring, document).at(0)) {
      throw Violation{"two rings disagree"};
    }
  });
  return true;
}

}  // namespace polymul::fuzz
