// An uneven operand is the sum of its narrow coefficients and of runs of wide ones:
//
//     a         . . . # . # . . . . . . . . . . . # . .
//     narrow    . . . 0 . 0 . . . . . . . . . . . 0 . .
//     runs            # 0 #                       #
//
// Each is multiplied by the other operand in its own best way, and may be split again. That ends,
// because every piece has fewer non-zero coefficients or is shorter.
#include "dense/integers/uneven.hpp"

#include "dense/integers/multiply.hpp"
#include "dense/integers/parts.hpp"
#include "dense/integers/termwise.hpp"

namespace polymul::detail {
namespace {

using Piece = Split::Piece;

void extend_piece(Piece& piece, size_t index, IntegerView value) {
  if (piece.terms == 0) piece.begin = index;
  piece.end = index + 1;
  ++piece.terms;
  piece.limbs += value.size;
  piece.meter.include(value);
}

/// A run ends where the products of its coefficients would stop overlapping, unless the gap is too
/// short to pay for planning another piece.
std::vector<Piece> pieces_of(const IntegerJob& job, size_t width, const Context& context) {
  const size_t longest_gap = larger(job.b.size, context.thresholds->uneven_gap);
  std::vector<Piece> pieces;
  Piece narrow;
  for (size_t i = 0; i < job.a.size; ++i) {
    const IntegerView value = job.a[i].trimmed();
    if (value.size > width) {
      if (pieces.empty() || i - pieces.back().end > longest_gap)
        pieces.emplace_back().is_wide = true;
      extend_piece(pieces.back(), i, value);
    } else if (!value.is_zero()) {
      extend_piece(narrow, i, value);
    }
  }
  if (narrow.terms != 0) pieces.push_back(Piece(narrow));
  return pieces;
}

/// The piece's product with job.b, cut to the job's window. Its count may be zero.
ProductShape shape_of(const Piece& piece, const IntegerJob& job) {
  const size_t size = piece.end - piece.begin;
  const size_t first = excess(job.first, piece.begin);
  const size_t end = smaller(excess(job.first + job.count, piece.begin), size + job.b.size - 1);
  return {{size, piece.meter.bits()}, {job.b.size, job.b.bits}, first, excess(end, first), false};
}

Cost cost_of(const std::vector<Piece>& pieces, const IntegerJob& job, Census other,
             const Context& context) {
  if (pieces.size() == 1 && pieces[0].end - pieces[0].begin == job.a.size) return {};
  Cost total{20 * static_cast<double>(job.a.size + job.count), 0};
  for (const Piece& piece : pieces) {
    const ProductShape shape = shape_of(piece, job);
    if (shape.count == 0) continue;
    const Cost termwise = termwise_cost(shape, {real(piece.terms), real(piece.limbs)}, other);
    // The piece's product is held, and then added into the sum. Its workspace is its own to check.
    total.nanoseconds +=
        smaller(termwise.nanoseconds, integer_product_cost(shape, context).nanoseconds) +
        0.1 * termwise.bytes;
    total.bytes += 2 * termwise.bytes;
  }
  return total;
}

IntegerArray values_of(const Piece& piece, const IntegerSpan& all, size_t width) {
  const IntegerSpan values = all.subspan(piece.begin, piece.end - piece.begin);
  const auto value_at = [&](size_t i) {
    const IntegerView value = values[i].trimmed();
    return (value.size > width) == piece.is_wide ? value : zero_integer;
  };
  if (piece.limbs > piece.terms) return IntegerArray::collect(values.size, value_at);
  IntegerArray words(values.size, 1);
  for (size_t i = 0; i < values.size; ++i) words.limbs()[i] = value_at(i).limbs[0];
  words.seal();
  return words;
}

IntegerJob oriented(const IntegerJob& job, bool swaps) { return swaps ? job.swapped() : job; }

}  // namespace

bool is_uneven(const IntegerSpan& values) {
  // Sizes that swell smoothly average more than a third of the widest.
  return values.offsets != nullptr &&
         3 * values.limb_count() / values.size < width_for_bits(values.bits);
}

Split plan_split(const IntegerJob& any_job, const Context& context) {
  Split best;
  for (const bool swaps : {false, true}) {
    const IntegerJob job = oriented(any_job, swaps);
    if (!is_uneven(job.a)) continue;
    const Census other = census_of(job.b);
    // Bit k says that some slot's width is in (2^(k-1), 2^k].
    u64 classes = 1;
    for (size_t i = 0; i < job.a.size; ++i) classes |= u64{1} << ceil_log2(job.a[i].size);
    for (size_t width = 1; 2 * width <= classes; width *= 2) {
      if ((classes & width) == 0) continue;
      std::vector<Piece> pieces = pieces_of(job, width, context);
      const Cost cost = cost_of(pieces, job, other, context);
      if (cost.nanoseconds < best.cost.nanoseconds) best = {swaps, width, std::move(pieces), cost};
    }
  }
  return best;
}

IntegerArray split_product(const IntegerJob& any_job, const Split& split, const Context& context) {
  const IntegerJob job = oriented(any_job, split.swaps);
  const std::vector<Piece>& pieces = split.pieces;
  std::vector<IntegerArray> products(pieces.size());
  std::vector<Part> parts(pieces.size());
  share_work(context, pieces.size(), split.cost.nanoseconds, [&](size_t begin, size_t end) {
    for (size_t index = begin; index < end; ++index) {
      const Piece& piece = pieces[index];
      const ProductShape shape = shape_of(piece, job);
      if (shape.count == 0) continue;
      const IntegerArray values = values_of(piece, job.a, split.width);
      products[index] = multiply_integers(values.span(), job.b, shape.first, shape.count, context);
      parts[index] = {products[index].span(), excess(piece.begin, job.first)};
    }
  });
  return add_parts(parts, job.count, context);
}

}  // namespace polymul::detail
