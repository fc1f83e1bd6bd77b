// A transform is cut to its length along one path down the tree, after van der Hoeven.
//
//   [ quarter 0 ][ quarter 1 ][ quarter 2 ][ .  .  .  . ]     enter: load, and two layers
//                             [     ][ ]..                    cut: one layer at a time
//   |<------------- length ------------>|
//
// That leaves a few whole subtrees to sweep. The way back needs no values past the length, because
// the coefficients there are known to be zero, and those of each node on the path follow from them.
#include "dense/ntt/transform.hpp"

#include <algorithm>

#include "base/rounding.hpp"
#include "base/workspace.hpp"
#include "dense/ntt/sweep.hpp"

namespace polymul::detail::ntt {
namespace {

template <class Word>
class TruncatedSweep {
 public:
  TruncatedSweep(const RootTable<Word>& table, const Shape& shape, const Steps<Word>& steps,
                 const Context& context)
      : table_(table),
        kernels_(table.kernels()),
        field_(table.field()),
        sweep_(table, steps, context),
        steps_(steps),
        node_(shape.node),
        quarter_(shape.size / 4),
        whole_quarters_(smaller(shape.length, shape.size) >> __builtin_ctzll(quarter_)),
        rest_(smaller(shape.length, shape.size) - whole_quarters_ * quarter_) {}

  /// Loads an operand and takes it down to the whole subtrees.
  void enter(Word* x, Source a, Word factor) const {
    const Fork<Word> fork = sweep_.fork(node_);
    sweep_.for_columns(quarter_, 4, [&](size_t begin, size_t end) {
      // Four rows of this many bytes are still in the first-level cache when the pass reads them.
      constexpr size_t strip = 4096 / sizeof(Word);
      for (; begin < end; begin += strip) {
        enter_columns(x, a, factor, fork, begin, smaller(strip, end - begin));
      }
    });
    if (rest_ != 0) cut(x + whole_quarters_ * quarter_, quarter_, whole_quarters_, rest_);
  }

  /// Takes the steps.
  void run() const {
    const Nodes quarters{0, quarter_, 4 * node_, whole_quarters_};
    if (rest_ == 0) {
      sweep_.run(quarters);
    } else {
      sweep_.for_parts(2, 4 * quarter_,
                       [&](size_t part) { part == 0 ? sweep_.run(quarters) : run_rest(); });
    }
    if (steps_.inverse != nullptr) leave(steps_.inverse);
  }

  /// Multiplies `count` coefficients by `factor`.
  void scale(Word* x, size_t count, Word factor) const {
    sweep_.for_columns(count, 1, [&](size_t begin, size_t end) {
      kernels_.load(field_, x + begin, x + begin, Encoding::lazy, end - begin, 0, factor);
    });
  }

 private:
  void enter_columns(Word* x, Source a, Word factor, const Fork<Word>& fork, size_t column,
                     size_t count) const {
    const auto load = [&](size_t begin, size_t padded) {
      const Source part =
          a.part(smaller(begin, a.size), smaller(padded, excess(a.size, begin)), sizeof(Word));
      kernels_.load(field_, x + begin, part.data, a.encoding, part.size, padded, factor);
    };
    const size_t rows = a.size > 2 * quarter_ + column ? 4 : 2;
    if (count == quarter_) {
      load(0, rows * quarter_);
    } else {
      for (size_t row = 0; row < rows; ++row) load(row * quarter_ + column, count);
    }
    if (rows == 4) {
      kernels_.forward4(field_, x + column, quarter_, count, fork);
    } else {
      kernels_.spread4(field_, x + column, quarter_, count, fork,
                       whole_quarters_ + (rest_ == 0 ? 0 : 1));
    }
  }

  /// A pass of one layer over `count` columns.
  template <class Kernel>
  void pass2(Kernel kernel, Word* x, size_t half, size_t count, Root<Word> root) const {
    sweep_.for_columns(count, 2, [&](size_t begin, size_t end) {
      kernel(field_, x + begin, half, end - begin, root);
    });
  }

  /// Splits the nodes that `length` ends inside.
  void cut(Word* x, size_t size, size_t node, size_t length) const {
    if (length == 0) return;
    const size_t half = size / 2;
    pass2(kernels_.forward2, x, half, half, table_.root(node));
    length < half ? cut(x, half, 2 * node, length)
                  : cut(x + half, half, 2 * node + 1, length - half);
  }

  /// Each set bit of rest_ is a whole subtree.
  void run_rest() const {
    for (size_t offset = whole_quarters_ * quarter_, rest = rest_; rest != 0;) {
      const unsigned bits = bit_length(rest) - 1;
      const size_t size = size_t{1} << bits;
      sweep_.run({offset, size, offset >> bits});
      offset += size;
      rest -= size;
    }
  }

