// Subtrees that fit the first-level cache, breadth first, and the products of their leaves.
//
//   [               ] [               ]     a row of nodes
//   [       |       ] [       |       ]     one layer alone, if their number is odd
//   [ | | | ] [ | | | ] ...                 two layers at a time, down to single vectors
#pragma once

#include "simd/ntt/passes.hpp"

namespace polymul::detail::POLYMUL_SET {

template <class Word>
POLYMUL_INLINE bool has_odd_depth(size_t size) {
  return __builtin_ctzll(size / Arithmetic<Word>::width) % 2 != 0;
}

/// The last two layers, where every column has roots of its own.
template <class Word>
[[gnu::noinline]] void forward_last(const ntt::Field<Word>& field, Word* x, size_t node,
                                    size_t count, ntt::Roots<Word> roots) {
  const Arithmetic<Word> f(field);
  constexpr size_t width = Arithmetic<Word>::width;
  const auto at = [&](size_t i) POLYMUL_INLINE_LAMBDA {
    const size_t j = node + i;
    return Butterfly<Word, false>(f, roots[j], roots[2 * j], roots[2 * j + 1]);
  };
  overlap_halves(
      count, 1,
      [&](size_t i) POLYMUL_INLINE_LAMBDA { return at(i).split(x + 4 * width * i, width); },
      [&](size_t i, const auto& c)
          POLYMUL_INLINE_LAMBDA { at(i).split_again(x + 4 * width * i, width, c); });
}

/// The inverse of forward_last, for nodes whose mirrors descend from `mirrored`.
template <class Word>
[[gnu::noinline]] void inverse_last(const ntt::Field<Word>& field, Word* x, size_t mirrored,
                                    size_t count, ntt::Roots<Word> roots) {
  const Arithmetic<Word> f(field);
  constexpr size_t width = Arithmetic<Word>::width;
  const auto at = [&](size_t i) POLYMUL_INLINE_LAMBDA {
    const size_t j = mirrored - i;
    return Butterfly<Word, false>(f, roots[j], roots[2 * j + 1], roots[2 * j]);
  };
  overlap_halves(
      count, 1,
      [&](size_t i) POLYMUL_INLINE_LAMBDA { return at(i).join(x + 4 * width * i, width); },
      [&](size_t i, const auto& c)
          POLYMUL_INLINE_LAMBDA { at(i).join_again(x + 4 * width * i, width, c); });
}

template <class Word>
void forward_subtrees(const ntt::Field<Word>& field, Word* x, size_t size, size_t node,
                      size_t count, ntt::Roots<Word> roots) {
  using A = Arithmetic<Word>;
  const A f(field);
  if (has_odd_depth<Word>(size)) {
    size /= 2;
    for (size_t i = 0; i < count; ++i)
      forward_pairs(f, x + 2 * size * i, size, size, roots[node + i]);
    node *= 2;
    count *= 2;
  }
  for (; size > 4 * A::width; size /= 4, node *= 4, count *= 4) {
    if (node == 0) forward4(field, x, size / 4, size / 4, roots.fork(0));
    for (size_t i = node == 0 ? 1 : 0; i < count; ++i) {
      forward_columns<false>(f, x + size * i, size / 4, size / 4, roots.fork(node + i));
    }
  }
  if (size > A::width) forward_last(field, x, node, count, roots);
}

template <class Word>
void inverse_subtrees(const ntt::Field<Word>& field, Word* x, size_t size, size_t node,
                      size_t count, ntt::Roots<Word> roots) {
  using A = Arithmetic<Word>;
  const A f(field);
  for (size_t part = 4 * A::width; part <= size; part *= 4) {
    const size_t parts = size >> __builtin_ctzll(part);
    const size_t end = (node + count) * parts;
    size_t j = node * parts;
    Word* next = x;
    if (j == 0) {
      inverse4(field, next, part / 4, part / 4, roots.inverse_fork(j++));
      next += part;
    }
    if (part == 4 * A::width) {
      // Mirrors descend up to the next power of two.
      for (size_t run = 0; j < end; j += run, next += run * part) {
        run = smaller(end, size_t{1} << bit_length(j)) - j;
        inverse_last(field, next, ntt::mirror(j), run, roots);
      }
    }
    for (; j < end; ++j, next += part) {
      inverse_columns<false>(f, next, part / 4, part / 4, roots.mirrored_fork(ntt::mirror(j)));
    }
  }
  if (!has_odd_depth<Word>(size)) return;
  for (size_t j = node; j < node + count; ++j, x += size) {
    inverse_pairs(f, x, size / 2, size / 2, j == 0 ? field.minus_one : roots[ntt::mirror(j)]);
  }
}

/// Modulo x^L - w, the shifts of a leaf a are the runs of L words in [w a | a]. A batch of these is
/// written before any is read, so that the unaligned loads do not wait for their stores.
template <class Word>
void multiply_leaves(const ntt::Field<Word>& field, Word* out, const Word* a, const Word* b,
                     size_t leaf, size_t leaves, ntt::Roots<Word> roots) {
  using A = Arithmetic<Word>;
  constexpr size_t width = A::width;
  constexpr size_t batch = 32;
  const A f(field);
  alignas(64) Word rows[(3 * batch + 1) * width];  // [b | w a | a] for each leaf
  for (size_t done = 0; done < leaves; done += batch) {
    const size_t count = smaller(batch, leaves - done);
    Word* row = rows;
    for (size_t node = (leaf + done) / 2; row != rows + 3 * width * count; ++node) {
      const auto w = A::factor(roots[node]);
      const auto prepare = [&](bool negated) POLYMUL_INLINE_LAMBDA {
        const auto x = A::get(a);
        A::put(row + width, f.leaf_wrapped(x, w, negated));
        A::put(row + 2 * width, f.leaf_a(x));
        A::put(row, f.leaf_b(A::get(b)));
        a += width;
        b += width;
        row += 3 * width;
      };
      prepare(false);
      prepare(true);
    }
    overlap_halves(
        count * width, width,
        [&](size_t i)
            POLYMUL_INLINE_LAMBDA { return f.leaf_sums(rows + 3 * i + 2 * width, rows + 3 * i); },
        [&](size_t i, const auto& sums)
            POLYMUL_INLINE_LAMBDA { A::put(out + done * width + i, f.leaf_result(sums)); });
  }
}

}  // namespace polymul::detail::POLYMUL_SET
