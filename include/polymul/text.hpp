// Polynomials as text. docs/formats.md describes the syntax, the formats and the limits.
// Reading throws, with the line and column in the message wherever one place is at fault:
//   ParseError           bad or ambiguous text, or a number that the ring does not have
//   std::overflow_error  an exponent past 2^64 - 1, or a number past the ring's range
//   std::domain_error    a division by zero, or by a residue with no inverse
//   std::length_error    the result cannot fit in memory
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "polymul/arithmetic.hpp"

namespace polymul {

/// what() reads "line 2, column 7: " and the reason. Both count from 1; columns count characters.
class ParseError : public std::invalid_argument {
 public:
  ParseError(std::size_t line, std::size_t column, const std::string& reason);
  [[nodiscard]] std::size_t line() const noexcept { return line_; }
  [[nodiscard]] std::size_t column() const noexcept { return column_; }

 private:
  std::size_t line_;
  std::size_t column_;
};

/// The value of an expression in any one variable, such as "5x^3 - (x + 1)^2/2". Over Rationals,
/// 0.1 is 1/10. Over Integers and Int64, only the result needs to be in the ring. Empty text is an
/// error. Time: linear in the text, plus the arithmetic that it asks for.
template <class R>
Sparse<R> parse(const R& ring, std::string_view expression, const Options& options = {});

/// A file's bytes as UTF-8, decoded as Document does: from UTF-8, UTF-16, UTF-32 or Latin-1, with
/// no byte-order mark, '\n' for each line end, and ASCII for typographic signs and spaces. What is
/// damaged, or past U+FFFF, becomes U+FFFD. Time: linear.
std::string decode_text(std::string bytes);

enum class Format : std::uint8_t {
  automatic,  ///< Reading: whichever the text is in, if that is certain. Writing: expr.
  expr,       ///< 5*x^3 - x + 1
  list,       ///< 1 -1 0 5
  terms,      ///< A count, then one "exponent coefficient" pair a line.
  flint,      ///< 4  1 -1 0 5, or with a modulus 4 7  1 6 0 5
  ntl,        ///< [1 -1 0 5]
};

/// Of the coefficients in Format::list. Ascending has the constant term first.
enum class Order : std::uint8_t { ascending, descending };

enum class DecimalMark : std::uint8_t { automatic, point, comma };

/// An error that one of these would settle names it as the polymul program does: --from, --order,
/// --decimal-mark.
struct ReadStyle {
  Format format = Format::automatic;
  Order order = Order::ascending;
  DecimalMark decimal_mark = DecimalMark::automatic;  ///< Expressions always use the point.
  bool one_per_line = false;                          ///< Otherwise the text is one polynomial.

  /// The text is one expression for series::read, and the settings above do not apply.
  bool series = false;
};

/// How a number is written: 3, 3/4, or 0.75 (also 1e3, inf and nan).
enum class NumberKind : std::uint8_t { integer, fraction, decimal };

namespace detail {
struct DocumentData;
struct DocumentAccess;
}  // namespace detail

/// The contents of a file, checked but not yet tied to a ring, so that it can suggest one.
/// Copies share their storage. A moved-from document may only be assigned to or destroyed.
class Document {
 public:
  /// `bytes` are UTF-8, UTF-16, UTF-32 or Latin-1. Text with no data is an error, unless
  /// style.one_per_line. Time and memory: linear.
  explicit Document(std::string bytes, const ReadStyle& style = {});

  /// The number of polynomials.
  [[nodiscard]] std::size_t size() const noexcept;

  /// Empty if the text names none.
  [[nodiscard]] const std::string& variable() const noexcept;

  /// The last NumberKind that any coefficient has. A division counts as a fraction.
  [[nodiscard]] NumberKind number_kind() const noexcept;

  /// The modulus that the text states, as Mod(3, 7) does. It then reads over no other ring.
  [[nodiscard]] std::optional<std::uint64_t> modulus() const noexcept;

  /// Whether it lists every coefficient, so that read_dense takes memory linear in the text.
  [[nodiscard]] bool is_dense() const noexcept;

 private:
  friend detail::DocumentAccess;
  std::shared_ptr<const detail::DocumentData> data_;
};

/// The document's size() polynomials, in order. Numbers are converted on all threads.
template <class R>
std::vector<Sparse<R>> read_sparse(const R& ring, const Document& document,
                                   const Options& options = {});
template <class R>
std::vector<Dense<R>> read_dense(const R& ring, const Document& document,
                                 const Options& options = {});

namespace series {

/// The first n terms of an expression that may also divide by series, take any rational power and
/// call the functions of polymul/series.hpp: "(1 - sqrt(1 - 4x)) / (2x)". Common powers of the
/// variable cancel, and all n terms are right. Throws as those functions do.
template <class R>
Dense<R> parse(const R& ring, std::string_view expression, std::size_t n,
               const Options& options = {});

/// The same for a document. Throws std::invalid_argument unless its size() is 1.
template <class R>
Dense<R> read(const R& ring, const Document& document, std::size_t n, const Options& options = {});

}  // namespace series

struct WriteStyle {
  Format format = Format::expr;
  Order order = Order::ascending;
  std::string variable = "x";

  /// For a series to n terms: an expression ends in " + O(x^n)", and a list has n coefficients.
  std::optional<std::size_t> series_terms{};
};

/// Writes f, with no line end after it, in a form that reads back exactly. Zero is "0" ("[]" for
/// NTL). Numbers are converted on all threads, and the text is never held whole.
/// Before writing anything, throws std::invalid_argument if the variable is not a name or f has
/// terms past style.series_terms, and std::length_error if zeros would fill out a list to more
/// than 2^31 coefficients.
/// Throws std::ios_base::failure as soon as `out` fails.
template <class P, class = IfPolynomial<P>>
void write(std::ostream& out, const P& f, const WriteStyle& style = {},
           const Options& options = {});

/// What write() writes: by default an expression, highest power first.
template <class P, class = IfPolynomial<P>>
std::string to_string(const P& f, const WriteStyle& style = {}, const Options& options = {});

}  // namespace polymul
