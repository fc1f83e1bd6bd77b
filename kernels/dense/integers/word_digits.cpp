// Digits of 60 bits leave room in 128 for a whole column's sum. So a product of two digits is one
// multiplication and one addition, signs need no branch, and a coefficient carries only once.
//
//     a[i] =        | a2 | a1 | a0 |         only the top digit is signed
//     columns  | c4 | c3 | c2 | c1 | c0 |    ck = the sum of ax by with x + y = k, over all pairs
#include "dense/integers/word_digits.hpp"

#include <array>
#include <utility>

#include "base/workspace.hpp"

namespace polymul::detail {
namespace {

constexpr size_t word_digit_bits = 60;
constexpr u64 word_digit_mask = (u64{1} << word_digit_bits) - 1;

/// They hold 512 bits. Each count has its own unrolled code.
constexpr size_t most_word_digits = 9;

/// Each is at most 2^120 in magnitude, so with a carry of at most 2^67 their sum fits an i128.
constexpr size_t most_column_products = 127;

template <size_t count>
using WordDigits = std::array<i64, count>;

size_t word_digits_of(const ProductShape& shape) {
  return larger<size_t>(1, ceil_div(larger(shape.a.bits, shape.b.bits), word_digit_bits));
}

template <size_t count>
void cut_word_digits(WordDigits<count>* out, const IntegerSpan& values) {
  for (size_t i = 0; i < values.size; ++i) {
    const IntegerView value = values[i];
#pragma GCC unroll 32
    for (size_t k = 0; k < count; ++k) {
      const u64 bits = value.word_from(k * word_digit_bits);
      out[i][k] = static_cast<i64>(k + 1 < count ? bits & word_digit_mask : bits);
    }
  }
}

template <size_t count>
POLYMUL_INLINE void add_to_columns(std::array<i128, 2 * count - 1>& columns,
                                   const WordDigits<count>& a, const WordDigits<count>& b) {
#pragma GCC unroll 32
  for (size_t k = 0; k < columns.size(); ++k) {
    i128 sum = columns[k];
#pragma GCC unroll 32
    for (size_t x = 0; x < count; ++x) {
      if (x <= k && k - x < count) sum += i128{a[x]} * b[k - x];
    }
    columns[k] = sum;
  }
}

/// The slot has at most one limb more than there are columns.
template <size_t count>
POLYMUL_INLINE void store_columns(Slot slot, const std::array<i128, count>& columns) {
  // A limb starts at most 56 bits into a digit, and so ends in the next.
  std::array<u64, count * limb_bits / word_digit_bits + 2> digits;
  i128 carry = 0;
#pragma GCC unroll 32
  for (size_t k = 0; k < digits.size(); ++k) {
    if (k < count) carry += columns[k];
    digits[k] = static_cast<u64>(carry) & word_digit_mask;
    carry >>= word_digit_bits;
  }
#pragma GCC unroll 32
  for (size_t i = 0; i <= count; ++i) {
    const size_t low = i * limb_bits / word_digit_bits;
    const size_t shift = i * limb_bits % word_digit_bits;
    if (i < slot.size())
      slot[i] = digits[low] >> shift | digits[low + 1] << (word_digit_bits - shift);
  }
}

template <size_t count>
void multiply_word_digits(IntegerArray& out, const IntegerJob& job) {
  const Scratch<WordDigits<count>> digits(job.a.size + job.b.size);
  WordDigits<count>* const a = digits.data();
  WordDigits<count>* const b = a + job.a.size;
  cut_word_digits(a, job.a);
  cut_word_digits(b, job.b);
  for (size_t index = 0; index < job.count; ++index) {
    std::array<i128, 2 * count - 1> columns;
#pragma GCC unroll 32
    for (i128& column : columns) column = 0;
    job.for_pairs(index, [&](size_t i, size_t j) { add_to_columns(columns, a[i], b[j]); });
    store_columns(out.slot(index), columns);
  }
}

constexpr auto word_digit_kernels = []<size_t... less_one>(std::index_sequence<less_one...>) {
  return std::array{multiply_word_digits<less_one + 1>...};
}(std::make_index_sequence<most_word_digits>());

}  // namespace

Cost word_digits_cost(const ProductShape& shape, const Context& /*context*/) {
  const size_t count = word_digits_of(shape);
  if (count > most_word_digits || count * shape.terms() > most_column_products) return {};
  const double time = 50 + shape.pairs() * (0.5 + 0.3 * real(count * count)) +
                      (2 + 1.7 * real(count)) * real(shape.whole_size());
  return time > longest_serial_time ? Cost{} : Cost{time, 2 * shape.result_bytes()};
}

IntegerArray word_digits_product(const IntegerJob& job, const Context& context) {
  context.record(Algorithm::schoolbook);
  const ProductShape shape = job.shape();
  IntegerArray out(job.count, shape.width());
  word_digit_kernels[word_digits_of(shape) - 1](out, job);
  out.seal();
  return out;
}

}  // namespace polymul::detail
