// A node of degree up to S multiplies its children modulo x^S - 1. That product is already the
// first half of the spectrum that its parent needs, and only the second half, modulo x^S + 1, takes
// an inverse and a forward transform: two of size S a node, where separate products take three.
//
//   | left child, size S | right child, size S |
//   | product mod x^S - 1 | copy                |     multiply
//   | product mod x^S - 1 | coefficients        |     inverse
//   | product mod x^S - 1 | product mod x^S + 1 |     forward
//
// If the degree is exactly S, the leading coefficient wraps around onto the constant term. It is
// the product of the children's, so it is carried along and taken off again.
#include "algebra/spectrum_tree.hpp"

#include <algorithm>
#include <bit>

#include "base/workspace.hpp"
#include "dense/ntt/transform.hpp"

namespace polymul::detail {
namespace {

/// Word is that of the ring, and Residue that of the transforms.
template <class Word, class Residue>
class SpectrumTree {
 public:
  SpectrumTree(const ntt::Prime<Residue>& prime, size_t size, const Context& context)
      : transform_(prime, size, context), p_(prime.p), context_(context) {}

  void multiply(Word* out, const Leaves<Word>& leaves, Progress progress) const {
    const size_t size = size_of(leaves);
    const size_t degree = leaves.total_degree();
    const Scratch<Residue> room(2 * size);
    const Residue top = multiply_children(room.data(), leaves, 1, progress);
    transform_.inverse(room.data(), {size, size});
    transform_.store(out, room.data(), smaller(size, degree + 1),
                     transform_.inverse_factor({size, size}));
    if (degree == size) {
      out[size] = static_cast<Word>(top);
      out[0] = static_cast<Word>(sub_mod(static_cast<Residue>(out[0]), top, p_));
    }
    leaves.finish_root(progress);
  }

 private:
  static size_t size_of(const Leaves<Word>& leaves) { return std::bit_ceil(leaves.total_degree()); }

  /// A product of spectra is short by product_factor(), so every right child is scaled by it, and a
  /// left child by its parent's `scale`. Returns the leading coefficient, not scaled.
  Residue multiply_children(Residue* x, const Leaves<Word>& leaves, Residue scale,
                            Progress progress) const {
    const size_t size = size_of(leaves);
    Residue tops[2];
    leaves.for_halves(context_, progress, [&](size_t side, Progress share) {
      tops[side] = doubled_spectrum(x + side * size, leaves.half(side),
                                    side == 0 ? scale : product_factor_, share);
    });
    transform_.multiply(x, x, x + size, {size, size});
    return transform_.times(tops[0], tops[1]);
  }

  /// Writes the spectrum of `scale` times the product, at twice its own size. Returns the product's
  /// leading coefficient, not scaled.
  Residue doubled_spectrum(Residue* x, const Leaves<Word>& leaves, Residue scale,
                           Progress progress) const {
    const size_t size = size_of(leaves);
    if (leaves.levels == 0) {
      transform_.forward(x, {2 * size, 2 * size},
                         ntt::source_of(std::span(leaves.words, leaves.degree + 1)), scale);
      return static_cast<Residue>(leaves.words[leaves.degree]);
    }
    const Residue top = multiply_children(x, leaves, scale, progress);
    Residue* upper = std::copy_n(x, size, x + size) - size;
    transform_.inverse(upper, {size, size});
    transform_.store(upper, upper, size, transform_.inverse_factor({size, size}));
    if (leaves.total_degree() == size) {
      const Residue wrapped = transform_.times(top, scale);
      upper[0] = sub_mod(upper[0], add_mod(wrapped, wrapped, p_), p_);
    }
    transform_.forward(upper, {size, size, 1}, {upper, size, ntt::Encoding::reduced});
    leaves.finish_root(progress);
    return top;
  }

  ntt::Transform<Residue> transform_;
  Residue product_factor_ = transform_.product_factor();
  Residue p_;
  const Context& context_;
};

template <class Residue, class Word>
bool multiply_in_family(Word modulus, Word* out, const Leaves<Word>& leaves, const Context& context,
                        Progress progress) {
  if (2 * std::bit_ceil(leaves.degree) < ntt::least_size<Residue>(context.isa)) return false;
  const size_t size = std::bit_ceil(leaves.total_degree());
  const auto prime = ntt::as_prime<Residue>(modulus, size, context.isa);
  if (!prime) return false;
  context.record(Algorithm::transform);
  SpectrumTree<Word, Residue>(*prime, size, context).multiply(out, leaves, progress);
  return true;
}

}  // namespace

template <class Word>
bool multiply_by_spectra(Word modulus, Word* out, const Leaves<Word>& leaves,
                         const Context& context, Progress progress) {
  if (context.algorithm != Algorithm::automatic ||
      leaves.degree < context.thresholds->spectrum_tree_degree)
    return false;
  return modulus < ntt::narrow_limit
             ? multiply_in_family<u32>(modulus, out, leaves, context, progress)
             : multiply_in_family<u64>(modulus, out, leaves, context, progress);
}

template bool multiply_by_spectra(u32, u32*, const Leaves<u32>&, const Context&, Progress);
template bool multiply_by_spectra(u64, u64*, const Leaves<u64>&, const Context&, Progress);

}  // namespace polymul::detail
