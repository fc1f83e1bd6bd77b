#include "dense/fft/certificate.hpp"

#include <atomic>
#include <bit>
#include <cmath>

#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "isa/fft_kernels.hpp"

namespace polymul::detail::fft {
namespace {

/// The outputs that share an allowance of terms. Results depend on it, so it is no tunable.
constexpr size_t batch_outputs = size_t{1} << 15;

/// About a third of the cost of the transforms.
constexpr size_t allowance_for(size_t outputs) { return 4 * outputs + 512; }

/// The index into `a` at which a probe of output k starts: near the middle, where a filter's large
/// coefficients are. In long operands it snaps to a grid, so that probes share their cache lines.
size_t start_between(size_t begin, size_t end, size_t k) {
  constexpr size_t fine = 1024;
  const size_t middle = begin + (end - begin) / 2;
  const size_t coarse = std::bit_floor((end - begin) / 8);
  if (coarse <= fine) return middle;
  const size_t in_b = (k - middle) & ~(coarse - 1);
  return (k - in_b) & ~(fine - 1);
}

/// Sums the terms of one output until their magnitudes reach the floor.
template <class T>
struct Probe {
  const Window<T>& window;
  double floor;
  size_t terms = 0;
  double weight = 0;

  /// Returns the sum, which is whole only if the weight stays below the floor.
  double sum_of(size_t k) {
    const size_t begin = excess(k, window.b.size() - 1);
    const size_t end = smaller(window.a.size(), k + 1);
    if (begin >= end) return 0;
    const size_t middle = start_between(begin, end, k);
    const double upper = sum_of(k, middle, end);
    return upper + sum_of(k, begin, middle);
  }

  double sum_of(size_t k, size_t begin, size_t end) {
    double sum = 0;
    size_t i = begin;
    for (; i < end && weight < floor; ++i) {
      const double term = static_cast<double>(window.a[i]) * window.b[k - i];
      sum += term;
      weight += std::abs(term);
    }
    terms += i - begin;
    return sum;
  }
};

template <class T>
bool certify_batch(const Window<T>& window, size_t begin, size_t end, T floor, Wrap wrap, Isa isa) {
  constexpr size_t terms_per_start = 8;
  const auto find_below = fft_kernels(isa).boundary<T>().find_below;
  const size_t allowance = allowance_for(end - begin);
  Probe<T> probe{window, floor};
  for (size_t i = begin;; ++i) {
    i += find_below(window.out.data() + i, end - i, floor);
    if (i == end) return true;
    if (probe.terms > allowance) return false;
    probe.terms += terms_per_start;
    probe.weight = 0;
    double sum = probe.sum_of(window.first + i);
    if (wrap.period != 0) sum += wrap.sign * probe.sum_of(window.first + i + wrap.period);
    const auto mended = static_cast<T>(sum);
    if (probe.weight < floor && std::abs(mended) < floor) window.out[i] = mended;
  }
}

}  // namespace

template <class T>
bool certify(const Window<T>& window, T floor, const Context& context, Wrap wrap) {
  const size_t count = window.out.size();
  if (count <= batch_outputs) return certify_batch(window, 0, count, floor, wrap, context.isa);

  // One probe may read a whole operand, so once a batch fails the others stop. Which of them ran
  // cannot show: what they mended is below the floor, and is computed again.
  std::atomic<bool> certified = true;
  const size_t grain = ceil_div(count, ceil_div(count, batch_outputs));
  const bool shared = count >= context.thresholds->parallel_fft;
  parallel_ranges(shared ? context : context.serial(), count, grain, [&](size_t begin, size_t end) {
    if (certified && !certify_batch(window, begin, end, floor, wrap, context.isa)) {
      certified = false;
    }
  });
  return certified;
}

template bool certify(const Window<float>&, float, const Context&, Wrap);
template bool certify(const Window<double>&, double, const Context&, Wrap);

}  // namespace polymul::detail::fft
