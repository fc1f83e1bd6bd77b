#include "dense/ntt/primes.hpp"

#include <array>
#include <atomic>
#include <mutex>
#include <stdexcept>

namespace polymul::detail::ntt {
namespace {

/// A root of -1 of the highest order that p - 1 allows, from the powers of a few small bases. If p
/// is prime, any base that is not a square gives one.
///
/// By Proth's theorem, such a root proves that p = c 2^k + 1 is prime where c < 2^k.
std::optional<u64> find_root(u64 p) {
  const Modulus64 modulus = make_modulus(p);
  const int order = __builtin_ctzll(p - 1);
  constexpr u64 bases = 256;
  for (u64 base = 2; base < smaller(p, bases); ++base) {
    const u64 root = power_mod(base, p >> order, modulus);
    u64 power = root;
    for (int step = 1; step < order; ++step) power = modulus.multiply(power, power);
    if (power == p - 1) return root;
    if (power != 1) break;  // By Euler's criterion p is composite.
  }
  return std::nullopt;
}

template <class Word>
class Supply {
 public:
  Prime<Word> at(size_t index) {
    if (index >= found_.load(std::memory_order_acquire)) search(index);
    return primes_[index];
  }

 private:
  static constexpr bool is_narrow = sizeof(Word) == sizeof(u32);
  static constexpr u64 step = u64{1} << least_order<Word>;

  void search(size_t index) {
    if (index >= prime_count<Word>) throw std::length_error("the product needs too many primes");
    const std::lock_guard lock(mutex_);
    size_t count = found_.load(std::memory_order_relaxed);
    u64 p = count == 0 ? (is_narrow ? narrow_limit : wide_limit) + 1 : primes_[count - 1].p;
    while (count <= index) {
      p -= step;
      if (p % 3 == 0 || p % 5 == 0 || p % 7 == 0) continue;
      if (const auto root = find_root(p)) {
        primes_[count++] = {static_cast<Word>(p), static_cast<Word>(*root),
                            static_cast<unsigned>(__builtin_ctzll(p - 1))};
      }
    }
    found_.store(count, std::memory_order_release);
  }

  std::mutex mutex_;
  std::atomic<size_t> found_{0};
  std::array<Prime<Word>, prime_count<Word>> primes_{};
};

/// find_root, remembered for the last few moduli of this thread. 0 stands for none.
u64 known_root(u64 p) {
  struct Entry {
    u64 p;
    u64 root;
  };
  constexpr size_t remembered = 64;
  constinit thread_local std::array<Entry, remembered> entries{};
  constinit thread_local size_t searches = 0;
  for (size_t i = 0; i < smaller(searches, remembered); ++i) {
    if (entries[i].p == p) return entries[i].root;
  }
  return (entries[searches++ % remembered] = {p, find_root(p).value_or(0)}).root;
}

}  // namespace

u64 power_mod(u64 base, u64 exponent, const Modulus64& modulus) {
  u64 power = modulus.reduce(1);
  for (; exponent != 0; exponent /= 2, base = modulus.multiply(base, base)) {
    if (exponent % 2 != 0) power = modulus.multiply(power, base);
  }
  return power;
}

template <class Word>
Prime<Word> prime_at(size_t index) {
  static constinit Supply<Word> supply;
  return supply.at(index);
}

template <class Word>
std::optional<Prime<Word>> as_prime(u64 modulus, size_t reach, Isa isa) {
  if (!may_be_prime<Word>(modulus)) return std::nullopt;
  Prime<Word> prime{static_cast<Word>(modulus), 0,
                    static_cast<unsigned>(__builtin_ctzll(modulus - 1))};
  if (longest_reach(prime, isa) < reach) return std::nullopt;
  prime.root = static_cast<Word>(known_root(modulus));
  return prime.root == 0 ? std::nullopt : std::optional(prime);
}

template Prime<u32> prime_at(size_t);
template Prime<u64> prime_at(size_t);
template std::optional<Prime<u32>> as_prime(u64, size_t, Isa);
template std::optional<Prime<u64>> as_prime(u64, size_t, Isa);

}  // namespace polymul::detail::ntt
