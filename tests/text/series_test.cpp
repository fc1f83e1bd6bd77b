#include <gtest/gtest.h>

#include <random>

#include "polymul/polymul.hpp"

namespace polymul {
namespace {

template <class R = Rationals>
std::string listed(std::string_view text, size_t n, const R& ring = {}) {
  return to_string(series::parse(ring, text, n), {.format = Format::list, .series_terms = n});
}

template <class Error>
void expect_refused(std::string_view text, std::string_view words) {
  try {
    ADD_FAILURE() << text << " gave " << listed(text, 5);
  } catch (const Error& error) {
    EXPECT_NE(std::string(error.what()).find(words), std::string::npos) << error.what();
  }
}

TEST(SeriesText, GivesKnownSequences) {
  EXPECT_EQ(listed("1/(1-x-x^2)", 9), "1 1 2 3 5 8 13 21 34");
  EXPECT_EQ(listed("(1-sqrt(1-4*x))/(2*x)", 5), "1 1 2 5 14");
  EXPECT_EQ(listed("Exp(t)", 4), "1 1 1/2 1/6");
  EXPECT_EQ(listed("sin(x)/cos(x)", 7), "0 1 0 1/3 0 2/15 0");
  EXPECT_EQ(listed("to_ordinary(x/(exp(x) - 1))", 7), "1 -1/2 1/6 0 -1/30 0 1/42");
  EXPECT_EQ(listed("to_exponential(inverse(1 - x))", 4), "1 1 1/2 1/6");
  EXPECT_EQ(listed("(1 - 4x)^(-1/2)", 5), "1 2 6 20 70");
  EXPECT_EQ(listed("-ln(1 - x)", 4), "0 1 1/2 1/3");
  EXPECT_EQ(listed("polya_multiset(x/(1 - x))", 8), "1 1 2 3 5 7 11 15");
  EXPECT_EQ(listed("polya_set(x/(1 - x))", 8), "1 1 1 2 2 3 4 5");
  EXPECT_EQ(listed("inflate(1/(1 - 2x), 3)", 8), "1 0 0 2 0 0 4 0");
}

TEST(SeriesText, RecoversTheTermsThatCancellationTakes) {
  EXPECT_EQ(listed("1/x - 1/sin(x)", 4), "0 -1/6 0 -7/360");
  EXPECT_EQ(listed("(exp(x^5000) - 1)/x^5000", 2), "1 0");
  EXPECT_EQ(listed("x^40/(exp(x^40) - 1)", 2), "1 0");
  EXPECT_EQ(listed("sqrt(2 - 2cos(x))", 4), "0 1 0 -1/24");
  EXPECT_EQ(listed("exp((log(1 + x) - x)/x^2 + 1/2)", 2), "1 1/3");
  EXPECT_EQ(listed("(x^(10^15) + x^(10^15 + 1))/x^(10^15) + x^(10^18)", 3), "1 1 0");
  EXPECT_EQ(listed("sin(x)^2 + cos(x)^2 - 1", 3), "0 0 0");
  EXPECT_EQ(listed("(1 + x)^(10^12)", 2), "1 1000000000000");
  EXPECT_EQ(listed("0/x + 0^0", 2), "1 0");
}

TEST(SeriesText, ShortAnswersStartTheLongOnes) {
  std::mt19937 random(7);
  const auto expression = [&](auto& self, int depth) -> std::string {
    if (depth == 0) return std::array{"x", "1", "x^3", "(1+x)", "(x-x^2)", "2"}.at(random() % 6);
    const std::string f = self(self, depth - 1);
    switch (random() % 8) {
      case 0:
        return "(exp(x*" + f + ")-1)";
      case 1:
        return "(sqrt(1+x*" + f + ")-1)";
      case 2:
        return "(" + f + ")^-2";
      default:
        return "(" + f + "+-*/"[random() % 4] + self(self, depth - 1) + ")";
    }
  };
  const Mod32 ring(998244353);
  int compared = 0;
  for (int i = 0; i < 400; ++i) {
    const std::string text = expression(expression, 4);
    std::optional<Dense<Mod32>> full;
    try {
      full = series::parse(ring, text, 60);
    } catch (const std::domain_error&) {
      continue;
    }
    ++compared;
    for (const size_t n : {1, 2, 5}) {
      EXPECT_EQ(series::parse(ring, text, n), series::truncate(*full, n)) << text;
    }
  }
  EXPECT_GT(compared, 100);
}

TEST(SeriesText, WorksOverEveryRing) {
  EXPECT_EQ(listed("(1-sqrt(1-4*x))/(2*x)", 5, Integers{}), "1 1 2 5 14");
  EXPECT_EQ(listed("to_ordinary(exp(exp(x) - 1))", 6, Int64{}), "1 1 2 5 15 52");
  EXPECT_EQ(listed("1/(3 + x)", 3, Mod32{10}), "7 1 3");
  EXPECT_EQ(listed("1/x", 2, Mod64{1}), "0 0");
  EXPECT_EQ(listed("1/(1 + x)", 2, Wrap64{}), "1 18446744073709551615");
  EXPECT_EQ(listed("1/(2 - x)", 3, Float64{}), "0.5 0.25 0.125");
  EXPECT_EQ(listed("x^2/x", 3, Float32{}), "0.0 1.0 0.0");
  EXPECT_THROW(listed("exp(x)", 3, Integers{}), std::domain_error);
  EXPECT_THROW(listed("1/(2 + x)", 3, Mod32{10}), std::domain_error);
}

TEST(SeriesText, RefusesWhatIsNoPowerSeries) {
  expect_refused<std::domain_error>("1/x", "x^-1");
  expect_refused<std::domain_error>("1 + exp(1/x)", "column 5");
  expect_refused<std::domain_error>("sqrt(x)", "x^(1/2)");
  expect_refused<std::domain_error>("sqrt(x^1001)", "x^(1001/2)");
  expect_refused<std::domain_error>("log(x)", "constant term");
  expect_refused<std::domain_error>("1/(x - x)", "division by zero");
  expect_refused<std::domain_error>("1/(1/(1 - x) - 1/(1 - x))", "may be zero");
  expect_refused<std::domain_error>("1 + x + O(x^3)", "only 3 of the 5");
  expect_refused<std::overflow_error>("(x^(2^63))^2", "exponent");
  expect_refused<ParseError>("tan(x)", "unknown function 'tan'");
  expect_refused<ParseError>("inflate(x, 0)", "from 1");
  expect_refused<ParseError>("x^exp(0)", "exponent");
  EXPECT_THROW(parse(Rationals{}, "1 + x + O(x^2)"), ParseError);
  EXPECT_THROW(read_dense(Rationals{}, Document("exp(x)", {.series = true})), ParseError);
}

TEST(SeriesText, WritesItsPrecisionAndReadsItBack) {
  const Dense<Rationals> f = series::parse(Rationals{}, "cos(x)", 4);
  const std::string text = to_string(f, {.variable = "t", .series_terms = 4});
  EXPECT_EQ(text, "-1/2*t^2 + 1 + O(t^4)");
  EXPECT_EQ(series::parse(Rationals{}, text, 4), f);
  const WriteStyle list{.format = Format::list, .order = Order::descending, .series_terms = 4};
  EXPECT_EQ(to_string(f, list), "0 -1/2 0 1");
  EXPECT_EQ(to_string(to_sparse(f), list), "0 -1/2 0 1");
  EXPECT_EQ(to_string(Sparse<Integers>(), list), "0 0 0 0");
  EXPECT_THROW(to_string(f, {.series_terms = 2}), std::invalid_argument);
}

}  // namespace
}  // namespace polymul
