// The in-place Karatsuba of dense/words/karatsuba.hpp, on coefficients modulo 2^(64 width).
//
//     items    |  *  |  *  |  *  | ...        what the recursion indexes and swaps
//                 |     |     |
//     pool     | slot | slot | slot | ...     `width` limbs each, enough for the product's values
//
// The identities hold in any ring, so a difference that wraps around does no harm.
#include "dense/integers/karatsuba.hpp"

#include <array>
#include <vector>

#include "base/parallel.hpp"
#include "base/workspace.hpp"
#include "dense/integers/digit_schoolbook.hpp"
#include "dense/integers/parts.hpp"
#include "dense/integers/termwise.hpp"
#include "dense/words/karatsuba.hpp"

namespace polymul::detail {
namespace {

using Item = u64*;

struct SlotOps {
  size_t width;
  size_t threshold;
  const Context& context;
  u64* product;  ///< Room for 2 width limbs.

  [[nodiscard]] Slot slot(Item item) const { return {item, width}; }
  [[nodiscard]] IntegerView view(Item item) const { return {item, width}; }

  void schoolbook(Item* out, const Item* a, size_t n, const Item* b, size_t m) const {
    if (m > 1 && multiply_as_digits(out, a, n, b, m)) return;
    for (size_t k = 0; k < n + m - 1; ++k) store(slot(out[k]), zero_integer);
    for (size_t j = 0; j < m; ++j) {
      const IntegerView factor = view(b[j]).trimmed();
      for (size_t i = 0; i < n; ++i) {
        add_product(slot(out[i + j]), Sign::plus, view(a[i]).trimmed(), factor, product);
      }
    }
  }

  bool multiply_as_digits(Item* out, const Item* a, size_t n, const Item* b, size_t m) const {
    const IntegerArray x = IntegerArray::collect(n, [&](size_t i) { return view(a[i]); });
    const IntegerArray y = IntegerArray::collect(m, [&](size_t i) { return view(b[i]); });
    const IntegerJob job = IntegerJob::whole(x.span(), a == b && n == m ? x.span() : y.span());
    if (!digit_schoolbook_cost(job.shape(), context).applies()) return false;
    const IntegerArray values = digit_schoolbook_product(job, context);
    for (size_t k = 0; k < job.count; ++k) store(slot(out[k]), values[k]);
    return true;
  }

  void add(Item* out, const Item* x, size_t size) const {
    for (size_t i = 0; i < size; ++i) add_to(slot(out[i]), view(x[i]));
  }

  void fold(Item* out, const Item* x, size_t half, size_t rest) const {
    for (size_t i = 0; i < half; ++i) store(slot(out[i]), view(x[i]));
    for (size_t i = 0; i < rest; ++i) subtract_from(slot(out[i]), view(x[half + i]));
  }

