#include "dense/integers/job.hpp"

#include <cmath>

#include "base/parallel.hpp"
#include "base/rounding.hpp"

namespace polymul::detail {
namespace {

constexpr double word_call_time = 60;

}  // namespace

double ProductShape::pairs() const {
  // Pairs (i, j) with i + j < end, by inclusion and exclusion over i >= a.size and j >= b.size.
  const auto below = [this](size_t end) {
    const auto triangle = [end](size_t corner) {
      const auto side = static_cast<double>(excess(end, corner));
      return side * (side + 1) / 2;
    };
    return triangle(0) - triangle(a.size) - triangle(b.size);
  };
  if (count == whole_size()) return static_cast<double>(a.size) * static_cast<double>(b.size);
  return larger(below(first + count) - below(first), static_cast<double>(count));
}

double limb_product_time(double a, double b) {
  // The longer is cut into pieces as long as the shorter; each is quadratic, Toom or an FFT.
  const double shorter = smaller(a, b);
  constexpr double call = 6;
  constexpr double quadratic_limbs = 18;
  double per_limb = 0.58 * shorter;
  if (shorter > quadratic_limbs) {
    per_limb = smaller(2.9 * std::sqrt(shorter) - 2, 17 * std::log2(shorter));
  }
  return call + larger(a, b) * per_limb;
}

double word_transform_time(const ProductShape& shape, double weight) {
  const auto size = static_cast<double>(shape.whole_size());
  return word_call_time + weight * (150 + 0.22 * size * (bit_length(shape.terms()) + 2));
}

double word_product_time(const ProductShape& shape, double weight) {
  const double schoolbook = 0.04 * shape.pairs() + 0.3 * static_cast<double>(shape.whole_size());
  return smaller(word_call_time + weight * schoolbook, word_transform_time(shape, weight));
}

bool is_worth_sharing(double nanoseconds, const Context& context) {
  return nanoseconds >= 2 * real(context.thresholds->integer_task_time);
}

void share_work(const Context& context, size_t count, double nanoseconds,
                FunctionRef<void(size_t, size_t)> task) {
  if (count == 1 || !is_worth_sharing(nanoseconds, context)) return task(0, count);
  const double shares = nanoseconds / real(context.thresholds->integer_task_time);
  // Enough to even out the threads and to notice a cancellation.
  constexpr double most_pieces = 256;
  const auto used = static_cast<size_t>(smaller(shares * pieces_per_share, most_pieces));
  parallel_ranges(context, count, ceil_div(count, used), task);
}

void share_stage(const Context& context, size_t count, double nanoseconds, Progress progress,
                 FunctionRef<void(size_t, size_t)> task) {
  share_work(context, count, nanoseconds, [&](size_t begin, size_t end) {
    const StandardRounding rounding;
    task(begin, end);
    progress.part(static_cast<double>(end - begin) / static_cast<double>(count)).finish();
  });
}

IntegerArray cut_window(IntegerArray whole, const IntegerJob& job, const Context& context) {
  if (job.count == whole.size()) {
    whole.seal(context);
    return whole;
  }
  return IntegerArray::collect(job.count, [&](size_t i) { return whole[job.first + i]; }, context);
}

}  // namespace polymul::detail
