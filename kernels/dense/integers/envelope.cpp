// A bound on each coefficient of a product, in linear time.
//
//        .--.              .-.                 .-----.
//       /    \     +      /   `--      =      /       `--.        bits against exponent
//      /      \          /                   /            `.
//
// If concave A(i) and B(j) bound the operands' bits, the most of A(i) + B(j) over i + j = k is the
// concave line that takes the edges of both in order of falling slope; and so on for more.
#include "dense/integers/envelope.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "base/workspace.hpp"

namespace polymul::detail {
namespace {

struct Edge {
  i64 run;
  i64 rise;
};

bool is_steeper(const Edge& a, const Edge& b) {
  return static_cast<i128>(a.rise) * b.run > static_cast<i128>(b.rise) * a.run;
}

/// The least concave line on or above the values' bits, from that of the first value.
std::vector<Edge> upper_hull(const IntegerSpan& values) {
  std::vector<Edge> hull;
  auto height = static_cast<i64>(values[0].bits());
  for (size_t i = 1; i < values.size; ++i) {
    values.prefetch_after(i);
    Edge edge{1, static_cast<i64>(values[i].bits()) - height};
    height += edge.rise;
    for (; !hull.empty() && !is_steeper(hull.back(), edge); hull.pop_back()) {
      edge = {edge.run + hull.back().run, edge.rise + hull.back().rise};
    }
    hull.push_back(edge);
  }
  return hull;
}

}  // namespace

void bound_product(size_t* bits, std::span<const IntegerSpan> operands) {
  // A choice of exponents in all operands but the longest settles that in the longest.
  size_t longest = 0;
  bits[0] = 0;
  std::vector<Edge> edges;
  for (const IntegerSpan& values : operands) {
    bits[0] += values[0].bits() + bit_length(smaller(values.size, longest));
    longest = larger(longest, values.size);
    const std::vector<Edge> hull = upper_hull(values);
    std::vector<Edge> merged(edges.size() + hull.size());
    std::merge(edges.begin(), edges.end(), hull.begin(), hull.end(), merged.begin(), is_steeper);
    edges = std::move(merged);
  }
  size_t corner = 0;
  for (const auto [run, rise] : edges) {
    // The operands' bits are whole numbers, so the line's floor bounds their sum. Division rounds
    // towards zero, which is the floor or above it, and is exact at the corners.
    for (i64 step = 1; step <= run; ++step) {
      bits[corner + static_cast<size_t>(step)] =
          bits[corner] + static_cast<size_t>(static_cast<i128>(rise) * step / run);
    }
    corner += static_cast<size_t>(run);
  }
}

IntegerArray slots_for_product(const IntegerJob& job) {
  const ProductShape shape = job.shape();
  if (job.a.offsets == nullptr && job.b.offsets == nullptr) return {job.count, shape.width()};
  const Scratch<size_t> bits(shape.whole_size());
  bound_product(bits.data(), std::array{job.a, job.b});
  return IntegerArray::with_widths(job.count,
                                   [&](size_t i) { return width_for_bits(bits[job.first + i]); });
}

}  // namespace polymul::detail
