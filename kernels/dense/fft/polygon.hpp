// Newton polygons: the least concave function above the points (i, log2 |a[i]|).
//
//   height   o---o                  Substituting 2^t x for x adds t i to every height, so any edge
//           / .   `--o              can be made the level top. The polygon of a product's terms
//          o   . .    \             has the edges of both factors, in order of slope.
//                .     o   index
#pragma once

#include <span>

#include "base/workspace.hpp"

namespace polymul::detail::fft {

struct Point {
  double index;
  double height;
};

inline double slope_between(Point left, Point right) {
  return (right.height - left.height) / (right.index - left.index);
}

/// Evaluates a polygon at indices that never decrease.
class PolygonCursor {
 public:
  /// At least two vertices.
  explicit PolygonCursor(std::span<const Point> vertices) : rest_(vertices) { start_edge(); }

  double height_at(double index) {
    while (rest_.size() > 2 && rest_[1].index <= index) {
      rest_ = rest_.subspan(1);
      start_edge();
    }
    return rest_[0].height + slope_ * (index - rest_[0].index);
  }

  /// The vertices from the left end of the current edge on.
  [[nodiscard]] std::span<const Point> rest() const { return rest_; }

 private:
  void start_edge() { slope_ = slope_between(rest_[0], rest_[1]); }

  std::span<const Point> rest_;
  double slope_ = 0;
};

/// The polygon of an operand's two ends and the largest coefficient of each block. That is close
/// enough, because it only steers: results are checked afterwards. It must be a local variable.
class Polygon {
 public:
  static constexpr size_t block = 16;

  /// At least two values, all finite, and not zero at either end.
  explicit Polygon(std::span<const double> values);

  [[nodiscard]] std::span<const double> values() const { return values_; }

  /// One a block; its height is minus infinity if the block is zero.
  [[nodiscard]] std::span<const Point> peaks() const { return peaks_.span(); }

  [[nodiscard]] std::span<const Point> vertices() const { return {vertices_.data(), count_}; }

 private:
  void add_vertex(Point point);

  std::span<const double> values_;
  Scratch<Point> peaks_;
  Scratch<Point> vertices_;
  size_t count_ = 0;
};

/// Writes the polygon of the product, which has a.size() + b.size() - 1 vertices.
void merge_polygons(std::span<Point> out, std::span<const Point> a, std::span<const Point> b);

/// The runs of blocks that lie far below an operand's polygon.
struct Valleys {
  double share = 0;    ///< The fraction of the operand in them.
  bool spiky = false;  ///< They are many, and only narrow spikes stand between them.
  size_t cut = 0;      ///< The deepest index of a long and central one; never 0 if share > 0.
};

Valleys find_valleys(const Polygon& polygon, double depth);

}  // namespace polymul::detail::fft
