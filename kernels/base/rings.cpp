#include "base/rings.hpp"

#include <stdexcept>
#include <string>

namespace polymul::detail {

void throw_bad_modulus(int word_bits) {
  throw std::invalid_argument("the modulus must be at least 1 and below 2^" +
                              std::to_string(word_bits));
}

u64 reciprocal_of(u32 modulus) noexcept { return make_modulus(modulus).reciprocal; }

u64 reciprocal_of(u64 modulus) noexcept { return make_modulus(modulus).reciprocal; }

}  // namespace polymul::detail
