// Every method of multiplying integer polynomials, against plain GMP.
#include <cfenv>
#include <functional>
#include <string>

#include "dense/integers/digit_schoolbook.hpp"
#include "dense/integers/double_words.hpp"
#include "dense/integers/fermat/lone_product.hpp"
#include "dense/integers/fermat/product.hpp"
#include "dense/integers/fermat/ring.hpp"
#include "dense/integers/few_terms.hpp"
#include "dense/integers/flattened.hpp"
#include "dense/integers/karatsuba.hpp"
#include "dense/integers/kronecker.hpp"
#include "dense/integers/multiply.hpp"
#include "dense/integers/prime_basis.hpp"
#include "dense/integers/residues.hpp"
#include "dense/integers/samples.hpp"
#include "dense/integers/termwise.hpp"
#include "dense/integers/uneven.hpp"
#include "dense/integers/word_digits.hpp"
#include "isa/integer_kernels.hpp"
#include "support/contexts.hpp"
#include "support/reference.hpp"

namespace polymul::test {
namespace {

using namespace detail;

using Check = std::function<void(const std::string& name, const IntegerArray& product)>;

void run_residue_plans(const IntegerJob& job, const Context& context, const Check& check) {
  const auto run = [&](const std::string& name, const ResiduePlan& plan) {
    if (plan.cost.applies()) check(name, residue_product(job, plan, context));
  };
  run("many primes", plan_many_primes(job.shape(), context));
  for (const size_t primes : {2, 8, 17}) {
    run("chunks for " + std::to_string(primes), plan_chunks(job.shape(), primes, context));
  }
}

void run_word_digits(const IntegerJob& job, const Context& context, const Check& check) {
  if (word_digits_cost(job.shape(), context).applies()) {
    check("word digits", word_digits_product(job, context));
  }
}

void run_methods(const IntegerJob& job, const Context& context, const Check& check) {
  check("automatic", multiply_integers(job.a, job.b, job.first, job.count, context));
  if (digit_schoolbook_cost(job.shape(), context).applies()) {
    check("digit schoolbook", digit_schoolbook_product(job, context));
  }
  if (double_words_cost(job.shape(), context).applies()) {
    check("double words", double_words_product(job, context));
  }
  run_word_digits(job, context, check);
  if (few_terms_cost(job.shape(), context).applies())
    check("few terms", few_terms_product(job, context));
  check("termwise", termwise_product(job, context));
  check("karatsuba", integer_karatsuba_product(job, context));
  check("kronecker", kronecker_product(job, context));
  if (kronecker_fft_cost(job.shape(), context).applies())
    check("kronecker by FFT", kronecker_fft_product(job, context));
  check("flattened", flattened_product(job, context));
  if (fermat_cost(job.shape(), context).applies()) check("fermat", fermat_product(job, context));
  run_residue_plans(job, context, check);
}

struct Trial {
  size_t first = 0;
  size_t count = SIZE_MAX;
  decltype(&run_methods) run = run_methods;
  bool has_tiny_tasks = false;  ///< On all threads, with every tunable at its least.
};

/// Passing one vector twice squares it.
void expect_product(const Values& a, const Values& b, const Values& whole,
                    const Trial& trial = {}) {
  const IntegerArray x(a);
  const IntegerArray y(b);
  const size_t count = smaller(trial.count, whole.size() - trial.first);
  const IntegerJob job{x.span(), (&a == &b ? x : y).span(), trial.first, count};
  const IntegerArray expected(std::span<const mpz_class>(whole.data() + trial.first, count));
  on_every_isa([&](Context context, Thresholds& thresholds) {
    if (trial.has_tiny_tasks) {
      context.threads = 0;
      thresholds.parallel_limbs = thresholds.integer_karatsuba = thresholds.segment_blocks = 1;
      thresholds.uneven_gap = thresholds.prefetched_rows = thresholds.streamed_bytes = 1;
      thresholds.integer_task_time = 100;
    }
    trial.run(job, context, [&](const std::string& name, const IntegerArray& product) {
      EXPECT_TRUE(product == expected && product.bits() == expected.bits())
          << name << ": " << a.size() << " of " << x.bits() << " bits by " << b.size() << " of "
          << y.bits() << ", " << count << " from " << trial.first;
    });
  });
}

void expect_product(const Values& a, const Values& b, const Trial& trial = {}) {
  expect_product(a, b, reference_product(Integers{}, a, b), trial);
}

/// The product of n copies of u by m copies of v, which is known without multiplying them out.
void expect_copies(size_t n, const mpz_class& u, size_t m, const mpz_class& v,
                   const Trial& trial = {}) {
  const mpz_class product = u * v;
  Values whole(n + m - 1);
  for (size_t k = 0; k < whole.size(); ++k)
    whole[k] = product * std::min({k + 1, n, m, n + m - 1 - k});
  expect_product(Values(n, u), Values(m, v), whole, trial);
}

TEST(IntegerMethods, OneWordPastEachSign) {
  expect_product({power_of_two(64) + 1}, {1 - power_of_two(63)},
                 Values{mpz_class("-170141183460469231722463931679029329919")});
}

TEST(IntegerMethods, SignAndLimbBoundaries) {
  for (const size_t bits : {1,  31,  45,  46,  47,  50,  51,  52,  62,  63,  64, 92,
                            94, 102, 104, 127, 128, 156, 191, 208, 255, 511, 520}) {
    const mpz_class edge = power_of_two(bits);
    const Values a{edge, -edge, edge - 1, 1 - edge, 0, -1, edge + 1, -edge - 1};
    expect_product(a, a);
    expect_product(a, {-edge, 1, edge - 1});
    expect_product({-edge, -edge}, {-edge, -edge, -edge});
    expect_product({-edge}, {-1});
  }
}

TEST(IntegerMethods, WordDigitsFillTheirColumns) {
  const Trial trial{.run = run_word_digits};
  const auto applies = [](size_t size, size_t bits) {
    return word_digits_cost(ProductShape::whole({size, bits}, {size, bits}), {}).applies();
  };
  Source source;
  for (size_t digits = 1; digits <= 9; ++digits) {
    const size_t bits = 60 * digits;
    const size_t terms = 127 / digits;
    EXPECT_TRUE(applies(terms, bits));
    EXPECT_FALSE(applies(terms + 1, bits));
    EXPECT_FALSE(applies(terms, bits + 1));
    const mpz_class edge = power_of_two(bits);
    // The last has every digit at its largest magnitude, and the top one negative.
    const Values extremes{edge - 1, -edge, power_of_two(bits - 60) - 1 - edge};
    for (const mpz_class& u : extremes) {
      for (const mpz_class& v : extremes) expect_copies(terms, u, terms, v, trial);
    }
    for (const size_t other_bits : {size_t{1}, bits - 59, bits}) {
      expect_product(source.values(5, bits - 59), source.values(3, other_bits), trial);
    }
  }
}

TEST(IntegerMethods, ZerosAtTheEndsAndThroughout) {
  const mpz_class big = power_of_two(200);
  expect_product({0, 0, big, 0}, {0, -big, 0, 0});
  expect_product({0, 0, 0}, {big, -big});
  expect_product({0}, {0});
}

TEST(IntegerMethods, RandomShapesAndWindows) {
  Source source;
  for (size_t round = 0; round < 60; ++round) {
    const auto operand = [&] {
      const size_t size = 1 + source.below(size_t{3} << source.below(6));
      const size_t bits = 1 + source.below(size_t{30} << source.below(6));
      return source.values(
          size, [&](size_t /*index*/) { return round % 3 == 0 ? source.below(bits) : bits; });
    };
    const Values a = operand();
    const Values other = operand();
    const Values& b = round % 7 == 0 ? a : other;
    Trial trial{.has_tiny_tasks = round % 5 == 0};
    if (round % 2 == 0) {
      trial.first = source.below(a.size() + b.size() - 1);
      trial.count = 1 + source.below(a.size() + b.size());
    }
    expect_product(a, b, trial);
  }
}

TEST(IntegerMethods, LongAgainstShortInBlocksAndSegments) {
  Source source;
  const Values a = source.values(1500, 70);
  const Values b = source.values(9, 150);
  const Values whole = reference_product(Integers{}, a, b);
  expect_product(a, b, whole);
  expect_product(b, a, whole, {.has_tiny_tasks = true});
  expect_product(a, b, whole, {.first = 5, .count = 1497, .has_tiny_tasks = true});
}

TEST(IntegerMethods, FewAndVeryWide) {
  Source source;
  expect_product(source.values(3, 40'000), source.values(2, 9000));
  expect_product(source.values(1, 30'000), source.values(5, 10));
}

TEST(IntegerMethods, FlattenedIntoChunksForAFermatRing) {
  Source source;
  const auto run = [](const IntegerJob& job, const Context& context, const Check& check) {
    Thresholds limits = *context.thresholds;
    limits.digit_product_time = limits.residue_transform_time = 1 << 20;
    Context biased = context;
    biased.thresholds = &limits;
    const double before = flattened_cost(job.shape(), biased).nanoseconds;
    limits.fermat_word_time = 1;
    ASSERT_LT(flattened_cost(job.shape(), biased).nanoseconds, before) << "no ring is used";
    check("flattened", flattened_product(job, biased));
  };
  for (const size_t bits : {15 * 64 * 20 - 1, 15 * 64 * 20, 127 * 64 * 8 - 1, 127 * 64 * 8}) {
    const mpz_class edge = power_of_two(bits);
    const Values a{-edge, edge - 1, -1, source.integer(bits)};
    expect_product(a, a, {.run = run});
    expect_product(a, {edge - 1, -edge}, {.first = 1, .count = 3, .run = run});
    expect_product({-5}, {-edge}, {.run = run, .has_tiny_tasks = true});
  }
}

TEST(IntegerMethods, SizesThatSwell) {
  Source source;
  const auto swelling = [&](size_t size) {
    return source.values(
        size, [size](size_t i) { return 5 + 3000 * i * (size - 1 - i) / (size * size); });
  };
  expect_product(swelling(70), swelling(45));
  // Powers of two meet the bound on each slot exactly.
  Values powers;
  for (size_t i = 0; i < 31; ++i) powers.push_back(-power_of_two(29 * smaller(i, 30 - i)));
  expect_product(powers, powers);
}

TEST(IntegerBounds, EachCountOfPrimesIsFilledToItsLastBit) {
  for (const size_t primes : {1, 2, 3, 8, 15, 16, 17, 33, 70, int{most_basis_primes}}) {
    for (const size_t past : {0, 1}) {
      const size_t bits = primes * prime_bits - 2 - bit_length(31) + past;
      const mpz_class u = -power_of_two(bits / 2);
      const mpz_class v = power_of_two(bits - bits / 2);
      const Trial trial{
          .run = [](const IntegerJob& job, const Context& context, const Check& check) {
            const ResiduePlan plan = plan_many_primes(job.shape(), context);
            EXPECT_EQ(plan.cost.applies(), plan.primes <= most_basis_primes);
            if (plan.cost.applies()) check("many primes", residue_product(job, plan, context));
          }};
      expect_copies(31, u, 31, -v, trial);
      expect_copies(31, u, 31, v - 1, trial);
    }
  }
}

TEST(IntegerBounds, EachLoneRingIsFilledToItsLastBit) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    const auto expect_right = [&](const Values& a, const Values& b) {
      const IntegerArray x(a);
      const IntegerArray y(b);
      EXPECT_TRUE(values_of(kronecker_fft_product(IntegerJob::whole(x.span(), y.span()),
                                                  context)) == reference_product(Integers{}, a, b))
          << x.bits() << " bits by " << y.bits();
    };
    size_t most_bits = 0;
    for (size_t words = fermat::lone_ring(1, context.isa); words != 0;
         words = fermat::lone_ring(most_bits + 1, context.isa)) {
      most_bits = words * fermat_word_bits - 2;
      ASSERT_EQ(fermat::lone_ring(most_bits, context.isa), words);
      const size_t half = (most_bits - 1) / 2;
      const mpz_class other = -power_of_two(most_bits - 1 - half);
      const mpz_class digits = extreme_digits(half / fermat_digit_bits - 1, fermat_digit_bits);
      expect_right({-power_of_two(half)}, {other});
      expect_right({power_of_two(half) - 1}, {other});
      expect_right({digits}, {digits});
      expect_right({-1}, {-power_of_two(most_bits - 1)});
      // Three slots, whose sums meet their bound as nearly as they can.
      const mpz_class sixth = power_of_two((most_bits / 3 / limb_bits * limb_bits - 4) / 2);
      expect_right({-sixth, -sixth}, {sixth - 1, sixth - 1});
    }
    EXPECT_GT(most_bits, fermat::most_words / 2 * fermat_word_bits);
    EXPECT_FALSE(
        kronecker_fft_cost(ProductShape::whole({1, 0}, {1, most_bits}), context).applies());
  });
}

TEST(IntegerBounds, ChunksOfExtremeDigits) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    for (size_t primes = 2; primes <= 18; ++primes) {
      constexpr size_t size = 16;
      constexpr size_t bits = 1600;
      const ResiduePlan plan =
          plan_chunks(ProductShape::whole({size, bits}, {size, bits}), primes, context);
      ASSERT_TRUE(plan.cost.applies());
      const Values a(size, extreme_digits(bits / plan.digit_bits, plan.digit_bits));
      const IntegerArray array(a);
      EXPECT_EQ(
          values_of(residue_product(IntegerJob::whole(array.span(), array.span()), plan, context)),
          reference_product(Integers{}, a, a))
          << primes;
    }
  });
}