  /// The inverse of cut. Words below `length` hold the whole subtrees' coefficients and those from
  /// there on the node's own, each times its node's count of leaves. Gives the node's first
  /// `length`.
  void mend(Word* x, size_t size, size_t node, size_t length) const {
    if (length == 0) return;
    const size_t half = size / 2;
    const Root<Word> root = table_.root(node);
    if (length >= half) {
      const size_t right = length - half;
      pass2(kernels_.cross2, x + right, half, half - right, root);
      mend(x + half, half, 2 * node + 1, right);
      pass2(kernels_.inverse2, x, half, right, table_.root(mirror(node)));
      return;
    }
    const Root<Word> low = kernels_.make_root(field_, halve(Word{1}, field_.p));
    const Root<Word> high = kernels_.make_root(field_, halve(table_.plain_root(node), field_.p));
    sweep_.for_columns(half - length, 2, [&](size_t begin, size_t end) {
      kernels_.combine(field_, x + length + begin, x + half + length + begin, end - begin, low,
                       high);
    });
    mend(x, half, 2 * node, length);
    pass2(kernels_.cross2, x, half, length, root);
  }

  /// Undoes the top two layers: first in the columns that the partial quarter lacks.
  void leave(Word* x) const {
    leave_columns(x + rest_, quarter_ - rest_, whole_quarters_, rest_ != 0);
    if (rest_ == 0) return;
    mend(x + whole_quarters_ * quarter_, quarter_, whole_quarters_, rest_);
    leave_columns(x, rest_, whole_quarters_ + 1, false);
  }

  void leave_columns(Word* x, size_t count, size_t rows, bool extend) const {
    const Fork<Word> fork = sweep_.inverse_fork(node_);
    sweep_.for_columns(count, 4, [&](size_t begin, size_t end) {
      rows == 4
          ? kernels_.inverse4(field_, x + begin, quarter_, end - begin, fork)
          : kernels_.close4(field_, x + begin, quarter_, end - begin, fork.right, rows, extend);
    });
  }

