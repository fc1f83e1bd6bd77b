#include "dense/integers/fermat/column.hpp"

#include <cstring>

namespace polymul::detail::fermat {

Column::Column(const Plan& plan, const ColumnLayout& layout, const IntegerSpan& values, Isa isa)
    : plan_(plan),
      layout_(layout),
      values_(values),
      kernels_(fermat_kernels(isa)),
      copies_(1, layout.copies().back().end) {}

void Column::read(size_t column) const {
  const std::span<const ColumnLayout::Copy> copies = layout_.copies();
  // In a loop of their own, the cache misses on the values' offsets overlap.
  const Scratch<IntegerView> views(copies.size());
  for (size_t i = 0, k = column; i < copies.size(); ++i, k += plan_.columns)
    views[i] = k < values_.size ? values_[k] : zero_integer;
  constexpr size_t ahead = 6;
  for (size_t i = 0; i < copies.size(); ++i) {
    if (i + ahead < copies.size()) prefetch_limbs(views[i + ahead]);
    const auto [begin, value, end] = copies[i];
    const size_t copied = smaller<size_t>(end - value, views[i].size * sizeof(u64));
    // The zeros are less than a vector, and a constant number of them needs no call.
    std::memset(copies_[0] + begin, 0, fermat_padding);
    std::memcpy(copies_[0] + value, views[i].limbs, copied);
    std::memset(copies_[0] + value + copied, views[i].is_negative() ? 0xFF : 0,
                end - value - copied);
  }
}

}  // namespace polymul::detail::fermat
