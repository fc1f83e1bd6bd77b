// Products modulo 2^n + 1, and each of their steps at its limits, against plain GMP.
#include <cfenv>

#include "base/rounding.hpp"
#include "dense/fft/convolution.hpp"
#include "dense/integers/fermat/converter.hpp"
#include "dense/integers/fermat/leaves.hpp"
#include "dense/integers/fermat/product.hpp"
#include "dense/integers/fermat/transform.hpp"
#include "dense/integers/samples.hpp"
#include "support/contexts.hpp"
#include "support/reference.hpp"

namespace polymul::test {
namespace {

using namespace detail;

mpz_class fermat_residue(const mpz_class& value, size_t digits) {
  const mpz_class modulus = power_of_two(fermat_digit_bits * digits) + 1;
  mpz_class rest;
  mpz_fdiv_r(rest.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t());
  return rest;
}

mpz_class sum_of_words(const u32* words, size_t count) {
  if (count == 1) return static_cast<std::int32_t>(*words);
  const size_t half = count / 2;
  return sum_of_words(words, half) +
         (sum_of_words(words + half, count - half) << fermat_digit_bits * half);
}

mpz_class residue_of(const u32* words, size_t digits) {
  return fermat_residue(sum_of_words(words, digits), digits);
}

size_t fewest_digits(Isa isa) { return fft::Sizes(isa).least(); }

/// Words up to `most` in magnitude: random, extreme, and ones whose carries run far.
std::vector<std::vector<u32>> word_patterns(size_t digits, u32 most) {
  Source source;
  constexpr u32 top_digit = 0xFFFF - packed_digit_bias;
  std::vector<std::vector<u32>> patterns;
  for (const u32 word : {0U, most, 0 - most, top_digit, top_digit + 1, 0 - packed_digit_bias}) {
    for (const u32 nudge : {0U, 1U, ~0U}) {
      for (const size_t place : {size_t{0}, digits / 2 + 1, digits - 1}) {
        patterns.emplace_back(digits, word);
        if (word != most && word != 0 - most) patterns.back()[place] += nudge << 16;
      }
    }
  }
  for (u32& word : patterns.emplace_back(digits)) word = source.below(2 * size_t{most}) - most;
  return patterns;
}

TEST(FermatConverter, PackingAndUnpackingMultiplyByAnyPowerOfTwo) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    const size_t digits = fewest_digits(context.isa);
    const size_t order = size_t{2} * fermat_digit_bits * digits;
    const fermat::Converter converter(digits, context.isa);
    const fermat::Residues x(1, digits);
    const fermat::PaddedArrays<u64> packed(1, digits / fermat::digits_per_limb);
    size_t round = 0;
    for (const std::vector<u32>& words : word_patterns(digits, 1U << 30)) {
      std::ranges::copy(words, x[0]);
      converter.pack(packed[0], x[0], ++round % 2 == 0);
      const mpz_class value = sum_of_words(words.data(), digits);
      for (const size_t shift : {size_t{0}, round % 16, 97 * round % order, order / 2 - round % 16,
                                 order / 2 + round % 16, order - 1 - round % 16}) {
        converter.unpack(x[0], packed[0], shift, packed[0]);
        ASSERT_EQ(residue_of(x[0], digits), fermat_residue(value << shift, digits)) << round;
        for (size_t t = 0; t < digits; ++t) {
          ASSERT_LE(magnitude(static_cast<std::int32_t>(x[0][t])),
                    fermat::Converter::most_unpacked << shift % 8);
        }
      }
    }
  });
}

TEST(FermatConverter, StoresTheIntegerUnderAnyMultipleOfTheModulus) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    const size_t digits = fewest_digits(context.isa);
    const fermat::Converter converter(digits, context.isa);
    const mpz_class most = power_of_two(fermat_digit_bits * digits - 2);
    for (const mpz_class& value : Values{0, -1, most, -most, most - 1, Source().integer(70)}) {
      for (const std::vector<u32>& noise : word_patterns(digits, 1U << 14)) {
        // The noise times y, less itself one word up, adds up to a multiple of the modulus.
        std::vector<u32> words(digits + fermat_padding);
        for (size_t t = 0; t < digits; ++t) {
          const mpz_class above = value >> fermat_digit_bits * t;
          const auto carry = [&](size_t at) { return static_cast<std::int16_t>(noise[at]) / 2; };
          words[t] = (t + 1 == digits ? above : mpz_class(above & 0xFFFF)).get_si() +
                     carry(t) * 0x10000 + (t == 0 ? carry(digits - 1) : -carry(t - 1));
        }
        std::vector<u64> limbs(width_of(value) < 3 ? 2 : digits / fermat::digits_per_limb);
        converter.store(limbs, words.data(), {});
        ASSERT_EQ(to_mpz(view_of(limbs)), value);
      }
    }
  });
}

