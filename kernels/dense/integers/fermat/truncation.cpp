#include "dense/integers/fermat/truncation.hpp"

#include <algorithm>
#include <cmath>

namespace polymul::detail::fermat {

Truncation::Truncation(const Support& support, const Transform& down, double guess_cost)
    : words_(support.words()),
      guess_cost_(guess_cost),
      root_(divide(support, 0)),
      indices_(support.size(), dropped) {
  list_rows(root_, 0, down);
}

bool Truncation::keeps_any(size_t first_place, size_t count) const {
  return std::any_of(&indices_[first_place], &indices_[first_place] + count,
                     [](size_t index) { return index != dropped; });
}

double Truncation::cost_of(const Node& node) const {
  if (node.children.empty() || !node.needs_guess()) return real(node.kept);
  return cost_of(node.children[0]) + cost_of(node.children[1]) + guess_cost_ * real(node.size);
}

Truncation::Node Truncation::keep(size_t size, size_t exponent) const {
  Node node{size, exponent, size};
  if (ceil_log2(size) % 2 == 0) return node;
  const size_t turn = exponent / 2;
  node.children = {keep(size / 2, turn), keep(size / 2, turn + words_)};
  return node;
}

Truncation::Node Truncation::divide(const Support& support, size_t exponent) const {
  const size_t size = support.size();
  const double area = support.area();
  if (area == 0) return {size, exponent, 0};
  // Splitting takes guesses here, and about as many further down.
  if (std::ceil(area) + 2 * guess_cost_ * real(size) >= real(size)) return keep(size, exponent);

  const auto [sum, difference] = support.split(exponent / 2);
  // Either square root may go to the sum. The less the children's halves meet, the sooner they end.
  const auto overlap = [&](size_t turn, size_t other) {
    return sum.overlap(turn / 2) + difference.overlap(other / 2);
  };
  size_t turn = exponent / 2 + words_;
  size_t other = exponent / 2;
  if (overlap(other, turn) < overlap(turn, other)) std::swap(turn, other);

  Node node{size, exponent, 0};
  node.children.push_back(divide(sum, turn));
  node.children.push_back(divide(difference, other));
  node.kept = node.children[0].kept + node.children[1].kept;
  if (cost_of(node) >= real(size)) return keep(size, exponent);
  for (size_t j = 0; node.children[1].needs_guess() && j < size / 2; ++j)
    node.runs.push_back(support.credit(j, turn));
  return node;
}

void Truncation::list_rows(const Node& node, size_t lag, const Transform& down) {
  if (node.kept == 0) return;
  if (!node.children.empty()) {
    list_rows(node.children[0], lag, down);
    return list_rows(node.children[1], add_mod(lag, node.turn(), 2 * words_), down);
  }
  const size_t first = down.first_place(node.size, node.exponent);
  for (size_t place = first; place < first + node.size; ++place) {
    indices_[place] = rows_.size();
    rows_.push_back({place, sub_mod(down.point(first).lag, lag, 2 * words_)});
  }
}

}  // namespace polymul::detail::fermat
