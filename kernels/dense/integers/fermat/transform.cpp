#include "dense/integers/fermat/transform.hpp"

#include <algorithm>

#include "dense/fft/roots.hpp"

namespace polymul::detail::fermat {
namespace {

FermatTurn cut_into_runs(size_t turn, size_t half) {
  FermatTurn cut{};
  FermatRun* run = cut.runs;
  for (size_t p = 0; p < half; p += run++->length) {
    size_t length = half;
    for (size_t j = 0; j < 4; ++j) {
      const size_t wraps = ceil_div(excess(j * turn, p), half);
      run->words[j] = static_cast<u32>(p + wraps * half - j * turn);
      run->wraps = static_cast<u32>(10 * run->wraps + wraps);
      length = smaller(length, half - run->words[j]);
    }
    run->length = static_cast<u32>(length);
  }
  return cut;
}

}  // namespace

Transform::Transform(size_t size, size_t words, Isa isa)
    : words_(words), root_{0, size, 0}, kernels_(fermat_kernels(isa)) {
  points_.reserve(size);
  list_points(root_, 0);
  for (size_t i = 0; i < size / 4; ++i)
    turns_.push_back(cut_into_runs(i * (2 * words / size), words / 2));
}

size_t Transform::root_radix() const { return fft::root_radix(root_.size); }

Transform::Node Transform::child_of(const Node& node, size_t k) const {
  const unsigned levels = fft::root_radix(node.size) == 4 ? 2 : 1;
  const size_t size = node.size >> levels;
  return {node.first + k * size, size, (node.exponent + root_.size * k) >> levels};
}

FermatPass Transform::pass_over(const Residues& x, const Node& node) const {
  const size_t part = child_of(node, 0).size;
  return {x[node.first], x.stride, words_, part, part, &turns_[node.exponent / 4], 0};
}

void Transform::list_points(const Node& node, size_t lag) {
  const size_t unit = 2 * words_ / root_.size;
  if (node.size == 1) return points_.push_back({unit * node.exponent, unit * (lag % root_.size)});
  for (size_t k = 0; k < fft::root_radix(node.size); ++k) {
    list_points(child_of(node, k), lag + k * (node.exponent / 4));
  }
}

void Transform::forward_child(const Residues& x, size_t child, Wants wants, Visit fill,
                              Visit empty) const {
  Node node = child_of(root_, child);
  node.first = 0;
  if (!wants(0, node.size)) return;
  for (size_t i = 0; i < node.size; ++i) fill(i);
  split_wanted(x, node, wants, empty);
}

size_t Transform::first_place(size_t size, size_t exponent) const {
  return static_cast<size_t>(std::ranges::find(points_, exponent / size, &Point::exponent) -
                             points_.begin());
}

void Transform::backward(const Residues& x, size_t first, size_t size, size_t exponent, Visit fill,
                         Visit empty) const {
  if (size == 1) {
    fill(first);
    return empty(first);
  }
  join_top(x, {first, size, exponent * root_.size / (2 * words_)}, 0, fill, empty);
}

void Transform::convolve(const Residues& x, size_t operands, Fill fill, Visit multiply,
                         Visit empty) const {
  const size_t part = root_.size / root_radix();
  for (size_t first = 0; first < operands * root_.size; first += root_.size) {
    for (size_t j = 0; j < part; ++j) {
      const size_t next_butterfly = j + 1 < part ? j + 1 : root_.size;
      for (size_t i = j; i < root_.size; i += part)
        fill(first + i, first + (i + part < root_.size ? i + part : next_butterfly));
      run_butterfly(x, {first, root_.size, 0}, j, false);
    }
  }
  join_top(x, root_, operands, multiply, empty);
}

void Transform::run_butterfly(const Residues& x, const Node& node, size_t index, bool joins) const {
  FermatPass pass = pass_over(x, node);
  pass.residues += index * x.stride;
  pass.count = 1;
  if (joins && node.size == root_.size) pass.bias = bias_for_packing;
  if (!joins && node.size == 4) pass.bias = bias_for_multiplying;
  if (node.size == 2 * pass.distance)
    return kernels_.pair(pass.residues, pass.residues + pass.distance * x.stride, words_, 0,
                         pass.bias);
  (joins ? kernels_.join : kernels_.split)(pass);
}

void Transform::split_wanted(const Residues& x, const Node& node, const Wants& wants,
                             const Visit& empty) const {
  if (node.size == 1) return empty(node.first);
  FermatPass pass = pass_over(x, node);
  if (node.size == 4) pass.bias = bias_for_packing;
  kernels_.split(pass);
  for (size_t k = 0; k < 4; ++k) {
    const Node child = child_of(node, k);
    if (wants(child.first, child.size)) split_wanted(x, child, wants, empty);
  }
}

void Transform::join_top(const Residues& x, const Node& node, size_t operands, Visit visit,
                         Visit empty) const {
  const size_t part = child_of(node, 0).size;
  for (size_t k = 0; k * part < node.size; ++k) walk(x, child_of(node, k), operands, visit);
  for (size_t j = 0; j < part; ++j) {
    run_butterfly(x, node, j, true);
    for (size_t i = j; i < node.size; i += part) empty(node.first + i);
  }
}

void Transform::walk(const Residues& x, const Node& node, size_t operands,
                     const Visit& visit) const {
  if (node.size == 1) return visit(node.first);
  for (size_t i = 0; i < operands; ++i) {
    FermatPass pass = pass_over(x, {i * root_.size + node.first, node.size, node.exponent});
    if (node.size == 4) pass.bias = bias_for_multiplying;
    kernels_.split(pass);
  }
  for (size_t k = 0; k < 4; ++k)
    node.size == 4 ? visit(node.first + k) : walk(x, child_of(node, k), operands, visit);
  kernels_.join(pass_over(x, node));
}

}  // namespace polymul::detail::fermat