  /// With L = L0 + x^h L1 and H = H0 + x^h H1, the two middle quarters share L1 + H0.
  void recombine(Item* out, const Item* middle, size_t half, size_t high_size) const {
    store(slot(out[2 * half - 1]), zero_integer);
    for (size_t i = 0; i < half; ++i) {
      const Slot second = slot(out[half + i]);
      if (i < high_size) {
        const Slot third = slot(out[2 * half + i]);
        add_to(second, view_of(third));
        store(third, view_of(second));
        if (half + i < high_size) add_to(third, view(out[3 * half + i]));
        if (i + 1 < half) subtract_from(third, view(middle[half + i]));
      }
      add_to(second, view(out[i]));
      subtract_from(second, view(middle[i]));
    }
  }
};

struct Recursion {
  size_t threshold;
  double nanoseconds;
};

/// The cost of stopping at short operands of `threshold` coefficients.
Recursion recursion_to(size_t threshold, const ProductShape& shape, const Context& context) {
  const auto width = static_cast<double>(shape.width());
  const double pass =
      (threshold == 1 ? 1.2 : 3.6) * (8 + 0.35 * width);  // Per coefficient of a level's operands.
  size_t length = shape.terms();
  double products =
      static_cast<double>(larger(shape.a.size, shape.b.size)) / static_cast<double>(length);
  double time = 120 + pass * static_cast<double>(shape.whole_size());
  for (; length > threshold; length = karatsuba_half(length)) {
    time += products * pass * 2 * static_cast<double>(length);
    // An odd length has a shorter upper half.
    const auto half = static_cast<double>(karatsuba_half(length));
    products *= 2 + (static_cast<double>(length) - half) * (static_cast<double>(length) - half) /
                        (half * half);
  }
  const ProductShape leaf = ProductShape::whole({length, shape.a.bits}, {length, shape.b.bits});
  const double leaf_time =
      length > 1
          ? digit_schoolbook_cost(leaf, context).nanoseconds + pass * static_cast<double>(length)
          : 20 + width +
                limb_product_time(static_cast<double>(width_for_bits(shape.a.bits)),
                                  static_cast<double>(width_for_bits(shape.b.bits)));
  return {threshold, time + products * leaf_time};
}

/// It splits at least once if the operands allow it, since a forced algorithm must run.
Recursion plan_recursion(const ProductShape& shape, const Context& context) {
  const size_t threshold = smaller(context.thresholds->integer_karatsuba, shape.terms() - 1);
  const Recursion on_gmp = recursion_to(1, shape, context);
  if (threshold <= 1) return on_gmp;
  const Recursion on_digits = recursion_to(threshold, shape, context);
  return on_digits.nanoseconds < on_gmp.nanoseconds ? on_digits : on_gmp;
}

IntegerArray multiply_in_place(const IntegerJob& job, size_t threshold, const Context& context) {
  const ProductShape shape = job.shape();
  const size_t n = job.a.size;
  const size_t m = job.b.size;
  const size_t width = shape.width();
  const size_t count = n + m + shape.whole_size() + karatsuba_scratch(n, m);
  require_integer_memory(static_cast<double>(width));
  const Scratch<u64> pool((count + 2) * width);
  const Scratch<Item> items(count);
  for (size_t i = 0; i < count; ++i) items[i] = pool.data() + i * width;

  Context leaves = context.serial();
  leaves.options = nullptr;  // They are part of this algorithm, and go unrecorded.
  const SlotOps ops{width, threshold, leaves, pool.data() + count * width};
  Item* const a = items.data();
  Item* const b = shape.is_square ? a : a + n;
  Item* const out = a + n + m;
  for (size_t i = 0; i < n; ++i) store(ops.slot(a[i]), job.a[i]);
  for (size_t i = 0; i < m; ++i) store(ops.slot(b[i]), job.b[i]);
  karatsuba_in_place<SlotOps, Item>(ops, out, a, n, b, m, out + shape.whole_size());
  return IntegerArray::collect(job.count, [&](size_t i) { return ops.view(out[job.first + i]); });
}

IntegerArray multiply_whole(IntegerSpan a, IntegerSpan b, const Context& context) {
  return integer_karatsuba_product(IntegerJob::whole(a, b), context);
}

/// The three products of one split, side by side.
IntegerArray fork_halves(IntegerSpan a, IntegerSpan b, const Context& context) {
  const size_t half = karatsuba_half(a.size);
  const auto low = [&](IntegerSpan x) { return x.subspan(0, half); };
  const auto high = [&](IntegerSpan x) { return x.subspan(half, x.size - half); };
  std::array<IntegerArray, 3> products;
  parallel_for(context, products.size(), [&](size_t part) {
    if (part == 0) {
      products[0] = multiply_whole(low(a), low(b), context);
    } else if (part == 1) {
      products[1] = multiply_whole(high(a), high(b), context);
    } else {
      const IntegerArray x = add_integers(low(a), Sign::minus, high(a), context);
      const IntegerArray y = add_integers(low(b), Sign::minus, high(b), context);
      products[2] = multiply_whole(x.span(), a.is_same(b) ? x.span() : y.span(), context);
    }
  });
  const std::array<Part, 5> parts{{{products[0].span(), 0},
                                   {products[0].span(), half},
                                   {products[1].span(), half},
                                   {products[1].span(), 2 * half},
                                   {products[2].span(), half, Sign::minus}}};
  return add_parts(parts, a.size + b.size - 1, context);
}

/// Pieces of the longer operand, side by side.
IntegerArray fork_pieces(IntegerSpan a, IntegerSpan b, const Context& context) {
  constexpr size_t most_pieces = 16;
  const size_t length = round_up(ceil_div(a.size, most_pieces), b.size);
  std::vector<IntegerArray> products(ceil_div(a.size, length));
  std::vector<Part> parts(products.size());
  parallel_ranges(context, a.size, length, [&](size_t begin, size_t end) {
    products[begin / length] = multiply_whole(a.subspan(begin, end - begin), b, context);
    parts[begin / length] = {products[begin / length].span(), begin};
  });
  return add_parts(parts, a.size + b.size - 1, context);
}

}  // namespace

Cost integer_karatsuba_cost(const ProductShape& shape, const Context& context) {
  constexpr double copies = 6;  // The operands, the product twice, and the scratch.
  return {plan_recursion(shape, context).nanoseconds,
          copies * static_cast<double>(shape.whole_size()) * static_cast<double>(shape.width()) *
              sizeof(u64)};
}

IntegerArray integer_karatsuba_product(const IntegerJob& job, const Context& context) {
  context.record(Algorithm::karatsuba);
  const Recursion recursion = plan_recursion(job.shape(), context);
  const IntegerSpan a = job.longer_first().a;
  const IntegerSpan b = job.longer_first().b;
  // A fork copies its products once more, so its tasks are made longer than others.
  constexpr double tasks_per_fork = 64;
  if (a.size == 1 ||
      recursion.nanoseconds <
          tasks_per_fork * static_cast<double>(context.thresholds->integer_task_time)) {
    return multiply_in_place(job, recursion.threshold, context);
  }
  return cut_window(
      is_unbalanced(a.size, b.size) ? fork_pieces(a, b, context) : fork_halves(a, b, context), job,
      context);
}

}  // namespace polymul::detail
