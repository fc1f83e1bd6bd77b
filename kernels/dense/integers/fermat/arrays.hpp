// The memory of one thread's transforms.
#pragma once

#include "base/workspace.hpp"
#include "dense/values/limbs.hpp"
#include "isa/fermat_kernels.hpp"

namespace polymul::detail::fermat {

/// The limbs of a packed residue.
constexpr size_t packed_limbs(size_t words) { return words * fermat_word_bytes / sizeof(u64); }

/// Borrowed arrays, `stride` items apart. Each step on a residue empties the first cache, so a loop
/// over residues holds these by value, rather than follow a chain of references for each.
template <class T>
struct Spaced {
  T* first;
  size_t stride;

  T* operator[](size_t index) const { return first + index * stride; }

  /// Arrays index, index + step, and so on.
  [[nodiscard]] Spaced from(size_t index, size_t step = 1) const {
    return {(*this)[index], step * stride};
  }
};

/// Equally spaced arrays, each with fermat_padding bytes on both sides, which neighbours share.
template <class T>
class PaddedArrays : public Spaced<T> {
 public:
  PaddedArrays(size_t count, size_t size)
      : Spaced<T>{nullptr, stride_for(size)}, items_(padding + count * this->stride) {
    this->first = items_.data() + padding;
  }

  static constexpr size_t stride_for(size_t size) { return size + padding; }

 private:
  static constexpr size_t padding = fermat_padding / sizeof(T);

  Scratch<T> items_;
};

using Residues = PaddedArrays<u64>;

/// Into the second cache. The hardware does not foresee coefficients that are a row apart.
inline void prefetch_limbs(IntegerView value) {
  constexpr size_t line_limbs = 8;
  for (size_t i = 0; i < value.size; i += line_limbs) __builtin_prefetch(value.limbs + i, 0, 2);
  __builtin_prefetch(value.limbs + value.size - 1, 0, 2);
}

}  // namespace polymul::detail::fermat
