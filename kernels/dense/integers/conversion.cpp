//     slots -> digits -> chunks modulo a prime -> values at the points -> rows      reduce
//     slots <- columns <- chunks modulo every prime <- values          <- rows      reconstruct
//
// Transforms never mix lanes, so across chunks each vector of a tile is transformed by itself.
#include "dense/integers/conversion.hpp"

#include <algorithm>

#include "base/workspace.hpp"
#include "dense/integers/tiles.hpp"

namespace polymul::detail {

Conversion::Conversion(const ResiduePlan& plan, std::span<const ntt::Transform<u64>> transforms,
                       size_t row_words, const Context& context)
    : plan_(plan),
      transforms_(transforms),
      context_(context),
      kernels_(integer_kernels(context.isa)),
      basis_(prime_basis(context.isa, plan.primes, plan.digit_bits)),
      tile_(kernels_.tile),
      lanes_(kernels_.lanes),
      // The extra line keeps the vectors of a tile out of each other's cache sets.
      vector_step_(plan.chunk_shape.size + ResidueRows::line_words),
      prime_step_(vector_step_ * tile_vectors),
      prefetches_(plan.rows() >= context.thresholds->prefetched_rows),
      streams_(plan.rows() * row_words * sizeof(u64) >= context.thresholds->streamed_bytes) {}

u64 Conversion::factor(size_t prime) const {
  const ntt::Transform<u64>& transform = transforms_[prime];
  const u64 inverse = basis_->inverses[prime];
  return plan_.chunks == 1 ? inverse
                           : transform.times(inverse, transform.inverse_factor(plan_.chunk_shape));
}

void Conversion::evaluate(ResidueRows rows, size_t prime, const DigitRows& digits,
                          u64* columns) const {
  const ResidueTile values{columns, 0, lanes_, vector_step_};
  kernels_.reduce(values, digits, basis_->weights.reduction(prime, 1, plan_.chunk_digits));
  const size_t words = ceil_div(digits.count, plan_.chunk_digits) * lanes_;
  const size_t share = ceil_div(plan_.points, tile_vectors);
  for (size_t v = 0; v < tile_vectors; ++v) {
    if (prefetches_ && !streams_) prefetch(rows, prime * plan_.points + v * share, share);
    u64* const column = columns + v * vector_step_;
    transforms_[prime].forward(column, plan_.chunk_shape, {column, words, ntt::Encoding::lazy});
  }
  (streams_ ? kernels_.stream_tiles : kernels_.copy_tiles)(
      {rows[prime * plan_.points], 0, rows.stride, lanes_}, values, plan_.points);
}

void Conversion::reduce(ResidueRows rows, const IntegerSpan& values) const {
  if (plan_.chunks == 1) {
    return reduce_whole(rows, values,
                        basis_->weights.reduction(0, plan_.primes, plan_.chunk_digits),
                        plan_.digit_bits, streams_ && prefetches_, kernels_);
  }
  const Scratch<u64> columns(prime_step_);
  for_digit_tiles(values, plan_.digit_bits, kernels_, [&](size_t first, const DigitRows& digits) {
    for (size_t prime = 0; prime < plan_.primes; ++prime) {
      evaluate(rows.from(first), prime, digits, columns.data());
    }
  });
  if (streams_) kernels_.end_streams();
}

void Conversion::interpolate(u64* columns, ResidueRows rows) const {
  for (size_t prime = 0; prime < plan_.primes; ++prime, columns += prime_step_) {
    kernels_.copy_tiles({columns, 0, lanes_, vector_step_},
                        {rows[prime * plan_.points], 0, rows.stride, lanes_}, plan_.points);
    for (size_t i = 0; i < prime_step_; i += vector_step_) {
      transforms_[prime].inverse(columns + i, plan_.chunk_shape);
    }
  }
}

void Conversion::reconstruct(IntegerArray& out, size_t first, size_t count,
                             ResidueRows rows) const {
  if (plan_.chunks == 1) return reconstruct_whole(out, first, count, rows, *basis_, context_);
  const Combination cofactors = basis_->cofactors.combination();
  const auto columns_for = [&](size_t chunks) {
    return (chunks - 1) * plan_.chunk_digits + cofactors.columns + 1;
  };
  const Scratch<u64> columns(larger(columns_for(plan_.chunks), out.width()) * tile_);
  const Scratch<u64> gathered(cofactors.rows * tile_);
  const Scratch<u64> chunk_residues(plan_.primes * prime_step_);
  for (size_t i = 0; i < count; i += tile_) {
    const SlotTile<u64> slots = writable_tile(out, first + i, smaller(tile_, count - i));
    interpolate(chunk_residues.data(), rows.from(i));
    ResidueTile residues{chunk_residues.data(), prime_step_, 0, vector_step_};
    // Chunks that start above the slots add nothing modulo their size.
    const size_t chunks = smaller(
        plan_.chunks, ceil_div(slots.width * limb_bits, plan_.chunk_digits * plan_.digit_bits));
    const size_t share = ceil_div(plan_.rows(), chunks);
    std::fill_n(columns.data(), columns_for(chunks) * tile_, 0);
    for (size_t j = 0; j < chunks; ++j, residues.data += lanes_) {
      if (prefetches_ && i + tile_ < count) prefetch(rows.from(i + tile_), j * share, share);
      kernels_.gather_residues(gathered.data(), residues, basis_->weights.primes(), plan_.primes);
      kernels_.combine_rows(columns.data() + j * plan_.chunk_digits * tile_, gathered.data(),
                            cofactors);
    }
    kernels_.from_columns(slots, columns.data(), columns_for(chunks), plan_.digit_bits);
  }
}

}  // namespace polymul::detail
