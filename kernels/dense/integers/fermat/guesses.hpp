// How each node's guess follows from what is restored before it. It is the same for every column.
//
// A guess differs from its node only by the node's support, so the root's is zero, and a dropped
// node's is right. With its halves aligned, a node is low = sum + difference and high = sum -
// difference. So, from the halves of its guess:
//
//     guess of the sum          (low + high) / 2
//     guess of the difference   sum - high in the runs credited to the low half, else low - sum
//
// The last two differ by the unknown part of low + high, which is thus cut where runs meet.
#pragma once

#include "dense/integers/fermat/truncation.hpp"

namespace polymul::detail::fermat {

/// One array holds a column's rows, then a zero, then from rows + s on the guess of the present
/// node of size s.
struct Guesses {
  /// Of 2 sum - low - high.
  struct Unknown {
    SignedWord sum;
    SignedWord low;
    SignedWord high;
  };

  /// Where a run begins, after one of the other half.
  struct Cut {
    u32 word;
    bool is_high;
    Unknown below;
    Unknown above;
  };

  struct Formula {
    std::vector<FermatPiece> pieces;
    std::vector<Cut> cuts;
  };

  /// For all nodes.
  static Guesses of(const Truncation& truncation, size_t words);

  /// Twice each residue of the sum's guess. None if that is zero or not needed.
  std::vector<Formula> of_sum;

  /// None if not needed. Where the node's own guess is zero, this one is the sum but for signs. It
  /// then has no pieces, and those of the nodes below read the sum.
  std::vector<Formula> of_difference;

  std::vector<Guesses> children;
};

}  // namespace polymul::detail::fermat
