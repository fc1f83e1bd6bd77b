// Integers as two's complement limbs, least significant first. A value may be stored in more limbs
// than it needs; the extra ones repeat its sign. Nothing here allocates, except into an mpz.
#pragma once

#include <gmpxx.h>

#include <span>
#include <type_traits>

#include "base/word.hpp"

namespace polymul::detail {

static_assert(std::is_same_v<mp_limb_t, u64> && GMP_NAIL_BITS == 0);

inline constexpr size_t limb_bits = 64;

/// The limbs that hold every integer in [-2^bits, 2^bits).
constexpr size_t width_for_bits(size_t bits) { return bits / limb_bits + 1; }

/// All ones if the top bit of `limb` is set, else zero.
constexpr u64 sign_fill(u64 limb) { return static_cast<u64>(static_cast<i64>(limb) >> 63); }

/// A borrowed integer of at least one limb.
struct IntegerView {
  const u64* limbs;
  size_t size;

  /// The limb that extends it upwards.
  [[nodiscard]] u64 fill() const { return sign_fill(limbs[size - 1]); }
  [[nodiscard]] bool is_negative() const { return fill() != 0; }

  /// The 64 bits from bit `first` on, which may lie past its limbs.
  [[nodiscard]] u64 word_from(size_t first) const {
    const auto limb = [this](size_t k) { return u128{k < size ? limbs[k] : fill()}; };
    const size_t low = first / limb_bits;
    return low_word((limb(low + 1) << 64 | limb(low)) >> first % limb_bits);
  }

  /// The same value in the fewest limbs.
  [[nodiscard]] IntegerView trimmed() const {
    size_t kept = size;
    while (kept > 1 && limbs[kept - 1] == sign_fill(limbs[kept - 2])) --kept;
    return {limbs, kept};
  }

  [[nodiscard]] bool is_zero() const { return limbs[0] == 0 && trimmed().size == 1; }

  /// The least b with -2^b <= value < 2^b.
  [[nodiscard]] size_t bits() const {
    const size_t top = trimmed().size - 1;
    return top * limb_bits + bit_length(limbs[top] ^ fill());
  }
};

/// The most bits() of many values. Counting leading zeros is slow without LZCNT, so it is done
/// once.
class BitsMeter {
 public:
  /// `value` is trimmed.
  void include(IntegerView value) {
    if (value.size < size_) return;
    if (value.size > size_) top_ = 0;
    size_ = value.size;
    top_ |= value.limbs[value.size - 1] ^ value.fill();
  }

  [[nodiscard]] size_t bits() const { return (size_ - 1) * limb_bits + bit_length(top_); }

 private:
  size_t size_ = 1;
  u64 top_ = 0;
};

inline constexpr u64 zero_limb = 0;
inline constexpr IntegerView zero_integer{&zero_limb, 1};

/// Room for one integer: at least one limb. What is written to it is taken modulo 2^(64 size).
using Slot = std::span<u64>;

inline IntegerView view_of(std::span<const u64> limbs) { return {limbs.data(), limbs.size()}; }

bool operator==(IntegerView a, IntegerView b);

/// Limbs enough for `value`.
size_t width_of(const mpz_class& value);

/// `value` may start where the slot does, or above it.
inline void store(Slot slot, IntegerView value) {
  const size_t copied = smaller(slot.size(), value.size);
  const u64 fill = value.fill();
  for (size_t i = 0; i < copied; ++i) slot[i] = value.limbs[i];
  for (size_t i = copied; i < slot.size(); ++i) slot[i] = fill;
}

void store(Slot slot, const mpz_class& value);

/// Reuses the memory of `target`.
void assign(mpz_class& target, IntegerView value);

mpz_class to_mpz(IntegerView value);

void negate_in_place(Slot slot);

/// slot += value.
void add_to(Slot slot, IntegerView value);

/// slot -= value.
void subtract_from(Slot slot, IntegerView value);

/// slot += value * factor.
void add_multiple(Slot slot, IntegerView value, i64 factor);

/// slot -= value * factor.
void subtract_multiple(Slot slot, IntegerView value, i64 factor);

/// Writes a * b to exactly a.size + b.size limbs at `out`, which overlap neither.
void multiply_limbs(u64* out, IntegerView a, IntegerView b);

}  // namespace polymul::detail
