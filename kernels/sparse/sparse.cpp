// The members of Sparse, and conversion to and from Dense.
#include <algorithm>
#include <atomic>
#include <stdexcept>
#include <string>

#include "base/limits.hpp"
#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "base/workspace.hpp"
#include "sparse/sparse_data.hpp"

namespace polymul {
namespace detail {
namespace {

/// Writes the indices of the non-zero values, and returns how many there are.
template <class Values>
size_t find_non_zero(const Values& values, size_t* indices) {
  return with_zero_test(values, [indices, size = values.size()](auto is_zero) {
    size_t count = 0;
    for (size_t i = 0; i < size; ++i) {
      indices[count] = i;
      count += !is_zero(i);
    }
    return count;
  });
}

template <class Values>
bool has_zeros(const Values& values, const Context& context) {
  std::atomic<bool> found = false;
  const size_t grain =
      context.thresholds == nullptr ? SIZE_MAX : context.thresholds->sparse_parallel_pairs;
  parallel_ranges(context, values.size(), grain, [&](size_t begin, size_t end) {
    if (count_non_zero(values, begin, end) != end - begin) found = true;
  });
  return found;
}

/// gather for indices inside the array, on the context's threads where the values are wide.
template <AnyRing R>
Coefficients<R> pick(const R& ring, const Coefficients<R>& values, std::span<const size_t> indices,
                     const Context& context) {
  if constexpr (std::same_as<R, Integers>) {
    if (const IntegerSpan all = values.span(); !all.is_words()) {
      return IntegerArray::collect(
          indices.size(), [&](size_t i) { return all[indices[i]]; }, context);
    }
  }
  return gather(ring, values, indices);
}

}  // namespace

void throw_exponent_overflow() { throw std::overflow_error("an exponent would pass 2^64 - 1"); }

template <AnyRing R>
Sparse<R> make_sparse(const R& ring, Buffer<u64> exponents, Coefficients<R> coefficients,
                      const Context& context) {
  if (!has_zeros(coefficients, context)) {
    return adopt_terms(ring, std::move(exponents), std::move(coefficients));
  }
  const Scratch<size_t> kept(exponents.size());
  const size_t count = find_non_zero(coefficients, kept.data());
  for (size_t i = 0; i < count; ++i) exponents[i] = exponents[kept[i]];
  exponents.shrink(count);
  return adopt_terms(ring, std::move(exponents),
                     pick(ring, coefficients, {kept.data(), count}, context));
}

template <AnyRing R>
Dense<R> dense_at(const Sparse<R>& f, Progression places) {
  if (f.is_zero()) return Dense<R>(f.ring());
  const Exponents exponents = exponents_of(f);
  const Coefficients<R>& values = coefficients_of(f);
  const auto place_of = [&](u64 exponent) {
    return places.step == 1 ? exponent - places.first : (exponent - places.first) / places.step;
  };
  const u64 last = place_of(exponents.back());
  require_memory((static_cast<double>(last) + 1) * (WordRing<R> ? sizeof(Value<R>) : sizeof(u64)),
                 "a dense polynomial");
  const auto spread = [&](auto* out, auto hole, auto item_at) {
    std::fill_n(out, last + 1, hole);
    for (size_t i = 0; i < exponents.size(); ++i) out[place_of(exponents[i])] = item_at(i);
  };
  if constexpr (WordRing<R>) {
    Coefficients<R> out(last + 1);
    spread(out.data(), Value<R>{0}, [&](size_t i) { return values[i]; });
    return make_dense(f.ring(), std::move(out));
  } else {
    if constexpr (std::same_as<R, Integers>) {
      if (const IntegerSpan words = values.span(); words.is_words()) {
        IntegerArray out(last + 1, 1);
        spread(out.limbs(), u64{0}, [&](size_t i) { return words.limbs[i]; });
        out.seal();
        return make_dense(f.ring(), std::move(out));
      }
    }
    const Scratch<size_t> sources(last + 1);
    spread(sources.data(), absent, [](size_t i) { return i; });
    return make_dense(f.ring(), gather(f.ring(), values, sources.span()));
  }
}

template <AnyRing R>
Sparse<R> sparse_at(Dense<R> f, Progression places, const Context& context) {
  Buffer<u64> exponents(f.size());
  exponents.shrink(find_non_zero(coefficients_of(f), exponents.data()));
  DenseData<R>* const own = exponents.size() == f.size() ? ValueAccess::sole_data(f) : nullptr;
  Coefficients<R> values = own != nullptr ? std::move(own->coefficients)
                                          : pick(f.ring(), coefficients_of(f), exponents, context);
  for (u64& exponent : exponents) exponent = places.first + exponent * places.step;
  return adopt_terms(f.ring(), std::move(exponents), std::move(values));
}

}  // namespace detail

using detail::coefficients_of;
using detail::exponents_of;

template <AnyRing R>
Sparse<R>::Sparse(const R& ring, std::span<const Term<R>> terms) : ring_(ring) {
  const detail::Scratch<std::uint64_t> exponents(terms.size());
  std::vector<Value<R>> values(terms.size());
  for (std::size_t i = 0; i < terms.size(); ++i) {
    exponents[i] = terms[i].exponent;
    values[i] = detail::canonical(ring, terms[i].coefficient);
  }
  *this = detail::collect_terms(ring, exponents.span(), detail::make_coefficients(ring, values));
}

template <AnyRing R>
std::uint64_t Sparse<R>::degree() const noexcept {
  return is_zero() ? 0 : exponents_of(*this).back();
}

template <AnyRing R>
std::size_t Sparse<R>::term_count() const noexcept {
  return exponents_of(*this).size();
}

template <AnyRing R>
Value<R> Sparse<R>::coefficient(std::uint64_t exponent) const {
  const detail::Exponents exponents = exponents_of(*this);
  const auto found = std::lower_bound(exponents.begin(), exponents.end(), exponent);
  if (found == exponents.end() || *found != exponent) return Value<R>(0);
  return detail::value_at(data_->coefficients, static_cast<std::size_t>(found - exponents.begin()));
}

template <AnyRing R>
Term<R> Sparse<R>::term(std::size_t index) const {
  if (index >= term_count()) {
    throw std::out_of_range("there is no term " + std::to_string(index) + " among " +
                            std::to_string(term_count()));
  }
  return {data_->exponents[index], detail::value_at(data_->coefficients, index)};
}

template <AnyRing R>
std::vector<Term<R>> Sparse<R>::terms() const {
  const std::size_t count = term_count();
  double words = 0;
  if constexpr (!WordRing<R>) {
    // Each integer is a heap block of its own, of four words at least.
    const auto& stored = coefficients_of(*this);
    words = static_cast<double>(detail::numerators_of(stored).span().limb_count() + 4 * count);
    if constexpr (std::same_as<R, Rationals>) {
      words += static_cast<double>(count) *
               static_cast<double>(detail::width_of(stored.denominator) + 4);
    }
  }
  detail::require_memory(static_cast<double>(count) * sizeof(Term<R>) + words * sizeof(detail::u64),
                         "a list of terms");
  std::vector<Term<R>> all;
  all.reserve(count);
  for (std::size_t i = 0; i < count; ++i) all.push_back(term(i));
  return all;
}

template <AnyRing R>
bool Sparse<R>::operator==(const Sparse& other) const {
  const detail::Exponents ours = exponents_of(*this);
  const detail::Exponents theirs = exponents_of(other);
  return ring_ == other.ring_ &&
         std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end()) &&
         detail::equal_coefficients(ring_, coefficients_of(*this), coefficients_of(other));
}

template <class R>
Dense<R> to_dense(const Sparse<R>& f) {
  return detail::dense_at(f, {});
}

template <class R>
Sparse<R> to_sparse(const Dense<R>& f) {
  return detail::sparse_at(f, {});
}

#define POLYMUL_INSTANTIATE(R)                                                                    \
  template class Sparse<R>;                                                                       \
  template Dense<R> to_dense(const Sparse<R>&);                                                   \
  template Sparse<R> to_sparse(const Dense<R>&);                                                  \
  template Sparse<R> detail::make_sparse(const R&, Buffer<u64>, Coefficients<R>, const Context&); \
  template Dense<R> detail::dense_at(const Sparse<R>&, Progression);                              \
  template Sparse<R> detail::sparse_at(Dense<R>, Progression, const Context&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul
