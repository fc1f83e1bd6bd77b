#include "sparse/shifted/digit_planes.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "base/thresholds.hpp"

namespace polymul::detail {
namespace {

/// Few enough integers to transpose in the cache.
constexpr size_t run = 64;

/// Calls task(begin, end) on runs of integers.
void for_runs(const DigitPlanes& planes, const Context& context,
              FunctionRef<void(size_t, size_t)> task) {
  const size_t grain = round_up(ceil_div(context.thresholds->parallel_limbs, planes.count), run);
  parallel_ranges(context, planes.size, grain, [&](size_t begin, size_t end) {
    for (; begin < end; begin += run) task(begin, smaller(end, begin + run));
  });
}

}  // namespace

void cut_into_digits(IntegerSpan values, const DigitPlanes& planes, const Context& context) {
  for_runs(planes, context, [&](size_t begin, size_t end) {
    for (size_t p = 0; p < planes.count; ++p) {
      const size_t first = p * planes.bits;
      const unsigned bits = p + 1 == planes.count ? 32 : planes.bits;
      u32* plane = planes.plane(p);
      for (size_t i = begin; i < end; ++i) plane[i] = digit_of(values[i], first, bits);
    }
  });
}

IntegerArray join_digits(const DigitPlanes& planes, const Context& context) {
  const size_t width = width_for_bits(planes.count * planes.bits);
  IntegerArray out(planes.size, width);
  u64* const all = out.limbs();
  for_runs(planes, context, [planes, all, width](size_t begin, size_t end) {
    // Plane by plane, so that all of a run's integers take the same shifts.
    const size_t count = end - begin;
    u64 partial[run] = {};
    size_t filled = 0;
    u64* limbs = all + begin * width;
    for (size_t p = 0; p < planes.count; ++p) {
      const auto* digits = reinterpret_cast<const std::int32_t*>(planes.plane(p) + begin);
      if (filled + planes.bits < limb_bits) {
        for (size_t i = 0; i < count; ++i) partial[i] |= static_cast<u64>(i64{digits[i]}) << filled;
        filled += planes.bits;
        continue;
      }
      for (size_t i = 0; i < count; ++i) {
        limbs[i * width] = partial[i] | static_cast<u64>(i64{digits[i]}) << filled;
        partial[i] = static_cast<u64>(i64{digits[i]} >> (limb_bits - filled));
      }
      ++limbs;
      filled = filled + planes.bits - limb_bits;
    }
    for (size_t i = 0; i < count; ++i) limbs[i * width] = partial[i];
  });
  out.seal(context);
  return out;
}

}  // namespace polymul::detail
