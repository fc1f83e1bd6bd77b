// Between integers and rows of residues. residues.cpp has the diagram.
#pragma once

#include <vector>

#include "dense/integers/prime_basis.hpp"
#include "dense/integers/residue_plan.hpp"
#include "dense/integers/residue_rows.hpp"
#include "dense/ntt/transform.hpp"

namespace polymul::detail {

/// Its calls run on the calling thread, which rounds to nearest.
class Conversion {
 public:
  /// `transforms` has one for each prime. `row_words` is the length of the rows.
  Conversion(const ResiduePlan& plan, std::span<const ntt::Transform<u64>> transforms,
             size_t row_words, const Context& context);

  /// Writes whole tiles of every row.
  void reduce(ResidueRows rows, const IntegerSpan& values) const;

  /// What the products modulo a prime must be multiplied by before they are reconstructed.
  [[nodiscard]] u64 factor(size_t prime) const;

  /// Fills `count` slots from `first` on. Reads whole tiles of every row.
  void reconstruct(IntegerArray& out, size_t first, size_t count, ResidueRows rows) const;

 private:
  void prefetch(ResidueRows rows, size_t first_row, size_t count) const {
    rows.prefetch(first_row, smaller(first_row + count, plan_.rows()), tile_);
  }
  void evaluate(ResidueRows rows, size_t prime, const DigitRows& digits, u64* columns) const;
  void interpolate(u64* columns, ResidueRows rows) const;

  const ResiduePlan& plan_;
  std::span<const ntt::Transform<u64>> transforms_;
  const Context& context_;
  const IntegerKernels& kernels_;
  std::shared_ptr<const PrimeBasis> basis_;
  size_t tile_;
  size_t lanes_;
  size_t vector_step_;  ///< Between the vectors of a tile while it is transformed across chunks.
  size_t prime_step_;
  bool prefetches_;
  bool streams_;
};

}  // namespace polymul::detail
