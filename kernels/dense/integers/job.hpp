// What every method of multiplying integer polynomials is asked, and what it costs.
#pragma once

#include "base/progress.hpp"
#include "base/thresholds.hpp"
#include "dense/values/integer_array.hpp"

namespace polymul::detail {

/// An operand as the planner sees it: `size` coefficients in [-2^bits, 2^bits).
struct Shape {
  size_t size = 0;
  size_t bits = 0;
};

/// Coefficients first ... first + count - 1 of a product. No operand is empty, and the window is
/// not empty and lies inside the product.
struct ProductShape {
  Shape a;
  Shape b;
  size_t first;
  size_t count;
  bool is_square;

  static ProductShape whole(Shape a, Shape b) { return {a, b, 0, a.size + b.size - 1, false}; }

  [[nodiscard]] size_t whole_size() const { return a.size + b.size - 1; }

  /// The most products in one coefficient's sum.
  [[nodiscard]] size_t terms() const { return smaller(a.size, b.size); }

  /// Every coefficient's magnitude is at most terms() 2^(a.bits + b.bits), which is below 2^bits().
  [[nodiscard]] size_t bits() const { return a.bits + b.bits + bit_length(terms()); }
  [[nodiscard]] size_t width() const { return width_for_bits(bits()); }

  /// How many pairs of coefficients meet in the window.
  [[nodiscard]] double pairs() const;

  [[nodiscard]] double result_bytes() const {
    return static_cast<double>(count) * static_cast<double>(width()) * sizeof(u64);
  }
};

/// A ProductShape with its coefficients. Each method returns the window as a sealed array.
struct IntegerJob {
  IntegerSpan a;
  IntegerSpan b;
  size_t first;
  size_t count;
  Progress progress{};  ///< Only for the methods that are listed as reporting it.

  static IntegerJob whole(IntegerSpan a, IntegerSpan b) { return {a, b, 0, a.size + b.size - 1}; }

  /// The same window from only the coefficients that reach it.
  [[nodiscard]] IntegerJob trimmed() const {
    const size_t a_skipped = excess(first + 1, b.size);
    const size_t b_skipped = excess(first + 1, a.size);
    return {a.subspan(a_skipped, smaller(a.size, first + count) - a_skipped),
            b.subspan(b_skipped, smaller(b.size, first + count) - b_skipped),
            first - a_skipped - b_skipped, count, progress};
  }

  /// Calls add(i, j) for each a[i] and b[j] that meet in coefficient `index` of the window.
  template <class Add>
  POLYMUL_INLINE void for_pairs(size_t index, Add add) const {
    const size_t k = first + index;
    const size_t past = smaller(k + 1, b.size);
    for (size_t j = excess(k + 1, a.size); j < past; ++j) add(k - j, j);
  }

  [[nodiscard]] IntegerJob swapped() const { return {b, a, first, count, progress}; }
  [[nodiscard]] IntegerJob longer_first() const { return a.size < b.size ? swapped() : *this; }

  [[nodiscard]] ProductShape shape() const {
    return {{a.size, a.bits}, {b.size, b.bits}, first, count, a.is_same(b)};
  }
};

/// For arithmetic on costs.
constexpr double real(size_t count) { return static_cast<double>(count); }

/// An estimate. The default stands for a method that does not apply.
struct Cost {
  double nanoseconds = __builtin_inf();  ///< On one thread.
  double bytes = 0;                      ///< At the peak, the result included.

  [[nodiscard]] bool applies() const { return nanoseconds < __builtin_inf(); }
};

/// A method that runs on one thread and cannot be cancelled leaves longer products to others.
inline constexpr double longest_serial_time = 1e5;

/// Estimated nanoseconds for GMP to multiply integers of `a` and `b` limbs.
double limb_product_time(double a, double b);

/// Estimated nanoseconds for a product of word arrays that is worth `weight` transforms of 32-bit
/// lanes.
double word_product_time(const ProductShape& shape, double weight);

/// The same where only the transforms are that light.
double word_transform_time(const ProductShape& shape, double weight);

/// Whether work of this many estimated nanoseconds gains from waking another thread.
bool is_worth_sharing(double nanoseconds, const Context& context);

/// Runs task(begin, end) over [0, count), in pieces that are worth a thread if all of it takes
/// `nanoseconds`.
void share_work(const Context& context, size_t count, double nanoseconds,
                FunctionRef<void(size_t, size_t)> task);

/// The same under a StandardRounding, reporting each piece as its share of `progress`.
void share_stage(const Context& context, size_t count, double nanoseconds, Progress progress,
                 FunctionRef<void(size_t, size_t)> task);

/// The job's window of its `whole` product, which need not be sealed.
IntegerArray cut_window(IntegerArray whole, const IntegerJob& job, const Context& context);

}  // namespace polymul::detail
