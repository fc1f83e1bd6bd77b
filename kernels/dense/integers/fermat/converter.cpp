#include "dense/integers/fermat/converter.hpp"

#include <algorithm>

namespace polymul::detail::fermat {
namespace {

constexpr u64 packed_limb_bias = packed_word_bias << 16 | packed_word_bias;

}  // namespace

void Converter::unpack(u64* words, const u64* packed, size_t shift, const u64* ahead) const {
  kernels_.unpack(words, words_, packed, shift, ahead);
  // The first bytes and the carry share a word with the last bytes, which have wrapped.
  const bool negated = shift >= words_ * fermat_word_bits;
  const size_t last_bits = shift % fermat_word_bits / 8 * 8;
  const u64 first_mask = (u64{1} << (fermat_word_bits - last_bits)) - 1;
  const size_t limbs = packed_limbs(words_);
  const auto last_of = [&](u64 limb) { return limb >> 8 >> (limb_bits - 8 - last_bits); };
  const u64 first = (packed[0] & first_mask) - (packed_limb_bias & first_mask) - packed[limbs];
  const u64 seam = (first << last_bits) - (last_of(packed[limbs - 1]) - last_of(packed_limb_bias));
  words[shift / fermat_word_bits - (negated ? words_ : 0)] = (negated ? 0 - seam : seam)
                                                             << shift % 8;
}

FieldReader::FieldReader(size_t words, size_t fields, Isa isa)
    : words_(words),
      kernels_(fermat_kernels(isa)),
      packed_(packed_limbs(words)),
      bias_(packed_.size() / fields) {
  std::fill(bias_.begin(), bias_.end(), packed_limb_bias);
}

/// With its bias each field is between 1/4 and 4/5 of its range, so none borrows from the next, and
/// no other multiple of the modulus fits the limbs.
void FieldReader::read(u64* words) const {
  if (kernels_.pack(packed_.data(), words, words_, false) != 0)
    mpn_sub_1(packed_.data(), packed_.data(), static_cast<mp_size_t>(packed_.size()), 1);
}

void FieldReader::store(Slot slot, size_t field, bool streams) const {
  const u64* first = packed_.data() + field * bias_.size();
  const u64* second = bias_.data();
  if (field % 2 != 0) std::swap(first, second);
  if (streams) return kernels_.stream_difference(slot.data(), first, second, slot.size());
  mpn_sub_n(slot.data(), first, second, static_cast<mp_size_t>(slot.size()));
}

}  // namespace polymul::detail::fermat
