#include "dense/integers/fermat/truncation.hpp"

#include <cmath>

namespace polymul::detail::fermat {

Truncation::Truncation(const Support& support, const Transform& down, double guess_cost,
                       size_t searched_size)
    : words_(support.words()),
      guess_cost_(guess_cost),
      searched_size_(searched_size),
      root_(divide(support, 0)),
      places_(support.size() + 1) {
  credit_runs(root_, support);
  list_rows(root_, 0, down);
  for (size_t i = 0; i < support.size(); ++i) places_[i + 1].kept_before += places_[i].kept_before;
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

  const std::pair<Support, Support> halves = support.split(exponent / 2);
  // Either square root may go to the sum.
  const size_t roots[2] = {exponent / 2, exponent / 2 + words_};
  Node best = keep(size, exponent);
  const auto try_root = [&](size_t k) {
    Node node{size, exponent, 0};
    node.children.push_back(divide(halves.first, roots[k]));
    node.children.push_back(divide(halves.second, roots[1 - k]));
    node.kept = node.children[0].kept + node.children[1].kept;
    if (cost_of(node) < cost_of(best)) best = std::move(node);
  };
  if (size <= searched_size_) {
    try_root(1);
    try_root(0);
  } else {
    // The less the children's halves meet, the sooner they tend to end.
    const auto overlap = [&](size_t k) {
      return halves.first.overlap(roots[k] / 2) + halves.second.overlap(roots[1 - k] / 2);
    };
    try_root(overlap(0) < overlap(1) ? 0 : 1);
  }
  return best;
}

void Truncation::credit_runs(Node& node, const Support& support) {
  if (node.kept == 0 || !node.needs_guess()) return;
  for (size_t j = 0; node.children[1].needs_guess() && j < node.size / 2; ++j)
    node.runs.push_back(support.credit(j, node.turn()));
  const auto [sum, difference] = support.split(node.turn());
  credit_runs(node.children[0], sum);
  credit_runs(node.children[1], difference);
}

void Truncation::list_rows(const Node& node, size_t lag, const Transform& down) {
  if (node.kept == 0) return;
  if (!node.children.empty()) {
    list_rows(node.children[0], lag, down);
    return list_rows(node.children[1], add_mod(lag, node.turn(), 2 * words_), down);
  }
  const size_t first = down.first_place(node.size, node.exponent);
  for (size_t place = first; place < first + node.size; ++place) {
    places_[place].row = static_cast<u32>(rows_.size());
    places_[place + 1].kept_before = 1;
    rows_.push_back({place, sub_mod(down.point(first).lag, lag, 2 * words_)});
  }
}

}  // namespace polymul::detail::fermat
