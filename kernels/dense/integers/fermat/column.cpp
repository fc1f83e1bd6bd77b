#include "dense/integers/fermat/column.hpp"

#include <algorithm>

namespace polymul::detail::fermat {

Column::Column(size_t rows, size_t radix, size_t digits, Isa isa)
    : radix_(radix),
      half_(digits / 2),
      kernels_(fermat_kernels(isa)),
      entries_(rows),
      limbs_((2 * rows + 1) * half_ / digits_per_limb) {
  std::fill_n(limbs_.data(), half_ / digits_per_limb, 0);
  clear();
}

void Column::clear() {
  std::fill(entries_.begin(), entries_.end(), Entry{});
  free_ = limbs_.data() + half_ / digits_per_limb;
}

void Column::set(size_t row, IntegerView value) {
  const size_t half_limbs = half_ / digits_per_limb;
  if (value.size > half_limbs) value = value.trimmed();
  const size_t halves = value.size > half_limbs ? 2 : 1;
  entries_[row] = {free_, halves, value.is_negative()};
  store({free_, halves * half_limbs}, value);
  free_ += halves * half_limbs;
}

void Column::write_child(const Residues& residues, size_t child) const {
  const size_t part = entries_.size() / radix_;
  const size_t step = child * (4 / radix_);
  const DigitTerm zero{limbs_.data(), false};
  for (size_t j = 0; j < part; ++j) {
    // Each half of a coefficient is turned by some quarters, into the real or the imaginary words.
    DigitTerm terms[2][4] = {{zero, zero}, {zero, zero}};
    size_t counts[2] = {};
    u32 borrows[2] = {};
    for (size_t u = 0; u < radix_; ++u) {
      const auto [limbs, halves, is_negative] = entries_[j + u * part];
      size_t quarters = u * step;
      for (size_t h = 0; h < halves; ++h, ++quarters) {
        terms[quarters % 2][counts[quarters % 2]++] = {limbs + h * half_ / digits_per_limb,
                                                       (quarters & 2) != 0};
      }
      borrows[quarters % 2] += static_cast<u32>(is_negative) * ((quarters & 2) != 0 ? ~u32{0} : 1);
    }
    for (size_t side = 0; side < 2; ++side) {
      u32* const words = residues[j] + side * half_;
      kernels_.set_to_sum(words, half_, terms[side][0], terms[side][1]);
      for (size_t i = 2; i < counts[side]; ++i) kernels_.add_digits(words, half_, terms[side][i]);
      words[0] -= borrows[side];
    }
  }
}

}  // namespace polymul::detail::fermat
