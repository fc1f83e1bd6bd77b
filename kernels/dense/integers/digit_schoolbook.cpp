// The schoolbook on vectors of digits. The shorter operand, b, becomes digits once. The longer, a,
// does so a block at a time, between tiles of zeros that the sliding loads run into:
//
//     a     | zeros | a[begin - m + 1] ... a[end - 1] | zeros |       one such row per digit
//     out                   | begin   ...   end - 1   |
#include "dense/integers/digit_schoolbook.hpp"

#include <algorithm>

#include "base/rounding.hpp"
#include "base/workspace.hpp"
#include "dense/integers/tiles.hpp"

namespace polymul::detail {
namespace {

class DigitSchoolbook {
 public:
  DigitSchoolbook(const IntegerJob& job, const Context& context)
      : kernels_(integer_kernels(context.isa)),
        tile_(kernels_.tile),
        digit_bits_(kernels_.most_digit_bits),
        a_(job.longer_first().a),
        b_(job.longer_first().b),
        a_digits_(digits_for_bits(a_.bits, digit_bits_)),
        b_digits_(digits_for_bits(b_.bits, digit_bits_)),
        b_stride_(round_up(b_.size, tile_)),
        b_rows_(b_digits_ * b_stride_) {
    convert({b_rows_.data(), b_stride_, b_digits_}, b_);
  }

  /// out[i] = coefficient first + i, for i in [begin, end).
  void multiply(IntegerArray& out, size_t first, size_t begin, size_t end) const {
    const size_t lowest = excess(first + begin + 1, b_.size);
    const IntegerSpan used = a_.subspan(lowest, smaller(first + end, a_.size) - lowest);
    const size_t filled = round_up(used.size, tile_);
    // An odd number of tiles keeps the rows out of each other's cache sets.
    const size_t stride = (filled + 2 * tile_) | tile_;
    const size_t column_count = a_digits_ + b_digits_;
    const Scratch<u64> scratch(a_digits_ * stride + larger(column_count, out.width()) * tile_);
    u64* const rows = scratch.data() + tile_;
    u64* const columns = scratch.data() + a_digits_ * stride;
    const u64 zero = kernels_.encode_digit(0);
    for (size_t d = 0; d < a_digits_; ++d) {
      std::fill_n(rows + d * stride - tile_, tile_, zero);
      std::fill_n(rows + d * stride + filled, tile_, zero);
    }
    convert({rows, stride, a_digits_}, used);

    for (size_t i = begin; i < end; i += tile_) {
      const size_t count = smaller(tile_, end - i);
      const size_t k = first + i;
      // The terms b[j] that meet some lane. Lanes read at most tile - 1 places outside `used`.
      const size_t least_j = excess(k + 1, a_.size);
      const size_t terms = smaller(k + count, b_.size) - least_j;
      kernels_.multiply_digits(columns, {{rows + (k - least_j - lowest), stride, a_digits_},
                                         {b_rows_.data() + least_j, b_stride_, b_digits_},
                                         terms,
                                         digit_bits_,
                                         a_.is_same(b_)});
      kernels_.from_columns(writable_tile(out, i, count), columns, column_count, digit_bits_);
    }
  }

  /// The outputs in one block: enough that converting a's overlap again costs little.
  [[nodiscard]] size_t block_size() const { return 8 * b_stride_; }

 private:
  void convert(DigitRows rows, const IntegerSpan& values) const {
    const Scratch<u64> limbs(limb_rows(rows.count, digit_bits_) * tile_);
    for (size_t i = 0; i < values.size; i += tile_) {
      kernels_.to_digits({rows.data + i, rows.stride, rows.count}, digit_bits_,
                         tile_of(values, i, smaller(tile_, values.size - i)), limbs.data());
    }
  }

  const IntegerKernels& kernels_;
  size_t tile_;
  unsigned digit_bits_;
  IntegerSpan a_;
  IntegerSpan b_;
  size_t a_digits_;
  size_t b_digits_;
  size_t b_stride_;
  Scratch<u64> b_rows_;
};

}  // namespace

Cost digit_schoolbook_cost(const ProductShape& shape, const Context& context) {
  const IntegerKernels& kernels = integer_kernels(context.isa);
  const size_t a_digits = digits_for_bits(shape.a.bits, kernels.most_digit_bits);
  const size_t b_digits = digits_for_bits(shape.b.bits, kernels.most_digit_bits);
  // A column sums one product for each term and each digit of the narrower operand.
  if (smaller(a_digits, b_digits) > most_column_terms / shape.terms()) return {};

  const auto tile = static_cast<double>(kernels.tile);
  const auto outputs = static_cast<double>(round_up(shape.count, kernels.tile));
  const auto terms = static_cast<double>(shape.terms());
  const auto columns = static_cast<double>(a_digits + b_digits);
  // Tiles at the ends of the product are partly empty.
  const double lane_pairs = smaller(shape.pairs() + terms * tile, outputs * terms);
  const double digit_pairs = static_cast<double>(a_digits) * static_cast<double>(b_digits);
  const double products = lane_pairs * digit_pairs * (shape.is_square ? 0.6 : 1);
  const double product_time = 1e-3 * static_cast<double>(context.thresholds->digit_schoolbook_time);
  const double rows = 12 * static_cast<double>(round_up(shape.terms(), kernels.tile));
  return {260 + product_time * (products + 4 * outputs * columns) + 0.45 * outputs * columns,
          shape.result_bytes() + rows * columns * sizeof(u64)};
}

IntegerArray digit_schoolbook_product(const IntegerJob& job, const Context& context) {
  context.record(Algorithm::schoolbook);
  const StandardRounding rounding;
  const ProductShape shape = job.shape();
  IntegerArray out(job.count, shape.width());
  const DigitSchoolbook schoolbook(job, context);
  const size_t block = schoolbook.block_size();
  const auto multiply_blocks = [&](size_t begin, size_t end) {
    for (size_t i = begin * block; i < end * block; i += block) {
      schoolbook.multiply(out, job.first, i, smaller(i + block, job.count));
    }
  };
  if (job.count <= block) {
    multiply_blocks(0, 1);
  } else {
    share_work(context, ceil_div(job.count, block),
               digit_schoolbook_cost(shape, context).nanoseconds, multiply_blocks);
  }
  out.seal(context);
  return out;
}

}  // namespace polymul::detail
