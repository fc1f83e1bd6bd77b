// Every sum is a scatter: once each input coefficient knows its place in the output, threads take
// ranges of places and add the inputs into them.
//
//   f   1 + 2x^5 + 3x^9      places 0 2 3
//   g   4x^2 + 5x^9          places 1 3          out  | 1 | 4 | 2 | 3 + 5 |
#include "sparse/sums.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <vector>

#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "base/workspace.hpp"
#include "sparse/ranks.hpp"

namespace polymul::detail {
namespace {

template <class Values>
struct Summand {
  const Values* values;
  const size_t* places = nullptr;  ///< Null if each value goes to its own index.
  Sign sign = Sign::plus;

  /// Calls visit(place, index) for the values with places in [begin, end) of `size`. The places
  /// ascend, unless that range is the whole.
  template <class Visit>
  void for_each(size_t begin, size_t end, size_t size, Visit visit) const {
    const size_t count = values->size();
    if (places == nullptr) {
      for (size_t i = begin; i < smaller(end, count); ++i) visit(i, i);
      return;
    }
    const size_t* first = begin == 0 ? places : std::lower_bound(places, places + count, begin);
    const size_t* last =
        end == size ? places + count : std::lower_bound(first, places + count, end);
    for (; first != last; ++first) visit(*first, static_cast<size_t>(first - places));
  }
};

template <AnyRing R>
using Summands = std::span<const Summand<Coefficients<R>>>;

/// Calls task(begin, end) on ranges of the `size` places. A lone summand gets a single range.
template <class Values>
void for_place_ranges(std::span<const Summand<Values>> summands, size_t size,
                      const Context& context, FunctionRef<void(size_t, size_t)> task) {
  size_t total = 0;
  for (const auto& summand : summands) total += summand.values->size();
  // Every range looks at every summand, so it must hold many more values than their number.
  const size_t ranges =
      summands.size() < 2
          ? 1
          : total / larger(context.thresholds->sparse_interval_terms, 16 * summands.size());
  parallel_ranges(context, size, larger<size_t>(1, ceil_div(size, larger<size_t>(ranges, 1))),
                  task);
}

template <WordRing R>
Coefficients<R> scatter(const R& ring, Summands<R> summands, size_t size, const Context& context) {
  Coefficients<R> out(size);
  for_place_ranges(summands, size, context, [&](size_t begin, size_t end) {
    const auto add_all = [&](auto* sums, auto plus, auto minus) {
      std::fill_n(sums, end - begin, 0);
      for (const auto& summand : summands) {
        const auto combine_by = [&, values = summand.values->data()](auto combine) {
          summand.for_each(begin, end, size, [=](size_t place, size_t i) {
            sums[place - begin] = combine(sums[place - begin], values[i]);
          });
        };
        summand.sign == Sign::plus ? combine_by(plus) : combine_by(minus);
      }
    };
    if constexpr (std::same_as<R, Int64>) {
      const Scratch<i128> sums(end - begin);
      add_all(sums.data(), std::plus<i128>(), std::minus<i128>());
      for (size_t i = begin; i < end; ++i) {
        out[i] = static_cast<i64>(sums[i - begin]);
        if (out[i] != sums[i - begin]) throw_coefficient_overflow();
      }
    } else {
      add_all(
          out.data() + begin, [ring](Value<R> a, Value<R> b) { return scalar_add(ring, a, b); },
          [ring](Value<R> a, Value<R> b) { return scalar_subtract(ring, a, b); });
    }
  });
  return out;
}

IntegerArray scatter(const Integers& /*ring*/, Summands<Integers> summands, size_t size,
                     const Context& context) {
  size_t total = 0;
  size_t widest = 0;
  for (const auto& summand : summands) {
    total += summand.values->size();
    widest = larger(widest, summand.values->bits());
  }
  // A sum of k values of magnitude up to 2^b is below 2^(b + bit_length(k)).
  const size_t growth = bit_length(summands.size() == 1 ? total : summands.size());
  const bool in_words = widest + growth < limb_bits;
  const auto for_all = [&](size_t begin, size_t end, auto visit) {
    for (const auto& summand : summands) {
      summand.for_each(begin, end, size,
                       [&, values = summand.values->span()](size_t place, size_t i) {
                         visit(place, summand.sign, values[i]);
                       });
    }
  };
  const auto make_room = [&] {
    if (in_words) return IntegerArray(size, 1);
    const Scratch<size_t> bits(size);
    std::fill(bits.begin(), bits.end(), 0);
    for_all(0, size, [&](size_t place, Sign, IntegerView value) {
      bits[place] = larger(bits[place], value.bits());
    });
    return IntegerArray::with_widths(size,
                                     [&](size_t i) { return width_for_bits(bits[i] + growth); });
  };
  IntegerArray out = make_room();
  out.set_to_zero(context);
  for_place_ranges(summands, size, context, [&](size_t begin, size_t end) {
    if (in_words) {
      for_all(begin, end, [sums = out.limbs()](size_t place, Sign sign, IntegerView value) {
        sums[place] += sign == Sign::plus ? value.limbs[0] : 0 - value.limbs[0];
      });
    } else {
      for_all(begin, end, [&](size_t place, Sign sign, IntegerView value) {
        (sign == Sign::plus ? add_to : subtract_from)(out.slot(place), value);
      });
    }
  });
  out.seal();
  return out;
}

RationalArray scatter(const Rationals& /*ring*/, Summands<Rationals> summands, size_t size,
                      const Context& context) {
  mpz_class common = 1;
  for (const auto& summand : summands) include_in_multiple(common, summand.values->denominator);
  std::deque<IntegerArray> scaled;
  std::vector<Summand<IntegerArray>> numerators;
  for (const auto& [values, places, sign] : summands) {
    const IntegerArray* over_common = &values->numerators;
    if (values->denominator != common) {
      over_common = &scaled.emplace_back(
          scale_integers(over_common->span(), common / values->denominator, context));
    }
    numerators.push_back({over_common, places, sign});
  }
  return make_rationals(scatter(Integers{}, numerators, size, context), common, context);
}

/// Whether the denominators' common multiple is much wider than any of them. A scatter would hold
/// every term at that width, so the sum goes by halves instead.
template <class P>
bool has_unlike_denominators(std::span<const P> terms) {
  constexpr size_t few = 8;
  constexpr size_t spare_limbs = 16;
  if (terms.size() <= few) return false;
  mpz_class common = 1;
  size_t widest = 0;
  for (const P& term : terms) {
    const mpz_class& denominator = coefficients_of(term).denominator;
    widest = larger(widest, width_of(denominator));
    include_in_multiple(common, denominator);
    if (width_of(common) > widest + spare_limbs) return true;
  }
  return false;
}

template <class P>
P sum_by_halves(std::span<const P> terms, const Context& context) {
  context.check_cancelled();
  std::array<P, 2> halves;
  const size_t middle = terms.size() / 2;
  parallel_invoke(
      context, [&] { halves[0] = sum_of(Rationals{}, terms.first(middle), context); },
      [&] { halves[1] = sum_of(Rationals{}, terms.subspan(middle), context); });
  return sum_of(Rationals{}, std::span<const P>(halves), context);
}

/// For the calls that take no Options.
Context serial_context() { return {.thresholds = &default_thresholds(Isa::scalar)}; }

}  // namespace

template <AnyRing R>
Sparse<R> add_terms(const Sparse<R>& f, Sign sign, const Sparse<R>& g) {
  require_same_ring(f.ring(), g.ring());
  if (g.is_zero()) return f;
  const Context context = serial_context();
  const Scratch<size_t> places(f.term_count() + g.term_count());
  Buffer<u64> exponents =
      merge_exponents(std::array{exponents_of(f), exponents_of(g)}, places.data(), context);
  const std::array<Summand<Coefficients<R>>, 2> summands{
      {{&coefficients_of(f), places.data()},
       {&coefficients_of(g), places.data() + f.term_count(), sign}}};
  Coefficients<R> sums = scatter(f.ring(), summands, exponents.size(), context);
  return make_sparse(f.ring(), std::move(exponents), std::move(sums));
}

template <AnyRing R>
Sparse<R> collect_terms(const R& ring, Exponents exponents, Coefficients<R> coefficients) {
  if (std::adjacent_find(exponents.begin(), exponents.end(), std::greater_equal<>()) ==
      exponents.end()) {
    return make_sparse(ring, Buffer<u64>(exponents), std::move(coefficients));
  }
  const auto [least, most] = std::minmax_element(exponents.begin(), exponents.end());
  const Scratch<u32> ranks(exponents.size());
  Buffer<u64> distinct(exponents.size());
  distinct.shrink(rank_exponents(exponents, *least, *most, ranks.data(), distinct.data()));
  const Scratch<size_t> places(exponents.size());
  std::copy(ranks.begin(), ranks.end(), places.begin());
  const Summand<Coefficients<R>> all{&coefficients, places.data()};
  Coefficients<R> sums = scatter(ring, {&all, 1}, distinct.size(), serial_context());
  return make_sparse(ring, std::move(distinct), std::move(sums));
}

template <AnyRing R>
Dense<R> sum_of(const R& ring, std::span<const Dense<R>> terms, const Context& context) {
  if constexpr (std::same_as<R, Rationals>) {
    if (has_unlike_denominators(terms)) return sum_by_halves(terms, context);
  }
  const Scratch<Summand<Coefficients<R>>> summands(terms.size());
  size_t size = 0;
  for (size_t i = 0; i < terms.size(); ++i) {
    require_same_ring(ring, terms[i].ring());
    summands[i] = {&coefficients_of(terms[i])};
    size = larger(size, summands[i].values->size());
  }
  return make_dense(ring, scatter(ring, summands.span(), size, context));
}

template <AnyRing R>
Sparse<R> sum_of(const R& ring, std::span<const Sparse<R>> terms, const Context& context) {
  if constexpr (std::same_as<R, Rationals>) {
    if (has_unlike_denominators(terms)) return sum_by_halves(terms, context);
  }
  const Scratch<Exponents> lists(terms.size());
  size_t total = 0;
  for (size_t i = 0; i < terms.size(); ++i) {
    require_same_ring(ring, terms[i].ring());
    lists[i] = exponents_of(terms[i]);
    total += lists[i].size();
  }
  const Scratch<size_t> places(total);
  Buffer<u64> exponents = merge_exponents(lists.span(), places.data(), context);
  const Scratch<Summand<Coefficients<R>>> summands(terms.size());
  for (size_t i = 0, offset = 0; i < terms.size(); offset += lists[i++].size()) {
    summands[i] = {&coefficients_of(terms[i]), places.data() + offset};
  }
  Coefficients<R> sums = scatter(ring, summands.span(), exponents.size(), context);
  return make_sparse(ring, std::move(exponents), std::move(sums));
}

#define POLYMUL_INSTANTIATE(R)                                                   \
  template Sparse<R> add_terms(const Sparse<R>&, Sign, const Sparse<R>&);        \
  template Sparse<R> collect_terms(const R&, Exponents, Coefficients<R>);        \
  template Dense<R> sum_of(const R&, std::span<const Dense<R>>, const Context&); \
  template Sparse<R> sum_of(const R&, std::span<const Sparse<R>>, const Context&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
