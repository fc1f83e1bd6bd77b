#include "dense/integers/residue_plan.hpp"

#include <bit>

#include "dense/integers/prime_basis.hpp"

namespace polymul::detail {
namespace {

/// The primes that plan_residues tries for chunks. With fewer, much of them goes to the bound on
/// the sums; with more, the conversions, which are quadratic, outweigh the transforms.
constexpr size_t least_chunk_primes = 3;
constexpr size_t most_chunk_primes = 18;

Cost estimate(const ResiduePlan& plan, const ProductShape& shape, const Context& context) {
  const RowPlan& rows = plan.row;
  const IntegerKernels& kernels = integer_kernels(context.isa);
  const Thresholds& thresholds = *context.thresholds;
  const auto tiled = [&](size_t size) { return real(round_up(size, kernels.tile)); };
  const double a_size = tiled(shape.a.size);
  const double b_size = shape.is_square ? 0 : tiled(shape.b.size);
  const double outputs = tiled(shape.count);
  const double primes = real(plan.primes);
  const double row_count = primes * real(plan.points);

  // Ending a sum of products, and handling a digit, each cost as much as a few products.
  const auto reducing = [&](size_t bits) {
    const size_t digits = digits_for_bits(bits, plan.digit_bits);
    return real(digits) * (primes + 6) + 3 * primes * real(ceil_div(digits, plan.chunk_digits));
  };
  const double columns = real(digits_for_bits(plan.primes * prime_bits, plan.digit_bits));
  const double reconstructing = real(plan.chunks) * columns * (primes + 3) +
                                8 * real(digits_for_bits(shape.bits(), plan.digit_bits));
  const double products =
      a_size * reducing(shape.a.bits) + b_size * reducing(shape.b.bits) + outputs * reconstructing;

  double transforms = row_count * rows.cost;
  if (plan.chunks > 1) {
    const double calls = primes * (a_size + b_size + outputs) / real(kernels.lanes);
    transforms += calls * ntt::transform_cost<u64>(plan.chunk_shape, context);
  }
  const double time = 1e-3 * (products * real(thresholds.digit_product_time) +
                              transforms * real(thresholds.residue_transform_time)) +
                      row_count * (a_size + b_size + outputs) * 0.15 + 60 * (primes + row_count) +
                      300;

  const size_t segment = segment_size(shape, rows, context);
  const size_t row_size =
      segment < shape.count ? 2 * (segment + 2 * shape.terms()) : shape.whole_size();
  const double words = row_count * real(row_size + 4 * kernels.tile) + 4 * real(rows.shape.room());
  return {time, shape.result_bytes() + words * sizeof(u64)};
}

ResiduePlan many_primes(const ProductShape& shape, const RowPlan& rows, const Context& context) {
  ResiduePlan plan;
  plan.primes = primes_for_bits(shape.bits());
  if (plan.primes > most_basis_primes) return plan;
  plan.digit_bits = integer_kernels(context.isa).most_digit_bits;
  plan.chunk_digits = digits_for_bits(larger(shape.a.bits, shape.b.bits), plan.digit_bits);
  plan.row = rows;
  plan.cost = estimate(plan, shape, context);
  return plan;
}

ResiduePlan chunked(const ProductShape& shape, size_t primes, const RowPlan& rows,
                    const Context& context) {
  const IntegerKernels& kernels = integer_kernels(context.isa);
  const size_t narrower = smaller(shape.a.bits, shape.b.bits);
  const size_t chunk_pairs = narrower / (primes * prime_bits / 2) + 1;
  const size_t room = excess(primes * prime_bits, bit_length(shape.terms() * chunk_pairs));
  // Either both operands are cut, or the narrower is one short chunk and leaves more to the other.
  const size_t chunk_bits = larger(room / 2, excess(room, narrower + 1));
  ResiduePlan plan;
  if (chunk_bits < kernels.most_digit_bits / 2) return plan;
  plan.chunk_digits = ceil_div(chunk_bits, kernels.most_digit_bits);
  plan.digit_bits = static_cast<unsigned>(chunk_bits / plan.chunk_digits);

  // A chunk of d balanced digits is at most 2^(w d - 1) (1 + 2^(1 - w)) in magnitude, and w >= 23.
  // An operand's only chunk is the coefficient itself. A chunk of the product sums at most terms *
  // min(chunks) products, so it is within 1.01 * 2^bits, as primes_for_bits asks.
  const auto chunks_of = [&](Shape operand) {
    return ceil_div(digits_for_bits(operand.bits, plan.digit_bits), plan.chunk_digits);
  };
  const auto bits_of = [&](Shape operand) {
    return chunks_of(operand) == 1 ? operand.bits : plan.chunk_digits * plan.digit_bits - 1;
  };
  const size_t sum_terms = shape.terms() * smaller(chunks_of(shape.a), chunks_of(shape.b));
  plan.primes = primes_for_bits(bits_of(shape.a) + bits_of(shape.b) + ceil_log2(sum_terms));
  plan.chunks = chunks_of(shape.a) + chunks_of(shape.b) - 1;

  // Chunks start chunk_digits columns apart, and each sends primes + 1 products to each of its own.
  const size_t columns = digits_for_bits(plan.primes * prime_bits, plan.digit_bits) + 1;
  const size_t column_terms = (plan.primes + 1) * ceil_div(columns, plan.chunk_digits);
  if (plan.chunks == 1 || plan.primes > most_basis_primes || column_terms > most_column_terms) {
    return plan;
  }
  plan.chunk_shape = ntt::product_shape<u64>(plan.chunks * kernels.lanes, context);
  plan.points = plan.chunk_shape.length / kernels.lanes;
  plan.row = rows;
  plan.cost = estimate(plan, shape, context);
  return plan;
}

RowPlan plan_rows(const ProductShape& shape, const Context& context) {
  const ntt::Shape whole = ntt::convolution_shape<u64>(shape.a.size, shape.b.size, context);
  RowPlan best{whole, 0, (shape.is_square ? 2 : 3) * ntt::transform_cost<u64>(whole, context)};
  if (shape.is_square) return best;
  const size_t overlap = shape.terms() - 1;
  const size_t least = larger(std::bit_ceil(overlap + 1), ntt::least_size<u64>(context.isa));
  for (size_t size = least; size < whole.length; size *= 2) {
    const size_t block = size - overlap;
    const double transforms = real(2 * ceil_div(shape.count, block) + 1);
    const double cost = transforms * ntt::transform_cost<u64>({size, size}, context);
    if (cost < best.cost) best = {{size, size}, block, cost};
  }
  return best;
}

}  // namespace

size_t segment_size(const ProductShape& shape, const RowPlan& rows, const Context& context) {
  if (rows.block == 0) return shape.count;
  const size_t segments = shape.count / rows.block / context.thresholds->segment_blocks;
  if (segments < 2) return shape.count;
  return round_up(ceil_div(shape.count, segments), rows.block);
}

ResiduePlan plan_many_primes(const ProductShape& shape, const Context& context) {
  return many_primes(shape, plan_rows(shape, context), context);
}

ResiduePlan plan_chunks(const ProductShape& shape, size_t primes, const Context& context) {
  return chunked(shape, primes, plan_rows(shape, context), context);
}

ResiduePlan plan_residues(const ProductShape& shape, const Context& context) {
  const RowPlan rows = plan_rows(shape, context);
  ResiduePlan best = many_primes(shape, rows, context);
  if (best.primes <= most_chunk_primes) return best;
  for (size_t primes = least_chunk_primes; primes <= most_chunk_primes; ++primes) {
    const ResiduePlan plan = chunked(shape, primes, rows, context);
    if (plan.cost.nanoseconds < best.cost.nanoseconds) best = plan;
  }
  return best;
}

}  // namespace polymul::detail
