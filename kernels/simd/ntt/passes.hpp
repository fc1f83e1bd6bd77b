// Passes over the columns of one node. isa/ntt_kernels.hpp gives each one's contract.
#pragma once

#include "simd/ntt/butterflies.hpp"

namespace polymul::detail::POLYMUL_SET {

template <bool is_first, class A, class Word>
POLYMUL_INLINE void forward_columns(const A& f, Word* x, size_t stride, size_t count,
                                    const ntt::Fork<Word>& w) {
  const Butterfly<Word, is_first> butterfly(f, w.parent, w.left, w.right);
  overlap_halves(
      count, A::width,
      [&](size_t i) POLYMUL_INLINE_LAMBDA { return butterfly.split(x + i, stride); },
      [&](size_t i, const auto& c)
          POLYMUL_INLINE_LAMBDA { butterfly.split_again(x + i, stride, c); });
}

template <bool is_first, class A, class Word>
POLYMUL_INLINE void inverse_columns(const A& f, Word* x, size_t stride, size_t count,
                                    const ntt::Fork<Word>& w) {
  const Butterfly<Word, is_first> butterfly(f, w.parent, w.left, w.right);
  overlap_halves(
      count, A::width,
      [&](size_t i) POLYMUL_INLINE_LAMBDA { return butterfly.join(x + i, stride); },
      [&](size_t i, const auto& c)
          POLYMUL_INLINE_LAMBDA { butterfly.join_again(x + i, stride, c); });
}

template <class Word>
[[gnu::noinline]] void forward4(const ntt::Field<Word>& field, Word* x, size_t stride, size_t count,
                                const ntt::Fork<Word>& w) {
  const Arithmetic<Word> f(field);
  w.is_first ? forward_columns<true>(f, x, stride, count, w)
             : forward_columns<false>(f, x, stride, count, w);
}

template <class Word>
[[gnu::noinline]] void inverse4(const ntt::Field<Word>& field, Word* x, size_t stride, size_t count,
                                const ntt::Fork<Word>& w) {
  const Arithmetic<Word> f(field);
  w.is_first ? inverse_columns<true>(f, x, stride, count, w)
             : inverse_columns<false>(f, x, stride, count, w);
}

/// Asks for four long rows, a page ahead. The outermost passes find them in no near cache, and the
/// hardware stops at the end of each page. Narrower vectors would ask for each line several times.
template <class Word>
POLYMUL_INLINE void prefetch_rows(const Word* x, size_t stride) {
  constexpr size_t line_bytes = 64;
  constexpr size_t page = 4096 / sizeof(Word);
  if (sizeof(Vec<Word>) < line_bytes || stride < 32 * page) return;
#pragma GCC unroll 4
  for (size_t row = 0; row < 4; ++row) __builtin_prefetch(x + row * stride + page, 0, 2);
}

template <class Word>
void spread4(const ntt::Field<Word>& field, Word* x, size_t stride, size_t count,
             const ntt::Fork<Word>& w, size_t rows) {
  const Arithmetic<Word> f(field);
  const auto run = [&](const auto& butterfly) POLYMUL_INLINE_LAMBDA {
    for (size_t i = 0; i < count; i += f.width) {
      prefetch_rows(x + i, stride);
      butterfly.split_again(x + i, stride, butterfly.spread(x + i, stride), rows);
    }
  };
  w.is_first ? run(Butterfly<Word, true>(f, w.parent, w.left, w.right))
             : run(Butterfly<Word, false>(f, w.parent, w.left, w.right));
}

/// The rows are values v0 ... v3 at 1, -1, i, -i, and become 4 times the coefficients c0 ... c3.
/// With s = v0 + v1 and d = v0 - v1, and c3 = 0:
///
///   4 c1 = 2d    4 c0 = s + r    4 c2 = s - r    where r = 2 v2 - i d = v2 + v3
///
/// If c2 = 0 as well then r = s, which gives v2.
template <class Word>
void close4(const ntt::Field<Word>& field, Word* x, size_t stride, size_t count,
            ntt::Root<Word> root, size_t rows, bool extend) {
  using A = Arithmetic<Word>;
  const A f(field);
  const auto i = A::factor(root);
  const auto half = f.factor_of(f.from_reduced(broadcast<Word>(field.p / 2 + 1)));
  for (Word* const end = x + count; x != end; x += A::width) {
    prefetch_rows(x, stride);
    const auto v0 = A::get(x);
    const auto v1 = A::get(x + stride);
    const auto s = f.tighten(f.sum(v0, v1));
    const auto d = f.tighten(f.difference(v0, v1));
    A::put(x + stride, f.trim(f.sum(d, d)));
    if (rows == 2) {
      A::put(x, f.trim(f.sum(s, s)));
      if (extend) A::put(x + 2 * stride, f.times(f.sum(s, f.times(d, i)), half));
    } else {
      const auto v2 = A::get(x + 2 * stride);
      const auto v3 = f.tighten(f.difference(v2, f.times(d, i)));
      const auto r = f.tighten(f.sum(v2, v3));
      A::put(x, f.trim(f.sum(s, r)));
      A::put(x + 2 * stride, f.trimmed_difference(s, r));
      if (extend) A::put(x + 3 * stride, v3);
    }
  }
}

template <class A, class Word>
POLYMUL_INLINE void forward_pairs(const A& f, Word* x, size_t stride, size_t count,
                                  const ntt::Root<Word>& root) {
  const auto w = A::factor(root);
  for (size_t i = 0; i < count; i += A::width) {
    const auto t = f.times_at(x + i + stride, w);
    const auto x0 = f.tighten(A::get(x + i));
    A::put(x + i, f.sum(x0, t));
    A::put(x + i + stride, f.difference(x0, t));
  }
}

template <class A, class Word>
POLYMUL_INLINE void inverse_pairs(const A& f, Word* x, size_t stride, size_t count,
                                  const ntt::Root<Word>& root) {
  const auto w = A::factor(root);
  for (size_t i = 0; i < count; i += A::width) {
    const auto x0 = A::get(x + i);
    const auto x1 = A::get(x + i + stride);
    A::put(x + i + stride, f.times(f.difference(x1, x0), w));
    A::put(x + i, f.tighten(f.sum(x0, x1)));
  }
}

template <class Word>
void forward2(const ntt::Field<Word>& field, Word* x, size_t stride, size_t count,
              ntt::Root<Word> w) {
  forward_pairs(Arithmetic<Word>(field), x, stride, count, w);
}

template <class Word>
void inverse2(const ntt::Field<Word>& field, Word* x, size_t stride, size_t count,
              ntt::Root<Word> w) {
  inverse_pairs(Arithmetic<Word>(field), x, stride, count, w);
}

template <class Word>
void cross2(const ntt::Field<Word>& field, Word* x, size_t stride, size_t count,
            ntt::Root<Word> root) {
  using A = Arithmetic<Word>;
  const A f(field);
  const auto w = A::factor(root);
  for (size_t i = 0; i < count; i += A::width) {
    const auto x0 = A::get(x + i);
    const auto right = f.tighten(f.difference(x0, f.times_at(x + i + stride, w)));
    A::put(x + i + stride, right);
    A::put(x + i, f.tighten(f.sum(x0, right)));
  }
}

template <class Word>
void combine(const ntt::Field<Word>& field, Word* x, const Word* y, size_t count,
             ntt::Root<Word> x_root, ntt::Root<Word> y_root) {
  using A = Arithmetic<Word>;
  const A f(field);
  const auto u = A::factor(x_root);
  const auto v = A::factor(y_root);
  for (size_t i = 0; i < count; i += A::width) {
    A::put(x + i, f.trim(f.sum(f.times(A::get(x + i), u), f.times(A::get(y + i), v))));
  }
}

}  // namespace polymul::detail::POLYMUL_SET
