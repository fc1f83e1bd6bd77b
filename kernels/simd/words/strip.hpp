// The register-blocked heart of the schoolbook.
//
// One operand is cut into columns, each a vector; the other into rows, each a scalar. A strip of
// adjacent columns slides down the rows. Row r of a group of `lanes` rows meets the columns loaded
// r items earlier, so a whole group adds into the same output vectors:
//
//                   output vectors ->
//     group 0     [c0 c1 c2 c3]
//     group 1        [c0 c1 c2 c3]          after each group the lowest sum is complete:
//     group 2           [c0 c1 c2 c3]       it leaves the registers, and a fresh one enters
//
// The strip is a parallelogram, like the product itself, so nothing is spent on corners. Several
// groups go together, so that one load feeds several multiplications.
//
// A Step says how to multiply and add:
//   Lane, Sum            the type of an item, and the registers behind one output vector
//   widest, groups       the most columns in a strip, and the groups that go together
//   sum_planes           the arrays, `stride` apart, that a Sum is flushed into
//   zero(), factor(x), add_product(sum, column, factor), plane(sum, index)
#pragma once

#include <utility>

#include "simd/words/steps.hpp"

namespace polymul::detail::POLYMUL_SET {

template <class Step, size_t width>
class Strip {
  using Lane = typename Step::Lane;
  using Sum = typename Step::Sum;
  static constexpr size_t group = lanes<Lane>;

 public:
  /// Adds the products of `width` columns by `count` rows into `sums`.
  /// Reads group - 1 items before `columns`.
  static void run(Lane* sums, size_t stride, const Lane* columns, const Lane* rows, size_t count) {
    Sum held[width + Step::groups - 1];
#pragma GCC unroll 16
    for (Sum& sum : held) sum = Step::zero();

    constexpr size_t together = Step::groups * group;
    for (; count >= together; count -= together, rows += together, sums += together) {
      advance<Step::groups>(held, sums, stride, columns, rows, group);
    }
    for (size_t done = 0; done < count; done += group, sums += group) {
      advance<1>(held, sums, stride, columns, rows + done, smaller(group, count - done));
    }
#pragma GCC unroll 16
    for (size_t c = 0; c + 1 < width; ++c) flush(sums + c * group, stride, held[c]);
  }

 private:
  POLYMUL_INLINE static void flush(Lane* to, size_t stride, Sum sum) {
#pragma GCC unroll 2
    for (size_t p = 0; p < Step::sum_planes; ++p) add_to(to + p * stride, Step::plane(sum, p));
  }

  /// Takes the first `height` rows of each of `groups` groups.
  template <size_t groups>
  POLYMUL_INLINE static void advance(Sum* held, Lane* sums, size_t stride, const Lane* columns,
                                     const Lane* rows, size_t height) {
#pragma GCC unroll 1
    for (size_t r = 0; r < height; ++r) {
      decltype(Step::factor(Lane{})) factors[groups];
#pragma GCC unroll 16
      for (size_t g = 0; g < groups; ++g) factors[g] = Step::factor(rows[g * group + r]);
#pragma GCC unroll 16
      for (size_t c = 0; c < width; ++c) {
        const Vec<Lane> column = load_once(columns - r + c * group);
#pragma GCC unroll 16
        for (size_t g = 0; g < groups; ++g) Step::add_product(held[c + g], column, factors[g]);
      }
    }
#pragma GCC unroll 16
    for (size_t g = 0; g < groups; ++g) flush(sums + g * group, stride, held[g]);
#pragma GCC unroll 16
    for (size_t c = 0; c + 1 < width + groups; ++c) {
      held[c] = c + 1 < width ? held[c + groups] : Step::zero();
    }
  }
};

template <class Step, size_t... narrower>
POLYMUL_INLINE auto strip_of(size_t width, std::index_sequence<narrower...> /*widths*/) {
  static constexpr decltype(&Strip<Step, 1>::run) strips[] = {&Strip<Step, narrower + 1>::run...};
  return strips[width - 1];
}

/// Strip<Step, width>::run, for a width in [1, Step::widest].
template <class Step>
POLYMUL_INLINE auto strip_of(size_t width) {
  return strip_of<Step>(width, std::make_index_sequence<Step::widest>());
}

}  // namespace polymul::detail::POLYMUL_SET
