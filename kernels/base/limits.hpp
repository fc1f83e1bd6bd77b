// How much memory a call may still take. GMP aborts when it runs out and the kernel kills a process
// that touches more than it has, so large jobs are estimated before they start.
#pragma once

#include "base/word.hpp"

namespace polymul::detail {

size_t physical_memory() noexcept;

/// Throws std::length_error, naming `what` and its size.
[[noreturn]] void throw_out_of_memory(double bytes, const char* what);

bool has_large_memory(double bytes);

/// Whether `bytes` more fit under the machine's memory, the address-space and data limits, and the
/// container's limit. Small requests pass unchecked and cost nothing.
inline bool has_memory(double bytes) {
  constexpr double unchecked_bytes = 16 << 20;
  return bytes <= unchecked_bytes || has_large_memory(bytes);
}

/// Throws std::length_error unless has_memory(bytes).
inline void require_memory(double bytes, const char* what) {
  if (!has_memory(bytes)) throw_out_of_memory(bytes, what);
}

}  // namespace polymul::detail
