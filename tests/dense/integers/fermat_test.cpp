// Products modulo 2^n + 1, and each of their steps at its limits, against plain GMP.
#include <cfenv>

#include "base/rounding.hpp"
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

constexpr size_t word_bits = fermat_word_bits;

mpz_class fermat_residue(const mpz_class& value, size_t words) {
  const mpz_class modulus = power_of_two(word_bits * words) + 1;
  mpz_class rest;
  mpz_fdiv_r(rest.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t());
  return rest;
}

mpz_class sum_of_words(const u64* words, size_t count, u64 bias = 0) {
  if (count == 1) return static_cast<long>(*words - bias);
  const size_t half = count / 2;
  return sum_of_words(words, half, bias) +
         (sum_of_words(words + half, count - half, bias) << word_bits * half);
}

mpz_class residue_of(const u64* words, size_t count, u64 bias = 0) {
  return fermat_residue(sum_of_words(words, count, bias), count);
}

void copy_with_bias(u64* to, const std::vector<u64>& words, u64 bias) {
  std::ranges::transform(words, to, [bias](u64 word) { return word + bias; });
}

size_t fewest_words(Isa isa) { return 32 * fermat_kernels(isa).lanes; }

/// Words up to about `most` in magnitude: random, extreme, and ones whose carries run far.
std::vector<std::vector<u64>> word_patterns(size_t count, u64 most) {
  Source source;
  constexpr u64 top_word = (u64{1} << word_bits) - 1 - packed_word_bias;
  std::vector<std::vector<u64>> patterns;
  for (const u64 word : {u64{0}, most, 0 - most, top_word, top_word + 1, 0 - packed_word_bias}) {
    for (const u64 nudge : {u64{0}, u64{1}, ~u64{0}}) {
      for (const size_t place : {size_t{0}, count / 2 + 1, count - 1}) {
        patterns.emplace_back(count, word)[place] += nudge << word_bits;
      }
    }
  }
  for (u64& word : patterns.emplace_back(count)) word = source.below(2 * most) - most;
  return patterns;
}

TEST(FermatConverter, PackingAndUnpackingMultiplyByAnyPowerOfTwo) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    const size_t count = fewest_words(context.isa);
    const size_t order = 2 * word_bits * count;
    const fermat::Converter converter(count, context.isa);
    const fermat::Residues x(1, count);
    const fermat::PaddedArrays<u64> packed(1, fermat::packed_limbs(count));
    size_t round = 0;
    for (const std::vector<u64>& words : word_patterns(count, u64{1} << 62)) {
      copy_with_bias(x[0], words, bias_for_packing);
      converter.pack(packed[0], x[0], ++round % 2 == 0);
      const mpz_class value = sum_of_words(words.data(), count);
      for (const size_t shift : {size_t{0}, round, 997 * round % order, order / 2 - round,
                                 order / 2 - 1 + round, order - round}) {
        converter.unpack(x[0], packed[0], shift, packed[0]);
        ASSERT_EQ(residue_of(x[0], count), fermat_residue(value << shift, count)) << round;
        for (size_t t = 0; t < count; ++t) {
          ASSERT_LE(magnitude(static_cast<i64>(x[0][t])),
                    fermat::Converter::most_unpacked << shift % 8);
        }
      }
    }
  });
}

/// The words of `value`, plus a multiple of the modulus: the noise times y, less itself one word
/// up.
std::vector<u64> noisy_words(const mpz_class& value, const std::vector<u64>& noise) {
  const size_t count = noise.size();
  const auto carry = [&](size_t t) {
    return static_cast<u64>(static_cast<i64>(noise[t]) >> word_bits);
  };
  std::vector<u64> words;
  for (size_t t = 0; t < count; ++t) {
    const mpz_class above = value >> word_bits * t;
    const mpz_class word = t + 1 == count ? above : above & (power_of_two(word_bits) - 1);
    words.push_back(static_cast<u64>(word.get_si()) + (carry(t) << word_bits) +
                    (t == 0 ? carry(count - 1) : 0 - carry(t - 1)));
  }
  return words;
}

TEST(FermatFields, AreReadUnderAnyMultipleOfTheModulus) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    const size_t count = fewest_words(context.isa);
    const fermat::Residues x(1, count);
    for (const size_t fields : {1, 3}) {
      const fermat::FieldReader reader(count, fields, context.isa);
      const size_t bits = word_bits * count / fields;
      const mpz_class most = power_of_two(bits - 2);
      const Values samples{0, -1, most, -most, most - 1, Source().integer(70)};
      size_t round = 0;
      for (const std::vector<u64>& noise : word_patterns(count, u64{1} << 62)) {
        ++round;
        const auto field = [&](size_t j) { return samples[(round + j * (round / 6)) % 6]; };
        mpz_class value = 0;
        for (size_t j = fields; j-- > 0;) value = field(j) - (value << bits);
        copy_with_bias(x[0], noisy_words(value, noise), bias_for_packing);
        reader.read(x[0]);
        for (size_t j = 0; j < fields; ++j) {
          std::vector<u64> limbs(width_of(field(j)));
          reader.store(limbs, j);
          ASSERT_EQ(to_mpz(view_of(limbs)), field(j)) << round;
        }
      }
    }
  });
}

