#include "dense/integers/fermat/column_slots.hpp"

namespace polymul::detail::fermat {
namespace {

/// A slot shares the cache lines at its ends, and streaming to part of a line is slow.
constexpr size_t least_streamed_field = 1024;

}  // namespace

ColumnSlots::ColumnSlots(const Plan& plan, IntegerArray& out, size_t first, const Context& context)
    : plan_(plan),
      out_(out),
      first_(first),
      streams_(plan.field_bytes() >= least_streamed_field &&
               out.span().limb_count() * sizeof(u64) >= context.thresholds->streamed_bytes),
      reader_(plan.words, plan.fields, context.isa),
      targets_(ceil_div(out.size(), plan.columns)) {}

/// In a loop of its own, the cache misses on the slots' offsets overlap.
void ColumnSlots::locate(size_t column) {
  const size_t field_step = plan_.columns % plan_.fields;
  first_row_ = ceil_div(excess(first_, column), plan_.columns);
  count_ = 0;
  size_t field = first_row_ * plan_.columns % plan_.fields;
  for (size_t i = first_row_ * plan_.columns + column - first_; i < out_.size();
       i += plan_.columns) {
    targets_[count_++] = {out_.slot(i), field};
    field = add_mod(field, field_step, plan_.fields);
  }
}

void ColumnSlots::store(size_t row, u64* words) const {
  size_t i = (row - first_row_) & (plan_.rows - 1);
  if (i >= count_) return;
  for (size_t k = i; k < count_; k += plan_.rows) __builtin_prefetch(&targets_[k]);
  reader_.read(words);
  for (; i < count_; i += plan_.rows) {
    if (!streams_ && i + 1 < count_) prefetch_limbs(view_of(targets_[i + 1].slot));
    reader_.store(targets_[i].slot, targets_[i].field, streams_);
  }
}

}  // namespace polymul::detail::fermat
