// On the unit circle |f| is at most the number of terms times the largest coefficient. So lower
// bounds on the maximum of |f| there are lower bounds on that coefficient.
#include "algebra/forecast.hpp"

#include <array>
#include <stdexcept>
#include <vector>

#include "base/limits.hpp"
#include "sparse/magnitudes.hpp"
#include "sparse/sampling.hpp"

namespace polymul::detail {
namespace {

/// Far more than all the rounding errors of a sum of logarithms.
constexpr double safety = 1 - 1e-6;

double log_of(const mpz_class& value) {
  long exponent = 0;
  const double fraction = mpz_get_d_2exp(&exponent, value.get_mpz_t());
  return static_cast<double>(exponent) + std::log2(std::abs(fraction));
}

/// Four measures that multiply when polynomials do: |f(1)|, |f(-1)|, |f(i)|, and the geometric mean
/// of |f| on the circle, which by Jensen's formula is at least each end coefficient.
double least_log_maximum(std::span<const Sparse<Integers>> factors) {
  std::array<double, 4> totals{};
  std::array<mpz_class, 4> by_residue;
  mpz_class value;
  for (const Sparse<Integers>& f : factors) {
    const IntegerSpan values = coefficients_of(f).span();
    by_residue.fill(0);
    for (size_t i = 0; i < values.size; ++i) {
      assign(value, values[i]);
      by_residue[exponents_of(f)[i] % 4] += value;
    }
    const auto& [r0, r1, r2, r3] = by_residue;
    totals[0] += log_of(r0 + r1 + r2 + r3);
    totals[1] += log_of(r0 - r1 + r2 - r3);
    totals[2] += larger(log_of(r0 - r2), log_of(r1 - r3));
    totals[3] += larger(log_magnitude(values[0]), log_magnitude(values[values.size - 1]));
  }
  return larger(larger(totals[0], totals[1]), larger(totals[2], totals[3])) * safety;
}

}  // namespace

bool fits_in_memory(double bytes) {
  try {
    require_memory(bytes, "the result");
  } catch (const std::length_error&) {
    return false;
  }
  return true;
}

void require_feasible(const Forecast& forecast, Target target) {
  if (target == Target::int64 && forecast.bits > limb_bits) throw_coefficient_overflow();
  require_memory(forecast.bytes(), "the result");
  require_integer_memory(forecast.bits / limb_bits);
}

template <CoreRing R>
void require_feasible_product(std::span<const Operand<R>> factors, const Outline& bound,
                              Target target) {
  const bool may_overflow = target == Target::int64 && bound.bits > limb_bits;
  const bool fits = fits_in_memory(bound.terms * (sizeof(u64) + bound.bits / 8));
  if (fits && !may_overflow) return;

  std::vector<Sparse<R>> sparse;
  std::vector<Exponents> lists;
  Forecast least{1, 0};
  for (const Operand<R>& factor : factors) {
    lists.push_back(exponents_of(sparse.emplace_back(factor.sparse())));
    least.terms += static_cast<double>(lists.back().size() - 1);
  }
  if constexpr (!WordRing<R>) least.bits = least_log_maximum(sparse) - std::log2(bound.terms);
  require_feasible(least, target);
  if (!fits && 2 * least.terms < bound.terms) {
    require_feasible({least_scattered_terms(lists), least.bits}, target);
  }
}

// By Parseval's identity |f| reaches the root of the sum of the coefficients' squares somewhere.
double least_power_bits(IntegerSpan f, u64 exponent, double terms) {
  double squares = 0;
  for (size_t i = 0; i < f.size; ++i) squares += std::pow(scaled_magnitude(f[i], f.bits), 2);
  const double log_maximum = static_cast<double>(f.bits) + std::log2(squares) / 2;
  return static_cast<double>(exponent) * log_maximum * safety - std::log2(terms);
}

#define POLYMUL_INSTANTIATE(R) \
  template void require_feasible_product(std::span<const Operand<R>>, const Outline&, Target);
POLYMUL_FOR_CORE_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
