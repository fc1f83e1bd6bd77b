// A tree of products. A truncated spectrum is a prefix of any longer one, so each child hands its
// parent half of the forward transform that the parent needs of it:
//
//     left     | from its own product | transformed |
//     right    | from its own product | transformed |
//     parent   | multiplied, and kept for its parent |   ->   inverse
#include "dense/ntt/many.hpp"

#include <utility>

#include "base/workspace.hpp"

namespace polymul::detail::ntt {
namespace {

using Sizes = std::span<const size_t>;

size_t product_size(Sizes sizes) {
  size_t degree = 0;
  for (const size_t size : sizes) degree += size - 1;
  return degree + 1;
}

/// How many go to the left child, so that the children are about equally long.
size_t left_count(Sizes sizes) {
  const size_t whole = product_size(sizes);
  size_t count = 1;
  size_t degree = sizes[0];
  for (; count + 1 < sizes.size() && 2 * degree + sizes[count] < whole; ++count) {
    degree += sizes[count] - 1;
  }
  return count;
}

class Tree {
 public:
  Tree(const Transform<u64>& transform, const u64* row, size_t alignment, const Context& context)
      : transform_(transform), next_(row), alignment_(alignment), context_(context) {}

  /// The words of the spectrum that `multiply` keeps.
  [[nodiscard]] size_t kept_length(Sizes sizes) const {
    return sizes.size() == 1 ? 0 : many_shape(sizes, context_).length;
  }

  /// The product of the next factors in the row, divided by product_factor() once for each product.
  Resumed<u64> multiply(u64* x, Sizes sizes, u64* kept) {
    if (sizes.size() == 1) {
      const u64* factor = std::exchange(next_, next_ + round_up(sizes[0], alignment_));
      return {{factor, sizes[0], Encoding::lazy}};
    }
    const Sizes left = sizes.first(left_count(sizes));
    const Sizes right = sizes.subspan(left.size());
    const Shape shape = many_shape(sizes, context_);
    const Scratch<u64> left_kept(kept_length(left));
    const Resumed<u64> a = multiply(x, left, left_kept.data());
    const Scratch<u64> right_kept(kept_length(right));
    const Scratch<u64> spare(shape.size);
    const Resumed<u64> b = multiply(spare.data(), right, right_kept.data());
    transform_.convolve(x, spare.data(), shape, a, b, kept);
    return {{x, product_size(sizes), Encoding::lazy},
            transform_.inverse_factor(shape),
            {kept, shape.length}};
  }

 private:
  const Transform<u64>& transform_;
  const u64* next_;
  size_t alignment_;
  const Context& context_;
};

}  // namespace

Shape many_shape(Sizes sizes, const Context& context) {
  return product_shape<u64>(product_size(sizes), context);
}

double many_cost(Sizes sizes, const Context& context) {
  if (sizes.size() == 1) return 0;
  const Sizes left = sizes.first(left_count(sizes));
  const Sizes right = sizes.subspan(left.size());
  // Half of a transform is left to do for a child that is a product, but all of its loading.
  const auto forward = [](Sizes child) { return child.size() == 1 ? 1 : 0.6; };
  return many_cost(left, context) + many_cost(right, context) +
         (1 + forward(left) + forward(right)) *
             transform_cost<u64>(many_shape(sizes, context), context);
}

u64 multiply_many(const Transform<u64>& transform, u64* x, const u64* row, Sizes sizes,
                  size_t alignment, const Context& context) {
  u64 factor = Tree(transform, row, alignment, context).multiply(x, sizes, nullptr).factor;
  for (size_t i = 1; i < sizes.size(); ++i) {
    factor = transform.times(factor, transform.product_factor());
  }
  return factor;
}

}  // namespace polymul::detail::ntt
