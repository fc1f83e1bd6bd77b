#include "dense/integers/fermat/support.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace polymul::detail::fermat {

/// An arc starts log2(rows) bits early, which makes it a multiple of the rows. Two coefficients may
/// wrap onto each other, so with 3 more bits v starts at about 2^(48 length) / 4s at most. A level
/// halves s and doubles v, but for units and lower arcs, which eight levels cannot make count.
Support::Support(const Plan& plan, std::span<const size_t> bits) : Support(plan.rows, plan.words) {
  const size_t ring_bits = fermat_word_bits * words_;
  for (size_t m = 0; m < bits.size(); ++m) {
    const size_t row = m % size_;
    const size_t start = ring_bits + m * plan.columns % plan.fields * 8 * plan.field_bytes();
    const size_t first = (start - ceil_log2(size_)) / fermat_word_bits;
    const size_t length = smaller(words_, ceil_div(start + bits[m] + 3, fermat_word_bits) - first);
    const size_t unwrapped = smaller(length, words_ - first % words_);
    std::fill_n(&flags_[row * words_ + first % words_], unwrapped, 1);
    std::fill_n(&flags_[row * words_], length - unwrapped, 1);
  }
}

double Support::area() const {
  return real(std::accumulate(flags_.begin(), flags_.end(), u32{0})) / real(words_);
}

template <class Task>
void Support::for_stretches(size_t turn, Task task) const {
  const size_t offset = turn % words_;
  for (size_t first = 0; first < size_ / 2 * words_; first += words_) {
    task(first + offset, first, words_ - offset);
    task(first, first + words_ - offset, offset);
  }
}

std::pair<Support, Support> Support::split(size_t turn) const {
  Support either(size_ / 2, words_);
  Support both(size_ / 2, words_);
  for_stretches(turn, [&](size_t low, size_t high, size_t length) {
    const std::uint8_t* const begin = &flags_[low];
    std::transform(begin, begin + length, high_half() + high, either.flags_.data() + low,
                   std::bit_or());
    std::transform(begin, begin + length, high_half() + high, both.flags_.data() + high,
                   std::bit_and());
  });
  return {std::move(either), std::move(both)};
}

size_t Support::overlap(size_t turn) const {
  size_t count = 0;
  for_stretches(turn, [&](size_t low, size_t high, size_t length) {
    // A ring has fewer than 2^16 words, and narrow sums fill a vector.
    count += std::inner_product(&flags_[low], &flags_[low] + length, high_half() + high,
                                std::uint16_t{0}, std::plus<std::uint16_t>(), std::bit_and());
  });
  return count;
}

std::vector<Support::Run> Support::credit(size_t index, size_t turn) const {
  const std::uint8_t* const low = &flags_[index * words_];
  const std::uint8_t* const high = high_half() + index * words_;
  const size_t offset = turn % words_;
  // A word in neither half or in both goes with the next that is in just one.
  std::vector<Run> runs;
  for (size_t t = 0; t < words_; ++t) {
    if (low[add_mod(t, offset, words_)] == high[t]) continue;
    if (runs.empty() || runs.back().is_high != (high[t] != 0)) runs.push_back({0, high[t] != 0});
    runs.back().end = static_cast<u32>(t + 1);
  }
  const Run last{static_cast<u32>(words_), !runs.empty() && runs.front().is_high};
  if (!runs.empty() && runs.back().is_high == last.is_high) runs.pop_back();
  if (runs.empty() || runs.back().end != last.end) runs.push_back(last);
  return runs;
}

}  // namespace polymul::detail::fermat
