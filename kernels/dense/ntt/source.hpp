#pragma once

#include <span>

#include "isa/ntt_kernels.hpp"

namespace polymul::detail::ntt {

/// The coefficients of an operand. They may lie at the very start of the array that they are
/// transformed into, if they are as wide as its words.
struct Source {
  const void* data;
  size_t size;
  Encoding encoding;

  /// `count` coefficients from `begin`. Residues are `word_bytes` wide; plain integers ignore it.
  [[nodiscard]] Source part(size_t begin, size_t count, size_t word_bytes = 0) const {
    const size_t bytes = encoding == Encoding::unsigned32 ? sizeof(u32)
                         : encoding <= Encoding::signed64 ? sizeof(u64)
                                                          : word_bytes;
    return {static_cast<const char*>(data) + begin * bytes, count, encoding};
  }

  bool operator==(const Source&) const = default;
};

/// The first `length` words of a spectrum.
template <class Word>
struct Prefix {
  const Word* words = nullptr;
  size_t length = 0;
};

/// The operand factor * coefficients, whose spectrum begins with `known`.
template <class Word>
struct Resumed {
  Source coefficients;
  Word factor = 1;
  Prefix<Word> known{};
};

inline Source source_of(std::span<const u32> a) {
  return {a.data(), a.size(), Encoding::unsigned32};
}
inline Source source_of(std::span<const u64> a) {
  return {a.data(), a.size(), Encoding::unsigned64};
}
inline Source source_of(std::span<const i64> a) { return {a.data(), a.size(), Encoding::signed64}; }

}  // namespace polymul::detail::ntt
