#include "dense/integers/fermat/column.hpp"

#include <algorithm>
#include <cstring>

namespace polymul::detail::fermat {

Column::Column(const Plan& plan, size_t radix, const IntegerSpan& values, Isa isa)
    : plan_(plan),
      values_(values),
      kernels_(fermat_kernels(isa)),
      part_(plan.rows / radix),
      child_quarters_(4 / radix),
      field_step_(part_ * plan.columns % plan.fields),
      width_(width_for_bits(values.bits)),
      copies_(ceil_div(values.size, plan.columns), width_),
      landings_(4 * plan.fields),
      terms_(radix * plan.fields) {
  constexpr size_t gap = fermat_padding / sizeof(u64);
  for (size_t i = 0; i <= ceil_div(values.size, plan.columns); ++i)
    std::fill_n(copies_[i] - gap, gap, 0);
  const size_t quarter = fermat_word_bytes * plan.words / 2;
  for (size_t i = 0; i < landings_.size(); ++i) {
    const size_t field = i / 4;
    landings_[i] = land_at(field * plan.field_bytes() + (i + 2 * field) % 4 * quarter);
  }
}

Column::Landing Column::land_at(size_t byte) const {
  const size_t size = fermat_word_bytes * plan_.words;
  const size_t past = byte + width_ * sizeof(u64);
  const size_t vector_bytes = fermat_word_bytes * kernels_.lanes;
  const size_t first = byte % size / vector_bytes * kernels_.lanes;
  const size_t end = ceil_div(byte % size + width_ * sizeof(u64), vector_bytes) * kernels_.lanes;
  const u64 unit = u64{1} << past % fermat_word_bytes * 8;
  return {.lead_bytes = byte % vector_bytes,
          .first = static_cast<u32>(first),
          .end = static_cast<u32>(end),
          .is_negated = byte / size % 2 != 0,
          .end_word = past % size / fermat_word_bytes,
          .end_unit = past / size % 2 != 0 ? 0 - unit : unit};
}

void Column::read(size_t column) {
  column_ = column;
  count_ = ceil_div(excess(values_.size, column), plan_.columns);
  // In a loop of their own, the cache misses on the values' offsets overlap.
  const Scratch<IntegerView> views(count_);
  for (size_t i = 0; i < count_; ++i) views[i] = values_[column + i * plan_.columns];
  constexpr size_t ahead = 6;
  for (size_t i = 0; i < count_; ++i) {
    if (i + ahead < count_) prefetch_limbs(views[i + ahead]);
    // As `store` does, but in the C library's widest vectors.
    const size_t copied = smaller(width_, views[i].size);
    std::memcpy(copies_[i], views[i].limbs, copied * sizeof(u64));
    std::memset(copies_[i] + copied, views[i].is_negative() ? 0xFF : 0,
                (width_ - copied) * sizeof(u64));
  }
}

void Column::write(u64* words, size_t child, size_t index) const {
  const size_t first_field = (index * plan_.columns + column_) % plan_.fields;
  const auto for_terms = [&](auto task) {
    size_t field = first_field;
    for (size_t i = index, quarters = 0; i < count_; i += part_) {
      task(copies_[i], landings_[4 * field + quarters % 4]);
      field = add_mod(field, field_step_, plan_.fields);
      quarters += child * child_quarters_;
    }
  };
  // Sorting more would take longer than it saves.
  constexpr size_t most_sorted = 12;
  size_t count = 0;
  for_terms([&](const u64* copy, const Landing& at) {
    size_t i = count++;
    for (; i > 0 && count <= most_sorted && terms_[i - 1].first > at.first; --i)
      terms_[i] = terms_[i - 1];
    terms_[i] = {reinterpret_cast<const char*>(copy) - at.lead_bytes, at.first, at.end,
                 at.is_negated};
  });
  kernels_.add_terms(words, plan_.words, terms_.data(), count, part_ == 1 ? bias_for_packing : 0);
  for_terms([&](const u64* copy, const Landing& at) {
    words[at.end_word] -= sign_fill(copy[width_ - 1]) & at.end_unit;
  });
}

}  // namespace polymul::detail::fermat
