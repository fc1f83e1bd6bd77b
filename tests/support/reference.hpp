// Inputs and reference products that share no code with the library.
#pragma once

#include <cstdint>
#include <random>
#include <type_traits>
#include <vector>

#include "polymul/rings.hpp"

namespace polymul::test {

/// Uniform over the ring's residues; floats lie in [-1, 1], and Int64 values within 2^20 of zero.
template <WordRing R>
std::vector<Value<R>> random_words(const R& ring, std::size_t size, std::mt19937_64& random) {
  std::vector<Value<R>> words(size);
  for (auto& word : words) {
    if constexpr (FloatRing<R>) {
      word = std::uniform_real_distribution<Value<R>>(-1, 1)(random);
    } else if constexpr (ModularRing<R>) {
      word = static_cast<Value<R>>(random() % ring.modulus());
    } else if constexpr (std::is_same_v<R, Int64>) {
      word = static_cast<std::int64_t>(random()) >> 43;
    } else {
      word = random();
    }
  }
  return words;
}

/// The product by definition. Over Int64 it is taken modulo 2^64.
template <AnyRing R>
std::vector<Value<R>> reference_product(const R& ring, const std::vector<Value<R>>& a,
                                        const std::vector<Value<R>>& b) {
  if (a.empty() || b.empty()) return {};
  std::vector<Value<R>> out(a.size() + b.size() - 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) {
      auto& sum = out[i + j];
      if constexpr (ModularRing<R>) {
        sum = static_cast<Value<R>>((static_cast<__uint128_t>(a[i]) * b[j] + sum) % ring.modulus());
      } else if constexpr (std::is_same_v<R, Int64>) {
        sum = static_cast<std::int64_t>(static_cast<__int128_t>(a[i]) * b[j] + sum);
      } else {
        sum += a[i] * b[j];
      }
    }
  }
  return out;
}

/// 1, 2, ..., n, ..., 2, 1 in the ring: the square of n ones, and of n copies of -1.
template <WordRing R>
std::vector<Value<R>> triangle(const R& ring, std::size_t n) {
  std::vector<Value<R>> out(2 * n - 1);
  for (std::size_t i = 0; i < out.size(); ++i) {
    std::size_t height = i < n ? i + 1 : 2 * n - 1 - i;
    if constexpr (ModularRing<R>) height %= ring.modulus();
    out[i] = static_cast<Value<R>>(height);
  }
  return out;
}

}  // namespace polymul::test
