// Columns from some of their rows, against their definition in plain GMP.
#include "dense/integers/fermat/recovery.hpp"

#include "dense/integers/fermat/converter.hpp"
#include "dense/integers/fermat/words.hpp"
#include "support/contexts.hpp"

namespace polymul::test {
namespace {

using namespace detail;
using fermat::Truncation;

constexpr u64 most_word = fermat::Converter::most_unpacked << 7;

/// The residues of a column whose coefficient m is value_at(m).
Values column_of(const fermat::Plan& plan, size_t count, FunctionRef<mpz_class(size_t)> value_at) {
  Values column(plan.rows);
  for (size_t m = 0; m < count; ++m) {
    const size_t field = m * plan.columns % plan.fields;
    column[m % plan.rows] += (field % 2 == 0 ? 1 : -1) * value_at(m)
                             << 8 * plan.field_bytes() * field;
  }
  return column;
}

/// What Recovery is to be given for a row: the column's value there, turned, over the rows.
mpz_class row_of(const Values& column, const Truncation::Row& row, const fermat::Transform& down,
                 size_t words) {
  const auto [exponent, lag] = down.point(row.place);
  mpz_class sum = 0;
  for (size_t j = 0; j < column.size(); ++j)
    sum += column[j] << (j * exponent + row.turn + 2 * words - lag) % (2 * words) * word_bits;
  return fermat_residue(sum << (2 * word_bits * words - ceil_log2(column.size())), words);
}

/// Under carries as large as unpacking can leave: all of one sign if `sign` has one, else random.
void expect_recovered(const fermat::Plan& plan, const std::vector<size_t>& bits,
                      const Values& column, double guess_cost, i64 sign, Isa isa) {
  const fermat::Transform down(plan.rows, plan.words, isa);
  const Truncation truncation(fermat::Support(plan, bits), down, guess_cost,
                              plan.columns == 4 ? 0 : 16);
  const fermat::Guesses guesses = fermat::Guesses::of(truncation, plan.words);
  Source source;
  const auto fill = [&](size_t row, u64* words) {
    constexpr u64 most = most_word - (u64{2} << word_bits);
    std::vector<u64> noise(plan.words, most * static_cast<u64>(sign));
    if (sign == 0) std::ranges::generate(noise, [&] { return source.below(2 * most) - most; });
    std::ranges::copy(noisy_words(row_of(column, truncation.rows()[row], down, plan.words), noise),
                      words);
  };
  std::vector<size_t> visits(plan.rows);
  const auto check = [&](size_t j, const u64* words) {
    ++visits[j];
    EXPECT_TRUE(residue_of(words, plan.words, bias_for_packing) ==
                fermat_residue(column[j], plan.words))
        << j << " of " << plan.rows << " x " << plan.fields;
    EXPECT_TRUE(std::all_of(words, words + plan.words, [&](u64 word) {
      return magnitude(static_cast<i64>(word - bias_for_packing)) <= plan.rows * most_word;
    }));
  };
  fermat::Recovery(truncation, guesses, down, plan.words, isa).run(fill, check);
  EXPECT_EQ(visits, std::vector<size_t>(plan.rows, 1));
}

/// Free guesses divide nodes as far as they go. The narrowest rings have turns of any length.
TEST(FermatRecovery, RestoresAnyColumnWithinItsBounds) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    Source source;
    for (size_t round = 0; round < 56; ++round) {
      const size_t rows = size_t{4} << round % 7;
      const size_t steps = round % 5 == 0 ? 3 : 1;
      const size_t words = steps * larger(fewest_words(context.isa), rows / 2);
      const fermat::Plan plan{
          words, rows, size_t{4} << round % 2, round % 3 == 0 ? 1 : 3 * steps, {}};
      const size_t most = 8 * plan.field_bytes() - 2;
      const size_t level = source.below(most + 1);
      std::vector<size_t> bits(1 + source.below((round % 4 == 3 ? 2 : 1) * rows * plan.fields));
      for (size_t m = 0; m < bits.size(); ++m) {
        const size_t profiles[] = {level, most - most * m / bits.size(), source.below(most + 1),
                                   source.below(2) * level};
        bits[m] = profiles[round / 2 % 4];
      }
      const Values column = column_of(plan, bits.size(), [&](size_t m) -> mpz_class {
        const mpz_class largest = power_of_two(bits[m]) - 1;
        const Values samples{largest, -largest, 0, source.integer(bits[m] + 1) % (largest + 1)};
        return samples[round % 6 < 2 ? round % 6 : source.below(4)];
      });
      expect_recovered(plan, bits, column, round % 8 < 6 ? 0 : 0.03,
                       static_cast<i64>(source.below(3)) - 1, context.isa);
    }
  });
}

/// Equal coefficients wrap onto each other. With random signs, some go on adding up further down.
TEST(FermatRecovery, ArcsMayEndAtAnyBitOfAWord) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    Source source;
    const fermat::Plan plan{fewest_words(context.isa), 16, 4, 3, {}};
    for (size_t round = 0; round < 4 * word_bits; ++round) {
      const std::vector<size_t> bits(2 * plan.rows * plan.fields,
                                     4 * plan.field_bytes() - round % word_bits);
      const mpz_class largest = power_of_two(bits[0]) - 1;
      Values values(bits.size() / 2);
      for (mpz_class& value : values) value = source.below(2) == 0 ? largest : -largest;
      const auto value_at = [&](size_t m) { return values[m % values.size()]; };
      expect_recovered(plan, bits, column_of(plan, bits.size(), value_at), 0, 0, context.isa);
    }
  });
}

TEST(FermatTruncation, KeepsAboutTheShareOfTheTableThatIsFilled) {
  const fermat::Plan plan{1024, 128, 256, 3, {}};
  const fermat::Transform down(plan.rows, plan.words, detect_context().isa);
  const auto kept = [&](size_t count, size_t bits, double guess_cost) {
    const fermat::Support support(plan, std::vector<size_t>(count, bits));
    const size_t rows = Truncation(support, down, guess_cost, 0).rows().size();
    EXPECT_GE(real(rows), support.area());
    return rows;
  };
  EXPECT_EQ(kept(384, 16382, 0), 128U);
  EXPECT_EQ(kept(200, 9000, 1), 128U) << "guesses cost more than they save";
  for (const size_t count : {200, 290, 384}) {
    for (const size_t bits : {9000, 12000, 16382})
      EXPECT_LE(kept(count, bits, 0), count * bits / 3 / 16384 + 8) << count << ' ' << bits;
  }
}

TEST(FermatTruncation, SearchingKeepsNoMoreRowsAndSometimesFewer) {
  const fermat::Plan plan{256, 32, 64, 3, {}};
  const fermat::Transform down(plan.rows, plan.words, detect_context().isa);
  size_t spared = 0;
  for (size_t slope = 10; slope < 40; ++slope) {
    std::vector<size_t> bits(90);
    for (size_t m = 0; m < bits.size(); ++m) bits[m] = 4000 - slope * m;
    const fermat::Support support(plan, bits);
    const size_t guessed = Truncation(support, down, 0, 0).rows().size();
    const size_t searched = Truncation(support, down, 0, plan.rows).rows().size();
    ASSERT_LE(searched, guessed) << slope;
    spared += guessed - searched;
  }
  EXPECT_GT(spared, 0U);
}

}  // namespace
}  // namespace polymul::test
