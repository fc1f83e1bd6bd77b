// Output is a row of items: terms, or the coefficients of a list. Threads print a few pieces of the
// row at a time, which then go out in order, so memory does not grow with the text.
#include <algorithm>
#include <ostream>

#include "base/limits.hpp"
#include "base/parallel.hpp"
#include "base/rounding.hpp"
#include "isa/cpu.hpp"
#include "sparse/sparse_data.hpp"
#include "text/convert.hpp"
#include "text/printer.hpp"

namespace polymul {
namespace detail {
namespace {

/// A Sparse that is longer as a list is taken for a mistake: its zeros alone would fill 4 GiB.
constexpr u64 max_listed_terms = u64{1} << 31;

/// The room of a piece, unless one coefficient needs more: enough to outweigh a task and a write.
constexpr size_t piece_bytes = size_t{1} << 20;
constexpr size_t pieces_per_thread = 4;

using Sink = FunctionRef<void(Text)>;

struct Written {
  const Printer& coefficients;
  Exponents exponents;  ///< Empty for a Dense.
  u64 modulus;          ///< 0 if there is none to state.
};

struct Range {
  size_t begin;
  size_t end;
};

char* append(char* out, Text text) { return std::copy(text.begin(), text.end(), out); }

class Writer {
 public:
  Writer(const Written& f, const WriteStyle& style)
      : f_(f),
        format_(style.format == Format::automatic ? Format::expr : style.format),
        variable_(style.variable),
        lists_(format_ != Format::expr && format_ != Format::terms),
        descending_(format_ == Format::expr ||
                    (format_ == Format::list && style.order == Order::descending)),
        series_terms_(style.series_terms),
        items_(f.coefficients.size()) {
    if (variable_.empty() || scan_name(variable_) != variable_ || is_number(variable_)) {
      throw std::invalid_argument(quote(variable_) + " cannot be the name of a variable");
    }
    if (series_terms_ && items_ > 0 && degree() >= *series_terms_) {
      throw std::invalid_argument("a series to " + std::to_string(*series_terms_) +
                                  " terms cannot have degree " + std::to_string(degree()));
    }
    const u64 padded = format_ == Format::list ? series_terms_.value_or(0) : 0;
    if (!fills_gaps() && padded <= items_) return;
    const u64 last = padded > 0 ? padded - 1 : degree();
    if (last >= max_listed_terms) {
      throw std::length_error("degree " + std::to_string(last) +
                              " is too large for a list: the limit is 2^31 coefficients; the "
                              "formats expr and terms have none");
    }
    items_ = last + 1;
  }

  void write(Sink sink, const Options& options) const {
    const StandardRounding rounding;
    const Context context = make_context(options);
    struct Piece {
      Range items{};
      Buffer<char> room;
      Text text;
    };
    std::vector<Piece> pieces(thread_count(context) * pieces_per_thread);
    sink(opening());
    for (size_t done = 0; done < items_;) {
      size_t count = 0;
      for (; count < pieces.size() && done < items_; ++count) {
        Piece& piece = pieces[count];
        piece.items = next_piece(done);
        done += piece.items.end - piece.items.begin;
        if (room(piece.items) > piece.room.size()) piece.room = Buffer<char>(room(piece.items));
      }
      parallel_for(context, count, [&](size_t index) {
        Piece& piece = pieces[index];
        piece.text = Text(piece.room.data(), print(piece.items, piece.room.data()));
      });
      for (size_t index = 0; index < count; ++index) sink(pieces[index].text);
      if (options.progress)
        options.progress(static_cast<double>(done) / static_cast<double>(items_));
    }
    if (format_ == Format::ntl) sink("]");
    if (format_ == Format::expr && series_terms_) {
      sink(" + O(" + std::string(variable_) + "^" + std::to_string(*series_terms_) + ")");
    }
  }

 private:
  [[nodiscard]] u64 degree() const {
    return f_.exponents.empty() ? f_.coefficients.size() - 1 : f_.exponents.back();
  }

  /// Whether the items are exponents rather than stored coefficients.
  [[nodiscard]] bool fills_gaps() const { return lists_ && !f_.exponents.empty(); }

  [[nodiscard]] std::string opening() const {
    if (format_ == Format::ntl) return "[";
    if (format_ == Format::flint) {
      std::string prefix = std::to_string(items_);
      if (f_.modulus != 0) prefix.append(" ").append(std::to_string(f_.modulus));
      return items_ == 0 ? prefix : prefix + "  ";
    }
    if (format_ != Format::terms) return items_ == 0 ? "0" : "";
    size_t terms = 0;
    for (size_t i = 0; i < items_; ++i) terms += f_.coefficients.is_zero(i) ? 0 : 1;
    return std::to_string(terms);
  }

