// From the exponent's top bit down. Each doubling is one squaring, or, where the terms of the
// square would mostly collide, as many products with the base. Over Integers a base of few terms
// takes a recurrence instead.
#include "algebra/power.hpp"

#include <cmath>

#include "algebra/power_recurrence.hpp"
#include "algebra/product_tree.hpp"
#include "base/limits.hpp"
#include "sparse/magnitudes.hpp"

namespace polymul::detail {
namespace {

template <CoreWordRing R>
Value<R> raise_scalar(const R& ring, Value<R> base, u64 exponent) {
  return times_power(ring, from_integer(ring, 1), base, exponent);
}

mpz_class raise_scalar(const Integers& /*ring*/, const mpz_class& base, u64 exponent) {
  return raise_integer(base, exponent);
}

/// Bounds on the outline of f^exponent.
Outline power_outline(const Outline& f, u64 exponent) {
  const auto times = static_cast<double>(exponent);
  Outline out{.low = f.low * exponent,
              .high = multiply_exponents(f.high, exponent),
              .step = f.step,
              .bits = f.bits * times,
              .mean_bits = f.bits * times};
  // The ways to choose `exponent` terms with repeats.
  const double length = out.length();
  const double fewer = smaller(times, f.terms - 1);
  for (double i = 1; i <= fewer && out.terms < length; ++i)
    out.terms *= (times + f.terms - 1 - fewer + i) / i;
  out.terms = smaller(out.terms, length);
  return out;
}

/// Over the word-size rings terms may vanish wholesale, as in (1 + x)^(2^40) modulo 2. So a power
/// that would not fit otherwise is tried for as long as it stays this small.
constexpr size_t most_doubtful_terms = 1 << 14;

template <CoreRing R>
Operand<R> raise_by_doubling(const Operand<R>& f, const Outline& base, u64 exponent, double bits,
                             const Rules& rules, Progress progress) {
  const auto fraction_of = [&](u64 k) {
    return static_cast<double>(k) / static_cast<double>(exponent);
  };
  Operand<R> result = f;
  u64 reached = 1;
  const auto multiply_by = [&](const Operand<R>& factor, u64 its_exponent) {
    // The terms of a power are at least in proportion to the exponent, unless they cancel.
    const auto terms = result.is_zero() ? 0 : result.outline().terms;
    if (!WordRing<R> || terms > most_doubtful_terms) {
      require_memory(Forecast{(terms - 1) / fraction_of(reached), bits}.bytes(), "the power");
    }
    const double before = std::pow(fraction_of(reached), 2);
    reached += its_exponent;
    result = multiply_operands(result, factor, rules,
                               progress.part(std::pow(fraction_of(reached), 2) - before));
  };
  for (unsigned bit = bit_length(exponent) - 1; bit-- > 0 && !result.is_zero();) {
    const u64 goal = exponent >> bit;
    if (reached == 1 || !is_folding_faster(result, result, {&base, 1}, static_cast<double>(reached),
                                           rules.context)) {
      multiply_by(result, reached);
    }
    while (reached < goal) multiply_by(f, 1);
  }
  return result;
}

}  // namespace

void require_power_memory(const mpz_class& base, u64 exponent) {
  if (abs(base) <= 1) return;
  // GMP sizes the result from the base's length, rounded up.
  const auto length = static_cast<double>(mpz_sizeinbase(base.get_mpz_t(), 2));
  require_integer_memory(length * static_cast<double>(exponent) / limb_bits);
}

mpz_class raise_integer(const mpz_class& base, u64 exponent) {
  if (abs(base) <= 1 && exponent != 0) return exponent % 2 == 0 ? mpz_class(abs(base)) : base;
  require_power_memory(base, exponent);
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

template <CoreRing R>
Operand<R> raise_operand(const Operand<R>& f, u64 exponent, Target target, const Rules& rules,
                         Progress progress) {
  const R& ring = f.ring();
  if (exponent == 0) return monomial(ring, from_integer(ring, 1), 0);
  if (exponent == 1 || f.is_zero()) return f;
  Outline base = f.outline();
  double least_bits = 0;
  if constexpr (!WordRing<R>) {
    base.bits = log_norm(f.stored().span());
    least_bits = least_power_bits(f.stored().span(), exponent, power_outline(base, exponent).terms);
    require_feasible({static_cast<double>(exponent) * (base.terms - 1) + 1, least_bits}, target);
  }
  if (base.terms == 1 && (base.is_finite || rules.zeros == Zeros::gaps)) {
    const Value<R> value =
        raise_scalar(ring, value_at(f.stored(), f.stored().size() - 1), exponent);
    return monomial(ring, value, value == 0 ? 0 : multiply_exponents(base.low, exponent));
  }
  const Outline whole = power_outline(base, exponent);
  if constexpr (!WordRing<R>) {
    // The squarings before the last add about half as much again.
    const Outline half = power_outline(base, exponent / 2);
    if (allows_sparse(rules.context) && whole.length() <= 2 * whole.terms &&
        recurrence_time(base, whole) < 1.5 * choose_method(ring, half, half, rules.context).time) {
      return Operand<R>(raise_by_recurrence(f.sparse(), exponent, whole, rules.context, progress),
                        {whole.low, whole.step});
    }
  }
  return raise_by_doubling(f, base, exponent, least_bits, rules, progress);
}

#define POLYMUL_INSTANTIATE(R) \
  template Operand<R> raise_operand(const Operand<R>&, u64, Target, const Rules&, Progress);
POLYMUL_FOR_CORE_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
