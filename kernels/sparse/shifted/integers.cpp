// A dense polynomial of big integers times one sparse factor after another, all in planes of
// digits. Digit k of a factor's coefficient of x^e is a tap that reads k planes down and e columns
// back. Each step fills a fresh set of planes from the last, a tile of columns at a time:
//
//   plane p + 1        [ tile ]   ^
//   plane p            [ tile ]   |  carries
//   plane p - 1        [ tile ]   |
#include <algorithm>
#include <cmath>
#include <vector>

#include "base/limits.hpp"
#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "base/workspace.hpp"
#include "isa/sparse_kernels.hpp"
#include "sparse/magnitudes.hpp"
#include "sparse/shifted/digit_planes.hpp"
#include "sparse/shifted/product.hpp"

namespace polymul::detail {
namespace {

using Factors = std::span<const Sparse<Integers>>;

/// The widest digits for which no sum overflows.
///
/// The digits of the planes have magnitude at most 2^bits. A coefficient's taps are the digits of
/// its magnitude, with its sign. If all taps' magnitudes add up to at most 2^(62 - bits), then they
/// contribute at most 2^62 to a sum, and by induction a carry is at most 2^(63 - bits): so every
/// sum is below 2^63.
unsigned choose_digit_bits(Factors factors) {
  unsigned bits = 31;
  for (const Sparse<Integers>& factor : factors) {
    const IntegerSpan values = coefficients_of(factor).span();
    const auto taps_fit = [&] {
      u128 total = 0;
      for (size_t i = 0; i < values.size; ++i) {
        const size_t length = values[i].bits();
        total += length < bits ? u128{1} << length : u128{length / bits + 1} << bits;
      }
      return total <= u128{1} << (62 - bits);
    };
    // Narrower digits never break an earlier factor: they at most double its taps' number, halve
    // their size, and double the limit.
    while (!taps_fit()) --bits;
  }
  return bits;
}

struct DigitTap {
  size_t plane;
  size_t column;
  i64 factor;
};

/// By ascending plane.
std::vector<DigitTap> taps_of(const Sparse<Integers>& factor, u64 step, unsigned bits) {
  const Exponents exponents = exponents_of(factor);
  const IntegerSpan values = coefficients_of(factor).span();
  const Scratch<u64> room(values.width + 1);
  std::vector<DigitTap> taps;
  taps.reserve(values.size);
  for (size_t i = 0; i < values.size; ++i) {
    const Slot absolute = room.span().first(values[i].size + 1);
    store(absolute, values[i]);
    const bool is_negative = values[i].is_negative();
    if (is_negative) negate_in_place(absolute);
    const size_t planes = ceil_div(view_of(absolute).bits(), bits);
    for (size_t plane = 0; plane < planes; ++plane) {
      const i64 digit = digit_of(view_of(absolute), plane * bits, bits);
      if (digit == 0) continue;
      taps.push_back({plane, (exponents[i] - exponents[0]) / step, is_negative ? -digit : digit});
    }
  }
  std::sort(taps.begin(), taps.end(),
            [](const DigitTap& a, const DigitTap& b) { return a.plane < b.plane; });
  return taps;
}

/// The planes that hold the product after a step, and the zeros that the step needs around its
/// input.
struct Stage {
  size_t size;
  size_t planes;
  size_t padding;

  /// Neighbouring planes share the zeros between them.
  [[nodiscard]] size_t stride() const { return round_up(size, shifted_block) + padding; }
  [[nodiscard]] size_t room() const { return padding + planes * stride(); }
  [[nodiscard]] double work() const {
    return static_cast<double>(planes) * static_cast<double>(size);
  }

  [[nodiscard]] DigitPlanes lay_out(u32* memory, unsigned bits) const {
    return {memory + padding, stride(), size, planes, bits};
  }

