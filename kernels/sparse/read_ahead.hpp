#pragma once

#include "base/word.hpp"

namespace polymul::detail {

/// Calls use(read(i), i) for i in [begin, end), reading a few items ahead. Where `use` writes to a
/// place that depends on the item, a read that came after it would wait for that address: this
/// halves the time of a scatter. No `use` may change what `read` returns.
template <class Read, class Use>
POLYMUL_INLINE void for_each_read_ahead(size_t begin, size_t end, Read read, Use use) {
  constexpr size_t group = 4;
  for (; begin + group <= end; begin += group) {
    decltype(read(begin)) items[group];
#pragma GCC unroll 4
    for (size_t k = 0; k < group; ++k) items[k] = read(begin + k);
#pragma GCC unroll 4
    for (size_t k = 0; k < group; ++k) use(items[k], begin + k);
  }
  for (; begin < end; ++begin) use(read(begin), begin);
}

}  // namespace polymul::detail