/// The longest transform of the narrowest ring has every turn, whether or not it is whole vectors.
TEST(FermatTransform, EvaluatesAtItsPointsAndGoesBack) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    Source source;
    const size_t count = fewest_words(context.isa);
    for (size_t size = 4; size <= smaller<size_t>(256, 2 * count); size *= 2) {
      const fermat::Transform transform(size, count, context.isa);
      const fermat::Residues x(size, count);
      Values values(size);
      const auto fill = [&](size_t i) {
        std::generate_n(x[i], count, [&] { return source.below(u64{1} << 48) - (u64{1} << 47); });
        values[i] = sum_of_words(x[i], count);
      };
      const auto check_point = [&](size_t i) {
        const auto [exponent, lag] = transform.point(i);
        mpz_class sum = 0;
        for (size_t j = 0; j < size; ++j) {
          sum += values[j] << (j * exponent + 2 * count - lag) % (2 * count) * word_bits;
        }
        std::for_each_n(x[i], count, [](u64& word) { word -= bias_for_multiplying; });
        EXPECT_EQ(residue_of(x[i], count), fermat_residue(sum, count)) << i << " of " << size;
      };
      transform.convolve(x, 1, fill, check_point, [&](size_t i) {
        EXPECT_EQ(sum_of_words(x[i], count, bias_for_packing), values[i] * size) << size;
      });
    }
  });
}

TEST(FermatTransform, TheLongestHoldsTheLargestUnpackedWords) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    constexpr size_t size = 256;
    constexpr size_t count = 256;
    const fermat::Transform transform(size, count, context.isa);
    const fermat::Residues x(size, count);
    const fermat::Converter converter(count, context.isa);
    const fermat::PaddedArrays<u64> packed(1, fermat::packed_limbs(count));
    constexpr u64 most = fermat::Converter::most_unpacked << 7;
    for (const u64 word : {most, 0 - most}) {
      // Equal residues add up in place 0, and cancel in the others.
      const std::vector<u64> words(count, word);
      const mpz_class sum = fermat_residue(sum_of_words(words.data(), count) * size, count);
      const auto fill = [&](size_t i) { std::ranges::copy(words, x[i]); };
      const auto check_point = [&](size_t i) {
        std::for_each_n(x[i], count, [](u64& each) { each -= bias_for_multiplying; });
        EXPECT_TRUE(residue_of(x[i], count) == (i == 0 ? sum : 0)) << i;
      };
      transform.convolve(x, 1, fill, check_point, [&](size_t i) {
        converter.pack(packed[0], x[i], false);
        converter.unpack(x[i], packed[0], 0, packed[0]);
        EXPECT_TRUE(residue_of(x[i], count) == sum) << i;
      });
    }
  });
}

/// The most that a word carries into the next as it enters a leaf, in any exact plan of a ring.
/// Zero if there is none.
u64 most_carry(size_t words, Isa isa) {
  u64 most = 0;
  for (size_t rows = 4; rows <= 256; rows *= 2) {
    for (size_t columns = 4; columns <= 256; columns *= 2) {
      if (!fermat::is_exact({words, rows, columns, 1, {}}, isa)) continue;
      const size_t twist = 2 * word_bits * words / (rows * columns);
      for (size_t k = 0; k < 8; ++k)
        most = larger(most,
                      (columns * fermat::Converter::most_unpacked << k * twist % 8) >> word_bits);
    }
  }
  return most;
}

