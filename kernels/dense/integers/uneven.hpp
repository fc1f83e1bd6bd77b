// Products in which a few coefficients are much wider than the rest.
#pragma once

#include <vector>

#include "dense/integers/job.hpp"

namespace polymul::detail {

/// Whether its coefficients are on average so much narrower than the widest that a split may pay.
bool is_uneven(const IntegerSpan& values);

/// Sets apart the coefficients of job.a that are wider than `width` limbs, or of job.b if `swaps`.
struct Split {
  /// The coefficients of one kind, narrow or wide, from `begin` to `end`. The first and last are
  /// not zero.
  struct Piece {
    bool is_wide = false;
    size_t begin = 0;
    size_t end = 0;
    size_t terms = 0;
    size_t limbs = 0;
    BitsMeter meter;
  };

  bool swaps = false;
  size_t width = 0;
  std::vector<Piece> pieces;
  Cost cost;
};

/// The cheapest split of either operand. It does not apply if there is none.
Split plan_split(const IntegerJob& job, const Context& context);

/// `split` was planned for this job.
IntegerArray split_product(const IntegerJob& job, const Split& split, const Context& context);

}  // namespace polymul::detail
