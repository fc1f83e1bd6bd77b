#include "dense/values/integer_array.hpp"

#include <algorithm>
#include <mutex>

#include "base/limits.hpp"
#include "base/parallel.hpp"
#include "base/thresholds.hpp"

namespace polymul::detail {
namespace {

constexpr const char* array_name = "an array of integers";

/// Whether `held` limbs are much more than `size` values of `needed` limbs take with offsets.
bool is_wasteful(double held, double needed, size_t size) {
  return held > 1.25 * needed + static_cast<double>(size);
}

/// Whether slots that are yet to be filled should all be the widest. It is stricter than
/// is_wasteful, since ragged slots cost no move at this point.
bool should_start_uniform(size_t size, size_t widest, double total_width) {
  // Widths are often bounds, and seal would then narrow slots that are only just worth keeping.
  constexpr double least_fill = 0.9;
  // Each pass over wide slots has to search what is spare in them.
  constexpr double most_spare_limbs = 4;
  const double held = static_cast<double>(size) * static_cast<double>(widest);
  return !is_wasteful(held, least_fill * total_width, size) &&
         held <= total_width + most_spare_limbs * static_cast<double>(size);
}

/// Uniform slots this narrow are never worth making ragged.
constexpr size_t narrow_width = 4;

/// The least bits of a uniform span, a limb at a time from the top and with no branch per value.
size_t uniform_bits(const IntegerSpan& values) {
  const size_t top = values.width - 1;
  const u64* const end = values.limbs + values.limb_count();
  for (size_t k = values.width; k-- > 0;) {
    u64 seen = 0;
    for (const u64* slot = values.limbs; slot != end; slot += values.width) {
      seen |= slot[k] ^ sign_fill(slot[top]);
    }
    if (seen != 0) return k * limb_bits + bit_length(seen);
  }
  return 0;
}

size_t word_bits(const u64* words, size_t size) {
  u64 seen = 0;
  // The highest bit that differs from the one below it is the first of the sign.
  for (size_t i = 0; i < size; ++i) seen |= words[i] ^ (words[i] << 1);
  return bit_length(seen >> 1);
}

struct Measure {
  size_t bits = 0;
  size_t needed = 0;  ///< The limbs that narrowing each slot would leave.
  bool lacks_zeros = true;

