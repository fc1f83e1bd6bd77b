// Dense values and the arrays behind them.
#include <gtest/gtest.h>
#include <sys/resource.h>

#include "base/sanitizer.hpp"
#include "base/thresholds.hpp"
#include "dense/values/product.hpp"
#include "isa/cpu.hpp"
#include "polymul/arithmetic.hpp"
#include "support/reference.hpp"

namespace polymul::test {
namespace {

using namespace detail;
using Values = std::vector<mpz_class>;
using Fractions = std::vector<mpq_class>;

mpz_class power_of_two(size_t exponent) { return mpz_class(1) << exponent; }

/// Each side of each sign at the ends of one, two and three limbs.
Values boundary_values() {
  Values values{0, 1, -1};
  for (const size_t bits : {62, 63, 64, 127, 128, 191}) {
    for (const int offset : {-1, 0, 1}) {
      values.push_back(power_of_two(bits) + offset);
      values.push_back(-power_of_two(bits) + offset);
    }
  }
  return values;
}

template <AnyRing R>
Dense<R> times(const Dense<R>& f, const Dense<R>& g, const Options& options = {}) {
  return dense_product(f, g, make_context(options));
}

TEST(Limbs, ArithmeticAgreesWithGmpAtEveryBoundary) {
  const Values values = boundary_values();
  const IntegerArray array(values);
  std::array<u64, 8> limbs{};
  for (size_t i = 0; i < values.size(); ++i) {
    const IntegerView a = array[i].trimmed();
    ASSERT_EQ(to_mpz(a), values[i]);
    const mpz_class limit = power_of_two(a.bits());
    EXPECT_TRUE(-limit <= values[i] && values[i] < limit);
    EXPECT_TRUE(a.bits() == 0 || values[i] < -limit / 2 || values[i] >= limit / 2);
    for (size_t j = 0; j < values.size(); ++j) {
      const IntegerView b = array[j].trimmed();
      EXPECT_EQ(a == array[j], i == j);
      multiply_limbs(limbs.data(), a, b);
      EXPECT_EQ(to_mpz({limbs.data(), a.size + b.size}), values[i] * values[j]);
      store(limbs, a);
      add_to(limbs, b);
      EXPECT_EQ(to_mpz(view_of(limbs)), values[i] + values[j]);
      subtract_from(limbs, a);
      EXPECT_EQ(to_mpz(view_of(limbs)), values[j]);
      if (!values[j].fits_slong_p()) continue;
      add_multiple(limbs, a, values[j].get_si());
      EXPECT_EQ(to_mpz(view_of(limbs)), (values[i] + 1) * values[j]);
      subtract_multiple(limbs, a, values[j].get_si());
      EXPECT_EQ(to_mpz(view_of(limbs)), values[j]);
    }
  }
}

TEST(IntegerArray, OneHugeValueDoesNotWidenTheOthers) {
  Values values(1000, -5);
  values[500] = power_of_two(64'000);
  const IntegerArray array(values);
  EXPECT_EQ(array.span().limb_count(), 999 + 1001);
  EXPECT_EQ(array.bits(), 64'001);
}

TEST(IntegerArray, WideSlotsAreUniformOnlyWithFewLimbsToSpare) {
  const auto is_uniform = [](size_t spare) {
    return IntegerArray::with_widths(10, [=](size_t i) { return 100 + i % 2 * spare; })
        .is_uniform();
  };
  EXPECT_TRUE(is_uniform(8));
  EXPECT_FALSE(is_uniform(9));
}

TEST(IntegerArray, SealingFindsThePeaksOfManyWideRaggedValues) {
  constexpr size_t step = IntegerSpan::peak_step;
  constexpr size_t least = IntegerSpan::least_with_peaks;
  Thresholds limits = default_thresholds(Isa::scalar);
  // The threads' ranges then end anywhere within a step.
  limits.parallel_limbs = 100;
  for (const Context& context : {Context{}, Context{.threads = 2, .thresholds = &limits}}) {
    for (const size_t size : {least - 1, least, least + 1, least + step - 1}) {
      IntegerArray array =
          IntegerArray::with_widths(size, [](size_t i) { return i == 0 ? 20 : 10; });
      std::vector<size_t> peaks(ceil_div(size, step));
      for (size_t i = 0; i < size; ++i) {
        const size_t bits = 520 + i * i % 101;
        store(array.slot(i), -power_of_two(bits));
        peaks[i / step] = larger(peaks[i / step], bits);
      }
      array.seal(context);
      ASSERT_EQ(array.span().peaks != nullptr, size >= least);
      EXPECT_TRUE(size < least || std::equal(peaks.begin(), peaks.end(), array.span().peaks));
      EXPECT_EQ(array.bits(), std::ranges::max(peaks));
      EXPECT_EQ(array.span().subspan(1, size - 1).peaks, nullptr);
    }
  }
}

TEST(IntegerArray, SealingNarrowsTheSlots) {
  for (const auto& [first_bits, other_bits, limbs] :
       {std::array<size_t, 3>{62, 5, 20}, {100, 100, 40}, {600, 5, 29}}) {
    Values values(20, -power_of_two(other_bits));
    values[0] = power_of_two(first_bits);
    IntegerArray array(values.size(), 12);
    IntegerArrayBuilder builder;
    for (size_t i = 0; i < values.size(); ++i) {
      store(array.slot(i), values[i]);
      builder.push_back(values[i]);
    }
    array.seal();
    EXPECT_EQ(array.span().limb_count(), limbs);
    EXPECT_EQ(array.span().is_words(), first_bits < 63);
    EXPECT_TRUE(array == IntegerArray(values) && array == builder.finish());
  }
}

TEST(IntegerArray, SealingFindsAZeroAmongWideValuesOnAnyThread) {
  Thresholds thresholds = *detect_context().thresholds;
  thresholds.parallel_limbs = 20;
  Context context = detect_context();
  context.thresholds = &thresholds;
  const mpz_class wide = mpz_class(1) << 640;
  constexpr size_t size = 9;
  for (size_t zero = 0; zero <= size; ++zero) {
    IntegerArray array(size, 11);
    for (size_t i = 0; i < size; ++i) store(array.slot(i), i == zero ? mpz_class(0) : wide);
    array.seal(context);
    EXPECT_EQ(array.lacks_zeros(), zero == size);
  }
}

TEST(Dense, IsCanonical) {
  const Dense<Mod32> f(Mod32{7}, {8, 14, 3, 7, 0});
  EXPECT_EQ(f.coefficients(), (std::vector<u32>{1, 0, 3}));
  EXPECT_EQ(f.degree(), 2);
  EXPECT_EQ(f.term_count(), 2);
  EXPECT_EQ(f.coefficient(~u64{0}), 0);
  EXPECT_NE(f, Dense<Mod32>(Mod32{11}, {1, 0, 3}));
  EXPECT_TRUE(Dense<Mod64>(Mod64{1}, {5, 1}).is_zero());
  EXPECT_TRUE(Dense<Float64>({}, {-0.0}).is_zero());
  EXPECT_TRUE(Dense<Integers>({}, {0, 0}).coefficients().empty());
  EXPECT_EQ(Dense<Float64>({}, {0, 1e-300}).size(), 2);
}

TEST(Dense, WordArithmetic) {
  const Mod64 ring{~u64{0} - 58};
  const Dense<Mod64> f(ring, {ring.modulus() - 1, 2});
  EXPECT_EQ(f + f, Dense<Mod64>(ring, {ring.modulus() - 2, 4}));
  EXPECT_EQ(-f, f * (ring.modulus() - 1));
  EXPECT_TRUE((f - f).is_zero());
  EXPECT_THROW(f + Dense<Mod64>(Mod64{5}), std::invalid_argument);
  EXPECT_THROW(times(f, Dense<Mod64>(Mod64{5})), std::invalid_argument);

  const Mod32 six{6};
  EXPECT_EQ(Dense<Mod32>(six, {1, 2}) * 9, Dense<Mod32>(six, {3}));
  EXPECT_EQ(times(Dense<Mod32>(six, {1, 2}), Dense<Mod32>(six, {1, 3})), Dense<Mod32>(six, {1, 5}));
  EXPECT_EQ(Dense<Wrap64>({}, {1, u64{1} << 63}) * 2, Dense<Wrap64>({}, {2}));
  EXPECT_EQ(Dense<Float32>({}, {1}) - Dense<Float32>({}, {0.5F, 2}),
            Dense<Float32>({}, {0.5F, -2}));
}

TEST(Dense, Int64OverflowsExactlyWhenAValueDoesNotFit) {
  const auto constant = [](i64 value) { return Dense<Int64>({}, {value}); };
  EXPECT_EQ(constant(-1) - constant(INT64_MIN), constant(INT64_MAX));
  EXPECT_EQ(constant(i64{1} << 62) * -2, constant(INT64_MIN));
  EXPECT_THROW(constant(i64{1} << 62) * 2, std::overflow_error);
  EXPECT_THROW(-constant(INT64_MIN), std::overflow_error);
  EXPECT_THROW(constant(INT64_MAX) + constant(1), std::overflow_error);
}

TEST(Dense, IntegerArithmeticAtEveryBoundary) {
  const auto constant = [](const mpz_class& value) { return Dense<Integers>({}, {value}); };
  for (const mpz_class& a : boundary_values()) {
    for (const mpz_class& b : boundary_values()) {
      EXPECT_EQ((constant(a) + constant(b)).coefficient(0), a + b);
      EXPECT_EQ((constant(a) - constant(b)).coefficient(0), a - b);
      EXPECT_EQ((constant(a) * b).coefficient(0), a * b);
      EXPECT_EQ(times(constant(a), constant(b)).coefficient(0), a * b);
      if (b != 0) {
        EXPECT_EQ(Dense<Rationals>({}, {mpq_class(a * b, b)}).coefficient(0), a);
      }
    }
  }
}

TEST(Dense, RationalsAreInLowestTerms) {
  const Dense<Rationals> f({}, {mpq_class(2, -4), mpq_class(0, 7), mpq_class(6, 9)});
  EXPECT_EQ(f.coefficients(), (Fractions{{-1, 2}, 0, {2, 3}}));
  EXPECT_EQ(f * mpq_class(-12, -2), Dense<Rationals>({}, {-3, 0, 4}));
  EXPECT_EQ(f + Dense<Rationals>({}, {{1, 4}, 0, {-2, 3}}),
            Dense<Rationals>({}, {mpq_class(-1, 4)}));
  EXPECT_EQ(times(f, Dense<Rationals>({}, {6})), Dense<Rationals>({}, {-3, 0, 4}));
  EXPECT_EQ(dense_window(f, f, 1, 2, detect_context()), Dense<Rationals>({}, {0, {-2, 3}}));
  Fractions undefined(1);
  undefined[0].get_den() = 0;
  EXPECT_THROW(Dense<Rationals>({}, undefined), std::domain_error);
  EXPECT_THROW(f * undefined[0], std::domain_error);
}

TEST(Dense, AForcedAlgorithmRuns) {
  std::mt19937_64 random(1);
  Fractions a(40);
  for (mpq_class& value : a) value = mpq_class(static_cast<i64>(random())) / (random() % 1000 + 1);
  const Fractions square = reference_product(Rationals{}, a, a);
  const Dense<Rationals> f({}, a);
  const Dense<Integers> small({}, {1, -2, 3});
  for (const Algorithm algorithm :
       {Algorithm::schoolbook, Algorithm::karatsuba, Algorithm::transform, Algorithm::kronecker}) {
    Statistics statistics;
    const Options options{.algorithm = algorithm, .statistics = &statistics};
    EXPECT_EQ(times(f, f, options).coefficients(), square);
    EXPECT_EQ(times(small, small, options).coefficients(), (Values{1, -4, 10, -12, 9}));
    EXPECT_EQ(statistics.algorithms(), to_string(algorithm));
  }
  EXPECT_THROW(times(f, f, {.algorithm = Algorithm::sparse}), std::invalid_argument);
}

TEST(Dense, ALongProductCanBeCancelled) {
  const Dense<Integers> f({}, Values(2000, power_of_two(3000)));
  const std::stop_source source;
  source.request_stop();
  EXPECT_THROW(times(f, f, {.stop = source.get_token()}), Cancelled);
}

TEST(Dense, AProductPastMemoryIsRefused) {
  const Dense<Integers> ones({}, Values(100'000, 1));
  const Dense<Integers> huge({}, {power_of_two(400'000'000), 1});
  for (const Algorithm algorithm :
       {Algorithm::automatic, Algorithm::schoolbook, Algorithm::karatsuba, Algorithm::transform,
        Algorithm::kronecker}) {
    EXPECT_THROW(times(ones, huge, {.algorithm = algorithm}), std::length_error);
  }
  EXPECT_THROW(ones * huge.coefficient(0), std::length_error);
}

TEST(Dense, AProductPastTheAddressSpaceLimitIsRefused) {
  if (address_sanitizer) GTEST_SKIP() << "the sanitizer reserves terabytes of address space";
  const Dense<Integers> ones({}, Values(30'000, 1));
  const Dense<Integers> wide({}, Values(10, power_of_two(1'000'000)));
  rlimit saved{};
  getrlimit(RLIMIT_AS, &saved);
  rlimit lowered{rlim_t{2} << 30, saved.rlim_max};
  setrlimit(RLIMIT_AS, &lowered);
  getrlimit(RLIMIT_AS, &lowered);
  if (lowered.rlim_cur != rlim_t{2} << 30) GTEST_SKIP() << "an emulator ignores the limit";
  EXPECT_THROW(times(ones, wide), std::length_error);
  setrlimit(RLIMIT_AS, &saved);
}

}  // namespace
}  // namespace polymul::test
