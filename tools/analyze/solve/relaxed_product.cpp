#include "solve/relaxed_product.hpp"

#include <algorithm>

#include "polymul/arrays.hpp"

namespace polymul::analyze {
namespace {

constexpr std::size_t strip_width = 16;

}  // namespace

void Workspace::multiply(std::span<Residue> out, std::span<const Residue> a,
                         std::span<const Residue> b) const {
  multiply_window(field.ring(), out, 0, a, b, {.threads = threads});
}

void RelaxedProduct::add_square(const Residue* x, const Residue* y, std::size_t side, std::size_t n,
                                bool twice, Workspace& workspace) {
  const Field field = workspace.field;
  const std::size_t wanted = std::min(2 * side - 1, ahead_.size() - n);
  const std::size_t used = std::min(side, wanted);
  if (workspace.block.size() < wanted) workspace.block.resize(wanted);
  const std::span block(workspace.block.data(), wanted);
  workspace.multiply(block, {x, used}, {y, used});
  for (std::size_t i = 0; i < wanted; ++i) {
    ahead_[n + i] = field.add(ahead_[n + i], twice ? field.add(block[i], block[i]) : block[i]);
  }
}

Residue RelaxedProduct::inner_sum(std::size_t n, Workspace& workspace) {
  for (std::size_t side = strip_width; 2 * side <= n && (n & (side - 1)) == 0; side *= 2) {
    const bool off_diagonal = n > 2 * side;
    add_square(a_ + side, b_ + n - side, side, n, off_diagonal && a_ == b_, workspace);
    if (off_diagonal && a_ != b_) add_square(b_ + side, a_ + n - side, side, n, false, workspace);
  }
  ProductSum sum{ahead_[n]};
  if (n < 2 * strip_width) {
    for (std::size_t i = 1; i < n; ++i) sum.add(a_[i], b_[n - i]);
  } else {
    for (std::size_t i = 1; i < strip_width; ++i) {
      sum.add(a_[i], b_[n - i]);
      sum.add(b_[i], a_[n - i]);
    }
  }
  return workspace.field.reduce(sum);
}

}  // namespace polymul::analyze
