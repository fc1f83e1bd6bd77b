//     slots -> digits -> chunks modulo a prime -> values at the points -> rows      reduce
//     slots <- columns <- chunks modulo every prime <- values          <- rows      reconstruct
//
// Transforms never mix lanes, so across chunks each vector of a tile is transformed by itself.
#include "dense/integers/conversion.hpp"

#include <algorithm>

#include "base/workspace.hpp"
#include "dense/integers/tiles.hpp"

namespace polymul::detail {
namespace {

constexpr size_t line_words = 8;

}  // namespace

Conversion::Conversion(const ResiduePlan& plan, std::span<const ntt::Transform<u64>> transforms,
                       size_t row_words, const Context& context)
    : plan_(plan),
      transforms_(transforms),
      kernels_(integer_kernels(context.isa)),
      basis_(prime_basis(context.isa, plan.primes, plan.digit_bits)),
      tile_(kernels_.tile),
      lanes_(kernels_.lanes),
      // The extra line keeps the vectors of a tile out of each other's cache sets.
      vector_step_(plan.chunk_shape.size + line_words),
      prime_step_(vector_step_ * tile_vectors),
      prefetches_(plan.rows() >= context.thresholds->prefetched_rows),
      streams_(plan.rows() * row_words * sizeof(u64) >= context.thresholds->streamed_bytes) {}

u64 Conversion::factor(size_t prime) const {
  const ntt::Transform<u64>& transform = transforms_[prime];
  const u64 inverse = basis_->cofactor_inverse(prime);
  return plan_.chunks == 1 ? inverse
                           : transform.times(inverse, transform.inverse_factor(plan_.chunk_shape));
}

/// Where there are too many rows for the hardware to follow, a tile is asked for by name, a few
/// rows at a time between the arithmetic.
void Conversion::prefetch(ResidueRows rows, size_t first_row, size_t count) const {
  const size_t end = smaller(first_row + count, plan_.rows());
  for (size_t row = first_row; row < end; ++row) {
    for (size_t i = 0; i < tile_; i += line_words) __builtin_prefetch(rows[row] + i, 0, 2);
  }
}

void Conversion::evaluate(ResidueRows rows, size_t prime, const DigitRows& digits,
                          u64* columns) const {
  const ResidueTile values{columns, 0, lanes_, vector_step_};
  kernels_.reduce(values, digits, basis_->reduction(prime, 1, plan_.chunk_digits));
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
  const size_t most_digits = digits_for_bits(values.bits, plan_.digit_bits);
  const Scratch<u64> digit_words(most_digits * tile_);
  const Scratch<u64> scratch(std::max(
      {limb_rows(most_digits, plan_.digit_bits) * tile_, prime_step_, plan_.primes * tile_}));
  const Reduction reduction = basis_->reduction(0, plan_.primes, plan_.chunk_digits);
  DigitRows digits{digit_words.data(), tile_, most_digits};
  for (size_t i = 0; i < values.size; i += tile_) {
    const SlotTile<const u64> slots = tile_of(values, i, smaller(tile_, values.size - i));
    if (slots.offsets != nullptr) {
      digits.count =
          smaller(most_digits, digits_for_bits(slots.width * limb_bits, plan_.digit_bits));
    }
    kernels_.to_digits(digits, plan_.digit_bits, slots, scratch.data());
    if (plan_.chunks > 1) {
      for (size_t prime = 0; prime < plan_.primes; ++prime) {
        evaluate(rows.from(i), prime, digits, scratch.data());
      }
    } else if (streams_ && prefetches_) {
      kernels_.reduce({scratch.data(), tile_, 0, lanes_}, digits, reduction);
      kernels_.stream_tiles({rows[0] + i, 0, rows.stride, lanes_},
                            {scratch.data(), 0, tile_, lanes_}, plan_.primes);
    } else {
      kernels_.reduce({rows[0] + i, rows.stride, 0, lanes_}, digits, reduction);
    }
  }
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
  const auto columns_for = [&](size_t chunks) {
    return (chunks - 1) * plan_.chunk_digits + basis_->product_digits() + 1;
  };
  const Scratch<u64> columns(larger(columns_for(plan_.chunks), out.width()) * tile_);
  const Scratch<u64> scratch((plan_.primes + 1) * tile_);
  const Scratch<u64> chunk_residues(plan_.chunks == 1 ? 0 : plan_.primes * prime_step_);
  const Reconstruction reconstruction = basis_->reconstruction();
  for (size_t i = 0; i < count; i += tile_) {
    const SlotTile<u64> slots = writable_tile(out, first + i, smaller(tile_, count - i));
    ResidueTile residues{rows[0] + i, rows.stride, 0, lanes_};
    size_t chunks = 1;
    size_t share = plan_.rows();
    if (plan_.chunks > 1) {
      interpolate(chunk_residues.data(), rows.from(i));
      residues = {chunk_residues.data(), prime_step_, 0, vector_step_};
      // Chunks that start above the slots add nothing modulo their size.
      chunks = smaller(plan_.chunks,
                       ceil_div(slots.width * limb_bits, plan_.chunk_digits * plan_.digit_bits));
      share = ceil_div(plan_.rows(), chunks);
    }
    std::fill_n(columns.data(), columns_for(chunks) * tile_, 0);
    for (size_t j = 0; j < chunks; ++j, residues.data += lanes_) {
      if (prefetches_ && i + tile_ < count) prefetch(rows.from(i + tile_), j * share, share);
      kernels_.reconstruct(columns.data() + j * plan_.chunk_digits * tile_, residues,
                           reconstruction, scratch.data());
    }
    kernels_.from_columns(slots, columns.data(), columns_for(chunks), plan_.digit_bits);
  }
}

}  // namespace polymul::detail
