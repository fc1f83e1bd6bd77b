#include "dense/integers/parts.hpp"

#include <algorithm>

#include "base/workspace.hpp"

namespace polymul::detail {

IntegerArray add_parts(std::span<const Part> parts, size_t size, const Context& context) {
  // The magnitude of a sum of n values of at most 2^bits is below 2^(bits + bit_length(n)).
  const size_t full_bits = limb_bits - 1 - bit_length(parts.size());
  const Scratch<size_t> widths(size);
  std::fill(widths.begin(), widths.end(), 1);
  for (const Part& part : parts) {
    const IntegerSpan values = part.values;
    if (values.bits <= full_bits) continue;
    size_t* const place = widths.data() + part.shift;
    for (size_t i = 0; i < values.size; ++i) {
      const IntegerView value = values[i].trimmed();
      const bool may_carry = (value.limbs[value.size - 1] ^ value.fill()) >> full_bits != 0;
      place[i] = larger(place[i], value.size + (may_carry ? 1 : 0));
    }
  }
  IntegerArray out = IntegerArray::with_widths(size, [&](size_t i) { return widths[i]; });
  out.set_to_zero(context);
  out.for_ranges(context, [&](size_t begin, size_t end) {
    for (const auto& [values, shift, sign] : parts) {
      for (size_t i = larger(begin, shift); i < smaller(end, shift + values.size); ++i) {
        const Slot slot = out.slot(i);
        const IntegerView value = values[i - shift];
        if (slot.size() == 1) {
          slot[0] += sign == Sign::plus ? value.limbs[0] : 0 - value.limbs[0];
        } else {
          (sign == Sign::plus ? add_to : subtract_from)(slot, value);
        }
      }
    }
  });
  out.seal(context);
  return out;
}

}  // namespace polymul::detail