TEST(FermatTransform, EvaluatesAtItsPointsAndGoesBack) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    Source source;
    // The largest size has every turn, whether or not it is whole vectors.
    const size_t digits = fewest_digits(context.isa) * 3 / 2;
    for (size_t size = 4; size <= 64 && 2 * digits % size == 0; size *= 2) {
      const fermat::Transform transform(size, digits, context.isa);
      const fermat::Residues x(size, digits);
      fermat::ReadingList nothing(1);
      Values values(size);
      const auto fill = [&](size_t i) {
        std::generate_n(x[i], digits, [&] { return source.below(1 << 18) - (1 << 17); });
        values[i] = sum_of_words(x[i], digits);
      };
      transform.forward(nothing.during(x), fill, [&](size_t i) {
        const auto [exponent, lag] = transform.point(i);
        mpz_class sum = 0;
        for (size_t j = 0; j < size; ++j) {
          sum += values[j] << (j * exponent + 2 * digits - lag) % (2 * digits) * fermat_digit_bits;
        }
        EXPECT_EQ(residue_of(x[i], digits), fermat_residue(sum, digits)) << i << " of " << size;
      });
      transform.backward(
          nothing.during(x), [](size_t /*index*/) {},
          [&](size_t i) { EXPECT_EQ(sum_of_words(x[i], digits), values[i] * size) << size; });
    }
  });
}

/// The plan with the most digits that is exact for these cosets, and with the least growth.
fermat::Plan widest_exact_plan(size_t cosets, Isa isa) {
  fermat::Plan widest;
  const fft::Sizes sizes(isa);
  for (size_t digits = sizes.least(); digits < 1 << 17; digits = sizes.at_least(digits + 1)) {
    const fermat::Plan plan{digits, 4, 4, cosets, {}};
    if (is_exact(plan, isa)) widest = plan;
  }
  return widest;
}

TEST(FermatLeaves, RoundRightlyAtTheLargestDigitsOfTheWidestPlans) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    const StandardRounding rounding;
    Source source;
    for (const size_t cosets : {1, 3, 7, 9, 31}) {
      const size_t digits = widest_exact_plan(cosets, context.isa).digits;
      ASSERT_GE(digits * cosets, 4096U);
      const fermat::Residues x(2 * cosets, digits);
      const fermat::LeafMultiplier leaves(digits, cosets, x.stride(), context.isa);
      for (const bool is_constant : {true, false}) {
        // Equal residues have the largest sums, and one product as their reference.
        for (u32* const words : {x[0], x[cosets]}) {
          std::generate_n(words, digits,
                          [&] { return is_constant || source.below(2) == 0 ? 0x8003 : -0x8003; });
          for (size_t k = 1; k < cosets; ++k) std::copy_n(words, digits, words + k * x.stride());
        }
        const size_t turn = source.below(2 * digits);
        const mpz_class expected =
            fermat_residue(sum_of_words(x[0], digits) * sum_of_words(x[cosets], digits) * cosets
                               << fermat_digit_bits * turn,
                           digits);
        leaves.multiply(x[0], x[cosets], turn);
        for (const size_t k : {size_t{0}, cosets - 1}) {
          EXPECT_TRUE(residue_of(x[k], digits) == expected) << cosets << " of " << digits;
        }
      }
    }
  });
}

/// By one product of GMP's, which is quicker than the definition.
Values packed_product(const Values& a, const Values& b, size_t bits) {
  const std::function<mpz_class(std::span<const mpz_class>)> join = [&](auto values) {
    const size_t half = values.size() / 2;
    if (half == 0) return values[0];
    return mpz_class(join(values.first(half)) + (join(values.subspan(half)) << bits * half));
  };
  Values out;
  const std::function<void(mpz_class, size_t)> cut = [&](mpz_class value, size_t count) {
    if (count == 1) return out.push_back(std::move(value));
    const size_t low_bits = count / 2 * bits;
    const mpz_class high = (value + power_of_two(low_bits - 1)) >> low_bits;
    cut(value - (high << low_bits), count / 2);
    cut(high, count - count / 2);
  };
  cut(join(a) * join(b), a.size() + b.size() - 1);
  return out;
}

void expect_planned_product(const Values& a, const Values& b, size_t first, size_t count,
                            const fermat::Plan& plan, const Context& context) {
  const IntegerArray x(a);
  const IntegerArray y(b);
  const IntegerJob job{x.span(), (&a == &b ? x : y).span(), first, count};
  ASSERT_TRUE(is_exact(plan, context.isa) && holds(plan, job.shape()));
  const Values whole = packed_product(a, b, job.shape().bits() + 2);
  EXPECT_TRUE(fermat_product(job, plan, context) ==
              IntegerArray(std::span<const mpz_class>(whole.data() + first, count)))
      << plan.digits << " digits, " << plan.rows << " x " << plan.columns << " x " << plan.cosets;
}

TEST(FermatProducts, ThePackedReferenceAgreesWithTheDefinition) {
  Source source;
  const Values a = source.values(13, 100);
  const Values b = source.values(6, 30);
  EXPECT_EQ(packed_product(a, b, 135), reference_product(Integers{}, a, b));
}

