// Between a residue's words, its packed form, and the integers in its fields.
//
// A packed residue is 48 bits a word, and a carry of 0 or 1 in the padding after them. Its value is
// that of the limbs, less packed_word_bias for each word, less the carry.
#pragma once

#include "dense/integers/fermat/arrays.hpp"
#include "dense/values/limbs.hpp"

namespace polymul::detail::fermat {

/// For one thread.
class Converter {
 public:
  /// Unpacked words are at most this, times 2^(shift mod 8), in magnitude.
  static constexpr u64 most_unpacked = packed_word_bias + (u64{1} << (fermat_word_bits - 8));

  /// What it `streams` around the caches may be read once it is destroyed.
  Converter(size_t words, bool streams, Isa isa)
      : words_(words), streams_(streams), kernels_(fermat_kernels(isa)) {}
  ~Converter() { kernels_.end_streams(); }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;

  /// Spoils the words, which have bias_for_packing.
  void pack(u64* packed, u64* words) const {
    packed[packed_limbs(words_)] = kernels_.pack(packed, words, words_, streams_);
  }

  /// Times 2^shift, for shift < 96 words. It prefetches the packed residue `ahead`.
  void unpack(u64* words, const u64* packed, size_t shift, const u64* ahead) const;

 private:
  size_t words_;
  bool streams_;
  const FermatKernels& kernels_;
};

/// Cuts residues into fields of whole limbs, for one thread. A residue is the sum of field j times
/// (-2^bits)^j, and no field is above 2^(bits - 2) in magnitude.
class FieldReader {
 public:
  FieldReader(size_t words, size_t fields, Isa isa);
  ~FieldReader() { kernels_.end_streams(); }
  FieldReader(const FieldReader&) = delete;
  FieldReader& operator=(const FieldReader&) = delete;

  /// Spoils the words, which have bias_for_packing.
  void read(u64* words) const;

  /// A field of the last residue read. The slot is no wider. It `streams` as a Converter does.
  void store(Slot slot, size_t field, bool streams) const;

 private:
  size_t words_;
  const FermatKernels& kernels_;
  Scratch<u64> packed_;
  Scratch<u64> bias_;  ///< One field's.
};

}  // namespace polymul::detail::fermat
