// A product of two series whose coefficients arrive one at a time.
//
//   j ^
//     |:|  |    |        Each pair (i, j) is a term a[i] b[j]. Those in the two thin strips are
//     |:|--| 2B |        summed when they are needed. The others lie in squares of side B, 2B,
//     |:|  |    |        4B, ..., and each square is one polynomial product, made as soon as its
//     |:|--+----+----    last coefficient is known, which is just before its first term is due.
//     |:|  | 2B | 2B
//     |:|--+--+-+--+-    Time: O(M(n) log n) for n coefficients.
//     |:| B| B| B| B
//     +-=============> i
#pragma once

#include <cstddef>
#include <span>

#include "solve/field.hpp"

namespace polymul::analyze {

/// What the products of one computation share.
struct Workspace {
  Field field;
  unsigned threads;
  Residues block{};

  /// The low coefficients of a * b.
  void multiply(std::span<Residue> out, std::span<const Residue> a,
                std::span<const Residue> b) const;
};

class RelaxedProduct {
 public:
  /// `a` and `b` outlive it. They may be the same array.
  RelaxedProduct(const Residue* a, const Residue* b, std::size_t order)
      : a_(a), b_(b), ahead_(order + 1) {}

  /// The sum of a[i] b[n - i] over 0 < i < n. Call it for n = 1, 2, ... order in turn, once the
  /// coefficients below n are final.
  Residue inner_sum(std::size_t n, Workspace& workspace);

 private:
  void add_square(const Residue* x, const Residue* y, std::size_t side, std::size_t n, bool twice,
                  Workspace& workspace);

  const Residue* a_;
  const Residue* b_;
  Residues ahead_;  ///< What the squares so far add to each coefficient.
};

}  // namespace polymul::analyze
