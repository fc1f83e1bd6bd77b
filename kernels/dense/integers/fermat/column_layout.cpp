#include "dense/integers/fermat/column_layout.hpp"

#include <algorithm>

namespace polymul::detail::fermat {
namespace {

/// Limbs enough for each of `count` values from `first` on, or for as many as there are.
size_t widest_of(const IntegerSpan& values, size_t first, size_t count) {
  if (values.peaks == nullptr) return width_for_bits(values.bits);
  constexpr size_t step = IntegerSpan::peak_step;
  const size_t end = ceil_div(smaller(first + count, values.size), step);
  return width_for_bits(*std::max_element(values.peaks + first / step, values.peaks + end));
}

}  // namespace

ColumnLayout::ColumnLayout(const Plan& plan, size_t radix, const IntegerSpan& values, Isa isa)
    : copies_(ceil_div(values.size, plan.columns)), starts_{0} {
  const size_t vector_bytes = fermat_word_bytes * fermat_kernels(isa).lanes;
  // In words of a ring twice as long, whose second half stands for the negatives.
  std::vector<size_t> landings(copies_.size());
  for (size_t i = 0, begin = 0; i < copies_.size(); begin = copies_[i++].end) {
    const size_t field = i * plan.columns % plan.fields;
    const size_t start = field * plan.field_bytes();
    const size_t lead = start % vector_bytes;
    const size_t bytes = lead + sizeof(u64) * widest_of(values, i * plan.columns, plan.columns);
    copies_[i] = {static_cast<u32>(begin), static_cast<u32>(begin + lead),
                  static_cast<u32>(begin + round_up(bytes, vector_bytes))};
    landings[i] = (start - lead) / fermat_word_bytes + field % 2 * plan.words;
  }

  const size_t part = plan.rows / radix;
  terms_.reserve(radix * copies_.size());
  starts_.reserve(plan.rows + 1);
  for (size_t child = 0; child < radix; ++child) {
    const size_t turn_step = 2 * plan.words / radix * child;
    for (size_t index = 0; index < part; ++index) {
      for (size_t i = index, turn = 0; i < copies_.size(); i += part) {
        const size_t landing = add_mod(landings[i], turn, 2 * plan.words);
        const bool is_negated = landing >= plan.words;
        const auto first = static_cast<u32>(landing - (is_negated ? plan.words : 0));
        const auto [begin, value, end] = copies_[i];
        terms_.push_back(
            {begin, first, first + (end - begin) / u32{fermat_word_bytes}, is_negated});
        turn = add_mod(turn, turn_step, 2 * plan.words);
      }
      std::ranges::sort(std::span(terms_).subspan(starts_.back()), {}, &FermatTerm::first);
      starts_.push_back(terms_.size());
    }
  }
}

}  // namespace polymul::detail::fermat