  void clear_padding(const DigitPlanes& laid_out) const {
    std::fill_n(laid_out.digits - padding, padding, 0);
    for (size_t p = 0; p < planes; ++p)
      std::fill(laid_out.plane(p) + size, laid_out.plane(p + 1), 0);
  }
};

std::vector<Stage> plan_stages(const IntegerArray& start, Factors factors, u64 step,
                               unsigned bits) {
  std::vector<Stage> stages;
  size_t size = start.size();
  double value_bits = static_cast<double>(start.bits());
  // A value in [-2^b, 2^b) needs ceil(b / bits) planes. The extra bit covers 2^b itself.
  // Growing by log_norm also leaves room for the top tap, which must not land above the top plane.
  const auto planes = [&] {
    return ceil_div(static_cast<size_t>(std::round(value_bits)) + 1, bits);
  };
  for (const Sparse<Integers>& factor : factors) {
    const size_t degree = (factor.degree() - exponents_of(factor).front()) / step;
    // A tap that is used on a tile reads less than a tile, or than the degree and a block, outside.
    stages.push_back(
        {size, planes(), smaller(digit_tile, round_up(degree, shifted_block) + shifted_block)});
    value_bits += log_norm(coefficients_of(factor).span());
    require_memory((static_cast<double>(size) + static_cast<double>(degree)) *
                       static_cast<double>(planes()) * 3 * sizeof(u32),
                   "the product");
    size += degree;
  }
  stages.push_back({size, planes(), 0});
  return stages;
}

void multiply_tile(const DigitPlanes& out, const DigitPlanes& in, std::span<const DigitTap> all,
                   size_t begin, size_t end, Isa isa) {
  const Scratch<Tap<u64>> taps(all.size());
  const Scratch<size_t> tap_planes(all.size());
  size_t count = 0;
  for (const DigitTap& tap : all) {
    if (tap.column >= end || tap.column + in.size <= begin) continue;
    tap_planes[count] = tap.plane;
    taps[count++] = {tap.plane * in.stride + tap.column, static_cast<u64>(tap.factor)};
  }
  alignas(64) u64 carries[digit_tile];
  std::fill_n(carries, round_up(end - begin, shifted_block), 0);
  size_t first = 0;
  size_t last = 0;
  for (size_t p = 0; p < out.count; ++p) {
    while (last < count && tap_planes[last] <= p) ++last;
    while (first < last && tap_planes[first] + in.count <= p) ++first;
    sparse_kernels(isa).shifted_digits({out.plane(p) + begin, end - begin, in.plane(p) + begin,
                                        taps.data() + first, last - first, carries, out.bits,
                                        p + 1 == out.count});
  }
}

}  // namespace

Dense<Integers> multiply_shifted(const Dense<Integers>& dense, Factors factors, u64 step,
                                 const Context& context, Progress progress) {
  context.record(Algorithm::sparse);
  const unsigned bits = choose_digit_bits(factors);
  const std::vector<Stage> stages = plan_stages(coefficients_of(dense), factors, step, bits);
  size_t rooms[2] = {};
  double total_work = 0;
  for (size_t i = 0; i < stages.size(); ++i) {
    rooms[i % 2] = larger(rooms[i % 2], stages[i].room());
    if (i > 0) total_work += stages[i].work();
  }
  const Scratch<u32> even(rooms[0]);
  const Scratch<u32> odd(rooms[1]);

  DigitPlanes in = stages[0].lay_out(even.data(), bits);
  cut_into_digits(coefficients_of(dense).span(), in, context);
  for (size_t i = 0; i < factors.size(); ++i) {
    stages[i].clear_padding(in);
    const DigitPlanes out = stages[i + 1].lay_out((i % 2 == 0 ? odd : even).data(), bits);
    const std::vector<DigitTap> taps = taps_of(factors[i], step, bits);
    const size_t grain =
        round_up(ceil_div(context.thresholds->parallel_multiplications, taps.size() * out.count),
                 digit_tile);
    parallel_ranges(context, out.size, grain, [&](size_t begin, size_t end) {
      for (size_t tile = begin; tile < end; tile += digit_tile) {
        multiply_tile(out, in, taps, tile, smaller(end, tile + digit_tile), context.isa);
      }
      const double work = static_cast<double>(out.count) * static_cast<double>(end - begin);
      progress.part(work / total_work).finish();
    });
    in = out;
  }
  return make_dense(Integers{}, join_digits(in, context));
}

}  // namespace polymul::detail
