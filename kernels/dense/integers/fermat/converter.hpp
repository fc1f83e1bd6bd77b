// Between a residue's words, its packed form, and its integer.
//
// A packed residue is digits / 4 limbs, and a carry of -1, 0 or 1 in the padding after them. Its
// value is that of the limbs, less packed_digit_bias for each digit, less the carry.
#pragma once

#include "dense/integers/fermat/arrays.hpp"
#include "dense/values/limbs.hpp"

namespace polymul::detail::fermat {

/// For one thread. Every word it is given is below 2^30.1 in magnitude.
class Converter {
 public:
  /// Unpacked words are at most this, times 2^(shift mod 8), in magnitude.
  static constexpr u32 most_unpacked = packed_digit_bias + 0x100;

  Converter(size_t digits, Isa isa);
  ~Converter() { kernels_.end_streams(); }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;

  /// Spoils the words. What it `streams` around the caches may be read once it is destroyed.
  void pack(u64* packed, u32* words, bool streams) const;

  /// Times 2^shift, for shift < 32 digits. It prefetches the packed residue `ahead`.
  void unpack(u32* words, const u64* packed, size_t shift, const u64* ahead) const;

  void carry_once(u32* words) const { kernels_.carry_once(words, digits_); }

  /// The integer of at most 16 digits - 2 bits that has this residue, in at most digits / 4 limbs.
  /// Either slot may be empty.
  void store(Slot slot, const u32* words, Slot ahead) const;

 private:
  size_t digits_;
  const FermatKernels& kernels_;
  PaddedArrays<u64> halves_;
};

}  // namespace polymul::detail::fermat
