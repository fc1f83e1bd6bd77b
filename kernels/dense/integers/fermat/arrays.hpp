// The memory of one thread's transforms.
#pragma once

#include "base/workspace.hpp"
#include "isa/fermat_kernels.hpp"

namespace polymul::detail::fermat {

inline constexpr size_t digits_per_limb = 64 / fermat_digit_bits;

/// Equally spaced arrays, each with fermat_padding bytes on both sides, which neighbours share.
template <class T>
class PaddedArrays {
 public:
  PaddedArrays(size_t count, size_t size)
      : stride_(size + padding), items_(padding + count * stride_) {}

  T* operator[](size_t index) const { return items_.data() + padding + index * stride_; }
  [[nodiscard]] size_t stride() const { return stride_; }

 private:
  static constexpr size_t padding = fermat_padding / sizeof(T);

  size_t stride_;
  Scratch<T> items_;
};

using Residues = PaddedArrays<u32>;

/// The residues of a transform, and what to prefetch meanwhile.
struct Sequence {
  u32* residues;
  size_t stride;
  Upcoming* upcoming;
};

/// What a task will read next, for its butterflies to prefetch.
class ReadingList {
 public:
  explicit ReadingList(size_t most) : addresses_(most) { clear(); }

  void clear() { left_ = {addresses_.data(), addresses_.data()}; }
  void add(const void* address) { *left_.end++ = address; }

  /// The residues from `first` on, whose transform works through this list.
  Sequence during(const Residues& x, size_t first = 0) { return {x[first], x.stride(), &left_}; }

 private:
  Scratch<const void*> addresses_;
  Upcoming left_{};
};

}  // namespace polymul::detail::fermat
