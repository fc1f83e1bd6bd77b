// The kernels of the number-theoretic transform, for two families of moduli p:
//
//   narrow   Word = u32   odd p < 2^30          32-bit lanes
//   wide     Word = u64   2^30 < odd p < 2^50   IFMA, else exact doubles, else 128-bit products
//
// Residues are in a form that only the kernels read. They are "loose" on the way down the tree of
// transforms and "tight" on the way up; a tight residue is also loose. Counts and sizes are in
// words, and are multiples of `lanes` unless a kernel says otherwise.
#pragma once

#include "base/word.hpp"
#include "isa/table.hpp"

namespace polymul::detail::ntt {

/// A constant factor in the kernels' form, with its quotient by p.
template <class Word>
struct Root {
  Word value;
  Word quotient;
};

/// The node whose root is -1 / (the root of `node`), for node >= 1.
POLYMUL_INLINE constexpr size_t mirror(size_t node) {
  return node ^ (~size_t{0} >> 1 >> __builtin_clzll(node));
}

/// The roots of a node and of its two children.
template <class Word>
struct Fork {
  Root<Word> parent;
  Root<Word> left;
  Root<Word> right;
  bool is_first;  ///< Node 0, where parent and left are 1 and are not read.
};

/// Node j of the tree splits x^2n - w^2 into x^n - w and x^n + w, where w is root j.
template <class Word>
struct Roots {
  const Word* values;
  const Word* quotients;

  POLYMUL_INLINE Root<Word> operator[](size_t node) const {
    return {values[node], quotients[node]};
  }

  [[nodiscard]] POLYMUL_INLINE Fork<Word> fork(size_t node) const {
    return {(*this)[node], (*this)[2 * node], (*this)[2 * node + 1], node == 0};
  }

  /// For an inverse pass at the node whose mirror is given.
  [[nodiscard]] POLYMUL_INLINE Fork<Word> mirrored_fork(size_t mirrored) const {
    return {(*this)[mirrored], (*this)[2 * mirrored + 1], (*this)[2 * mirrored], false};
  }

  [[nodiscard]] POLYMUL_INLINE Fork<Word> inverse_fork(size_t node) const {
    return node == 0 ? fork(0) : mirrored_fork(mirror(node));
  }
};

/// What the kernels know of a modulus. R is 2^radix_bits.
template <class Word>
struct Field {
  Word p;
  Word inverse;     ///< 1 / p modulo 2^(bits of Word)
  Word minus_wrap;  ///< -2^64 modulo p
  Root<Word> one;
  Root<Word> minus_one;
  Root<Word> radix;   ///< R modulo p
  double reciprocal;  ///< 1 / p, rounded
};

enum class Encoding : std::uint8_t {
  unsigned32,  ///< Any u32.
  unsigned64,  ///< Any u64.
  signed64,    ///< Any i64.
  reduced,     ///< Words in [0, 2p).
  lazy,        ///< Loose residues in the kernels' own form.
};

/// The most primes that one reconstruction takes.
inline constexpr size_t most_crt_primes = 6;

/// Recovers x modulo m from y_i = x / (P / p_i) modulo p_i, where P is the product of the p_i:
///
///   x = sum of y_i (P / p_i)  -  k P,    k = round(sum of y_i / p_i  -  centre)
struct CrtConstants {
  /// An integer c modulo m.
  struct Weight {
    u64 residue;           ///< c in [0, m)
    u64 centred;           ///< c in [-m/2, m/2], modulo 2^64
    double fraction;       ///< centred / m, rounded
    double fraction_rest;  ///< What that rounding lost, to within 2^-104
  };

  size_t count;
  Modulus64 modulus;  ///< n = 0 stands for 2^64.
  double centre;      ///< x / P lies within 1/2 - 2^-21 of it.
  double reciprocals[most_crt_primes];
  Weight cofactors[most_crt_primes];  ///< P / p_i
  Weight minus_product;               ///< -P
};

template <class Word>
struct FamilyKernels {
  using F = const Field<Word>&;

