// Between plain integers and residues or roots. isa/ntt_kernels.hpp gives each contract.
#pragma once

#include "simd/ntt/arithmetic.hpp"

namespace polymul::detail::POLYMUL_SET {

template <class Word>
ntt::Field<Word> make_field(Word p) {
  using A = Arithmetic<Word>;
  Word inverse = p;  // Right to 3 bits, and each step doubles that.
  for (int step = 0; step < 5; ++step) inverse *= 2 - p * inverse;
  const auto power_of_two = [p](unsigned bits) { return static_cast<Word>((u128{1} << bits) % p); };
  return {.p = p,
          .inverse = inverse,
          .minus_wrap = p - power_of_two(64),
          .one = A::exact_root(1, p),
          .minus_one = A::exact_root(p - 1, p),
          .radix = A::exact_root(power_of_two(A::radix_bits), p),
          .reciprocal = 1 / static_cast<double>(p)};
}

template <class Word>
ntt::Root<Word> make_root(const ntt::Field<Word>& field, Word value) {
  using A = Arithmetic<Word>;
  const A f(field);
  const auto w = f.factor_of(f.from_reduced(broadcast(value)));
  Word words[2][A::width];
  A::put(words[0], w.value);
  A::put(words[1], w.quotient);
  return {words[0][0], words[1][0]};
}

template <class Word>
void scale_roots(const ntt::Field<Word>& field, Word* values, Word* quotients, const Word* from,
                 size_t count, ntt::Root<Word> factor) {
  using A = Arithmetic<Word>;
  const A f(field);
  const auto c = A::factor(factor);
  for (size_t i = 0; i < count; i += A::width) {
    const auto w = f.factor_of(f.times(A::get(from + i), c));
    A::put(values + i, w.value);
    A::put(quotients + i, w.quotient);
  }
}

/// The last `count` < width items, followed by zeros.
template <class T, size_t width>
struct Tail {
  POLYMUL_INLINE Tail(const T* from, size_t count) {
    constexpr size_t step = lanes<T>;
    for (size_t i = 0; i < width; i += step) {
      store(items + i, load_first(from + smaller(i, count), smaller(step, excess(count, i))));
    }
  }

  T items[larger(width, lanes<T>)];
};

/// Multiplies by the factor if it is not 1, or if `must_scale`.
template <class T, class A, class Word, class Convert>
POLYMUL_INLINE void load_as(const A& f, Word* x, const void* source, size_t count, Word factor,
                            bool must_scale, Convert convert) {
  const auto* from = static_cast<const T*>(source);
  const size_t whole = count - count % A::width;
  const auto run = [&](auto finish) {
    for (size_t i = 0; i < whole; i += A::width) A::put(x + i, finish(convert(from + i)));
    if (whole == count) return;
    A::put(x + whole, finish(convert(Tail<T, A::width>(from + whole, count - whole).items)));
  };
  if (factor == 1 && !must_scale) return run([](auto v) { return v; });
  const auto w = f.factor_of(f.from_reduced(broadcast(factor)));
  run([&](auto v) { return f.times(v, w); });
}

template <class Word>
void load_residues(const ntt::Field<Word>& field, Word* x, const void* from, ntt::Encoding encoding,
                   size_t count, size_t padded, Word factor) {
  using A = Arithmetic<Word>;
  const A f(field);
  switch (encoding) {
    case ntt::Encoding::unsigned32:
      load_as<u32>(f, x, from, count, factor, A::is_narrow,
                   [&](const u32* at) { return f.from_u32(at); });
      break;
    case ntt::Encoding::unsigned64:
      load_as<u64>(f, x, from, count, factor, false,
                   [&](const u64* at) { return f.template from_u64<false>(at); });
      break;
    case ntt::Encoding::signed64:
      load_as<u64>(f, x, from, count, factor, false,
                   [&](const u64* at) { return f.template from_u64<true>(at); });
      break;
    case ntt::Encoding::reduced:
      load_as<Word>(f, x, from, count, factor, false,
                    [&](const Word* at) { return f.from_reduced(load(at)); });
      break;
    case ntt::Encoding::lazy:
      load_as<Word>(f, x, from, count, factor, false, [](const Word* at) { return A::get(at); });
      break;
  }
  const size_t written = round_up(count, A::width);
  if (written < padded) __builtin_memset(x + written, 0, (padded - written) * sizeof(Word));
}

/// Stores a whole vector as items of either width.
template <class T, class Word>
POLYMUL_INLINE void store_as(T* to, Vec<Word> value) {
  if constexpr (sizeof(T) == sizeof(Word)) {
    store(to, value);
  } else if constexpr (sizeof(T) < sizeof(Word)) {
    store_narrowed(to, value);
  } else {
    Word words[lanes<Word>];
    store(words, value);
    for (size_t i = 0; i < lanes<Word>; i += lanes<T>) store(to + i, load_widened(words + i));
  }
}

/// The first `count` lanes only.
template <class T, class Word>
POLYMUL_INLINE void store_first_as(T* to, Vec<Word> value, size_t count) {
  if constexpr (sizeof(T) == sizeof(Word)) {
    store_first(to, value, count);
  } else {
    Word words[lanes<Word>];
    store(words, value);
    for (size_t i = 0; i < count % lanes<Word>; ++i) to[i] = static_cast<T>(words[i]);
  }
}

template <class T, class Word>
void store_residues(const ntt::Field<Word>& field, T* out, const Word* x, size_t count,
                    Word factor) {
  using A = Arithmetic<Word>;
  const A f(field);
  const size_t whole = count - count % A::width;
  const auto run = [&](auto scale) {
    const auto plain = [&](const Word* at) { return f.canonical(scale(A::get(at))); };
    for (size_t i = 0; i < whole; i += A::width) store_as<T, Word>(out + i, plain(x + i));
    if (whole == count) return;
    const Tail<Word, A::width> tail(x + whole, count - whole);
    store_first_as<T, Word>(out + whole, plain(tail.items), count - whole);
  };
  if (factor == 1) return run([](auto v) { return v; });
  const auto w = f.factor_of(f.from_reduced(broadcast(factor)));
  run([&](auto v) { return f.times(v, w); });
}

/// Left to the compiler's vectoriser.
template <class T>
POLYMUL_INLINE u64 largest_of(const void* source, size_t count) {
  const auto* from = static_cast<const T*>(source);
  std::make_unsigned_t<T> most = 0;
  for (size_t i = 0; i < count; ++i) {
    if constexpr (std::is_signed_v<T>) {
      most = larger(most, magnitude(from[i]));
    } else {
      most = larger(most, from[i]);
    }
  }
  return most;
}

inline u64 largest(const void* from, ntt::Encoding encoding, size_t count) {
  if (encoding == ntt::Encoding::unsigned32) return largest_of<u32>(from, count);
  return encoding == ntt::Encoding::signed64 ? largest_of<i64>(from, count)
                                             : largest_of<u64>(from, count);
}

}  // namespace polymul::detail::POLYMUL_SET
