// Between words and the bytes of limbs. isa/fermat_kernels.hpp has the contracts.
#pragma once

#include "isa/fermat_kernels.hpp"
#include "simd/lanes/fermat_lanes.hpp"

namespace polymul::detail::POLYMUL_SET::fermat {

/// Sets words begin ... end - 1, and less than a vector more, to read(t) - bias or its negative.
/// All stores but the first are aligned.
template <class Read>
POLYMUL_INLINE void fill_words(u64* words, size_t begin, size_t end, bool negated, Words bias,
                               Read read) {
  const auto run = [&](auto value_at) __attribute__((always_inline)) {
    if (begin % lanes<u64> != 0) store(words + begin, value_at(begin));
#pragma GCC unroll 2
    for (size_t t = round_up(begin, lanes<u64>); t < end; t += lanes<u64>) {
      store(words + t, value_at(t));
    }
  };
  negated ? run([&](size_t t) { return bias - read(t); })
          : run([&](size_t t) { return read(t) - bias; });
}

/// Words begin ... end - 1 become base(t) plus or minus those from `bytes` on.
template <class Base>
POLYMUL_INLINE void add_packed(u64* words, size_t begin, size_t end, const char* bytes,
                               bool is_negated, Base base) {
  const auto run = [&](auto add) __attribute__((always_inline)) {
#pragma GCC unroll 2
    for (size_t t = begin; t < end; t += lanes<u64>)
      store(words + t, add(base(t), load_packed(bytes + fermat_word_bytes * (t - begin))));
  };
  is_negated ? run([](Words a, Words b) { return a - b; })
             : run([](Words a, Words b) { return a + b; });
}

/// Most words get one term or none, and are written just once.
inline void add_terms(u64* out, size_t words, const FermatTerm* terms, size_t count,
                      const char* bytes, u64 bias) {
  const auto present = [out](size_t t) { return load(out + t); };
  const auto blank = [bias](size_t /*t*/) { return Words(bias); };
  size_t written = 0;
  const auto write_up_to = [&](size_t end) __attribute__((always_inline)) {
#pragma GCC unroll 4
    for (; written < end; written += lanes<u64>) store(out + written, Words(bias));
  };
  for (size_t i = 0; i < count; ++i) {
    const FermatTerm term = terms[i];
    const auto bytes_at = [&](size_t t) {
      return bytes + term.offset + fermat_word_bytes * (t - term.first);
    };
    const size_t end = smaller<size_t>(term.end, words);
    write_up_to(term.first);
    const size_t middle = smaller(written, end);
    add_packed(out, term.first, middle, bytes_at(term.first), term.is_negated, present);
    add_packed(out, middle, end, bytes_at(middle), term.is_negated, blank);
    written = larger(written, end);
    add_packed(out, 0, term.end - end, bytes_at(end), !term.is_negated, present);
  }
  write_up_to(words);
  // A term's last word is signed.
  for (size_t i = 0; i < count; ++i) {
    const auto [offset, first, end, is_negated] = terms[i];
    const auto top =
        static_cast<unsigned char>(bytes[offset + fermat_word_bytes * (end - first) - 1]);
    const bool wraps = end > words;
    const u64 unit = (is_negated == wraps ? u64{1} : ~u64{0}) << fermat_word_bits;
    out[end - 1 - (wraps ? words : 0)] -= top / 0x80U * unit;
  }
}

/// What the last word, which is biased, carries around to the first: its high bits, negated.
POLYMUL_INLINE u64 wrapped_carry(const u64* words, size_t count) {
  return 2 * high_excess - (words[count - 1] >> fermat_word_bits);
}

/// The high bits of the words before these.
POLYMUL_INLINE Words carries_into(const u64* words) {
  return with_low_digit(Words(0), load_bytes(words, -2));
}

/// Carries through four vectors of sums, and returns what is left.
[[gnu::noinline, gnu::cold]] inline u64 carry_fully(u64* sums) {
  u64 carry = 0;
  for (size_t t = 0; t < 4 * lanes<u64>; ++t) {
    sums[t] += carry;
    carry = sums[t] >> fermat_word_bits;
  }
  return carry;
}

/// The high bits are few, so a second carry is rare.
inline u64 pack(u64* packed, u64* words, size_t count, bool streams) {
  const u64 wrapped = wrapped_carry(words, count);
  const auto run = [&](auto put) __attribute__((always_inline)) {
    // A store before the first word would stall the load across it.
    static constexpr u64 first_lane[lanes<u64>] = {word_mask};
    Words carries = carries_into(words);
    carries = carries ^ ((carries ^ Words(wrapped)) & load(first_lane));
    for (u64* next = words; next != words + count; packed += 3 * lanes<u64>) {
      Words sums[4];
#pragma GCC unroll 4
      for (size_t v = 0; v < 4; ++v, next += lanes<u64>) {
        sums[v] = (load(next) & Words(word_mask)) + (v == 0 ? carries : carries_into(next));
      }
      if (!are_words(sums[0] | sums[1] | sums[2] | sums[3])) [[unlikely]] {
        u64 spilled[4 * lanes<u64>];
        for (size_t v = 0; v < 4; ++v) store(spilled + v * lanes<u64>, sums[v]);
        next[-1] += carry_fully(spilled) << fermat_word_bits;
        for (size_t v = 0; v < 4; ++v) sums[v] = load(spilled + v * lanes<u64>);
      }
      compress(sums, [&](size_t m, Words value) { put(packed + m * lanes<u64>, value); });
      carries = carries_into(next);
    }
  };
  streams ? run([](u64* to, Words value) { integers::stream(to, value); })
          : run([](u64* to, Words value) { store(to, value); });
  return wrapped - wrapped_carry(words, count);
}

inline void stream_difference(u64* out, const u64* a, const u64* b, size_t count) {
  constexpr size_t block = 8;
  unsigned char borrow = 0;
  size_t i = 0;
  for (; i + block <= count; i += block)
    borrow = integers::stream_difference<block>(out + i, a + i, b + i, borrow);
  for (; i < count; ++i) borrow = integers::stream_difference<1>(out + i, a + i, b + i, borrow);
}

/// Whole bytes of the shift are an offset of the loads, and the words have room for the rest.
inline void unpack(u64* words, size_t count, const void* packed, size_t shift, const void* ahead) {
  const size_t size = fermat_word_bytes * count;
  const bool negated = shift / 8 >= size;
  const size_t offset = shift / 8 - (negated ? size : 0);
  const auto bits = static_cast<int>(shift % 8);
  const auto* const bytes = static_cast<const char*>(packed);
  const auto read = [=](size_t t, size_t byte) {
    if constexpr (lanes<u64> > 1)
      __builtin_prefetch(static_cast<const char*>(ahead) + fermat_word_bytes * t, 0, 2);
    return load_packed(bytes + byte) << bits;
  };
  const Words bias(packed_word_bias << bits);
  const size_t seam = offset / fermat_word_bytes;
  fill_words(words, 0, seam, !negated, bias,
             [&](size_t t) { return read(t, size - offset + fermat_word_bytes * t); });
  fill_words(words, seam + 1, count, negated, bias,
             [&](size_t t) { return read(t, fermat_word_bytes * t - offset); });
}

}  // namespace polymul::detail::POLYMUL_SET::fermat
