#include "dense/integers/fermat/plan.hpp"

#include <bit>
#include <cmath>
#include <numeric>

#include "dense/fft/convolution.hpp"
#include "dense/integers/fermat/converter.hpp"

namespace polymul::detail::fermat {
namespace {

/// Of the rows and of the columns. An unpacked word, below 2^22.02, then stays below 2^30.02.
constexpr size_t least_side = 4;
constexpr size_t most_side = 256;

/// No wider ring rounds exactly.
constexpr size_t most_digits = 32768;

/// Of a cyclic product that has the window's coefficients, with no other added to them.
size_t least_size(const ProductShape& shape) {
  return larger(larger(shape.a.size, shape.b.size),
                larger(shape.first + shape.count, shape.whole_size() - shape.first));
}

size_t least_digits(const ProductShape& shape) {
  return ceil_div(shape.bits() + 2, fermat_digit_bits);
}

bool has_roots(const Plan& plan) {
  const auto is_side = [&](size_t side) {
    return std::has_single_bit(side) && side >= least_side && side <= most_side &&
           2 * plan.digits % side == 0;
  };
  return is_side(plan.rows) && is_side(plan.columns) &&
         2 * fermat_digit_bits * plan.digits % (plan.rows * plan.columns) == 0;
}

/// The relative error of a transform of odd size r, in the Euclidean norm and in units of 2^-53.
/// Each output takes (r + 5) / 2 roundings of partial sums, and 1.5 * 2^-53 from each part of a
/// root. Both act on terms that add up to at most sqrt(r) times the norm of the input.
double odd_transform_error(size_t radix) {
  return radix == 1 ? 0 : (real(radix) / 2 + 4.7) * std::sqrt(real(radix));
}

/// Whether the floating-point transform gives every digit of a product within 1/2.
///
/// With u = 2^-53, a pass of radix 2 or 4 adds a relative error of at most 3u from its roots, 2.3u
/// from multiplying by them, and 2u from its sums. A product of cells multiplies by a root too, and
/// then adds lanes + 2 roundings to each part. Scaling adds 2u. As in Percival's "Rapid
/// multiplication modulo the sum and difference of highly composite numbers", each output is off by
/// at most the errors of three transforms and the product, times the two norms of the digits.
bool rounds_exactly(const Plan& plan, Isa isa) {
  const unsigned log2_cell = fft_kernels(isa).log2_cell_doubles;
  const size_t cells = plan.digits >> log2_cell;
  const auto twos = static_cast<size_t>(std::countr_zero(cells));
  const size_t odd = cells >> twos;
  const double transform = 7.3 * real(ceil_div(twos, 2)) + (odd == 1 ? 0 : 5.3) +
                           odd_transform_error(odd) + odd_transform_error(plan.cosets);
  const double product = 5.3 + 1.42 * real((size_t{1} << log2_cell) / 2 + 2) + 2;

  // Twists are multiples of this many bits, and what is not whole bytes makes the words grow.
  const size_t twist = 2 * fermat_digit_bits * plan.digits / (plan.rows * plan.columns);
  const size_t word = plan.columns * Converter::most_unpacked << (8 - std::gcd(twist, size_t{8}));
  const double digit = 0x1p15 + real((word >> fermat_digit_bits) + 1);
  const double norms = real(plan.cosets * plan.digits) * digit * digit;
  return (3 * transform + product) * 0x1p-53 * norms < 0.49 && norms < 0x1p46;
}

/// In levels of butterflies. A pass of radix 2 and one whose turns are not whole vectors cost more.
double transform_work(size_t size, size_t digits, size_t lanes) {
  double work = ceil_log2(size) + (fft::root_radix(size) == 2 ? 0.45 : 0);
  for (size_t nodes = 4 * fft::root_radix(size); nodes <= size; nodes *= 4) {
    if (2 * digits / nodes % lanes != 0) work += 2.3;
  }
  return work;
}

/// The conversions and the products, in the same unit. It grows as they outgrow the caches.
double leaf_work(const Plan& plan) {
  const double cosets = real(plan.cosets);
  const double mixing =
      plan.cosets <= most_fused_cosets ? 3 * std::log2(cosets) : 5.2 + 0.8 * cosets;
  return 18 + 4.1 * larger(0.0, std::log2(real(plan.digits)) - 8) +
         (std::has_single_bit(plan.digits) ? 0 : 1.1) + mixing;
}

Cost estimate(const Plan& plan, const ProductShape& shape, const Context& context) {
  const size_t lanes = fermat_kernels(context.isa).lanes;
  const double digits = real(plan.digits);
  const double row_bytes = 2 * real(plan.cosets * plan.columns) * digits * sizeof(u32);
  const double work = transform_work(plan.rows, plan.digits, lanes) +
                      transform_work(plan.columns, plan.digits, lanes) + leaf_work(plan) +
                      0.5 * larger(0.0, std::log2(row_bytes) - 19);
  // Nanoseconds that a residue takes however short it is.
  const double calls = 200 + 6 * real(ceil_log2(plan.rows * plan.columns));
  const double each = calls + digits * work * real(context.thresholds->fermat_digit_time) / 1000;

  const double table = real(plan.size()) * (digits * fermat_digit_bits / 8 + fermat_padding);
  const double column_bytes = real(plan.rows) * digits * sizeof(u32);
  constexpr double setup = 2000;
  return {setup + real(plan.size()) * each * (shape.is_square ? 0.72 : 1),
          table + larger(shape.is_square ? 0 : table, shape.result_bytes()) +
              larger(row_bytes, column_bytes)};
}

}  // namespace

bool is_exact(const Plan& plan, Isa isa) {
  return fft::Sizes(isa).contains(plan.digits) &&
         plan.digits >> fft_kernels(isa).log2_cell_doubles <= fft::tabled_cells &&
         plan.cosets % 2 == 1 && plan.cosets <= most_fermat_cosets && has_roots(plan) &&
         rounds_exactly(plan, isa);
}

bool holds(const Plan& plan, const ProductShape& shape) {
  return plan.digits >= least_digits(shape) && plan.size() >= least_size(shape);
}

Plan plan_product(const ProductShape& shape, const Context& context) {
  const fft::Sizes sizes(context.isa);
  const size_t size = least_size(shape);
  Plan best;
  if (size > most_side * most_side * most_fermat_cosets || least_digits(shape) > most_digits)
    return best;
  // Wider rings, up to the next power of two, may have more roots.
  size_t digits = sizes.at_least(least_digits(shape));
  for (const size_t widest = std::bit_ceil(digits); digits <= widest;
       digits = sizes.at_least(digits + 1)) {
    for (size_t rows = least_side; rows <= most_side; rows *= 2) {
      for (size_t columns = larger(least_side, rows / 8); columns <= 4 * rows; columns *= 2) {
        Plan plan{digits, rows, columns, ceil_div(size, rows * columns) | 1, {}};
        if (plan.cosets > most_fermat_cosets || !has_roots(plan)) continue;
        plan.cost = estimate(plan, shape, context);
        if (plan.cost.nanoseconds < best.cost.nanoseconds && is_exact(plan, context.isa))
          best = plan;
      }
    }
  }
  return best;
}

}  // namespace polymul::detail::fermat