/// Every radix, in each place of a tree, up to the widest ring that is exact.
TEST(FermatLeaves, RoundRightlyAtTheLargestDigitsOfEveryRing) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    const StandardRounding rounding;
    Source source;
    size_t widest = 0;
    for (size_t count = 32; count < 1 << 14; count += 32) {
      const u64 carry = most_carry(count, context.isa) << word_bits;
      if (carry == 0) continue;
      widest = count;
      const std::vector<fft::Root> roots = fermat::leaf_roots(count, context.isa);
      const fermat::LeafMultiplier leaves(count, roots, context.isa);
      const fermat::Residues x(2, count);
      // Each digit is -2^15 or 2^15 - 1, and the word before adds to the lowest.
      const u64 extremes[2] = {0 - carry - 0x8000'8000'8000, carry + 0x7FFF'7FFF'7FFF};
      for (const size_t kinds : {1, 2}) {
        std::vector<u64> words(count);
        mpz_class factors[2];
        for (size_t k = 0; k < 2; ++k) {
          for (u64& word : words) word = extremes[source.below(kinds)];
          copy_with_bias(x[k], words, bias_for_multiplying);
          factors[k] = sum_of_words(words.data(), count);
        }
        const size_t other = source.below(2);
        const size_t turn = source.below(2 * count);
        leaves.multiply({x[0], x[0]}, {x[other], x[0]}, turn);
        EXPECT_TRUE(residue_of(x[0], count) ==
                    fermat_residue(factors[0] * factors[other] << word_bits * turn, count))
            << count << " words";
        EXPECT_TRUE(std::all_of(x[0], x[0] + count, [](u64 word) {
          return magnitude(static_cast<i64>(word)) < u64{1} << 50;
        }));
      }
    }
    EXPECT_EQ(widest, 8192U);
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
      << plan.words << " words, " << plan.rows << " x " << plan.columns << " x " << plan.fields;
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
      const size_t steps = 1 + round % 7;
      const size_t all_fields[] = {1, 3, steps | 1, 3 * (steps | 1)};
      const size_t fields = all_fields[source.below(steps % 2 == 0 ? 2 : 4)];
      const size_t rows = size_t{4} << source.below(fields > 3 ? 3 : 5);
      const fermat::Plan plan{
          steps * fewest_words(context.isa), rows, size_t{4} << source.below(2), fields, {1e6, 0}};
      context.threads = round % 2;
      thresholds.streamed_bytes = round % 3 == 0 ? 1 : SIZE_MAX;

      const bool is_square = round % 5 == 0;
      const size_t room = 8 * plan.field_bytes() - 2 - bit_length(plan.size());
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

TEST(FermatProducts, FillTheFieldsToTheirLastBit) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    for (const size_t fields : {1, 3}) {
      const fermat::Plan plan{fewest_words(context.isa), 4, 4, fields, {0, 0}};
      const size_t longer = plan.size() - 6;
      const size_t room = 8 * plan.field_bytes() - 2 - bit_length(7);
      for (const size_t bits : {size_t{0}, room / 2, room / 2 + 2, room / 2 + 3, room}) {
        const mpz_class most = power_of_two(room - bits);
        for (const mpz_class& v : Values{-most, most - 1}) {
          expect_planned_product(Values(7, -power_of_two(bits)), Values(longer, v), 0, plan.size(),
                                 plan, context);
        }
        EXPECT_FALSE(holds(plan, ProductShape::whole({7, bits + 1}, {longer, room - bits})));
        EXPECT_FALSE(holds(plan, ProductShape::whole({7, bits}, {longer + 1, room - bits})));
      }
    }
  });
}

TEST(FermatProducts, LongestSidesWithTwistsOfOddBits) {
  const Context context = detect_context();
  const size_t words = larger<size_t>(128, fewest_words(context.isa));
  for (const size_t rows : {size_t{256}, words / 8}) {
    const fermat::Plan plan{words, rows, 32 * words / rows, 1, {0, 0}};
    const Values equal(plan.size(), power_of_two(3000) - 1);
    expect_planned_product(equal, {extreme_digits(180, fermat_digit_bits)}, 0, plan.size(), plan,
                           context);
    expect_planned_product(Source().values(plan.size() - 2, 3000), {3, -power_of_two(3000), 1}, 0,
                           plan.size(), plan, context);
  }
}

TEST(FermatProducts, TheCallersRoundingModeIsHarmless) {
  const Context context = detect_context();
  const Values a = Source().values(40, 1000);
  std::fesetround(FE_UPWARD);
  expect_planned_product(a, a, 0, 79, {256, 8, 4, 3, {0, 0}}, context);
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
    EXPECT_FALSE(fermat::is_exact({1024, 4, 4, 4, {}}, context.isa)) << "fields are odd";
    EXPECT_FALSE(fermat::is_exact({1024, 4, 4, 5, {}}, context.isa)) << "fields are whole limbs";
    EXPECT_FALSE(fermat::is_exact({2816, 4, 4, 3, {}}, context.isa)) << "there is no radix 11";
    EXPECT_TRUE(fermat::is_exact({6400, 4, 4, 1, {}}, context.isa));
    EXPECT_FALSE(fermat::is_exact({6400, 32, 256, 1, {}}, context.isa))
        << "with such carries, products could round wrongly";
  });
}

}  // namespace
}  // namespace polymul::test
