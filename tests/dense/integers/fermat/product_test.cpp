// Products modulo 2^n + 1 and their plans, against plain GMP.
#include "dense/integers/fermat/product.hpp"

#include <cfenv>

#include "dense/integers/envelope.hpp"
#include "dense/integers/fermat/truncation.hpp"
#include "dense/integers/fermat/words.hpp"
#include "support/contexts.hpp"
#include "support/reference.hpp"

namespace polymul::test {
namespace {

using namespace detail;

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

bool drops_rows(const Values& a, const Values& b, const fermat::Plan& plan,
                const Context& context) {
  const Envelope envelope(IntegerJob::whole(IntegerArray(a).span(), IntegerArray(b).span()));
  const fermat::Transform down(plan.rows, plan.words, context.isa);
  const fermat::Support support(plan, envelope.most_bits(plan.columns));
  return fermat::Truncation(support, down, guess_cost(plan), plan.searched_size()).rows().size() <
         plan.rows;
}

/// Equal signs bring each coefficient close to the bound that decides which rows are dropped.
TEST(FermatProducts, PartlyFilledTablesAtTheirBounds) {
  on_every_isa([](Context context, Thresholds& thresholds) {
    Source source;
    thresholds.integer_task_time = 100;
    size_t truncated = 0;
    for (size_t round = 0; round < 12; ++round) {
      const fermat::Plan plan{fewest_words(context.isa), size_t{16} << round % 3, 8, 3, {1e6, 0}};
      context.threads = round % 2;
      const size_t size = plan.size() * (3 + round % 5) / 12;
      const size_t most = plan.field_bytes() * (12 - round % 4) / 3 - 12;
      const auto bits_at = [&](size_t i) { return most - (round < 4 ? 0 : most * i / size); };
      Values a;
      for (size_t i = 0; i < size; ++i) a.emplace_back(-power_of_two(bits_at(i)));
      const Values other = round % 4 == 0 ? a : source.values(size, bits_at);
      const Values& b = round % 4 == 2 ? a : other;
      truncated += drops_rows(a, b, plan, context);
      const size_t first = excess(2 * size - 1, plan.size());
      expect_planned_product(a, b, first, smaller(2 * size - 1, plan.size()) - first, plan,
                             context);
    }
    EXPECT_GE(truncated, 6U);
  });
}

/// Copies are as wide as the peaks around them, whose steps are longer or shorter than a row.
TEST(FermatProducts, LongOperandsWithLoneWideValues) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    Source source;
    const size_t words = larger<size_t>(128, fewest_words(context.isa));
    for (const size_t columns : {8, 32}) {
      const fermat::Plan plan{words, 512 / columns, columns, 3, {0, 0}};
      for (const size_t usual_bits : {100, 512}) {
        const Values a = source.values(IntegerSpan::least_with_peaks + 1, [&](size_t i) {
          return i % 93 == 1 ? 1024 - source.below(2) : usual_bits - source.below(3);
        });
        ASSERT_NE(IntegerArray(a).span().peaks, nullptr);
        expect_planned_product(a, source.values(5, 70), 0, a.size() + 4, plan, context);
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
