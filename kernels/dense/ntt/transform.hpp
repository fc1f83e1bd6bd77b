// Transforms and convolutions modulo one prime.
//
//                    x^8L - 1                 node 0
//           x^4L - 1          x^4L + 1        nodes 0, 1
//      x^2L - 1  x^2L + 1  x^2L - i  x^2L + i     0 ... 3      L = lanes of a vector
//       .    .    .    .    .    .    .    .  leaves x^L - w
//
// A spectrum holds a polynomial's remainders at the leaves, left to right. So the spectrum of size
// 2n is that of size n at node 0, followed by that of size n at node 1; and a truncated spectrum is
// a prefix of the whole. Its layout depends on the instruction set.
//
// Word is u32 for narrow primes (below 2^30) and u64 for wide ones (2^30 to 2^50). Arrays of
// residues should be aligned to 64 bytes, as Scratch is. Only store() makes plain integers of them.
#pragma once

#include <memory>

#include "base/context.hpp"
#include "dense/ntt/primes.hpp"
#include "dense/ntt/shape.hpp"
#include "dense/ntt/source.hpp"

namespace polymul::detail::ntt {

template <class Word>
class RootTable;

/// Cheap to make and to copy, and safe to share between threads. Calls use the context's threads
/// where that pays, and see to the rounding mode. Every `factor` is in [0, p).
template <class Word>
class Transform {
 public:
  /// Fit only to be assigned to.
  Transform() = default;

  /// For shapes whose reach() is at most `reach`, which is at most longest_reach(prime, isa).
  Transform(const Prime<Word>& prime, size_t reach, const Context& context);

  /// The same with roots of its own, for one of more primes than are worth keeping roots for.
  static Transform unshared(const Prime<Word>& prime, size_t reach, const Context& context);

  /// x[0, shape.length) = the spectrum of factor * a, for a.size <= shape.size. x has room for
  /// shape.size words.
  void forward(Word* x, const Shape& shape, Source a, Word factor = 1) const;

  /// out = the spectrum of the product, divided by product_factor(). Any of the three may be the
  /// same array, and `out` may be multiplied again.
  void multiply(Word* out, const Word* a, const Word* b, const Shape& shape) const;

  /// From the result of multiply to shape.length coefficients, divided by inverse_factor(shape).
  /// If the shape is truncated, the polynomial has no further ones. x has room for shape.size
  /// words.
  void inverse(Word* x, const Shape& shape) const;

  /// x = the coefficients of factor * a * b: the three steps in one sweep through memory, with
  /// their factors made good. x has shape.room() words and `spare` has shape.size. Equal sources
  /// save a transform.
  void convolve(Word* x, Word* spare, const Shape& shape, Source a, Source b,
                Word factor = 1) const;

  /// The same against a spectrum that is at least shape.length long. Here nothing is made good: one
  /// of the two operands' factors must include unit(shape).
  void convolve(Word* x, const Shape& shape, Source a, const Word* spectrum, Word factor) const;

  /// The three steps in one sweep, without the known parts of the forward transforms. Nothing is
  /// made good. `spectrum`, unless null, receives the result of multiply.
  void convolve(Word* x, Word* spare, const Shape& shape, const Resumed<Word>& a,
                const Resumed<Word>& b, Word* spectrum) const;

  /// x = the coefficients of factor * a, then zeros up to `padded`, a whole number of vectors. They
  /// are as tight as those of inverse, unless the factor is 1 and `a` is not reduced to [0, p).
  void load(Word* x, Source a, size_t padded, Word factor) const;

  /// out[i] = factor * x[i] for coefficients, with `count` rounded up to whole vectors.
  void scale(Word* out, const Word* x, size_t count, Word factor) const;

  /// x[i] += factor * y[i] for coefficients, with `count` rounded up to whole vectors.
  void add_multiple(Word* x, const Word* y, size_t count, Word factor) const;

  /// out[i] = factor * x[i] in [0, p), for coefficients at any offset. `out` may be x.
  void store(u32* out, const Word* x, size_t count, Word factor = 1) const;
  void store(u64* out, const Word* x, size_t count, Word factor = 1) const;

  /// Whether the coefficients x are those of factor * a, for a factor other than 1.
  [[nodiscard]] bool matches(const Word* x, Source a, Word factor) const;

  [[nodiscard]] Word modulus() const;
  [[nodiscard]] Word product_factor() const;
  [[nodiscard]] Word inverse_factor(const Shape& shape) const;
  /// product_factor() * inverse_factor(shape).
  [[nodiscard]] Word unit(const Shape& shape) const;

  /// a * b modulo p, for a in [0, p).
  [[nodiscard]] Word times(Word a, Word b) const;

 private:
  void convolve_wrapped(Word* x, Word* spare, const Shape& shape, Source a, Source b,
                        Word factor) const;

  std::shared_ptr<const RootTable<Word>> table_;
  Context context_;
};

}  // namespace polymul::detail::ntt
