// The public calls that turn text into values.
#include "base/parallel.hpp"
#include "base/rounding.hpp"
#include "isa/cpu.hpp"
#include "polymul/series.hpp"
#include "sparse/sparse_data.hpp"
#include "text/convert.hpp"
#include "text/document.hpp"
#include "text/evaluate.hpp"

namespace polymul {
namespace detail {
namespace {

template <AnyRing R>
std::variant<Sparse<R>, Dense<R>> read_entry(const R& ring, const Entry& entry,
                                             const Source& source, const Options& options) {
  if (const auto* expression = std::get_if<Expression>(&entry)) {
    return evaluate(ring, *expression, source, options);
  }
  const auto& table = std::get<Table>(entry);
  Coefficients<R> coefficients =
      convert_numbers(ring, table.coefficients, table.order, source, make_context(options));
  if (table.exponents) return collect_terms(ring, *table.exponents, std::move(coefficients));
  return make_dense(ring, std::move(coefficients));
}

/// Calls task(index, options) for each entry. Only a lone entry reports its progress.
void for_entries(const DocumentData& data, const Options& options,
                 FunctionRef<void(size_t, const Options&)> task) {
  const StandardRounding rounding;
  const size_t count = data.entries.size();
  if (count == 1) return task(0, options);
  Options quiet = options;
  quiet.progress = nullptr;
  // Enough pieces to even out lines of very different cost.
  constexpr size_t most_pieces = 1024;
  parallel_ranges(make_context(quiet), count, count / most_pieces + 1,
                  [&](size_t begin, size_t end) {
                    for (size_t i = begin; i < end; ++i) task(i, quiet);
                  });
}

template <Polynomial P>
std::vector<P> read_all(const typename P::ring_type& ring, const Document& document,
                        const Options& options) {
  const DocumentData& data = DocumentAccess::data(document);
  require_modulus(data.notes, modulus_or_zero(ring), data.source);
  std::vector<P> values(data.entries.size(), P(ring));
  for_entries(data, options, [&](size_t index, const Options& entry_options) {
    const auto value = read_entry(ring, data.entries[index], data.source, entry_options);
    if (const P* wanted = std::get_if<P>(&value)) {
      values[index] = *wanted;
    } else if constexpr (std::same_as<P, Sparse<typename P::ring_type>>) {
      values[index] = to_sparse(std::get<1>(value));
    } else {
      values[index] = to_dense(std::get<0>(value));
    }
  });
  return values;
}

/// One expression, with no titles above it.
struct LoneExpression {
  LoneExpression(Text text, u64 ring_modulus) : source(std::string(text)) {
    source.remove_comments();
    Notes notes;
    expression = parse_expression(without_trimmings(source.text()), source, notes);
    require_modulus(notes, ring_modulus, source);
  }

  Source source;
  Expression expression;
};

}  // namespace
}  // namespace detail

template <class R>
Sparse<R> parse(const R& ring, std::string_view expression, const Options& options) {
  const detail::LoneExpression text(expression, detail::modulus_or_zero(ring));
  return detail::evaluate(ring, text.expression, text.source, options);
}

template <class R>
std::vector<Sparse<R>> read_sparse(const R& ring, const Document& document,
                                   const Options& options) {
  return detail::read_all<Sparse<R>>(ring, document, options);
}

template <class R>
std::vector<Dense<R>> read_dense(const R& ring, const Document& document, const Options& options) {
  return detail::read_all<Dense<R>>(ring, document, options);
}

template <class R>
Dense<R> series::read(const R& ring, const Document& document, std::size_t n,
                      const Options& options) {
  if (document.size() != 1) {
    throw std::invalid_argument("a series is read from one entry, not " +
                                std::to_string(document.size()));
  }
  const detail::DocumentData& data = detail::DocumentAccess::data(document);
  const auto* expression = std::get_if<detail::Expression>(data.entries.data());
  if (expression == nullptr) return truncate(read_dense(ring, document, options).front(), n);
  detail::require_modulus(data.notes, detail::modulus_or_zero(ring), data.source);
  return detail::evaluate_series(ring, *expression, data.source, n, options);
}

template <class R>
Dense<R> series::parse(const R& ring, std::string_view expression, std::size_t n,
                       const Options& options) {
  return read(ring, Document(std::string(expression), {.series = true}), n, options);
}

#define POLYMUL_INSTANTIATE(R)                                                              \
  template Dense<R> series::parse(const R&, std::string_view, std::size_t, const Options&); \
  template Dense<R> series::read(const R&, const Document&, std::size_t, const Options&);   \
  template Sparse<R> parse(const R&, std::string_view, const Options&);                     \
  template std::vector<Sparse<R>> read_sparse(const R&, const Document&, const Options&);   \
  template std::vector<Dense<R>> read_dense(const R&, const Document&, const Options&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul
