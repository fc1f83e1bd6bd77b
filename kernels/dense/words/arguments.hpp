// Checks of the arguments of the public array calls. Each throws std::invalid_argument.
#pragma once

#include <span>

#include "base/word.hpp"

namespace polymul::detail {

[[noreturn]] void throw_wrong_size(const char* name, size_t size, const char* relation,
                                   size_t needed);
[[noreturn]] void throw_overlap(const char* written, const char* other);

inline void require_size(const char* name, size_t size, size_t needed) {
  if (size != needed) throw_wrong_size(name, size, "", needed);
}

/// `out` must have the size of the product of lengths n and m.
inline void require_product_size(size_t out, size_t n, size_t m) {
  require_size("the output", out, n == 0 || m == 0 ? 0 : n + m - 1);
}

template <class T, class U>
bool overlap(std::span<T> x, std::span<U> y) {
  const auto x_begin = reinterpret_cast<std::uintptr_t>(x.data());
  const auto y_begin = reinterpret_cast<std::uintptr_t>(y.data());
  return larger(x_begin, y_begin) < smaller(x_begin + x.size_bytes(), y_begin + y.size_bytes());
}

/// `out` must not overlap any input.
template <class T, class... Inputs>
void require_separate(std::span<T> out, Inputs... inputs) {
  if ((overlap(out, inputs) || ...)) throw_overlap("the output", "an input");
}

}  // namespace polymul::detail
