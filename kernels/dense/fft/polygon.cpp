#include "dense/fft/polygon.hpp"

#include <bit>
#include <cmath>

namespace polymul::detail::fft {
namespace {

Point point_at(std::span<const double> values, size_t index) {
  const double height = values[index] == 0 ? -HUGE_VAL : std::log2(std::abs(values[index]));
  return {static_cast<double>(index), height};
}

size_t largest_between(std::span<const double> values, size_t begin, size_t end) {
  // Magnitudes order as their bits do, and integers are selected without branches.
  size_t best = begin;
  u64 best_bits = 0;
  for (size_t i = begin; i < end; ++i) {
    const u64 bits = std::bit_cast<u64>(values[i]) << 1;
    best = bits > best_bits ? i : best;
    best_bits = larger(bits, best_bits);
  }
  return best;
}

}  // namespace

Polygon::Polygon(std::span<const double> values)
    : values_(values), peaks_(ceil_div(values.size(), block)), vertices_(peaks_.size() + 2) {
  add_vertex(point_at(values, 0));
  for (size_t i = 0; i < peaks_.size(); ++i) {
    const size_t end = smaller(values.size(), (i + 1) * block);
    peaks_[i] = point_at(values, largest_between(values, i * block, end));
    if (std::isfinite(peaks_[i].height)) add_vertex(peaks_[i]);
  }
  add_vertex(point_at(values, values.size() - 1));
}

void Polygon::add_vertex(Point point) {
  if (count_ != 0 && vertices_[count_ - 1].index == point.index) return;
  for (; count_ >= 2; --count_) {
    const Point left = vertices_[count_ - 2];
    const Point middle = vertices_[count_ - 1];
    if ((middle.height - left.height) * (point.index - left.index) >
        (point.height - left.height) * (middle.index - left.index)) {
      break;
    }
  }
  vertices_[count_++] = point;
}

void merge_polygons(std::span<Point> out, std::span<const Point> a, std::span<const Point> b) {
  for (Point& vertex : out) {
    vertex = {a[0].index + b[0].index, a[0].height + b[0].height};
    if (a.size() > 1 && (b.size() == 1 || slope_between(a[0], a[1]) > slope_between(b[0], b[1]))) {
      a = a.subspan(1);
    } else {
      b = b.subspan(1);
    }
  }
}

Valleys find_valleys(const Polygon& polygon, double depth) {
  const std::span<const Point> peaks = polygon.peaks();
  PolygonCursor cursor(polygon.vertices());
  Valleys valleys;
  size_t count = 0;
  size_t deep_blocks = 0;
  double best_score = 0;
  for (size_t i = 1; i < peaks.size(); ++i) {
    const size_t begin = i;
    Point deepest{0, 0};
    for (; i < peaks.size(); ++i) {
      const double below = cursor.height_at(peaks[i].index) - peaks[i].height;
      if (below < depth) break;
      if (below > deepest.height) deepest = {peaks[i].index, below};
    }
    if (i == begin) continue;
    ++count;
    deep_blocks += i - begin;
    const double score =
        static_cast<double>(i - begin) * static_cast<double>(smaller(i, peaks.size() - begin));
    if (score > best_score) {
      best_score = score;
      valleys.cut = static_cast<size_t>(deepest.index);
    }
  }
  valleys.share = static_cast<double>(deep_blocks) / static_cast<double>(peaks.size());
  valleys.spiky = count > 3 && (peaks.size() - deep_blocks <= 4 * count || count > 64);
  return valleys;
}

}  // namespace polymul::detail::fft
