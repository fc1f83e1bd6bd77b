// A product over any exact word ring, in the terms that transforms care about. The drivers are so
// compiled once for each family of primes, and not again for each ring.
#pragma once

#include "base/rings.hpp"
#include "dense/ntt/source.hpp"
#include "dense/words/window.hpp"

namespace polymul::detail::ntt {

struct Target {
  u64 modulus;        ///< 0 stands for 2^64.
  Encoding encoding;  ///< Of the operands. Wrap64 reads them as signed, which keeps them smaller.
  bool must_fit;      ///< Int64.

  [[nodiscard]] size_t word_bytes() const {
    return encoding == Encoding::unsigned32 ? sizeof(u32) : sizeof(u64);
  }

  /// The largest magnitude of an operand's type.
  [[nodiscard]] u64 largest_word() const {
    return encoding == Encoding::unsigned32 ? ~u32{0}
           : encoding == Encoding::signed64 ? u64{1} << 63
                                            : ~u64{0};
  }

  /// The largest magnitude of a reduced operand.
  [[nodiscard]] u64 largest_residue() const { return modulus == 0 ? largest_word() : modulus - 1; }
};

template <ExactWordRing R>
Target target_of(const R& ring) {
  if constexpr (ModularRing<R>) {
    return {ring.modulus(), std::same_as<R, Mod32> ? Encoding::unsigned32 : Encoding::unsigned64,
            false};
  } else {
    return {0, Encoding::signed64, std::same_as<R, Int64>};
  }
}

/// out[i] = coefficient first + i of a * b, for i < count.
struct Job {
  Target target;
  void* out;
  size_t count;
  size_t first;
  Source a;
  Source b;

  [[nodiscard]] size_t product_size() const { return a.size + b.size - 1; }
  [[nodiscard]] size_t end() const { return first + count; }
  [[nodiscard]] void* out_at(size_t index) const {
    return static_cast<char*>(out) + index * target.word_bytes();
  }

  /// The same job without the terms that miss the window, and with a the longer operand.
  [[nodiscard]] Job trimmed() const {
    const size_t a_begin = excess(first + 1, b.size);
    const size_t b_begin = excess(first + 1, a.size);
    const Source x = a.part(a_begin, smaller(a.size, end()) - a_begin);
    const Source y = b.part(b_begin, smaller(b.size, end()) - b_begin);
    const bool in_order = x.size >= y.size;
    return {target, out, count, first - a_begin - b_begin, in_order ? x : y, in_order ? y : x};
  }
};

template <ExactWordRing R>
Job job_of(const R& ring, const Window<Value<R>>& window) {
  const Target target = target_of(ring);
  return {target,
          window.out.data(),
          window.out.size(),
          window.first,
          {window.a.data(), window.a.size(), target.encoding},
          {window.b.data(), window.b.size(), target.encoding}};
}

}  // namespace polymul::detail::ntt