TEST(IntegerBounds, FullColumnsOfExtremeDigits) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    const size_t digit_bits = integer_kernels(context.isa).most_digit_bits;
    constexpr size_t digits = 16;
    constexpr size_t size = most_column_terms / digits;
    const mpz_class low = extreme_digits(digits - 1, digit_bits);
    const mpz_class high =
        -low - (power_of_two((digits - 1) * digit_bits) - 1) / (power_of_two(digit_bits) - 1);
    const mpz_class top = power_of_two(digits * digit_bits - 3);
    for (const mpz_class& other : {low, high}) {
      const Values a(size, low - top);
      const Values b(size, other + top);
      const IntegerArray x(a);
      const IntegerArray y(b);
      const IntegerJob job = IntegerJob::whole(x.span(), y.span());
      ASSERT_TRUE(digit_schoolbook_cost(job.shape(), context).applies());
      EXPECT_EQ(values_of(digit_schoolbook_product(job, context)),
                reference_product(Integers{}, a, b));
      const Shape longer{size + 1, x.bits()};
      EXPECT_FALSE(digit_schoolbook_cost(ProductShape::whole(longer, longer), context).applies());
    }
  });
}

TEST(IntegerBounds, TheCallersRoundingModeIsHarmlessAndKept) {
  Source source;
  const Values a = source.values(40, 900);
  for (const int mode : {FE_UPWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
    expect_product(a, a, Trial{.has_tiny_tasks = true});
    EXPECT_EQ(std::fegetround(), mode);
  }
  std::fesetround(FE_TONEAREST);
}

void run_splits(const IntegerJob& job, const Context& context, const Check& check) {
  check("automatic", multiply_integers(job.a, job.b, job.first, job.count, context));
  const Split split = plan_split(job, context);
  ASSERT_TRUE(split.cost.applies());
  check("split", split_product(job, split, context));
}

TEST(UnevenIntegers, WideCoefficientsAnywhere) {
  Source source;
  for (size_t round = 0; round < 12; ++round) {
    Values a = source.values(600, round % 4 == 0 ? 0 : 20);
    Values b = source.values(1 + source.below(40), 70);
    for (size_t i = 0; i <= round % 5; ++i)
      a[source.below(a.size())] = source.integer(900 << i % 3);
    if (round % 3 == 0) b[source.below(b.size())] = source.integer(5000);
    if (round == 1) a.front() = a.back() = power_of_two(3000);
    Trial trial{.run = run_splits, .has_tiny_tasks = round % 2 == 0};
    if (round > 7) trial = {source.below(300), 1 + source.below(300), run_splits};
    round % 2 == 0 ? expect_product(a, b, trial) : expect_product(b, a, trial);
  }
}

TEST(UnevenIntegers, OneHugeCoefficientWidensOnlyWhatItMeets) {
  Values a(100'000, 1);
  a[40'000] = power_of_two(1'000'000);
  const IntegerArray x(a);
  const IntegerArray y(Values(20, -1));
  const IntegerArray product = multiply_integers(x.span(), y.span(), detect_context());
  EXPECT_LT(product.span().limb_count(), product.size() + 21 * x.width());
  EXPECT_EQ(to_mpz(product[39'999]), -20);
  EXPECT_TRUE(to_mpz(product[40'019]) == -a[40'000] - 19);
}

TEST(IntegerChoice, WindowsPastTheEndAreZero) {
  const IntegerArray a(Values{power_of_two(70), 3});
  const Context context = detect_context();
  EXPECT_EQ(values_of(multiply_integers(a.span(), a.span(), 2, 3, context)), (Values{9, 0, 0}));
  EXPECT_EQ(values_of(multiply_integers(a.span(), a.span(), SIZE_MAX, 1, context)), Values{0});
  EXPECT_EQ(values_of(multiply_integers(a.span(), {}, 0, 2, context)), (Values{0, 0}));
}

}  // namespace
}  // namespace polymul::test