  void include(const Measure& other) {
    bits = larger(bits, other.bits);
    needed += other.needed;
    lacks_zeros &= other.lacks_zeros;
  }
};

POLYMUL_INLINE Measure measure_slots(const IntegerSpan& values, size_t begin, size_t end) {
  BitsMeter meter;
  size_t needed = 0;
  bool lacks_zeros = true;
  for (size_t i = begin; i < end; ++i) {
    values.prefetch_after(i);
    const IntegerView value = values[i].trimmed();
    meter.include(value);
    needed += value.size;
    // Unlike is_zero(), this leaves a wide value's first cache line alone.
    lacks_zeros &= value.size > 1 || value.limbs[0] != 0;
  }
  return {meter.bits(), needed, lacks_zeros};
}

bool is_narrow(const IntegerSpan& values) {
  return values.offsets == nullptr && values.width <= narrow_width;
}

POLYMUL_INLINE Measure measure(const IntegerSpan& values) {
  if (values.is_words()) return {word_bits(values.limbs, values.size), values.size, false};
  if (is_narrow(values)) return {uniform_bits(values), values.limb_count(), false};
  return measure_slots(values, 0, values.size);
}

/// Of the steps that start from `begin` on and before `end`, whose peaks it writes.
Measure measure_peaks(size_t* peaks, const IntegerSpan& values, size_t begin, size_t end) {
  constexpr size_t step = IntegerSpan::peak_step;
  Measure all;
  for (size_t first = round_up(begin, step); first < end; first += step) {
    const Measure part = measure_slots(values, first, smaller(first + step, values.size));
    peaks[first / step] = part.bits;
    all.include(part);
  }
  return all;
}

}  // namespace

size_t IntegerSpan::bits_between(size_t begin, size_t end) const {
  if (is_narrow(*this)) return measure(subspan(begin, end - begin)).bits;
  // A subspan would hide the slots that are to be prefetched.
  return measure_slots(*this, begin, end).bits;
}

IntegerSpan IntegerSpan::tightened() const {
  IntegerSpan tight = *this;
  tight.bits = measure(*this).bits;
  return tight;
}

IntegerArray::IntegerArray(size_t size, size_t width) : size_(size), width_(width) {
  size_t count = 0;
  if (__builtin_mul_overflow(size, width, &count)) {
    throw_out_of_memory(static_cast<double>(size) * static_cast<double>(width) * sizeof(u64),
                        array_name);
  }
  limbs_ = Buffer<u64>(count);
}

IntegerArray::IntegerArray(Buffer<u64> limbs, size_t width)
    : limbs_(std::move(limbs)), size_(limbs_.size() / width), width_(width) {}

IntegerArray::IntegerArray(Buffer<u64> limbs, Buffer<size_t> offsets)
    : limbs_(std::move(limbs)), offsets_(std::move(offsets)), size_(excess(offsets_.size(), 1)) {
  for (size_t i = 0; i < size_; ++i) width_ = larger(width_, offsets_[i + 1] - offsets_[i]);
}

IntegerArray IntegerArray::with_widths(size_t size, FunctionRef<size_t(size_t)> width_at) {
  require_memory(static_cast<double>(size) * sizeof(u64), array_name);
  u128 sum = 0;
  size_t widest = 1;
  for (size_t i = 0; i < size; ++i) {
    const size_t width = width_at(i);
    sum += width;
    widest = larger(widest, width);
  }
  const double total =
      static_cast<double>(high_word(sum)) * 0x1p64 + static_cast<double>(low_word(sum));
  if (should_start_uniform(size, widest, total)) return {size, widest};
  require_memory((total + static_cast<double>(size)) * sizeof(u64), array_name);
  IntegerArray array;
  array.size_ = size;
  array.width_ = widest;
  array.offsets_ = Buffer<size_t>(size + 1);
  array.offsets_[0] = 0;
  for (size_t i = 0; i < size; ++i) array.offsets_[i + 1] = array.offsets_[i] + width_at(i);
  array.limbs_ = Buffer<u64>(array.offsets_[size]);
  return array;
}

IntegerArray::IntegerArray(std::span<const mpz_class> values)
    : IntegerArray(with_widths(values.size(), [&](size_t i) { return width_of(values[i]); })) {
  for (size_t i = 0; i < size_; ++i) store(slot(i), values[i]);
  seal();
}

IntegerArray::IntegerArray(std::span<const i64> values) : IntegerArray(values.size(), 1) {
  std::copy(values.begin(), values.end(), limbs());
  seal();
}

IntegerArray::IntegerArray(IntegerSpan values)
    : IntegerArray(values.is_words() ? IntegerArray(values.words())
                                     : collect(values.size, [&](size_t i) { return values[i]; })) {}

IntegerArray IntegerArray::collect(size_t size, FunctionRef<IntegerView(size_t)> value_at,
                                   const Context& context) {
  IntegerArray array = with_widths(size, [&](size_t i) { return value_at(i).trimmed().size; });
  array.for_ranges(context, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) store(array.slot(i), value_at(i));
  });
  array.seal(context);
  return array;
}

bool IntegerArray::is_worth_threads(const Context& context) const {
  return context.thresholds != nullptr && limbs_.size() > context.thresholds->parallel_limbs;
}

void IntegerArray::for_ranges(const Context& context,
                              FunctionRef<void(size_t, size_t)> task) const {
  if (!is_worth_threads(context)) {
    task(0, size_);
  } else {
    const size_t pieces =
        ceil_div(pieces_per_share * limbs_.size(), context.thresholds->parallel_limbs);
    parallel_ranges(context, size_, larger<size_t>(1, ceil_div(size_, pieces)), task);
  }
}

void IntegerArray::set_to_zero(const Context& context) {
  if (empty()) return;
  for_ranges(context, [&](size_t begin, size_t end) {
    const Slot last = slot(end - 1);
    std::fill(slot(begin).data(), last.data() + last.size(), 0);
  });
}

