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
#include <utility>
#include <vector>

#include "base/parallel.hpp"

namespace polymul::detail {
namespace {

struct Edge {
  i64 run;
  i64 rise;
};

bool is_steeper(const Edge& a, const Edge& b) {
  return static_cast<i128>(a.rise) * b.run > static_cast<i128>(b.rise) * a.run;
}

/// A concave line on or above some values' bits.
struct Hull {
  size_t start = 0;
  std::vector<Edge> edges;
};

/// The least one, except that many values are taken a few at a time, which is much quicker.
Hull upper_hull(const IntegerSpan& values) {
  const size_t step = values.size < IntegerSpan::least_with_peaks ? 1 : IntegerSpan::peak_step;
  const auto peak_from = [&](size_t first) {
    if (step != 1 && values.peaks != nullptr) return values.peaks[first / step];
    return values.bits_between(first, smaller(first + step, values.size));
  };
  // Of the values on both of a corner's edges, given the corners before it.
  size_t behind = 0;
  const auto height_at = [&](size_t corner) {
    const size_t ahead = corner % step == 0 ? peak_from(corner) : 0;
    return step == 1 ? ahead : larger(std::exchange(behind, ahead), ahead);
  };
  Hull hull{height_at(0), {}};
  size_t height = hull.start;
  for (size_t corner = 0; corner + 1 < values.size;) {
    const size_t run = smaller(step, values.size - 1 - corner);
    corner += run;
    const size_t next = height_at(corner);
    Edge edge{static_cast<i64>(run), static_cast<i64>(next - std::exchange(height, next))};
    for (; !hull.edges.empty() && !is_steeper(hull.edges.back(), edge); hull.edges.pop_back()) {
      edge = {edge.run + hull.edges.back().run, edge.rise + hull.edges.back().rise};
    }
    hull.edges.push_back(edge);
  }
  return hull;
}

}  // namespace

void bound_product(size_t* bits, std::span<const IntegerSpan> operands, const Context& context) {
  std::vector<Hull> hulls(operands.size());
  parallel_for(context, hulls.size(), [&](size_t i) { hulls[i] = upper_hull(operands[i]); });
  // A choice of exponents in all operands but the longest settles that in the longest.
  size_t longest = 0;
  bits[0] = 0;
  std::vector<Edge> edges;
  for (size_t i = 0; i < operands.size(); ++i) {
    const auto& [start, hull] = hulls[i];
    bits[0] += start + bit_length(smaller(operands[i].size, longest));
    longest = larger(longest, operands[i].size);
    std::vector<Edge> merged(edges.size() + hull.size());
    std::merge(edges.begin(), edges.end(), hull.begin(), hull.end(), merged.begin(), is_steeper);
    edges = std::move(merged);
  }
  size_t index = 0;
  for (const auto [run, rise] : edges) {
    // The operands' bits are whole numbers, so the line's floor bounds their sum.
    const i64 rest = (rise % run + run) % run;
    const i64 whole = (rise - rest) / run;
    for (i64 step = 0, fraction = 0; step < run; ++step, ++index) {
      fraction += rest;
      const i64 carry = fraction >= run ? 1 : 0;
      fraction -= carry * run;
      bits[index + 1] = bits[index] + static_cast<size_t>(whole + carry);
    }
  }
}

Envelope::Envelope(const IntegerJob& job) : shape_(job.shape()) {
  if (job.a.offsets == nullptr && job.b.offsets == nullptr) return;
  bits_ = Buffer<size_t>(shape_.whole_size());
  bound_product(bits_.data(), std::array{job.a, job.b});
}

std::vector<size_t> Envelope::most_bits(size_t step) const {
  std::vector<size_t> most(ceil_div(shape_.whole_size(), step), shape_.bits());
  for (size_t i = 0; i * step < bits_.size(); ++i) {
    const size_t* const begin = bits_.data() + i * step;
    most[i] = *std::max_element(begin, begin + smaller(step, bits_.size() - i * step));
  }
  return most;
}

IntegerArray Envelope::slots() const {
  if (bits_.empty()) return {shape_.count, shape_.width()};
  return IntegerArray::with_widths(
      shape_.count, [&](size_t i) { return width_for_bits(bits_[shape_.first + i]); });
}

}  // namespace polymul::detail
