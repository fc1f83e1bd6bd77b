#include "sparse/costs.hpp"

#include <cmath>

#include "base/thresholds.hpp"
#include "dense/integers/plain_residues.hpp"
#include "dense/values/product.hpp"
#include "sparse/peeled/peeling.hpp"
#include "sparse/peeled/product.hpp"
#include "sparse/ring_kernels.hpp"
#include "sparse/shifted/product.hpp"
#include "sparse/terms/product.hpp"

namespace polymul::detail {
namespace {

constexpr double impossible = __builtin_inf();

/// No array is longer, so a dense method is not even estimated beyond it.
constexpr double longest_dense = 0x1p44;

// Rough nanoseconds that matter only to the smallest products, or that move with memory's speed.
constexpr double call_time = 150;
constexpr double word_pass_time = 0.5;
constexpr double digit_pass_time = 0.8;
constexpr double gmp_call_time = 12;

double nanoseconds(size_t picoseconds) { return static_cast<double>(picoseconds) / 1000; }

double limbs_of(double bits) { return std::floor(bits / limb_bits) + 1; }

double digits_of(double bits) {
  constexpr double usual_digit_bits = 29;
  return std::floor(bits / usual_digit_bits) + 1;
}

/// What a pair costs beyond one multiply-add of words.
template <CoreRing R>
double extra_pair_time(const Outline& a, const Outline& b) {
  if constexpr (ModularRing<R>)
    return sizeof(Value<R>) == sizeof(u64) ? 3 * word_pass_time : word_pass_time;
  if constexpr (WordRing<R>) return 0;
  const double limbs = limbs_of(a.bits + b.bits + std::log2(smaller(a.terms, b.terms)));
  if (limbs > widest_fixed_sum) {
    return gmp_call_time + limb_product_time(limbs_of(a.mean_bits), limbs_of(b.mean_bits)) +
           limbs_of(a.mean_bits + b.mean_bits) * word_pass_time;
  }
  const bool from_words = larger(a.bits, b.bits) <= limb_bits;
  return word_pass_time * (from_words ? limbs - 1 : limbs * (limbs + 1));
}

/// Of putting an operand, or a result, into the other form.
double conversion_time(const Outline& outline, u64 step) {
  return word_pass_time *
         (outline.length(step) + outline.terms * (1 + limbs_of(outline.mean_bits)));
}

double time_to_hold(bool as_dense, const Outline& outline, u64 step) {
  return as_dense == outline.is_held_dense ? 0 : conversion_time(outline, step);
}

template <CoreRing R>
double terms_time(const Outline& a, const Outline& b, const Outline& out,
                  const Thresholds& limits) {
  const double pairs = a.terms * b.terms;
  const bool is_dense = out.length(1) <= pairs * static_cast<double>(limits.sparse_dense_gap);
  const double pair_time =
      nanoseconds(is_dense ? limits.sparse_dense_pair_time : limits.sparse_pair_time);
  const double extra = extra_pair_time<R>(a, b);
  const double finishing = is_dense ? out.length(1) * 3 * word_pass_time
                                    : out.terms * nanoseconds(limits.sparse_term_time);
  // Reducing a residue, or copying a wide sum, takes a few times the extra work of a pair.
  const double extra_term_time =
      ModularRing<R> ? 4 * extra : 3 * word_pass_time * (limbs_of(out.mean_bits) - 1);
  return 2 * call_time + pairs * (pair_time + extra) + finishing + out.terms * extra_term_time;
}

/// How many multiply-adds of doubles one of the ring's is worth.
template <CoreWordRing R>
double lane_weight(const R& ring) {
  if constexpr (FloatRing<R>) {
    return static_cast<double>(sizeof(Value<R>)) / sizeof(double);
  } else if constexpr (ModularRing<R>) {
    const unsigned bits = ceil_log2(ring.modulus());
    return bits > 52 ? 15 : sizeof(Value<R>) == sizeof(u64) ? 5 : bits > 30 ? 2.5 : 1.5;
  } else {
    return 3;
  }
}

template <CoreRing R>
double shifted_time(const R& ring, const Outline& dense, const Outline& factor, const Outline& out,
                    const Context& context) {
  if constexpr (WordRing<R>) {
    if (sparse_kernels_of<R>(context.isa).shifted_sums == nullptr) return impossible;
    // Finishing an output costs about as much as this many terms.
    constexpr double finishing_terms = 4;
    constexpr double block_waste = 32;
    const double products =
        factor.terms * (dense.length(out.step) + block_waste) + finishing_terms * out.length();
    return 2 * call_time +
           products * lane_weight(ring) * nanoseconds(context.thresholds->shifted_word_time);
  } else {
    return 2 * call_time + digit_conversion_time(dense, out.step) +
           digit_step_time(dense, factor, out.step, context) + digit_conversion_time(out, out.step);
  }
}

template <CoreRing R>
double dense_time(const R& ring, const Outline& a, const Outline& b, u64 step,
                  const Context& context) {
  const auto shape = [&](const Outline& outline) {
    return Shape{static_cast<size_t>(outline.length(step)), static_cast<size_t>(outline.bits)};
  };
  // Floats with gaps take a second product, which finds the gaps of the result.
  const auto has_gaps = [&](const Outline& outline) {
    return !outline.is_held_dense && outline.terms < outline.length(step);
  };
  const double products = FloatRing<R> && (has_gaps(a) || has_gaps(b)) ? 3 : 1;
  return call_time + products * dense_product_cost(ring, shape(a), shape(b), context);
}

}  // namespace

double digit_step_time(const Outline& dense, const Outline& factor, u64 step,
                       const Context& context) {
  // Carrying a digit and storing it cost about as much as this many taps.
  constexpr double carrying_taps = 3;
  constexpr double block_waste = 32;
  constexpr double tap_time = 20;
  const double taps = factor.terms * digits_of(factor.mean_bits);
  const double read =
      dense.length(step) + smaller(factor.length(step), double{digit_tile}) + block_waste;
  const double written = dense.length(step) + factor.length(step) + block_waste;
  const double lanes = taps * read * digits_of(dense.bits) +
                       carrying_taps * written * digits_of(dense.bits + factor.bits);
  return call_time + taps * tap_time + lanes * nanoseconds(context.thresholds->shifted_digit_time);
}

double digit_conversion_time(const Outline& dense, u64 step) {
  return dense.length(step) * (digits_of(dense.bits) + 2) * digit_pass_time;
}

template <CoreRing R>
Choice choose_method(const R& ring, const Outline& a, const Outline& b, const Context& context) {
  const Outline out = product_outline(a, b);
  Choice best{Method::dense, impossible};
  const auto holding = [&](bool first_dense, bool second_dense) {
    return time_to_hold(first_dense, a, out.step) + time_to_hold(second_dense, b, out.step);
  };
  if (allows_sparse(context)) {
    best = {Method::terms, terms_time<R>(a, b, out, *context.thresholds) + holding(false, false)};
  }
  if (out.length() > longest_dense) return best;

  // Zeros that are written now are read again by whatever comes next; and if neither operand is
  // held dense, the result is likely to be wanted sparse.
  double after = (out.length() - out.terms) * limbs_of(out.bits) * 2 * word_pass_time;
  if (!a.is_held_dense && !b.is_held_dense) after += conversion_time(out, out.step);
  const auto consider = [&](Method method, double time) {
    if (time + after < best.time) best = {method, time + after};
  };
  if (allows_sparse(context) && out.is_finite) {
    consider(Method::shift_first, shifted_time(ring, a, b, out, context) + holding(true, false));
    consider(Method::shift_second, shifted_time(ring, b, a, out, context) + holding(false, true));
  }
  if (context.algorithm != Algorithm::sparse && after < best.time) {
    consider(Method::dense, dense_time(ring, a, b, out.step, context) + holding(true, true));
  }
  return best;
}

template <CoreRing R>
double peeling_time(const R& ring, const Outline& a, const Outline& b, double terms,
                    double run_pairs, const Context& context) {
  if (terms > most_peeled_terms) return impossible;
  const Thresholds& limits = *context.thresholds;
  const double term_time = nanoseconds(limits.peeling_term_time);
  const double planning =
      (run_pairs * nanoseconds(limits.sparse_pair_time) + terms * term_time) / 2;
  const auto in_ring = [&](const auto& each, double limbs) {
    // The throws add up to about this many dense products of half as many coefficients as terms.
    constexpr double throws = 2.6;
    const auto size = static_cast<size_t>(terms / 2) + 1;
    return throws * dense_product_cost(each, {size, static_cast<size_t>(a.bits)},
                                       {size, static_cast<size_t>(b.bits)}, context) +
           terms * (term_time / 2 + 10 * word_pass_time * limbs);
  };
  if constexpr (!WordRing<R>) {
    const size_t primes = primes_for_bits(
        static_cast<size_t>(a.bits + b.bits + std::log2(smaller(a.terms, b.terms)) / 2));
    if (primes <= most_peeled_primes) {
      return planning + static_cast<double>(primes) * in_ring(Mod64(ntt::prime_at<u64>(0).p), 0) +
             (a.terms + b.terms + terms) * residue_conversion_time(primes);
    }
  }
  return planning + in_ring(ring, limbs_of(a.bits + b.bits));
}

double peeling_bytes(const Outline& a, const Outline& b, double terms) {
  constexpr double plan_bytes = 64;
  constexpr double copies = 4;
  return terms * (plan_bytes + copies * sizeof(u64) * limbs_of(a.bits + b.bits));
}

#define POLYMUL_INSTANTIATE(R)                                                           \
  template double peeling_time(const R&, const Outline&, const Outline&, double, double, \
                               const Context&);                                          \
  template Choice choose_method(const R&, const Outline&, const Outline&, const Context&);
POLYMUL_FOR_CORE_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
