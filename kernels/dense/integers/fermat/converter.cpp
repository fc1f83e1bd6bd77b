#include "dense/integers/fermat/converter.hpp"

#include <cstring>

namespace polymul::detail::fermat {
namespace {

constexpr u32 half_digit = 0x8000;

i64 signed_word(u32 word) { return static_cast<std::int32_t>(word); }

}  // namespace

Converter::Converter(size_t digits, Isa isa)
    : digits_(digits), kernels_(fermat_kernels(isa)), halves_(2, digits / digits_per_limb) {}

void Converter::pack(u64* packed, u32* words, bool streams) const {
  packed[digits_ / digits_per_limb] =
      static_cast<u64>(i64{kernels_.pack(packed, words, digits_, streams)});
}

void Converter::unpack(u32* words, const u64* packed, size_t shift, const u64* ahead) const {
  kernels_.unpack(words, digits_, packed, shift, ahead);
  const size_t limbs = digits_ / digits_per_limb;
  // The carry belongs to the first byte, which an odd shift puts in one digit with the last.
  const bool negated = shift >= digits_ * fermat_digit_bits;
  u32& seam = words[shift / fermat_digit_bits - (negated ? digits_ : 0)];
  const auto place = [&](u64 value) {
    return static_cast<u32>((negated ? 0 - value : value) << shift % 8);
  };
  if (shift / 8 % 2 == 0) {
    seam -= place(packed[limbs]);
  } else {
    constexpr u64 byte_bias = packed_digit_bias & 0xFF;
    const u64 first = (packed[0] & 0xFF) - byte_bias - packed[limbs];
    const u64 last = (packed[limbs - 1] >> (limb_bits - 8)) - byte_bias;
    seam = place((first << 8) - last);
  }
}

void Converter::store(Slot slot, const u32* words, Slot ahead) const {
  constexpr size_t line_limbs = 8;
  for (size_t i = 0; i < ahead.size(); i += line_limbs) __builtin_prefetch(&ahead[i], 1, 2);
  if (slot.empty()) return;
  // The top two words give the nearest multiple of the modulus to within 2^-16 of it.
  const i64 top =
      (signed_word(words[digits_ - 1]) << fermat_digit_bits) + signed_word(words[digits_ - 2]);
  const auto first = static_cast<std::uint16_t>(half_digit - ((top + (i64{1} << 31)) >> 32));
  std::memcpy(halves_[1], &first, sizeof(first));
  // The bias makes the high halves unsigned. It is 2^15 (y - 1), whose sum over the digits leaves
  // only the -2^15 that `first` makes up for.
  kernels_.separate_halves(halves_[0], reinterpret_cast<char*>(halves_[1]) + sizeof(first), words,
                           slot.size() * digits_per_limb,
                           (half_digit << fermat_digit_bits) - half_digit);
  mpn_add_n(slot.data(), halves_[0], halves_[1], static_cast<mp_size_t>(slot.size()));
}

}  // namespace polymul::detail::fermat
