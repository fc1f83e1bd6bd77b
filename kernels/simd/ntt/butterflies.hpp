// Two layers of butterflies on one column of four rows.
//
//   x0 --+-----+--- x0 + w x2 ---+--- +l        w: the node's root
//   x1 --|--+--|--- x1 + w x3 ---+--- -l        l, r: its children's, with l^2 = w = -r^2
//   x2 --+--|--+--- x0 - w x2 ---+--- +r
//   x3 -----+------ x1 - w x3 ---+--- -r
#pragma once

#include "simd/ntt/arithmetic.hpp"

namespace polymul::detail::POLYMUL_SET {

/// At node 0 (`is_first`) three of the four products are by 1, and are left out.
template <class Word, bool is_first>
class Butterfly {
  using A = Arithmetic<Word>;
  using V = typename A::V;

 public:
  /// The four rows between the two layers.
  struct Column {
    V x0, x1, x2, x3;
  };

  POLYMUL_INLINE Butterfly(const A& arithmetic, const ntt::Root<Word>& parent,
                           const ntt::Root<Word>& left, const ntt::Root<Word>& right)
      : f_(arithmetic),
        parent_(A::factor(parent)),
        left_(A::factor(left)),
        right_(A::factor(right)) {}

  // Forward, from loose to loose.

  POLYMUL_INLINE Column split(const Word* x, size_t stride) const {
    const V t3 = times_at(x + 3 * stride);
    const V t2 = times_at(x + 2 * stride);
    const V x1 = f_.trim(A::get(x + stride));
    const V x0 = f_.tighten(A::get(x));
    return {f_.trim(f_.sum(x0, t2)), f_.sum(x1, t3), f_.trimmed_difference(x0, t2),
            f_.difference(x1, t3)};
  }

  /// split, where rows 2 and 3 are zero.
  POLYMUL_INLINE Column spread(const Word* x, size_t stride) const {
    const V x0 = f_.tighten(A::get(x));
    const V x1 = A::get(x + stride);
    return {x0, x1, x0, x1};
  }

  POLYMUL_INLINE void split_again(Word* x, size_t stride, const Column& c, size_t rows = 4) const {
    const V t1 = times(c.x1, left_);
    const V t3 = f_.times(c.x3, right_);
    A::put(x, f_.sum(c.x0, t1));
    A::put(x + stride, f_.difference(c.x0, t1));
    A::put(x + 2 * stride, f_.sum(c.x2, t3));
    if (rows == 4) A::put(x + 3 * stride, f_.difference(c.x2, t3));
  }

  // Backward, from tight to tight, times 4. The roots are minus the inverses of the forward ones.

  POLYMUL_INLINE Column join(const Word* x, size_t stride) const {
    const V x0 = A::get(x);
    const V x1 = A::get(x + stride);
    const V x2 = A::get(x + 2 * stride);
    const V x3 = A::get(x + 3 * stride);
    const V d0 =
        is_first ? f_.tighten(f_.difference(x0, x1)) : f_.times(f_.difference(x1, x0), left_);
    const V d1 = f_.times(f_.difference(x3, x2), right_);
    return {f_.trim(f_.sum(x0, x1)), d0, f_.trim(f_.sum(x2, x3)), d1};
  }

  POLYMUL_INLINE void join_again(Word* x, size_t stride, const Column& c) const {
    if constexpr (is_first) {
      A::put(x + 2 * stride, f_.tighten(f_.difference(c.x0, c.x2)));
      A::put(x + 3 * stride, f_.trimmed_difference(c.x1, c.x3));
    } else {
      A::put(x + 2 * stride, f_.times_widest(f_.difference(c.x2, c.x0), parent_));
      A::put(x + 3 * stride, f_.times(f_.difference(c.x3, c.x1), parent_));
    }
    A::put(x, f_.tighten(f_.sum(c.x0, c.x2)));
    A::put(x + stride, f_.trim(f_.sum(c.x1, c.x3)));
  }

 private:
  POLYMUL_INLINE V times(V x, const FactorOf<Word>& w) const {
    return is_first ? f_.tighten(x) : f_.times(x, w);
  }

  POLYMUL_INLINE V times_at(const Word* x) const {
    return is_first ? f_.tighten(A::get(x)) : f_.times_at(x, parent_);
  }

  const A& f_;
  FactorOf<Word> parent_;
  FactorOf<Word> left_;
  FactorOf<Word> right_;
};

/// second(i, first(i)) for i = 0, step, ... below `end`, with each first half one turn ahead of its
/// second: a whole butterfly is a longer chain of dependent operations than a scheduler can hide.
template <class First, class Second>
POLYMUL_INLINE void overlap_halves(size_t end, size_t step, First first, Second second) {
  auto pending = first(size_t{0});
  // Two turns at once need no moves between them, where there are registers for both.
#if defined(POLYMUL_SET_AVX512IFMA)
#pragma GCC unroll 2
#endif
  for (size_t i = step; i < end; i += step) {
    auto next = first(i);
    second(i - step, pending);
    pending = next;
  }
  second(end - step, pending);
}

}  // namespace polymul::detail::POLYMUL_SET
