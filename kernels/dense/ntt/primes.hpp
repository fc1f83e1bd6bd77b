// Moduli that have transforms.
#pragma once

#include <optional>

#include "isa/ntt_kernels.hpp"

namespace polymul::detail::ntt {

inline constexpr u64 narrow_limit = u64{1} << 30;
inline constexpr u64 wide_limit = u64{1} << 50;

/// An odd modulus p > 1 in which root^(2^(order - 1)) = -1, with order >= 3. It need not be prime:
/// the two factors at each node of the tree differ by twice a unit, and so are coprime.
template <class Word>
struct Prime {
  Word p;
  Word root;
  unsigned order;
};

/// How many primes prime_at supplies.
template <class Word>
inline constexpr size_t prime_count = sizeof(Word) == sizeof(u32) ? most_crt_primes : 7000;

template <class Word>
inline constexpr unsigned least_order = sizeof(Word) == sizeof(u32) ? 22 : 32;

/// The primes that are 1 modulo 2^least_order: all above 2^29 if narrow and 2^49 if wide,
/// from the family's limit downwards. Found on first use.
template <class Word>
Prime<Word> prime_at(size_t index);

/// Whether `modulus` is in the family's range, and is 1 modulo 8.
template <class Word>
bool may_be_prime(u64 modulus) {
  constexpr bool is_narrow = sizeof(Word) == sizeof(u32);
  return modulus % 8 == 1 && modulus > (is_narrow ? 1 : narrow_limit) &&
         modulus < (is_narrow ? narrow_limit : wide_limit);
}

/// `modulus` with a root, if it is in the family's range and has transforms that reach `reach`.
template <class Word>
std::optional<Prime<Word>> as_prime(u64 modulus, size_t reach, Isa isa);

template <class Word>
size_t longest_reach(const Prime<Word>& prime, Isa isa) {
  return ntt_family<Word>(isa).lanes << prime.order;
}

/// x / 2 modulo the odd p, for x in [0, p).
template <class Word>
Word halve(Word x, Word p) {
  return (x + (x % 2) * p) / 2;
}

/// base^exponent, for base in [0, n).
u64 power_mod(u64 base, u64 exponent, const Modulus64& modulus);

}  // namespace polymul::detail::ntt
