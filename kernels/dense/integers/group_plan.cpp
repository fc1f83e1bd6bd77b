#include "dense/integers/group_plan.hpp"

#include <cmath>

#include "dense/fft/roots.hpp"
#include "dense/integers/prime_basis.hpp"

namespace polymul::detail {
namespace {

/// Whether every digit of a block's sum of products comes out within 1/2, whatever the digits are.
///
/// With u = 2^-53, a pass adds a relative error of at most 3u from its roots, 2.3u from multiplying
/// by them, and 2u from two layers of sums. A chain of 2 G multiply-adds adds 2 G u, and u more if
/// they are not fused, to each part of a complex sum. As in Percival's "Rapid multiplication modulo
/// the sum and difference of highly composite numbers", each output is then off by at most the sum
/// of the errors of three transforms and the chain, times the sum over groups of |x| |y|, the
/// product of the Euclidean norms of the digits.
bool rounds_exactly(const GroupPlan& plan) {
  const auto passes = static_cast<double>(ceil_div(ceil_log2(plan.cells), 2));
  const auto groups = static_cast<double>(plan.groups);
  const double error = (3 * 7.3 * passes + 1.42 * (2 * groups + 1)) * 0x1p-53;
  const double largest_product = std::ldexp(1.0, 2 * static_cast<int>(plan.small_bits) - 2);
  const double norms = groups * largest_product *
                       std::sqrt(static_cast<double>(plan.sum_digits * plan.block_digits));
  // Over all blocks, a digit receives at most sum_digits products a group. Two share a column.
  const double largest_column = groups * static_cast<double>(plan.sum_digits) * largest_product *
                                (1 + std::ldexp(1.0, static_cast<int>(plan.small_bits)));
  return error * norms < 0.49 && largest_column < 0x1.fp62;
}

double cost_of(const GroupPlan& plan) {
  const auto rows = static_cast<double>(plan.primes + 1);
  const auto groups = static_cast<double>(plan.groups);
  const auto blocks = static_cast<double>(plan.blocks);
  const double columns = rows * prime_bits / plan.column_bits;
  // A butterfly of a layer takes about two products' time, and a complex product too.
  const double transform = static_cast<double>(plan.cells) * (ceil_log2(plan.cells) + 2.0);
  return columns * (rows / groups + 16) + (groups + blocks) * transform +
         1.8 * groups * blocks * static_cast<double>(plan.cells);
}

}  // namespace

GroupPlan plan_groups(size_t primes, size_t groups, size_t cells, const IntegerKernels& kernels) {
  constexpr unsigned most_small_bits = 19;
  constexpr unsigned least_small_bits = 12;
  const size_t most_rows = ceil_div(primes + 1, groups);
  // With P the product of a group's primes, each row adds less than 2 P, and q at most 2 primes P.
  const size_t sum_bits = most_rows * prime_bits + bit_length(4 * (primes + 1));
  const size_t constant_bits = (primes + 1 - (primes + 1) / groups) * prime_bits;
  GroupPlan plan{.primes = primes, .groups = groups, .cells = cells};
  if (most_rows > most_column_terms) return plan;
  for (plan.small_bits = most_small_bits; plan.small_bits >= least_small_bits; --plan.small_bits) {
    plan.column_bits = smaller(kernels.most_digit_bits, split_buffer_bits - plan.small_bits);
    plan.sum_digits = digits_for_bits(sum_bits, plan.small_bits);
    if (plan.sum_digits > cells) break;
    const size_t constant_digits = digits_for_bits(constant_bits, plan.small_bits);
    plan.blocks = ceil_div(constant_digits, (2 * cells + 1 - plan.sum_digits) / 2 * 2);
    plan.block_digits = round_up(ceil_div(constant_digits, plan.blocks), 2);
    if (rounds_exactly(plan)) {
      plan.cost = cost_of(plan);
      break;
    }
  }
  return plan;
}

GroupPlan plan_groups(size_t primes, const IntegerKernels& kernels) {
  // A sum is taken in runs of 16 rows, so groups are filled up to a multiple of that.
  constexpr size_t run = 16;
  GroupPlan best;
  for (size_t cells = 64; cells <= fft::tabled_cells / 4; cells *= 2) {
    for (size_t rows = run; rows <= smaller(primes, cells / 2); rows += run) {
      const GroupPlan plan = plan_groups(primes, ceil_div(primes + 1, rows), cells, kernels);
      if (plan.cost < best.cost) best = plan;
    }
  }
  return best;
}

}  // namespace polymul::detail
