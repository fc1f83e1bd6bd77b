#include <bit>
#include <cfenv>
#include <cmath>
#include <random>
#include <sstream>

#include "fuzz/checks.hpp"
#include "text/cases.hpp"

namespace polymul::testing {
namespace {

TEST(Write, PrintsEachFormat) {
  const Sparse<Integers> f = parse(Integers{}, "5x^3 - x + 1");
  const Sparse<Integers> zero;
  struct Row {
    WriteStyle style;
    const char* of_f;
    const char* of_zero;
  };
  for (const Row& row :
       {Row{{.variable = "t"}, "5*t^3 - t + 1", "0"}, Row{{Format::list}, "1 -1 0 5", "0"},
        Row{{Format::list, Order::descending}, "5 0 -1 1", "0"},
        Row{{Format::terms}, "3\n0 1\n1 -1\n3 5", "0"},
        Row{{Format::flint, Order::descending}, "4  1 -1 0 5", "0"},
        Row{{Format::ntl, Order::descending}, "[1 -1 0 5]", "[]"}}) {
    EXPECT_EQ(to_string(f, row.style), row.of_f);
    EXPECT_EQ(to_string(to_dense(f), row.style), row.of_f);
    EXPECT_EQ(to_string(zero, row.style), row.of_zero);
  }
  EXPECT_EQ(to_string(-f), "-5*x^3 + x - 1");
  EXPECT_EQ(to_string(parse(Mod32(7), "5x^3 - x + 1"), {Format::flint}), "4 7  1 6 0 5");
  EXPECT_EQ(to_string(Dense(Mod32(7)), {Format::flint}), "0 7");
  EXPECT_EQ(to_string(parse(Float64{}, "2 - x^2"), {Format::list}), "2.0 0.0 -1.0");
}

TEST(Write, RefusesBeforeItWrites) {
  std::ostringstream out;
  const Sparse<Integers> f = parse(Integers{}, "x^(10^15)");
  EXPECT_THROW(write(out, f, {Format::ntl}), std::length_error);
  EXPECT_THROW(write(out, f, {.variable = "a b"}), std::invalid_argument);
  EXPECT_THROW(write(out, f, {.variable = "nan"}), std::invalid_argument);
  EXPECT_EQ(out.str(), "");
  out.setstate(std::ios::badbit);
  EXPECT_THROW(write(out, f), std::ios_base::failure);
}

/// Each side of every power of ten and of two that the word paths meet, with both signs.
std::vector<mpz_class> boundaries() {
  std::vector<mpz_class> values;
  for (const int base : {2, 10}) {
    for (mpz_class power = 1; power < mpz_class(1) << 200; power *= base) {
      for (const int step : {-1, 0, 1}) values.insert(values.end(), {power + step, -power - step});
    }
  }
  return values;
}

TEST(Numbers, AgreeWithGmpAtEveryBoundary) {
  const Mod64 ring(UINT64_MAX - 58);
  for (const mpz_class& value : boundaries()) {
    const std::string text = value.get_str();
    const Document document(text);
    const Dense<Integers> f = read_dense(Integers{}, document).at(0);
    ASSERT_EQ(f.coefficient(0), value);
    ASSERT_EQ(to_string(f), text);
    ASSERT_EQ(read_dense(ring, document).at(0).coefficient(0),
              mpz_fdiv_ui(value.get_mpz_t(), ring.modulus()));
    ASSERT_EQ(read_dense(Mod32(10007), document).at(0).coefficient(0),
              mpz_fdiv_ui(value.get_mpz_t(), 10007));
    ASSERT_EQ(read_dense(Wrap64{}, document).at(0).coefficient(0),
              mpz_class(value & UINT64_MAX).get_ui());
  }
}

/// Long enough for several blocks of reading and pieces of writing, with runs of zeros.
template <class R, class Draw>
void expect_round_trips(const R& ring, size_t size, Draw draw) {
  std::mt19937_64 random(size);
  std::vector<Value<R>> values(size);
  for (size_t i = 0; i < size; ++i) {
    if (i % 1000 > 20) values[i] = draw(random);
  }
  const Dense<R> f(ring, values);
  for (const WriteStyle& style : fuzz::write_styles) {
    const std::string text = to_string(f, style);
    ASSERT_TRUE(to_string(to_sparse(f), style, {.threads = 1}) == text);
    ASSERT_TRUE(read_dense(ring, Document(text, {style.format, style.order})).at(0) == f);
  }
}

template <class Float, class Bits>
Float any_float(std::mt19937_64& random) {
  const auto value = std::bit_cast<Float>(static_cast<Bits>(random()));
  return std::isnan(value) ? -std::numeric_limits<Float>::infinity() : value;
}

TEST(RoundTrip, HoldsInEveryRingAndFormat) {
  const auto word = [](std::mt19937_64& random) { return random() >> random() % 64; };
  expect_round_trips(Mod32(998244353), 70'000, word);
  expect_round_trips(Mod64(UINT64_MAX), 5000, word);
  expect_round_trips(Wrap64{}, 5000, word);
  expect_round_trips(Int64{}, 5000, word);
  expect_round_trips(Float64{}, 20'000, any_float<double, std::uint64_t>);
  expect_round_trips(Float32{}, 20'000, any_float<float, std::uint32_t>);
  const auto integer = [](std::mt19937_64& random) -> mpz_class {
    return mpz_class(static_cast<std::int64_t>(random())) << random() % 3000;
  };
  expect_round_trips(Integers{}, 4000, integer);
  expect_round_trips(Rationals{}, 500, [&](std::mt19937_64& random) {
    return mpq_class(integer(random), 1 + random() % 30);
  });
}

TEST(RoundTrip, KeepsTheSignsOfZeroAndNan) {
  const std::string text = "-0.0 -nan nan 1.0";
  EXPECT_EQ(to_string(read_dense(Float64{}, Document(text)).at(0), {Format::list}), text);
}

TEST(RoundTrip, IgnoresTheRoundingMode) {
  std::fesetround(FE_DOWNWARD);
  const std::string list = to_string(read_dense(Float64{}, Document("0.1 1/10")).at(0));
  const std::string expression = to_string(parse(Float64{}, "0.1 + x/10"));
  std::fesetround(FE_TONEAREST);
  EXPECT_EQ(list, "0.1*x + 0.1");
  EXPECT_EQ(expression, "0.1*x + 0.1");
}

TEST(Readers, PassTheFuzzersChecksOnDamagedSamples) {
  const std::vector<std::string> samples{
      "5*x^3 - (x/2 + 1.5e1)^2",    "Mod(1, 7)*x² + 3", "4 7  1 6 0 5",
      "Title\nk;c\n0;1,5\n2;\"3\"", "[1, -1/2, 0, 5]",  "2\n0 1\n3 -4"};
  constexpr std::string_view alphabet = "0123456789 \n\t,;.\"#()[]+-*/^xe\\";
  std::mt19937_64 random(1);
  size_t accepted = 0;
  for (int round = 0; round < 3000; ++round) {
    std::string text = samples[random() % samples.size()];
    for (size_t edits = random() % 3; edits > 0; --edits) {
      const size_t at = random() % text.size();
      const size_t removed = random() % 2;
      text.replace(at, removed, 1, alphabet[random() % alphabet.size()]);
    }
    ASSERT_NO_THROW(accepted += fuzz::check_expression(text)) << text;
    ASSERT_NO_THROW(accepted += fuzz::check_document(text, static_cast<std::uint8_t>(random())))
        << text;
  }
  EXPECT_GT(accepted, 500U);
}

}  // namespace
}  // namespace polymul::testing