  /// The indices of the coefficients that are stored for these items.
  [[nodiscard]] Range stored(Range items) const {
    const size_t size = f_.coefficients.size();
    if (!fills_gaps()) return {smaller(items.begin, size), smaller(items.end, size)};
    const auto index_of = [&](u64 exponent) {
      return static_cast<size_t>(std::ranges::lower_bound(f_.exponents, exponent) -
                                 f_.exponents.begin());
    };
    return {index_of(items.begin), index_of(items.end)};
  }

  [[nodiscard]] size_t room(Range items) const {
    const size_t around_each = lists_ ? 4 : 5 + variable_.size() + word_room;
    const Range indices = stored(items);
    return f_.coefficients.room(indices.begin, indices.end) +
           (items.end - items.begin) * around_each;
  }

  [[nodiscard]] Range next_piece(size_t done) const {
    for (size_t count = smaller(items_ - done, piece_bytes);; count -= ceil_div(count, 4)) {
      const size_t begin = descending_ ? items_ - done - count : done;
      const Range items{begin, begin + count};
      if (count == 1 || room(items) <= piece_bytes) return items;
    }
  }

  char* print(Range items, char* out) const {
    const size_t step = descending_ ? SIZE_MAX : 1;
    const size_t first_of_all = descending_ ? items_ - 1 : 0;
    const Range indices = stored(items);
    const Text zero = f_.coefficients.zero();
    const bool gaps = fills_gaps();
    const size_t size = f_.coefficients.size();
    size_t item = descending_ ? items.end - 1 : items.begin;
    size_t index = descending_ ? indices.end - 1 : indices.begin;
    for (size_t left = items.end - items.begin; left > 0; --left, item += step) {
      if (!lists_) {
        if (!f_.coefficients.is_zero(item)) out = print_term(item, item == first_of_all, out);
        continue;
      }
      if (item != first_of_all) *out++ = ' ';
      if (gaps ? index >= size || f_.exponents[index] != item : item >= size) {
        out = append(out, zero);
      } else {
        out = f_.coefficients.print(index, out);
        index += step;
      }
    }
    return out;
  }

  char* print_term(size_t index, bool first, char* out) const {
    const u64 exponent = f_.exponents.empty() ? index : f_.exponents[index];
    if (format_ == Format::terms) {
      out = append(print_unsigned(exponent, append(out, "\n")), " ");
      return f_.coefficients.print(index, out);
    }
    // The sign is written over the coefficient's own minus.
    const bool negative = f_.coefficients.is_negative(index);
    const Text sign = first ? (negative ? "-" : "") : (negative ? " - " : " + ");
    char* digits = out + sign.size();
    char* end = f_.coefficients.print(index, digits - (negative ? 1 : 0));
    append(out, sign);
    if (variable_ == "e") std::replace(digits, end, 'e', 'E');
    if (exponent == 0) return end;
    const Text size(digits, end);
    end = append(size == "1" || size == "1.0" ? digits : append(end, "*"), variable_);
    return exponent == 1 ? end : print_unsigned(exponent, append(end, "^"));
  }

  const Written& f_;
  Format format_;
  Text variable_;
  bool lists_;
  bool descending_;
  std::optional<size_t> series_terms_;
  size_t items_;
};

void write_to(std::ostream& out, const Written& f, const WriteStyle& style,
              const Options& options) {
  const auto sink = [&](Text text) {
    if (!out.write(text.data(), static_cast<std::streamsize>(text.size()))) {
      throw std::ios_base::failure("the polynomial could not be written");
    }
  };
  Writer(f, style).write(sink, options);
}

void write_to(std::string& out, const Written& f, const WriteStyle& style, const Options& options) {
  const auto sink = [&](Text text) {
    if (out.size() + text.size() > out.capacity()) {
      require_memory(2.0 * static_cast<double>(out.size() + text.size()), "the text");
    }
    out += text;
  };
  Writer(f, style).write(sink, options);
}

template <class Out, Polynomial P>
void write_value(Out& out, const P& f, const WriteStyle& style, const Options& options) {
  using R = typename P::ring_type;
  const PrinterFor<R> printer(coefficients_of(f));
  Exponents exponents;
  if constexpr (std::same_as<P, Sparse<R>>) exponents = exponents_of(f);
  write_to(out, {printer, exponents, modulus_or_zero(f.ring())}, style, options);
}

}  // namespace
}  // namespace detail

template <class P, class>
void write(std::ostream& out, const P& f, const WriteStyle& style, const Options& options) {
  detail::write_value(out, f, style, options);
}

template <class P, class>
std::string to_string(const P& f, const WriteStyle& style, const Options& options) {
  std::string text;
  detail::write_value(text, f, style, options);
  return text;
}

#define POLYMUL_INSTANTIATE_FOR(P)                                                 \
  template void write(std::ostream&, const P&, const WriteStyle&, const Options&); \
  template std::string to_string(const P&, const WriteStyle&, const Options&);
#define POLYMUL_INSTANTIATE(R) POLYMUL_INSTANTIATE_FOR(Dense<R>) POLYMUL_INSTANTIATE_FOR(Sparse<R>)
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul
