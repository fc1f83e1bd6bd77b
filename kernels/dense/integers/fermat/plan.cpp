#include "dense/integers/fermat/plan.hpp"

#include <bit>
#include <numeric>

#include "dense/fft/roots.hpp"
#include "dense/integers/fermat/converter.hpp"
#include "dense/integers/fermat/ring.hpp"

namespace polymul::detail::fermat {
namespace {

/// Of a cyclic product that has the window's coefficients, with no other added to them.
size_t least_size(const ProductShape& shape) {
  return larger(larger(shape.a.size, shape.b.size),
                larger(shape.first + shape.count, shape.whole_size() - shape.first));
}

size_t least_field_bytes(const ProductShape& shape) { return ceil_div(shape.bits() + 2, 8); }

bool has_roots(const Plan& plan) {
  const auto is_side = [&](size_t side) {
    return std::has_single_bit(side) && side >= least_side && side <= most_side &&
           (2 * plan.words & (side - 1)) == 0;
  };
  return is_side(plan.rows) && is_side(plan.columns) &&
         (2 * fermat_word_bits * plan.words & (plan.places() - 1)) == 0;
}

bool rounds_exactly(const Plan& plan, Isa isa) {
  // Twists are multiples of this many bits, and what is not whole bytes makes the words grow.
  const size_t twist = 2 * fermat_word_bits * plan.words / plan.places();
  const u64 word = plan.columns * Converter::most_unpacked << (8 - std::gcd(twist, size_t{8}));
  return fermat::rounds_exactly(plan.words, word, isa);
}

/// In levels of butterflies. A pass whose turns are not whole vectors costs more.
double transform_work(size_t size, size_t words, size_t lanes) {
  double work = ceil_log2(size);
  for (size_t nodes = 4 * fft::root_radix(size); nodes <= size; nodes *= 4) {
    if ((2 * words & (nodes * lanes - 1)) != 0) work += 0.5;
  }
  return work;
}

/// The share of a whole table's rows, as a cost, that Truncation is likely to leave.
double kept_share(const Plan& plan, const ProductShape& shape) {
  const double filled = real(shape.whole_size()) * real(shape.bits()) /
                        real(plan.places() * plan.words * fermat_word_bits);
  // Some rows are needed only in part, and a row is about three divided nodes down.
  return smaller(1.0, filled + 0.75 / real(plan.rows) + 3 * guess_cost(plan));
}

Cost estimate(const Plan& plan, const ProductShape& shape, const Context& context) {
  const size_t lanes = fermat_kernels(context.isa).lanes;
  const double level_time = real(plan.words * context.thresholds->fermat_word_time) / 1000;
  // A root of radix 2 is a whole pass for one level, but the columns do without it going forward.
  // Long rows leave the caches.
  const double row_work = transform_work(plan.columns, plan.words, lanes) +
                          (fft::root_radix(plan.columns) == 2 ? 0.35 : 0) +
                          0.6 * real(excess(bit_length(plan.columns * plan.words), 17)) +
                          leaf_work(plan.words, context.isa);
  // Nanoseconds for a residue, and what keeping it adds. Dropping it spares its column two levels.
  const double any = 60 + level_time * (transform_work(plan.rows, plan.words, lanes) - 2);
  const double kept = 310 + level_time * (row_work + 2);
  const double share = kept_share(plan, shape);
  const double time = real(plan.places()) * (any + share * kept) + 55 * real(shape.whole_size());
  constexpr double setup = 1500;

  const double table =
      share * real(plan.places() * (plan.words * fermat_word_bytes + fermat_padding));
  const double line = real(2 * larger(plan.rows, plan.columns) * plan.words * sizeof(u64));
  return {setup + time * (shape.is_square ? 0.72 : 1),
          table + larger(shape.is_square ? 0 : table, shape.result_bytes()) + line};
}

/// The most fields of whole limbs, and at least `bytes` each, that a ring has. Zero if none.
size_t most_fields(size_t words, size_t bytes) {
  // Planning is mostly these divisions, which older CPUs do much faster in 32 bits.
  const auto limbs = static_cast<u32>(packed_limbs(words));
  const auto fits = [=](u32 fields) {
    return fields * bytes <= limbs * sizeof(u64) && limbs % fields == 0;
  };
  u32 most = 0;
  for (u32 sevens = 1; fits(sevens); sevens *= 7) {
    for (u32 fives = sevens; fits(fives); fives *= 5) {
      for (u32 fields = fives; fits(fields); fields *= 3) most = larger(most, fields);
    }
  }
  return most;
}

}  // namespace

/// The second term is for planning them, which is done once for all columns.
double guess_cost(const Plan& plan) { return 0.025 + 0.18 / real(plan.columns); }

bool is_exact(const Plan& plan, Isa isa) {
  return plan.words <= most_words && plan.words == ring_from(plan.words, isa) &&
         plan.fields % 2 == 1 && packed_limbs(plan.words) % plan.fields == 0 && has_roots(plan) &&
         rounds_exactly(plan, isa);
}

bool holds(const Plan& plan, const ProductShape& shape) {
  return plan.field_bytes() >= least_field_bytes(shape) && plan.size() >= least_size(shape);
}

Plan plan_product(const ProductShape& shape, const Context& context) {
  const size_t size = least_size(shape);
  const size_t bytes = least_field_bytes(shape);
  Plan best;
  // A word costs no less in a wider ring, so a later table can win only if it has fewer, or nearly.
  size_t most_table_words = SIZE_MAX;
  for (size_t words = ring_from(ceil_div(bytes, fermat_word_bytes), context.isa);
       words <= most_words && words * least_side * least_side <= most_table_words;
       words = ring_from(words + 1, context.isa)) {
    const size_t fields = most_fields(words, bytes);
    const size_t levels = ceil_log2(larger(least_side * least_side, ceil_div(size, fields)));
    if (levels > ceil_log2(most_side * most_side) || words << levels > most_table_words) continue;
    const size_t places = size_t{1} << levels;
    for (size_t columns = size_t{1} << (levels - 1) / 2; columns * columns <= 2 * places;
         columns *= 2) {
      Plan plan{words, places / columns, columns, fields, {}};
      if (!has_roots(plan)) continue;
      plan.cost = estimate(plan, shape, context);
      if (plan.cost.nanoseconds >= best.cost.nanoseconds || !rounds_exactly(plan, context.isa))
        continue;
      best = plan;
      most_table_words = places * words * 5 / 4;
    }
  }
  return best;
}

}  // namespace polymul::detail::fermat
