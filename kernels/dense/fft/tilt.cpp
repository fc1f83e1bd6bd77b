#include "dense/fft/tilt.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <numeric>

#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "dense/fft/certificate.hpp"
#include "dense/fft/pieces.hpp"

namespace polymul::detail::fft {
namespace {

constexpr size_t block = Polygon::block;

/// A tilt serves the outputs within this many bits of its top, leaving the rest of the 18 bits
/// above the trusted floor to what the polygon does not show.
constexpr double served_depth = 11;

/// In bits per index. A steeper stretch has at most 131 coefficients, so it needs no transform.
constexpr double steepest = 16;

/// Multiplies values[i] by 2^(slope * i + offset). The slope is a multiple of 2^-36 and at most
/// `steepest`, and the offset is a multiple of 2^-36, so exponents below 2^17 are exact.
///
/// The factor may lie far outside the range of doubles, so it is applied in two halves. Beyond
/// 2^1790 either way, every value that matters here goes to zero or infinity all the same.
void scale_geometrically(std::span<double> out, const double* values, double slope, double offset) {
  constexpr double centre = block / 2.0;
  std::array<double, block> steps{};
  for (size_t j = 0; j < block; ++j)
    steps[j] = std::exp2(slope * (static_cast<double>(j) - centre));
  for (size_t begin = 0; begin < out.size(); begin += block) {
    const double exponent =
        std::clamp(slope * (static_cast<double>(begin) + centre) + offset, -1790.0, 1790.0);
    const auto half = static_cast<i64>(exponent / 2);
    const auto first = std::bit_cast<double>((half + 1023) << 52);
    const double second = std::exp2(exponent - static_cast<double>(half));
    for (size_t j = 0; j < smaller(block, out.size() - begin); ++j) {
      out[begin + j] = values[begin + j] * first * (second * steps[j]);
    }
  }
}

/// The coefficients of an operand that matter under a tilt.
struct Slice {
  std::span<const double> values;
  double offset;  ///< For scale_geometrically: it brings the top vertex into [1, 2).
};

/// Each coefficient left out is below 2^-53 / sqrt(n) of the top. Together they have a norm below
/// 2^-53 of the slice's, so they add no more to the error than one rounding does.
Slice slice_under(const Polygon& polygon, double tilt) {
  const auto tilted = [&](Point point) { return point.height + tilt * point.index; };
  const Point top = *std::ranges::max_element(polygon.vertices(), {}, tilted);
  const std::span<const double> values = polygon.values();
  const double least = tilted(top) - 53 - bit_length(values.size()) / 2.0;
  const std::span<const Point> peaks = polygon.peaks();
  const auto matters = [&](size_t i) {
    const auto highest = static_cast<i64>(tilt > 0 ? (i + 1) * block - 1 : i * block);
    return tilted({static_cast<double>(highest), peaks[i].height}) >= least;
  };
  size_t begin = 0;
  size_t end = peaks.size();
  while (!matters(begin)) ++begin;
  while (!matters(end - 1)) --end;
  return {values.first(smaller(values.size(), end * block)).subspan(begin * block),
          tilt * (static_cast<double>(begin * block) - top.index) - std::floor(top.height)};
}

double norm_of(std::span<const double> values) {
  return std::sqrt(std::transform_reduce(values.begin(), values.end(), values.begin(), 0.0));
}

/// Overwrites the tilted operands with their magnitudes. Returns false if no terms can cancel.
bool drop_signs(std::span<double> values) {
  u64 bits = 0;
  for (double& value : values) {
    bits |= std::bit_cast<u64>(value);
    value = std::abs(value);
  }
  return bits >> 63 != 0;
}

/// A tilt, and the outputs begin to end - 1 that it serves.
struct Round {
  double tilt;
  size_t begin;
  size_t end;
};

void settle_under(Round round, const Pending& pending, const Polygon& a_polygon,
                  const Polygon& b_polygon, const Context& context) {
  const double tilt = round.tilt;
  const Window<double>& window = pending.window;
  const Slice a = slice_under(a_polygon, tilt);
  const Slice b = window.is_square() ? a : slice_under(b_polygon, tilt);
  const auto shift =
      static_cast<size_t>(a.values.data() - window.a.data() + (b.values.data() - window.b.data()));
  const size_t begin = larger(round.begin, excess(shift, window.first));
  const size_t end =
      smaller(round.end, excess(shift + a.values.size() + b.values.size() - 1, window.first));
  if (begin >= end) return;
  const size_t first = window.first + begin - shift;
  const std::span<Flag> flags = pending.flags.subspan(begin, end - begin);

  const Scratch<double> tilted(a.values.size() + (window.is_square() ? 0 : b.values.size()));
  const std::span<double> a_tilted = tilted.span().first(a.values.size());
  const std::span<double> b_tilted = tilted.span().last(b.values.size());
  scale_geometrically(a_tilted, a.values.data(), tilt, a.offset);
  if (!window.is_square()) scale_geometrically(b_tilted, b.values.data(), tilt, b.offset);
  const double norms = norm_of(a_tilted) * norm_of(b_tilted);

  // No output exceeds `norms`, so all of them may round to zero once the tilt is undone.
  const double offset = -tilt * static_cast<double>(first) - a.offset - b.offset;
  const double last_offset = offset - tilt * static_cast<double>(flags.size() - 1);
  if (std::log2(norms) + larger(offset, last_offset) < -1080) {
    std::ranges::fill(flags, Flag{0});
    return;
  }

  const Scratch<double> sums(flags.size());
  multiply_roughly({sums.span(), first, a_tilted, b_tilted}, context);
  const size_t shorter = smaller(a_tilted.size(), b_tilted.size());
  const double floor = trusted_floor(norms, shorter);
  const Scratch<double> untilted(flags.size());
  scale_geometrically(untilted.span(), sums.data(), -tilt, offset);
  const auto reaches_floor = [sum = sums.data(), floor](size_t i) {
    return std::abs(sum[i]) >= floor;
  };
  pending.settle(begin, untilted.span(), reaches_floor);

  // Where terms may have cancelled, a second product gives the weights themselves.
  const auto doubtful = static_cast<size_t>(std::ranges::count(flags, 1));
  if (doubtful * shorter <= flags.size() || !drop_signs(tilted.span())) return;
  multiply_roughly({sums.span(), first, a_tilted, b_tilted}, context);
  pending.settle(begin, untilted.span(), reaches_floor);
}

/// A line along an edge of the product's polygon.
struct Tangent {
  Point through;
  double slope;

