// Between words and the 16-bit digits of limbs. isa/fermat_kernels.hpp has the contracts.
#pragma once

#include "isa/fermat_kernels.hpp"
#include "simd/lanes/fermat_lanes.hpp"

namespace polymul::detail::POLYMUL_SET::fermat {

inline constexpr size_t digit_bytes = fermat_digit_bits / 8;

/// Sets words begin ... end - 1, and less than a vector more, to read(t) - bias or its negative.
/// All stores but the first are aligned.
template <class Read>
POLYMUL_INLINE void fill_words(u32* words, size_t begin, size_t end, bool negated, Words bias,
                               Read read) {
  const auto fill = [&](auto value_at) __attribute__((always_inline)) {
    if (begin % lanes<u32> != 0) store(words + begin, value_at(begin));
#pragma GCC unroll 2
    for (size_t t = round_up(begin, lanes<u32>); t < end; t += lanes<u32>) {
      store(words + t, value_at(t));
    }
  };
  negated ? fill([&](size_t t) { return bias - read(t); })
          : fill([&](size_t t) { return read(t) - bias; });
}

/// Calls task(read), where read(t) gives the term's digits from t on, with its sign.
template <class Task>
POLYMUL_INLINE void with_sign(DigitTerm term, Task task) {
  const auto* const bytes = reinterpret_cast<const char*>(term.limbs);
  term.is_negated ? task([bytes](size_t t) { return -load_digits(bytes + digit_bytes * t); })
                  : task([bytes](size_t t) { return load_digits(bytes + digit_bytes * t); });
}

inline void set_to_sum(u32* words, size_t count, DigitTerm a, DigitTerm b) {
  with_sign(a, [=](auto first) {
    with_sign(b, [=](auto second) {
#pragma GCC unroll 4
      for (size_t t = 0; t < count; t += lanes<u32>) store(words + t, first(t) + second(t));
    });
  });
}

inline void add_digits(u32* words, size_t count, DigitTerm term) {
  with_sign(term, [=](auto read) {
    for (size_t t = 0; t < count; t += lanes<u32>) store(words + t, load(words + t) + read(t));
  });
}

/// Downwards, so that no word is changed before the one above has read it.
inline void carry_once(u32* words, size_t digits) {
  words[-1] = 0 - ((words[digits - 1] + 0x8000) & 0xFFFF0000);
#pragma GCC unroll 4
  for (size_t t = digits; t != 0; t -= lanes<u32>) {
    store(words + t - lanes<u32>, load_carried(words + t - lanes<u32>));
  }
}

inline void separate_halves(void* low, void* high, const u32* words, size_t count, u32 bias) {
  for (size_t t = 0; t < count; t += 2 * lanes<u32>) {
    const Words a = load(words + t) + Words(bias);
    const Words b = load(words + t + lanes<u32>) + Words(bias);
    store_bytes(static_cast<char*>(low) + digit_bytes * t,
                join_digits(a & Words(0xFFFF), b & Words(0xFFFF)).data);
    store_bytes(static_cast<char*>(high) + digit_bytes * t, join_digits(a >> 16, b >> 16).data);
  }
}

POLYMUL_INLINE int high_half(u32 word) {
  return static_cast<std::int32_t>(word + packed_digit_bias) >> fermat_digit_bits;
}

/// Each word's low half, plus the high half of the word before, with the bias added to both.
POLYMUL_INLINE Words biased_digits(const u32* words) {
  const Words bias(packed_digit_bias);
  return ((load(words) + bias) & Words(0xFFFF)) +
         bit_cast<u32>(bit_cast<std::int32_t>(load(words - 1) + bias) >> 16);
}

/// Changes two vectors of words so that biased_digits gives digits, and moves the rest to the next.
[[gnu::noinline, gnu::cold]] inline void carry_fully(u32* words) {
  for (u32* const end = words + 2 * lanes<u32>; words != end; ++words) {
    const auto carry = static_cast<u32>(high_half(words[-1]));
    words[-1] -= carry << fermat_digit_bits;
    words[0] += carry;
  }
}

/// The high halves are small, so a second carry is rare.
inline int pack(u64* packed, u32* words, size_t digits, bool streams) {
  const int wrapped = high_half(words[digits - 1]);
  words[-1] = static_cast<u32>(-wrapped) << 16;
  const auto run = [&](auto put) __attribute__((always_inline)) {
    for (size_t t = 0; t < digits; t += 2 * lanes<u32>) {
      Words a = biased_digits(words + t);
      Words b = biased_digits(words + t + lanes<u32>);
      if (!are_digits(a | b)) [[unlikely]] {
        carry_fully(words + t);
        a = biased_digits(words + t);
        b = biased_digits(words + t + lanes<u32>);
      }
      put(reinterpret_cast<char*>(packed) + digit_bytes * t, join_digits(a, b));
    }
  };
  streams ? run([](void* to, Words value) { stream_words(to, value); })
          : run([](void* to, Words value) { store_bytes(to, value.data); });
  return high_half(words[digits - 1]) - wrapped;
}

/// Whole bytes of the shift are an offset of the loads, and the words have room for the rest.
inline void unpack(u32* words, size_t digits, const void* packed, size_t shift, const void* ahead) {
  const size_t size = digit_bytes * digits;
  const bool negated = shift / 8 >= size;
  const size_t offset = shift / 8 - (negated ? size : 0);
  const auto bits = static_cast<int>(shift % 8);
  const auto* const bytes = static_cast<const char*>(packed);
  const auto read = [=](size_t t, size_t byte) {
    if constexpr (lanes<u32> > 1)
      __builtin_prefetch(static_cast<const char*>(ahead) + digit_bytes * t);
    return load_digits(bytes + byte) << bits;
  };
  const Words bias(packed_digit_bias << bits);
  fill_words(words, 0, offset / digit_bytes, !negated, bias,
             [&](size_t t) { return read(t, size - offset + digit_bytes * t); });
  fill_words(words, ceil_div(offset, digit_bytes), digits, negated, bias,
             [&](size_t t) { return read(t, digit_bytes * t - offset); });
}

}  // namespace polymul::detail::POLYMUL_SET::fermat
