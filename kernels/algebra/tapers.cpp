#include "algebra/tapers.hpp"

#include <numeric>

namespace polymul::detail {

std::vector<double> tapers_of(std::span<const Operand<Integers>> factors, const Outline& whole) {
  const double slope = whole.bits / whole.length(1);
  std::vector<double> low(factors.size(), __builtin_inf());
  std::vector<double> high = low;
  for (size_t k = 0; k < factors.size(); ++k) {
    const IntegerSpan values = factors[k].stored().span();
    const u64 last = factors[k].exponent_at(values.size - 1);
    u64 first = last;
    for (size_t i = 0; i < values.size; ++i) {
      if (values[i].is_zero()) continue;
      const u64 exponent = factors[k].exponent_at(i);
      first = smaller(first, exponent);
      const auto drop = static_cast<double>(values.bits - values[i].bits());
      low[k] = smaller(low[k], drop + slope * static_cast<double>(exponent - first));
      high[k] = smaller(high[k], drop + slope * static_cast<double>(last - exponent));
    }
  }
  return std::reduce(low.begin(), low.end()) > std::reduce(high.begin(), high.end()) ? low : high;
}

}  // namespace polymul::detail