  const RootTable<Word>& table_;
  const FamilyKernels<Word>& kernels_;
  const Field<Word>& field_;
  Sweep<Word> sweep_;
  const Steps<Word>& steps_;
  size_t node_;
  size_t quarter_;
  size_t whole_quarters_;
  size_t rest_;  ///< The length that lies in the next quarter.
  StandardRounding rounding_;
};

template <class Word>
size_t table_size(size_t reach, const Context& context) {
  const unsigned needed = ceil_log2(reach) - 1 - ceil_log2(ntt_family<Word>(context.isa).lanes);
  const unsigned kept = bit_length(context.thresholds->ntt_table_roots) - 1;
  return size_t{1} << smaller(needed, kept);
}

}  // namespace

template <class Word>
Transform<Word>::Transform(const Prime<Word>& prime, size_t reach, const Context& context)
    : table_(root_table(prime, table_size<Word>(reach, context), context.isa)), context_(context) {}

template <class Word>
Transform<Word> Transform<Word>::unshared(const Prime<Word>& prime, size_t reach,
                                          const Context& context) {
  const StandardRounding rounding;
  Transform transform;
  transform.table_ =
      std::make_shared<const RootTable<Word>>(prime, table_size<Word>(reach, context), context.isa);
  transform.context_ = context;
  return transform;
}

template <class Word>
void Transform<Word>::forward(Word* x, const Shape& shape, Source a, Word factor) const {
  const Steps<Word> steps{.forward = {x}};
  const TruncatedSweep<Word> sweep(*table_, shape, steps, context_);
  sweep.enter(x, a, factor);
  sweep.run();
}

template <class Word>
void Transform<Word>::multiply(Word* out, const Word* a, const Word* b, const Shape& shape) const {
  const Steps<Word> steps{.a = a, .b = b, .product = out};
  TruncatedSweep<Word>(*table_, shape, steps, context_).run();
}

template <class Word>
void Transform<Word>::inverse(Word* x, const Shape& shape) const {
  const Steps<Word> steps{.inverse = x};
  TruncatedSweep<Word>(*table_, shape, steps, context_).run();
}

template <class Word>
void Transform<Word>::convolve(Word* x, Word* spare, const Shape& shape, Source a, Source b,
                               Word factor) const {
  if (shape.length > shape.size) return convolve_wrapped(x, spare, shape, a, b, factor);
  const Word scale = times(unit(shape), factor);
  const bool is_square = a == b;
  const Steps<Word> steps{.forward = {x, is_square ? nullptr : spare},
                          .a = x,
                          .b = is_square ? x : spare,
                          .product = x,
                          .inverse = x};
  const TruncatedSweep<Word> sweep(*table_, shape, steps, context_);
  sweep.enter(x, a, is_square ? 1 : scale);
  if (!is_square) sweep.enter(spare, b, 1);
  sweep.run();
  if (is_square) sweep.scale(x, shape.length, scale);
}

/// The top coefficients need only as many from the top of each operand. Modulo x^size - 1 they fall
/// on the first ones, and are taken off again.
template <class Word>
void Transform<Word>::convolve_wrapped(Word* x, Word* spare, const Shape& shape, Source a, Source b,
                                       Word factor) const {
  const size_t lanes = table_->kernels().lanes;
  const size_t wrapped = a.size + b.size - 1 - shape.size;
  const size_t padded = shape.length - shape.size;
  const Shape top_shape = product_shape<Word>(2 * wrapped - 1 + lanes, context_);
  const Scratch<Word> top(2 * top_shape.size);
  const auto top_of = [&](Source c) { return c.part(c.size - wrapped, wrapped, sizeof(Word)); };
  convolve(top.data(), top.data() + top_shape.size, top_shape, top_of(a), top_of(b), factor);
  convolve(x, spare, {shape.size, shape.size}, a, b, factor);
  std::copy_n(top.data() + wrapped - 1, padded, x + shape.size);
  add_multiple(x, x + shape.size, padded, modulus() - 1);
}

template <class Word>
void Transform<Word>::convolve(Word* x, const Shape& shape, Source a, const Word* spectrum,
                               Word factor) const {
  const Steps<Word> steps{.forward = {x}, .a = x, .b = spectrum, .product = x, .inverse = x};
  const TruncatedSweep<Word> sweep(*table_, shape, steps, context_);
  sweep.enter(x, a, factor);
  sweep.run();
}

template <class Word>
void Transform<Word>::convolve(Word* x, Word* spare, const Shape& shape, const Resumed<Word>& a,
                               const Resumed<Word>& b, Word* spectrum) const {
  const Steps<Word> steps{.forward = {x, spare},
                          .known = {a.known, b.known},
                          .a = x,
                          .b = spare,
                          .product = x,
                          .product_copy = spectrum,
                          .inverse = x};
  const TruncatedSweep<Word> sweep(*table_, shape, steps, context_);
  sweep.enter(x, a.coefficients, a.factor);
  sweep.enter(spare, b.coefficients, b.factor);
  sweep.run();
}

template <class Word>
void Transform<Word>::load(Word* x, Source a, size_t padded, Word factor) const {
  const StandardRounding rounding;
  table_->kernels().load(table_->field(), x, a.data, a.encoding, a.size, padded, factor);
}

template <class Word>
void Transform<Word>::scale(Word* out, const Word* x, size_t count, Word factor) const {
  load(out, {x, count, Encoding::lazy}, 0, factor);
}

template <class Word>
void Transform<Word>::add_multiple(Word* x, const Word* y, size_t count, Word factor) const {
  const StandardRounding rounding;
  const auto& field = table_->field();
  table_->kernels().combine(field, x, y, count, field.one,
                            table_->kernels().make_root(field, factor));
}

template <class Word>
void Transform<Word>::store(u32* out, const Word* x, size_t count, Word factor) const {
  const StandardRounding rounding;
  table_->kernels().store32(table_->field(), out, x, count, factor);
}

template <class Word>
void Transform<Word>::store(u64* out, const Word* x, size_t count, Word factor) const {
  const StandardRounding rounding;
  table_->kernels().store64(table_->field(), out, x, count, factor);
}

template <class Word>
bool Transform<Word>::matches(const Word* x, Source a, Word factor) const {
  const StandardRounding rounding;
  constexpr size_t strip = 512;
  const Scratch<Word> words(2 * strip);
  Word* expected = words.data();
  Word* found = expected + strip;
  for (size_t begin = 0; begin < a.size; begin += strip) {
    const Source part = a.part(begin, smaller(strip, a.size - begin), sizeof(Word));
    table_->kernels().load(table_->field(), expected, part.data, a.encoding, part.size, 0, factor);
    store(expected, expected, part.size);
    store(found, x + begin, part.size);
    if (!std::equal(found, found + part.size, expected)) return false;
  }
  return true;
}

template <class Word>
Word Transform<Word>::modulus() const {
  return table_->field().p;
}

template <class Word>
Word Transform<Word>::product_factor() const {
  return table_->radix_over(0);
}

template <class Word>
Word Transform<Word>::inverse_factor(const Shape& shape) const {
  Word factor = 1;
  for (size_t size = shape.size; size > table_->kernels().lanes; size /= 2) {
    factor = halve(factor, modulus());
  }
  return factor;
}

template <class Word>
Word Transform<Word>::unit(const Shape& shape) const {
  return table_->radix_over(ceil_log2(shape.size) - ceil_log2(table_->kernels().lanes));
}

template <class Word>
Word Transform<Word>::times(Word a, Word b) const {
  return b == 1 ? a : static_cast<Word>(table_->modulus().multiply(a, b));
}

template class Transform<u32>;
template class Transform<u64>;

}  // namespace polymul::detail::ntt
