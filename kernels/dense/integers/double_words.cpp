// One scalar multiplication a pair. Vectors of digits do no better on so few limbs, and take longer
// to set up.
#include "dense/integers/double_words.hpp"

namespace polymul::detail {

Cost double_words_cost(const ProductShape& shape, const Context& /*context*/) {
  if (larger(shape.a.bits, shape.b.bits) >= limb_bits || shape.width() > 2) return {};
  return {40 + 0.6 * shape.pairs() + 3 * static_cast<double>(shape.count), shape.result_bytes()};
}

IntegerArray double_words_product(const IntegerJob& job, const Context& context) {
  context.record(Algorithm::schoolbook);
  IntegerArray out(job.count, 2);
  u64* const limbs = out.limbs();
  const auto multiply = [&](auto a, auto b) {
    const double time = double_words_cost(job.shape(), context).nanoseconds;
    share_work(context, job.count, time, [&](size_t begin, size_t end) {
      for (size_t index = begin; index < end; ++index) {
        i128 sum = 0;
        job.for_pairs(index, [&](size_t i, size_t j) { sum += i128{a(i)} * b(j); });
        limbs[2 * index] = low_word(static_cast<u128>(sum));
        limbs[2 * index + 1] = high_word(static_cast<u128>(sum));
      }
    });
  };
  if (job.a.is_words() && job.b.is_words()) {
    const auto word_of = [](const IntegerSpan& values) {
      return [words = values.words()](size_t i) { return words[i]; };
    };
    multiply(word_of(job.a), word_of(job.b));
  } else {
    const auto low_limb_of = [](const IntegerSpan& values) {
      return [&values](size_t i) { return static_cast<i64>(values[i].limbs[0]); };
    };
    multiply(low_limb_of(job.a), low_limb_of(job.b));
  }
  out.seal(context);
  return out;
}

}  // namespace polymul::detail
