// Each step of a product modulo 2^n + 1 at its limits, against plain GMP.
#include "base/rounding.hpp"
#include "dense/integers/fermat/converter.hpp"
#include "dense/integers/fermat/leaves.hpp"
#include "dense/integers/fermat/plan.hpp"
#include "dense/integers/fermat/transform.hpp"
#include "dense/integers/fermat/words.hpp"
#include "support/contexts.hpp"

namespace polymul::test {
namespace {

using namespace detail;

void copy_with_bias(u64* to, const std::vector<u64>& words, u64 bias) {
  std::ranges::transform(words, to, [bias](u64 word) { return word + bias; });
}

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
    const fermat::Residues x(1, count);
    const fermat::PaddedArrays<u64> packed(1, fermat::packed_limbs(count));
    size_t round = 0;
    for (const std::vector<u64>& words : word_patterns(count, u64{1} << 62)) {
      copy_with_bias(x[0], words, bias_for_packing);
      const fermat::Converter converter(count, ++round % 2 == 0, context.isa);
      converter.pack(packed[0], x[0]);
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
          reader.store(limbs, j, round % 4 < 2);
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
      size_t announced = 0;
      const auto fill = [&](size_t i, size_t next) {
        EXPECT_EQ(std::exchange(announced, next), i);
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
    const fermat::Converter converter(count, false, context.isa);
    const fermat::PaddedArrays<u64> packed(1, fermat::packed_limbs(count));
    constexpr u64 most = fermat::Converter::most_unpacked << 7;
    for (const u64 word : {most, 0 - most}) {
      // Equal residues add up in place 0, and cancel in the others.
      const std::vector<u64> words(count, word);
      const mpz_class sum = fermat_residue(sum_of_words(words.data(), count) * size, count);
      const auto fill = [&](size_t i, size_t /*next*/) { std::ranges::copy(words, x[i]); };
      const auto check_point = [&](size_t i) {
        std::for_each_n(x[i], count, [](u64& each) { each -= bias_for_multiplying; });
        EXPECT_TRUE(residue_of(x[i], count) == (i == 0 ? sum : 0)) << i;
      };
      transform.convolve(x, 1, fill, check_point, [&](size_t i) {
        converter.pack(packed[0], x[i]);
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
      const fermat::LeafMultiplier leaves(count, context.isa);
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
        leaves.multiply(x[0], x[other], turn);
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

}  // namespace
}  // namespace polymul::test
