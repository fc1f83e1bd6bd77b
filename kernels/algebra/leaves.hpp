// A perfect product tree over a flat array.
#pragma once

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/thresholds.hpp"

namespace polymul::detail {

/// 2^levels polynomials of degree + 1 reduced words each, end to end. Leading words may be zero.
template <class Word>
struct Leaves {
  const Word* words;
  size_t degree;
  unsigned levels;

  [[nodiscard]] size_t count() const { return size_t{1} << levels; }
  [[nodiscard]] size_t total_degree() const { return degree << levels; }

  /// The left half for side 0, the right for side 1.
  [[nodiscard]] Leaves half(size_t side) const {
    return {words + side * (count() / 2) * (degree + 1), degree, levels - 1};
  }

  /// Whether each half is worth a thread, at a few nanoseconds a coefficient and level.
  [[nodiscard]] bool is_large(const Context& context) const {
    return total_degree() * levels >= context.thresholds->parallel_product_time;
  }

  /// Runs task(side, progress) for both sides. Small trees report no progress inside.
  template <class Task>
  void for_halves(const Context& context, Progress progress, const Task& task) const {
    if (is_large(context)) {
      const Progress share = progress.part((1 - 1.0 / levels) / 2);
      parallel_for(context, 2, [&](size_t side) { task(side, share); });
    } else {
      for (size_t side = 0; side < 2; ++side) task(side, Progress());
      progress.part(1 - 1.0 / levels).finish();
    }
  }

  /// Reports what for_halves leaves of `progress`. Every level takes about as long.
  void finish_root(Progress progress) const { progress.part(1.0 / levels).finish(); }
};

}  // namespace polymul::detail
