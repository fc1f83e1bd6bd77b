// On the unit circle |f| is at most the number of terms times the largest coefficient. So lower
// bounds on the maximum of |f| there are lower bounds on that coefficient.
#include "algebra/forecast.hpp"

#include <algorithm>
#include <array>
#include <complex>
#include <stdexcept>
#include <vector>

#include "base/limits.hpp"
#include "dense/fft/roots.hpp"
#include "sparse/magnitudes.hpp"
#include "sparse/sampling.hpp"

namespace polymul::detail {
namespace {

/// Far more than all the rounding errors of a sum of logarithms.
constexpr double safety = 1 - 1e-6;

/// The points are roots of unity of this order: 1, i and -1, where most polynomials peak; their
/// neighbours, for when a factor vanishes there; and two between.
constexpr size_t order = 244;
constexpr std::array<size_t, 8> turns{0, 61, 122, 1, 60, 121, 41, 81};

/// Measures that multiply when polynomials do: |f| at those points, and its geometric mean on the
/// circle, which by Jensen's formula is at least each end coefficient.
double least_log_maximum(std::span<const Sparse<Integers>> factors) {
  static const auto roots = [] {
    std::array<std::complex<double>, order> all;
    for (size_t k = 0; k < order; ++k) {
      const fft::Root root = fft::unit_root(k, order);
      all[k] = {root.re, root.im};
    }
    return all;
  }();
  std::array<double, turns.size() + 1> totals{};
  for (const Sparse<Integers>& f : factors) {
    const IntegerSpan values = coefficients_of(f).span();
    std::array<std::complex<double>, turns.size()> at{};
    double norm = 0;
    for (size_t i = 0; i < values.size; ++i) {
      const double size = scaled_magnitude(values[i], values.bits);
      const double value = values[i].is_negative() ? -size : size;
      const size_t exponent = exponents_of(f)[i] % order;
      for (size_t k = 0; k < at.size(); ++k) at[k] += value * roots[exponent * turns[k] % order];
      norm += size;
    }
    const double error = norm * 0x1p-48 * static_cast<double>(values.size + 1);
    for (size_t k = 0; k < at.size(); ++k) {
      totals[k] +=
          static_cast<double>(values.bits) + std::log2(larger(std::abs(at[k]) - error, 0.0));
    }
    totals.back() += larger(log_magnitude(values[0]), log_magnitude(values[values.size - 1]));
  }
  return std::ranges::max(totals) * safety;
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
  if constexpr (!WordRing<R>) {
    least.bits = least_log_maximum(sparse) - std::log2(bound.terms);
    double usual_bits = bound.mean_bits;
    for (const Exponents list : lists) usual_bits += std::log2(static_cast<double>(list.size()));
    least.usual_bits = smaller(least.bits, usual_bits);
  }
  require_feasible(least, target);
  if (!fits && 2 * least.terms < bound.terms) {
    require_feasible({least_scattered_terms(lists), least.bits, least.usual_bits}, target);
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
