#include "dense/integers/multiply.hpp"

#include <array>

#include "base/limits.hpp"
#include "dense/integers/digit_schoolbook.hpp"
#include "dense/integers/double_words.hpp"
#include "dense/integers/fermat/product.hpp"
#include "dense/integers/few_terms.hpp"
#include "dense/integers/flattened.hpp"
#include "dense/integers/karatsuba.hpp"
#include "dense/integers/kronecker.hpp"
#include "dense/integers/residues.hpp"
#include "dense/integers/termwise.hpp"
#include "dense/integers/uneven.hpp"
#include "dense/integers/word_digits.hpp"
#include "dense/words/multiply.hpp"
#include "isa/word_kernels.hpp"

namespace polymul::detail {
namespace {

struct Method {
  Algorithm algorithm;
  /// It gains less than its planning costs once another method takes fewer nanoseconds than
  /// least_time + least_time_per_bit * the result's bits.
  double least_time;
  double least_time_per_bit;
  Cost (*cost)(const ProductShape&, const Context&);
  IntegerArray (*multiply)(const IntegerJob&, const Context&);
  bool reports_progress = false;
};

constexpr Method termwise_method{Algorithm::schoolbook, 2500, 0, termwise_cost, termwise_product};

constexpr std::array<Method, 11> methods{{
    {Algorithm::schoolbook, 0, 0, double_words_cost, double_words_product},
    {Algorithm::schoolbook, 100, 0, word_digits_cost, word_digits_product},
    {Algorithm::schoolbook, 250, 0, few_terms_cost, few_terms_product},
    {Algorithm::schoolbook, 300, 1.5, digit_schoolbook_cost, digit_schoolbook_product},
    termwise_method,
    {Algorithm::transform, 1000, 0, kronecker_fft_cost, kronecker_fft_product},
    {Algorithm::transform, 1500, 6, residue_cost, residue_product, true},
    {Algorithm::karatsuba, 5000, 0, integer_karatsuba_cost, integer_karatsuba_product},
    {Algorithm::kronecker, 130, 0.3, kronecker_cost, kronecker_product},
    {Algorithm::transform, 3e4, 0, flattened_cost, flattened_product},
    {Algorithm::transform, 3e4, 0, fermat_cost, fermat_product, true},
}};

struct Choice {
  const Method* method = nullptr;
  Cost cost;
};

Choice choose_method(const ProductShape& shape, const Context& context) {
  const auto bits = static_cast<double>(shape.bits());
  Choice best;
  for (const Method& method : methods) {
    if (context.algorithm != Algorithm::automatic && context.algorithm != method.algorithm)
      continue;
    if (best.cost.nanoseconds <= method.least_time + method.least_time_per_bit * bits) continue;
    const Cost cost = method.cost(shape, context);
    if (cost.nanoseconds < best.cost.nanoseconds) best = {&method, cost};
  }
  return best;
}

/// Then Int64 never overflows.
bool fits_words(const ProductShape& shape, const Context& context) {
  return shape.width() == 1 && context.algorithm != Algorithm::kronecker;
}

IntegerArray word_product(const IntegerJob& job, const Context& context) {
  IntegerArray out(job.count, 1);
  const bool in_order = job.a.size >= job.b.size;
  const IntegerSpan& a = in_order ? job.a : job.b;
  const IntegerSpan& b = in_order ? job.b : job.a;
  if (a.size <= short_length && context.algorithm == Algorithm::automatic &&
      job.shape().bits() <= small_sum_bits) {
    // These take nanoseconds, and Int64 would spend a third of them on measuring the operands.
    context.record(Algorithm::schoolbook);
    word_kernels(context.isa)
        .small_signed_schoolbook(
            {out.limbs(), job.first, job.count, a.limbs, a.size, b.limbs, b.size}, {});
  } else {
    multiply_words(Int64{}, {reinterpret_cast<i64*>(out.limbs()), job.count}, job.first, a.words(),
                   b.words(), context);
  }
  out.seal(context);
  return out;
}

IntegerArray finished(IntegerArray product, const IntegerJob& job) {
  job.progress.finish();
  return product;
}

/// Finds what the shape does not tell: zeros and uneven sizes.
IntegerArray large_product(const IntegerJob& job, const Context& context) {
  context.check_cancelled();  // One call of GMP cannot be stopped once it has begun.
  const ProductShape shape = job.shape();
  Choice choice = choose_method(shape, context);
  if (choice.method == nullptr) throw_out_of_memory(shape.result_bytes(), "the product");
  const bool is_automatic = context.algorithm == Algorithm::automatic;
  if (is_uneven(job.a) || is_uneven(job.b)) {
    const Cost termwise = termwise_cost(shape, census_of(job.a), census_of(job.b));
    if ((is_automatic || context.algorithm == Algorithm::schoolbook) &&
        termwise.nanoseconds < choice.cost.nanoseconds) {
      choice = {&termwise_method, termwise};
    }
    const Split split = is_automatic ? plan_split(job, context) : Split{};
    if (split.cost.nanoseconds < choice.cost.nanoseconds) {
      require_memory(split.cost.bytes, "the product");
      return finished(split_product(job, split, context), job);
    }
  }
  require_memory(choice.cost.bytes, "the product");
  if (choice.method->reports_progress) return choice.method->multiply(job, context);
  return finished(choice.method->multiply(job, context), job);
}

IntegerArray multiply_inside(const IntegerJob& job, const Context& context) {
  if (job.a.is_words() && job.b.is_words()) {
    const ProductShape shape = job.shape();
    if (fits_words(shape, context)) return finished(word_product(job, context), job);
    // Choosing would take longer than the product.
    if (larger(job.a.size, job.b.size) <= short_length && shape.width() == 2 &&
        context.algorithm == Algorithm::automatic) {
      return finished(double_words_product(job, context), job);
    }
  }
  return large_product(job, context);
}

}  // namespace

Cost integer_product_cost(const ProductShape& shape, const Context& context) {
  if (!fits_words(shape, context)) return choose_method(shape, context).cost;
  return {word_product_time(shape, static_cast<double>(shape.bits()) / 28 + 0.5),
          4 * shape.result_bytes()};
}

IntegerArray multiply_integers(const IntegerSpan& a, const IntegerSpan& b, size_t first,
                               size_t count, const Context& context, Progress progress) {
  if (context.algorithm > Algorithm::kronecker)
    throw_unsupported(context.algorithm, "dense integers");
  const size_t whole = a.size == 0 || b.size == 0 ? 0 : a.size + b.size - 1;
  if (first == 0 && count == whole && count != 0)
    return multiply_inside({a, b, 0, count, progress}, context);

  const size_t inside_count = smaller(count, excess(whole, first));
  IntegerArray inside;
  if (inside_count != 0) {
    IntegerJob job = IntegerJob{a, b, first, inside_count, progress}.trimmed();
    if (job.a.size < a.size) job.a = job.a.tightened();
    if (job.b.size < b.size) job.b = job.b.tightened();
    inside = multiply_inside(job, context);
  } else {
    progress.finish();
  }
  if (inside_count == count) return inside;
  return IntegerArray::collect(
      count, [&](size_t i) { return i < inside_count ? inside[i] : zero_integer; }, context);
}

}  // namespace polymul::detail
