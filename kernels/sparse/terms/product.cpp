// The choice of an accumulator, by the ring and by a bound on the sums.
#include "sparse/terms/product.hpp"

#include "sparse/terms/collect.hpp"

namespace polymul::detail {
namespace {

template <CoreWordRing R>
Sparse<R> multiply_in(const R& ring, const PairJob& job, const Coefficients<R>& a,
                      const Coefficients<R>& b) {
  const auto accumulator = [&] {
    if constexpr (std::same_as<R, Mod32>) {
      return Mod32Accumulator{modulus_of(ring)};
    } else if constexpr (std::same_as<R, Mod64>) {
      return Mod64Accumulator{modulus_of(ring)};
    } else {
      return PlainAccumulator<Value<R>>{};
    }
  };
  auto terms = collect_fixed(job, accumulator(), a.data(), b.data());
  return adopt_terms(ring, terms.exponents.finish(), terms.words.finish());
}

Sparse<Integers> seal_terms(TermList<u64>& terms, IntegerArray values, const Context& context) {
  values.seal(context);
  return adopt_terms(Integers{}, terms.exponents.finish(), std::move(values));
}

template <size_t input_limbs, size_t sum_limbs>
Sparse<Integers> multiply_fixed(const PairJob& job, IntegerSpan a, IntegerSpan b) {
  const Scratch<Limbs<input_limbs>> inputs(a.size + b.size);
  for (size_t i = 0; i < a.size; ++i) store(inputs[i], a[i]);
  for (size_t j = 0; j < b.size; ++j) store(inputs[a.size + j], b[j]);
  auto terms = collect_fixed(job, LimbAccumulator<input_limbs, sum_limbs>{}, inputs.data(),
                             inputs.data() + a.size);
  return seal_terms(terms, IntegerArray(terms.words.finish(), sum_limbs), job.context);
}

/// Gives each slot the width that its own products need, so one huge coefficient widens only the
/// terms that it reaches.
void accumulate_any_width(const IntegerView* a, const IntegerView* b, size_t widest_product,
                          const Interval& interval, TermList<u64>& out) {
  const Scratch<size_t> starts(interval.slot_count + 1);
  std::fill(starts.begin(), starts.end(), 0);
  size_t* widths = starts.data() + 1;
  // The extra limb holds the carries of up to 2^64 products.
  interval.for_each_pair([=](size_t i) {
    return [=, rest = a[i].size + 1](size_t slot, size_t j) {
      widths[slot] = larger(widths[slot], rest + b[j].size);
    };
  });
  for (size_t slot = 0; slot < interval.slot_count; ++slot) starts[slot + 1] += starts[slot];
  const Scratch<u64> sums(starts[interval.slot_count]);
  std::fill(sums.begin(), sums.end(), 0);
  const auto sum_at = [&](size_t slot) {
    return Slot(sums.data() + starts[slot], sums.data() + starts[slot + 1]);
  };

  const Scratch<u64> product(widest_product);
  interval.for_each_pair([&](size_t i) {
    return [&, x = a[i]](size_t slot, size_t j) {
      const IntegerView y = b[j];
      if (x.size == 1) {
        add_multiple(sum_at(slot), y, static_cast<i64>(x.limbs[0]));
      } else if (y.size == 1) {
        add_multiple(sum_at(slot), x, static_cast<i64>(y.limbs[0]));
      } else {
        multiply_limbs(product.data(), x, y);
        add_to(sum_at(slot), {product.data(), x.size + y.size});
      }
    };
  });

  interval.for_each_slot(sum_at, [&](Slot slot, u64 exponent) {
    if (slot.empty()) return;
    const IntegerView sum = view_of(slot).trimmed();
    if (sum.is_zero()) return;
    out.exponents.append({&exponent, 1});
    out.widths.append({&sum.size, 1});
    out.words.append({sum.limbs, sum.size});
  });
}

Sparse<Integers> multiply_any_width(const PairJob& job, IntegerSpan a, IntegerSpan b) {
  const size_t widest_product = a.width + b.width;
  require_integer_memory(static_cast<double>(widest_product));
  const Scratch<IntegerView> inputs(a.size + b.size);
  for (size_t i = 0; i < a.size; ++i) inputs[i] = a[i].trimmed();
  for (size_t j = 0; j < b.size; ++j) inputs[a.size + j] = b[j].trimmed();
  const size_t usual_width = a.limb_count() / a.size + b.limb_count() / b.size;
  auto terms = collect_pairs<u64>(job, (usual_width + 2) * sizeof(u64), usual_width,
                                  [&](const Interval& interval, TermList<u64>& out) {
                                    accumulate_any_width(inputs.data(), inputs.data() + a.size,
                                                         widest_product, interval, out);
                                  });
  // One more entry turns the widths into offsets in place.
  const size_t end = 0;
  terms.widths.append({&end, 1});
  Buffer<size_t> offsets = terms.widths.finish();
  size_t offset = 0;
  for (size_t& width : offsets) offset += std::exchange(width, offset);
  return seal_terms(terms, IntegerArray(terms.words.finish(), std::move(offsets)), job.context);
}

/// Whether single limbs are likely to hold the sums, because few products meet in each.
bool may_fit_words(const PairJob& job, IntegerSpan a, IntegerSpan b) {
  const double sharing =
      static_cast<double>(a.size) * static_cast<double>(b.size) / job.expected_terms;
  return a.bits + b.bits + bit_length(static_cast<size_t>(larger(sharing, 1.0))) < limb_bits;
}

Sparse<Integers> multiply_in(const Integers& /*ring*/, const PairJob& job, const IntegerArray& a,
                             const IntegerArray& b) {
  // A sum has one product per row at most, each of magnitude up to 2^(a.bits + b.bits).
  const size_t limbs = width_for_bits(a.bits() + b.bits() + bit_length(a.size()));
  const bool from_words = a.span().is_words() && b.span().is_words();
  if (from_words && limbs == 2 && may_fit_words(job, a.span(), b.span())) {
    // Either attempt reports half, and the first the rest too if it succeeds.
    PairJob attempt = job;
    attempt.progress = job.progress.part(0.5);
    try {
      auto terms = collect_fixed(attempt, CheckedAccumulator{}, a.span().words().data(),
                                 b.span().words().data());
      attempt.progress.finish();
      return seal_terms(terms, IntegerArray(terms.words.finish(), 1), job.context);
    } catch (const CheckedAccumulator::Overflow&) {
      return multiply_fixed<1, 2>(attempt, a.span(), b.span());
    }
  }
  const auto multiply = limbs == 1                  ? multiply_fixed<1, 1>
                        : from_words && limbs == 2  ? multiply_fixed<1, 2>
                        : from_words                ? multiply_fixed<1, 3>
                        : limbs == 2                ? multiply_fixed<2, 2>
                        : limbs == 3                ? multiply_fixed<3, 3>
                        : limbs == widest_fixed_sum ? multiply_fixed<4, 4>
                                                    : multiply_any_width;
  return multiply(job, a.span(), b.span());
}

}  // namespace

template <CoreRing R>
Sparse<R> multiply_terms(const Sparse<R>& f, const Sparse<R>& g, double expected_terms,
                         const Context& context, Progress progress) {
  if (f.term_count() > g.term_count())
    return multiply_terms(g, f, expected_terms, context, progress);
  context.record(Algorithm::sparse);
  const PairJob job{exponents_of(f), exponents_of(g), expected_terms, context, progress};
  return multiply_in(f.ring(), job, coefficients_of(f), coefficients_of(g));
}

#define POLYMUL_INSTANTIATE(R)                                                                  \
  template Sparse<R> multiply_terms(const Sparse<R>&, const Sparse<R>&, double, const Context&, \
                                    Progress);
POLYMUL_FOR_CORE_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