TEST(FermatProducts, RandomPlansWindowsAndWidths) {
  on_every_isa([](Context context, Thresholds& thresholds) {
    Source source;
    thresholds.integer_task_time = 100;
    for (size_t round = 0; round < 32; ++round) {
      const size_t digits =
          fft::Sizes(context.isa).at_least(fewest_digits(context.isa) * (2 + round % 6) / 2);
      const size_t cosets = round % 4 == 0 ? 1 + 2 * source.below(16) : 1 + 2 * source.below(4);
      const size_t rows = size_t{4} << source.below(cosets > 3 ? 2 : 3);
      fermat::Plan plan{digits, rows, size_t{4} << source.below(2), cosets, {1e6, 0}};
      while (plan.cosets > 1 && !is_exact(plan, context.isa)) plan.cosets -= 2;
      context.threads = round % 2;
      thresholds.streamed_bytes = round % 3 == 0 ? 1 : SIZE_MAX;

      const bool is_square = round % 5 == 0;
      const size_t room = fermat_digit_bits * digits - 2 - bit_length(plan.size());
      const size_t a_bits = is_square ? room / 2 : source.below(room);
      const size_t a_size = 1 + source.below(plan.size());
      const Values a = source.values(a_size, [&](size_t /*index*/) {
        return round % 3 == 1 ? source.below(a_bits + 1) : a_bits;
      });
      const Values other = source.values(1 + source.below(plan.size()), room - a_bits);
      const Values& b = is_square ? a : other;
      // What does not fit wraps onto the coefficients below the window.
      const size_t whole = a.size() + b.size() - 1;
      const size_t first = excess(whole, plan.size());
      expect_planned_product(a, b, first, smaller(whole, plan.size()) - first, plan, context);
    }
  });
}

TEST(FermatProducts, FillTheRingToItsLastBit) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    const fermat::Plan plan{fewest_digits(context.isa), 4, 4, 1, {0, 0}};
    const size_t room = fermat_digit_bits * plan.digits - 2 - bit_length(7);
    for (const size_t bits : {size_t{0}, room / 2, room / 2 + 2, room / 2 + 3, room}) {
      for (const mpz_class& v : Values{-power_of_two(room - bits), power_of_two(room - bits) - 1}) {
        expect_planned_product(Values(7, -power_of_two(bits)), Values(10, v), 0, 16, plan, context);
      }
      EXPECT_FALSE(holds(plan, ProductShape::whole({7, bits + 1}, {10, room - bits})));
      EXPECT_FALSE(holds(plan, ProductShape::whole({7, bits}, {11, room - bits})));
    }
  });
}

/// Equal coefficients add up in one place, so its words grow as much as they can.
TEST(FermatProducts, LongestSidesWithSingleBitTwists) {
  const Context context = detect_context();
  const size_t digits = larger<size_t>(128, fewest_digits(context.isa));
  for (const size_t rows : {size_t{256}, digits / 8}) {
    const fermat::Plan plan{digits, rows, 32 * digits / rows, 1, {0, 0}};
    const Values equal(plan.size(), power_of_two(1024) - 1);
    expect_planned_product(equal, {extreme_digits(62, fermat_digit_bits)}, 0, plan.size(), plan,
                           context);
    expect_planned_product(Source().values(plan.size() - 2, 1000), {3, -power_of_two(1000), 1}, 0,
                           plan.size(), plan, context);
  }
}

TEST(FermatProducts, TheCallersRoundingModeIsHarmless) {
  const Context context = detect_context();
  const Values a = Source().values(40, 1000);
  std::fesetround(FE_UPWARD);
  expect_planned_product(a, a, 0, 79, {256, 4, 4, 5, {0, 0}}, context);
  std::fesetround(FE_TONEAREST);
}

TEST(FermatPlans, AreExactAndHoldTheirShapeOrDoNotApply) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    for (size_t size = 1; size < size_t{1} << 40; size = 3 * size + 1) {
      for (size_t bits = 1; bits < size_t{1} << 40; bits = 3 * bits + 1) {
        const ProductShape shape = ProductShape::whole({size, bits}, {size / 2 + 1, bits});
        const fermat::Plan plan = fermat::plan_product(shape, context);
        EXPECT_TRUE(!plan.cost.applies() || (is_exact(plan, context.isa) && holds(plan, shape)));
        EXPECT_TRUE(plan.cost.applies() || size > 1000 || bits > 50'000) << size << ' ' << bits;
      }
    }
    EXPECT_TRUE(fermat::is_exact({1024, 256, 128, 3, {}}, context.isa));
    EXPECT_FALSE(fermat::is_exact({1024, 256, 256, 3, {}}, context.isa)) << "2 has no such order";
    EXPECT_FALSE(fermat::is_exact({1024, 512, 4, 3, {}}, context.isa)) << "words would overflow";
    EXPECT_FALSE(fermat::is_exact({1024, 4, 4, 4, {}}, context.isa)) << "cosets are odd";
    EXPECT_FALSE(fermat::is_exact({4096, 4, 4, 15, {}}, context.isa))
        << "products would round wrongly";
  });
}

}  // namespace
}  // namespace polymul::test