  size_t lanes;
  /// A product of leaves carries the factor 2^-radix_bits.
  unsigned radix_bits;

  Field<Word> (*make_field)(Word p);
  /// `value` is in [0, p).
  Root<Word> (*make_root)(F, Word value);
  /// (values, quotients)[i] = factor * from[i], with `count` rounded up to whole vectors.
  void (*scale_roots)(F, Word* values, Word* quotients, const Word* from, size_t count,
                      Root<Word> factor);

  /// x[i] = factor * from[i], for any count, then zeros up to `padded`. The result is loose, and
  /// tight if the factor is not 1.
  void (*load)(F, Word* x, const void* from, Encoding, size_t count, size_t padded, Word factor);
  /// out[i] = factor * x[i] in [0, p), for tight x and any count.
  void (*store32)(F, u32* out, const Word* x, size_t count, Word factor);
  void (*store64)(F, u64* out, const Word* x, size_t count, Word factor);

  // Passes over `count` columns of the two or four rows that start at x, `stride` words apart.
  // Inverse passes take the roots of the mirror node.
  void (*forward4)(F, Word* x, size_t stride, size_t count, const Fork<Word>&);
  /// forward4 where rows 2 and 3 stand for zeros. Writes `rows` rows, 3 or 4.
  void (*spread4)(F, Word* x, size_t stride, size_t count, const Fork<Word>&, size_t rows);
  void (*inverse4)(F, Word* x, size_t stride, size_t count, const Fork<Word>&);
  /// inverse4 at node 0 from the first `rows` rows, 2 or 3, given that as many coefficients are
  /// all there is. If `extend`, the next row receives the value that it would have had.
  void (*close4)(F, Word* x, size_t stride, size_t count, Root<Word> i, size_t rows, bool extend);
  /// (x, y) = (x + wy, x - wy)
  void (*forward2)(F, Word* x, size_t stride, size_t count, Root<Word> w);
  /// (x, y) = (x + y, w(y - x))
  void (*inverse2)(F, Word* x, size_t stride, size_t count, Root<Word> w);
  /// (x, y) = (2x - wy, x - wy), tight.
  void (*cross2)(F, Word* x, size_t stride, size_t count, Root<Word> w);
  /// x = ux + vy, from loose to tight.
  void (*combine)(F, Word* x, const Word* y, size_t count, Root<Word> u, Root<Word> v);

  // Whole subtrees of `count` nodes in a row from `node`, each of `size` words, a power of two.
  void (*forward)(F, Word* x, size_t size, size_t node, size_t count, Roots<Word>);
  void (*inverse)(F, Word* x, size_t size, size_t node, size_t count, Roots<Word>);
  /// Products of an even number of leaves from the even node `leaf`, from loose to tight.
  void (*multiply)(F, Word* out, const Word* a, const Word* b, size_t leaf, size_t leaves,
                   Roots<Word>);

  /// out[j] = the integer with tight residues y[i][j], modulo m, for any count.
  void (*crt32)(const CrtConstants&, u32* out, const Word* const* y, size_t count);
  void (*crt64)(const CrtConstants&, u64* out, const Word* const* y, size_t count);
};

struct Kernels {
  FamilyKernels<u32> narrow;
  FamilyKernels<u64> wide;

  /// The largest magnitude among `count` plain integers.
  u64 (*largest)(const void* from, Encoding, size_t count);
};

}  // namespace polymul::detail::ntt

namespace polymul::detail {

POLYMUL_KERNEL_TABLE(ntt::Kernels, ntt_kernels)

template <class Word>
const ntt::FamilyKernels<Word>& ntt_family(Isa isa) {
  if constexpr (sizeof(Word) == sizeof(u32)) {
    return ntt_kernels(isa).narrow;
  } else {
    return ntt_kernels(isa).wide;
  }
}

}  // namespace polymul::detail
