// Residues modulo 2^n + 1 as plain integers.
#pragma once

#include "dense/integers/samples.hpp"
#include "isa/fermat_kernels.hpp"

namespace polymul::test {

using detail::i64;
using detail::u64;

inline constexpr size_t word_bits = detail::fermat_word_bits;

inline mpz_class fermat_residue(const mpz_class& value, size_t words) {
  const mpz_class modulus = power_of_two(word_bits * words) + 1;
  mpz_class rest;
  mpz_fdiv_r(rest.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t());
  return rest;
}

inline mpz_class sum_of_words(const u64* words, size_t count, u64 bias = 0) {
  if (count == 1) return static_cast<long>(*words - bias);
  const size_t half = count / 2;
  return sum_of_words(words, half, bias) +
         (sum_of_words(words + half, count - half, bias) << word_bits * half);
}

inline mpz_class residue_of(const u64* words, size_t count, u64 bias = 0) {
  return fermat_residue(sum_of_words(words, count, bias), count);
}

inline size_t fewest_words(detail::Isa isa) { return 32 * detail::fermat_kernels(isa).lanes; }

/// The words of `value`, plus a multiple of the modulus: the noise times y, less itself one word
/// up.
inline std::vector<u64> noisy_words(const mpz_class& value, const std::vector<u64>& noise) {
  const size_t count = noise.size();
  const auto carry = [&](size_t t) {
    return static_cast<u64>(static_cast<i64>(noise[t]) >> word_bits);
  };
  std::vector<u64> words;
  for (size_t t = 0; t < count; ++t) {
    const mpz_class above = value >> word_bits * t;
    const mpz_class word = t + 1 == count ? above : above & (power_of_two(word_bits) - 1);
    words.push_back(static_cast<u64>(word.get_si()) + (carry(t) << word_bits) +
                    (t == 0 ? carry(count - 1) : 0 - carry(t - 1)));
  }
  return words;
}

}  // namespace polymul::test
