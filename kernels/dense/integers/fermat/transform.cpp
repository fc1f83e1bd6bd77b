#include "dense/integers/fermat/transform.hpp"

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

Transform::Transform(size_t size, size_t digits, Isa isa)
    : digits_(digits), root_{0, size, 0}, kernels_(fermat_kernels(isa)) {
  points_.reserve(size);
  list_points(root_, 0);
  for (size_t i = 0; i < size / 4; ++i)
    turns_.push_back(cut_into_runs(i * (2 * digits / size), digits / 2));
}

size_t Transform::root_radix() const { return fft::root_radix(root_.size); }

Transform::Node Transform::child_of(const Node& node, size_t k) const {
  const unsigned levels = fft::root_radix(node.size) == 4 ? 2 : 1;
  const size_t size = node.size >> levels;
  return {node.first + k * size, size, (node.exponent + root_.size * k) >> levels};
}

FermatPass Transform::pass_over(const Sequence& x, const Node& node) const {
  const size_t part = child_of(node, 0).size;
  return {x.residues + node.first * x.stride, x.stride,  digits_, part, part,
          &turns_[node.exponent / 4],         x.upcoming};
}

void Transform::list_points(const Node& node, size_t lag) {
  const size_t unit = 2 * digits_ / root_.size;
  if (node.size == 1) return points_.push_back({unit * node.exponent, unit * (lag % root_.size)});
  for (size_t k = 0; k < fft::root_radix(node.size); ++k) {
    list_points(child_of(node, k), lag + k * (node.exponent / 4));
  }
}

void Transform::forward(const Sequence& x, Visit fill, Visit empty) const {
  FermatPass pass = pass_over(x, root_);
  pass.count = 1;
  for (size_t j = 0; j < pass.distance; ++j, pass.residues += x.stride) {
    for (size_t i = j; i < root_.size; i += pass.distance) fill(i);
    root_radix() == 2
        ? kernels_.pair(pass.residues, pass.residues + pass.distance * x.stride, digits_)
        : kernels_.split(pass);
  }
  for (size_t k = 0; k < root_radix(); ++k) split(x, child_of(root_, k), empty);
}

void Transform::forward_child(const Sequence& x, size_t child, Visit empty) const {
  Node node = child_of(root_, child);
  node.first = 0;
  split(x, node, empty);
}

void Transform::backward(const Sequence& x, Visit fill, Visit empty) const {
  for (size_t k = 0; k < root_radix(); ++k) join(x, child_of(root_, k), fill);
  FermatPass pass = pass_over(x, root_);
  pass.count = 1;
  for (size_t j = 0; j < pass.distance; ++j, pass.residues += x.stride) {
    root_radix() == 2
        ? kernels_.pair(pass.residues, pass.residues + pass.distance * x.stride, digits_)
        : kernels_.join(pass);
    for (size_t i = j; i < root_.size; i += pass.distance) empty(i);
  }
}

void Transform::split(const Sequence& x, const Node& node, Visit empty) const {
  if (node.size == 1) return empty(node.first);
  kernels_.split(pass_over(x, node));
  for (size_t k = 0; k < 4; ++k) split(x, child_of(node, k), empty);
}

void Transform::join(const Sequence& x, const Node& node, Visit fill) const {
  if (node.size == 1) return fill(node.first);
  for (size_t k = 0; k < 4; ++k) join(x, child_of(node, k), fill);
  kernels_.join(pass_over(x, node));
}

}  // namespace polymul::detail::fermat
