// The schoolbook on GMP's limb arithmetic.
//
//     out[k] = sum of a[i] b[k - i] over the non-zero a[i]
//
// One pass over the pairs sizes each slot, and a second fills it.
#include "dense/integers/termwise.hpp"

#include <algorithm>

#include "base/workspace.hpp"

namespace polymul::detail {
namespace {

struct Entry {
  size_t index;
  IntegerView value;
  size_t bits;
};

Entry entry_at(const IntegerSpan& values, size_t index) {
  const IntegerView value = values[index].trimmed();
  return {index, value, value.bits()};
}

}  // namespace

void add_product(Slot sum, Sign sign, IntegerView a, IntegerView b, u64* scratch) {
  if (a.size < b.size) std::swap(a, b);
  if (b.size > 1) {
    multiply_limbs(scratch, a, b);
    (sign == Sign::plus ? add_to : subtract_from)(sum, {scratch, a.size + b.size});
  } else if (b.limbs[0] != 0) {
    (sign == Sign::plus ? add_multiple : subtract_multiple)(sum, a, static_cast<i64>(b.limbs[0]));
  }
}

Census census_of(const IntegerSpan& values) {
  size_t terms = 0;
  size_t limbs = 0;
  for (size_t i = 0; i < values.size; ++i) {
    const IntegerView value = values[i].trimmed();
    if (value.is_zero()) continue;
    ++terms;
    limbs += value.size;
  }
  return {static_cast<double>(terms), static_cast<double>(limbs)};
}

Cost termwise_cost(const ProductShape& shape, Census a, Census b) {
  const double a_width = larger(1.0, a.limbs / larger(1.0, a.terms));
  const double b_width = larger(1.0, b.limbs / larger(1.0, b.terms));
  const double a_density = a.terms / static_cast<double>(shape.a.size);
  const double b_density = b.terms / static_cast<double>(shape.b.size);
  const double visits = shape.pairs() * smaller(a_density, b_density);
  const double products = shape.pairs() * a_density * b_density;
  const double adding = smaller(a_width, b_width) < 2 ? 0 : 20 + 1.5 * (a_width + b_width);
  const auto count = static_cast<double>(shape.count);
  const double result_limbs =
      smaller(count * static_cast<double>(shape.width()), count + products * (a_width + b_width));
  const double entries = 4 * static_cast<double>(shape.whole_size());
  return {100 + 3 * visits + products * (limb_product_time(a_width, b_width) + adding) +
              30 * count + 0.3 * result_limbs,
          (result_limbs + entries + count) * sizeof(u64)};
}

Cost termwise_cost(const ProductShape& shape, const Context& /*context*/) {
  const auto full = [](Shape operand) {
    const auto size = static_cast<double>(operand.size);
    return Census{size, size * static_cast<double>(width_for_bits(operand.bits))};
  };
  return termwise_cost(shape, full(shape.a), full(shape.b));
}

IntegerArray termwise_product(const IntegerJob& job, const Context& context) {
  context.record(Algorithm::schoolbook);
  const Census a_census = census_of(job.a);
  const Census b_census = census_of(job.b);
  const auto a_terms = static_cast<size_t>(a_census.terms);
  const auto b_terms = static_cast<size_t>(b_census.terms);
  const bool a_is_sparser = wide_product(a_terms, job.b.size) <= wide_product(b_terms, job.a.size);
  const IntegerSpan& sparse = a_is_sparser ? job.a : job.b;
  const IntegerSpan& dense = a_is_sparser ? job.b : job.a;

  const Scratch<Entry> terms(a_is_sparser ? a_terms : b_terms);
  for (size_t i = 0, used = 0; i < sparse.size; ++i) {
    if (!sparse[i].is_zero()) terms[used++] = entry_at(sparse, i);
  }
  const Scratch<Entry> others(dense.size);
  for (size_t i = 0; i < dense.size; ++i) others[i] = entry_at(dense, i);
  const auto terms_of = [&](size_t exponent) {
    const auto from = [&](size_t index) {
      return std::partition_point(terms.begin(), terms.end(),
                                  [index](const Entry& term) { return term.index < index; });
    };
    return std::span<const Entry>(from(excess(exponent + 1, dense.size)), from(exponent + 1));
  };

  const Scratch<size_t> widths(job.count);
  for (size_t k = 0; k < job.count; ++k) {
    const std::span<const Entry> meeting = terms_of(job.first + k);
    size_t bits = 0;
    for (const Entry& term : meeting) {
      const Entry& other = others[job.first + k - term.index];
      if (other.bits != 0 || other.value.limbs[0] != 0) bits = larger(bits, term.bits + other.bits);
    }
    widths[k] = width_for_bits(bits + bit_length(meeting.size()));
    if (k % limb_bits == 0) context.check_cancelled();
  }
  IntegerArray out = IntegerArray::with_widths(job.count, [&](size_t k) { return widths[k]; });

  require_integer_memory(static_cast<double>(out.width()));
  const double time = termwise_cost(job.shape(), a_census, b_census).nanoseconds;
  // A narrow term that flips the sign of a wide sum borrows through all of it. Where sizes are
  // uneven, gains and losses are summed apart: both only grow, so carries are short on average.
  const bool is_uneven = job.a.offsets != nullptr || job.b.offsets != nullptr;
  share_work(context, job.count, time, [&](size_t begin, size_t end) {
    const Scratch<u64> product(sparse.width + dense.width);
    const Scratch<u64> loss_limbs(out.width());
    for (size_t k = begin; k < end; ++k) {
      const std::span<const Entry> meeting = terms_of(job.first + k);
      const bool sums_apart = is_uneven && meeting.size() > 2;
      const Slot sum = out.slot(k);
      const Slot losses = loss_limbs.span().first(sum.size());
      store(sum, zero_integer);
      if (sums_apart) store(losses, zero_integer);
      for (const Entry& term : meeting) {
        const IntegerView other = others[job.first + k - term.index].value;
        if (sums_apart && term.value.is_negative() != other.is_negative()) {
          add_product(losses, Sign::minus, term.value, other, product.data());
        } else {
          add_product(sum, Sign::plus, term.value, other, product.data());
        }
      }
      if (sums_apart) subtract_from(sum, view_of(losses));
    }
  });
  out.seal(context);
  return out;
}

}  // namespace polymul::detail
