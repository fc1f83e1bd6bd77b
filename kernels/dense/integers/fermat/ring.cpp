#include "dense/integers/fermat/ring.hpp"

#include <array>
#include <cmath>

#include "dense/integers/job.hpp"

namespace polymul::detail::fermat {
namespace {

constexpr auto is_smooth = [] {
  std::array<bool, most_words / step_vectors + 1> flags{false, true};
  for (size_t count = 2; count < flags.size(); ++count) {
    for (const size_t prime : {2, 3, 5, 7})
      flags[count] |= count % prime == 0 && flags[count / prime];
  }
  return flags;
}();

/// The sum of of_pass(radix) over the passes below a leaf's root.
template <class OfPass>
double sum_over_passes(size_t words, Isa isa, OfPass of_pass) {
  double sum = 0;
  for (size_t cells = leaf_cells(words, isa) / 4; cells > 1; cells /= leaf_radix(cells)) {
    sum += of_pass(leaf_radix(cells));
  }
  return sum;
}

/// The relative error of a butterfly's sums, in units of 2^-53: in the Euclidean norm, and for each
/// output against the sum of the inputs' magnitudes.
///
/// Each level of sums by two adds 1. An odd radix r has two such levels. Between them come sums of
/// (r + 1) / 2 terms, whose constants are rounded and, without FMA, whose products are. Those terms
/// add up to at most sqrt(r) times the norm of the input. For 3, one of the two constants is exact.
double butterfly_error(size_t radix) {
  if (radix % 2 == 0) return 1 + butterfly_error(radix / 2);
  if (radix <= 3) return radix == 1 ? 0 : 5;
  return 2 + real(radix / 2 + 2) * std::sqrt(real(radix));
}

/// In the same units: 2.2 from a root, and 2.3 from multiplying by it.
constexpr double twiddle_error = 4.5;

double pass_error(size_t radix) { return twiddle_error + butterfly_error(radix); }

/// With its share of the conversions and the products.
double pass_work(size_t radix) {
  constexpr double from_three[] = {5.2, 5.5, 7.7, 7.2, 10.6};
  return from_three[radix - 3];
}

}  // namespace

size_t ring_from(size_t words, Isa isa) {
  const size_t step = step_vectors * fermat_kernels(isa).lanes;
  size_t steps = ceil_div(words, step);
  while (steps < is_smooth.size() && !is_smooth[steps]) ++steps;
  return steps * step;
}

/// The root's tangents round less often than an ordinary pass. A product of cells multiplies by a
/// root, and then adds lanes + 2 roundings to each part. Scaling adds two. As in Percival's "Rapid
/// multiplication modulo the sum and difference of highly composite numbers", each output is off by
/// at most the errors of three transforms and the product, times the two norms of the digits.
bool rounds_exactly(size_t words, u64 largest_word, Isa isa) {
  const double transform = pass_error(4) + sum_over_passes(words, isa, pass_error);
  const double product = twiddle_error + 1.42 * real(fermat_kernels(isa).lanes + 2) + 2;
  const double lowest_digit = 0x1p15 + real((largest_word >> fermat_word_bits) + 2);
  const double norms = real(words) * (lowest_digit * lowest_digit + 2 * 0x1p30);
  return (3 * transform + product) * 0x1p-53 * norms < 0.49 && norms < 0x1p46;
}

double leaf_work(size_t words, Isa isa) { return sum_over_passes(words, isa, pass_work); }

}  // namespace polymul::detail::fermat