  [[nodiscard]] double depth_of(Point point) const {
    return through.height + slope * (point.index - through.index) - point.height;
  }
};

struct Reach {
  double slope;
  double last_index;
};

/// The furthest edge that serves `start` and begins before `limit`, and how far it serves.
/// `start` lies on the first edge of `vertices`.
Reach reach_from(Point start, double limit, std::span<const Point> vertices) {
  const auto tangent_at = [&](size_t edge) {
    return Tangent{vertices[edge], slope_between(vertices[edge], vertices[edge + 1])};
  };
  size_t edge = 0;
  while (edge + 2 < vertices.size() && vertices[edge + 1].index < limit &&
         tangent_at(edge + 1).depth_of(start) <= served_depth) {
    ++edge;
  }
  const Tangent tangent = tangent_at(edge);
  for (size_t next = edge + 2; next < vertices.size(); ++next) {
    const Point left = vertices[next - 1];
    const double spare = larger(0.0, served_depth - tangent.depth_of(left));
    const double sink = tangent.depth_of(vertices[next]) - tangent.depth_of(left);
    if (sink > spare) {
      return {tangent.slope, left.index + (vertices[next].index - left.index) * spare / sink};
    }
  }
  return {tangent.slope, vertices.back().index};
}

}  // namespace

void settle_by_tilts(const Pending& pending, const Polygon& a, const Polygon& b,
                     const Context& context) {
  const Scratch<Point> vertices(a.vertices().size() + b.vertices().size() - 1);
  merge_polygons(vertices.span(), a.vertices(), b.vertices());
  PolygonCursor cursor(vertices.span());
  const size_t first = pending.window.first;
  const size_t count = pending.flags.size();
  // Each round serves to the end of an edge at least.
  const Scratch<Round> rounds(vertices.size());
  size_t planned = 0;
  for (size_t begin = pending.next_wanted(0); begin < count;) {
    const auto index = static_cast<double>(first + begin);
    const Point start{index, cursor.height_at(index)};
    const Reach reach = reach_from(start, static_cast<double>(first + count - 1), cursor.rest());
    const size_t end = smaller(static_cast<size_t>(reach.last_index) + 1 - first, count);
    if (std::abs(reach.slope) <= steepest) {
      rounds[planned++] = {-std::round(reach.slope * 0x1p36) * 0x1p-36, begin,
                           pending.wanted_end(begin, end)};
    }
    begin = pending.next_wanted(end);
  }
  const bool shared = 2 * count >= context.thresholds->parallel_fft;
  parallel_for(shared ? context : context.serial(), planned,
               [&](size_t i) { settle_under(rounds[i], pending, a, b, context); });
}

}  // namespace polymul::detail::fft