void IntegerArray::seal(const Context& context) {
  const IntegerSpan values = span();
  const bool has_peaks =
      !is_uniform() && values.is_wide() && size_ >= IntegerSpan::least_with_peaks;
  if (has_peaks || !peaks_.empty())
    peaks_ = Buffer<size_t>(has_peaks ? ceil_div(size_, IntegerSpan::peak_step) : 0);
  Measure whole;
  if (is_worth_threads(context)) {
    std::mutex mutex;
    for_ranges(context, [&](size_t begin, size_t end) {
      const Measure part = has_peaks ? measure_peaks(peaks_.data(), values, begin, end)
                                     : measure(values.subspan(begin, end - begin));
      const std::lock_guard lock(mutex);
      whole.include(part);
    });
  } else {
    whole = has_peaks ? measure_peaks(peaks_.data(), values, 0, size_) : measure(values);
  }
  bits_ = whole.bits;
  lacks_zeros_ = whole.lacks_zeros;
  if (values.is_words()) return;
  const size_t needed = whole.needed;
  const size_t widest = width_for_bits(bits_);
  const auto wastes = [&](size_t held) {
    return is_wasteful(static_cast<double>(held), static_cast<double>(needed), size_);
  };
  if (widest == 1) {
    narrow_to_words(context);
  } else if (wastes(limbs_.size())) {
    is_uniform() && !wastes(size_ * widest) ? narrow_to(widest) : narrow_each();
  }
}

/// Threads cannot narrow in place, but a copy of one limb each takes at most half as much again.
void IntegerArray::narrow_to_words(const Context& context) {
  if (!is_worth_threads(context) || thread_count(context) == 1) return narrow_to(1);
  Buffer<u64> words(size_);
  for_ranges(context, [values = span(), out = words.data()](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) out[i] = values[i].limbs[0];
  });
  limbs_ = std::move(words);
  offsets_ = {};
  width_ = 1;
}

// Otherwise narrowing works in place: no slot grows, so each value moves down over ones already
// moved.

void IntegerArray::narrow_to(size_t width) {
  const IntegerSpan values = span();
  for (size_t i = 0; i < size_; ++i) store({limbs() + i * width, width}, values[i]);
  width_ = width;
  offsets_ = {};
  limbs_.shrink(size_ * width);
}

void IntegerArray::narrow_each() {
  const IntegerSpan values = span();
  Buffer<size_t> offsets(size_ + 1);
  offsets[0] = 0;
  for (size_t i = 0; i < size_; ++i) {
    const IntegerView value = values[i].trimmed();
    std::memmove(limbs() + offsets[i], value.limbs, value.size * sizeof(u64));
    offsets[i + 1] = offsets[i] + value.size;
  }
  width_ = width_for_bits(bits_);
  offsets_ = std::move(offsets);
  limbs_.shrink(offsets_[size_]);
}

void IntegerArray::shrink(size_t size) {
  if (size >= size_) return;
  size_ = size;
  limbs_.shrink(span().limb_count());
  offsets_.shrink(size + 1);
}

bool operator==(const IntegerArray& a, const IntegerArray& b) {
  if (a.size() != b.size()) return false;
  for (size_t i = 0; i < a.size(); ++i) {
    if (a[i] != b[i]) return false;
  }
  return true;
}

Slot IntegerArrayBuilder::append(size_t width) {
  const size_t start = limbs_.size();
  if (start + width > limbs_.capacity()) {
    require_memory(2.0 * static_cast<double>(start + width) * sizeof(u64), array_name);
  }
  limbs_.resize(start + width);
  offsets_.push_back(start + width);
  return {limbs_.data() + start, width};
}

void IntegerArrayBuilder::push_back(IntegerView value) {
  store(append(value.trimmed().size), value);
}

void IntegerArrayBuilder::push_back(const mpz_class& value) {
  store(append(width_of(value)), value);
}

IntegerArray IntegerArrayBuilder::finish() const {
  return IntegerArray(
      IntegerSpan{.limbs = limbs_.data(), .offsets = offsets_.data(), .size = size()});
}

}  // namespace polymul::detail
