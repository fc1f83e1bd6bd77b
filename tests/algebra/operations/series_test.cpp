#include "polymul/series.hpp"

#include <cmath>

#include "algebra/operations/samples.hpp"

namespace polymul::test {
namespace {

using std::size_t;
using Q = mpq_class;

const Dense<Rationals> x = rationals({0, 1});

template <class R>
std::vector<size_t> lengths_for(const R& /*ring*/) {
  if constexpr (std::same_as<R, Int64>) return {1, 2, 3, 13, 17};
  if constexpr (WordRing<R>) return {1, 2, 3, 17, 32, 33, 257, 1500};
  return {1, 2, 3, 12, 13, 25, 100};
}

TEST(Series, QuotientsAndPowersUndoProductsOnEveryRing) {
  std::mt19937_64 random(1);
  on_every_ring([&]<class R>(const R& ring) {
    for (const size_t n : lengths_for(ring)) {
      SCOPED_TRACE(std::string(typeid(R).name()) + " " + std::to_string(n));
      const Dense<R> f = tame_series(ring, 1 + random() % (2 * n), 1, random);
      const Dense<R> g = tame_series(ring, 1 + random() % n, -1, random);
      EXPECT_TRUE(same(series::multiply(f, g, n), series::truncate(f * g, n)));
      EXPECT_TRUE(same(series::multiply(f, series::inverse(f, n), n), power(f, 0)));
      EXPECT_TRUE(same(series::divide(f * g, g, n), series::truncate(f, n)));
      EXPECT_TRUE(same(series::power(g, 5, n), series::truncate(power(g, 5), n)));
      EXPECT_TRUE(same(series::power(g, -2, n), series::inverse(g * g, n)));
    }
  });
}

template <class R>
void check_transcendental(const R& ring) {
  std::mt19937_64 random(2);
  for (const size_t n : lengths_for(ring)) {
    SCOPED_TRACE(std::string(typeid(R).name()) + " " + std::to_string(n));
    const Dense<R> f = tame_series(ring, 1 + random() % (2 * n), 1, random);
    const Dense<R> h = tame_series(ring, 1 + random() % n, 0, random);
    const Dense<R> cut = series::truncate(f, n);
    EXPECT_TRUE(same(series::exp(series::log(f, n), n), cut));
    EXPECT_TRUE(same(series::log(series::exp(h, n), n), h));
    EXPECT_TRUE(same(series::sqrt(f * f, n), cut));
    EXPECT_TRUE(same(series::power(series::power(f, Q(2, 3), n), Q(3, 2), n), cut));
    EXPECT_TRUE(
        same(series::to_exponential(series::to_ordinary(f, 12), 12), series::truncate(f, 12)));
    const Dense<R> sine = series::sin(h, n);
    const Dense<R> cosine = series::cos(h, n);
    EXPECT_TRUE(same(series::truncate(sine * sine + cosine * cosine, n), power(f, 0)));
    EXPECT_TRUE(same(derivative(sine), series::multiply(cosine, derivative(h), n - 1)));
    // A multiset is a set, times a multiset of pairs.
    const Dense<R> pairs = series::polya_multiset(series::inflate(h, 2, n), n);
    EXPECT_TRUE(
        same(series::polya_multiset(h, n), series::multiply(series::polya_set(h, n), pairs, n)));
  }
}

TEST(Series, TranscendentalIdentitiesHoldWhereIndicesHaveInverses) {
  check_transcendental(Float32{});
  check_transcendental(Float64{});
  check_transcendental(Mod32{998244353});
  check_transcendental(Mod32{1511});
  check_transcendental(Mod64{1000003ULL * 998244353});
  check_transcendental(Rationals{});
}

TEST(Series, GiveKnownSequences) {
  const Dense<Integers> parts = series::divide(integers({0, 1}), integers({1, -1}), 1001);
  EXPECT_EQ(series::polya_multiset(parts, 1001).coefficient(1000),
            mpz_class("24061467864032622473692149727991"));
  EXPECT_EQ(series::polya_set(parts, 101).coefficient(100), 444793);
  EXPECT_EQ(series::polya_multiset(convert(Int64{}, parts), 301).coefficient(300),
            9253082936723602);
  EXPECT_EQ(series::inverse(integers({1, -1, -1}), 9), integers({1, 1, 2, 3, 5, 8, 13, 21, 34}));
  EXPECT_EQ(series::divide(integers({1}) - series::sqrt(integers({1, -4}), 6), integers({0, 2}), 5),
            integers({1, 1, 2, 5, 14}));
  EXPECT_EQ(series::exp(x, 4), rationals({1, 1, Q(1, 2), Q(1, 6)}));
  EXPECT_EQ(series::sin(x, 6), rationals({0, 1, 0, Q(-1, 6), 0, Q(1, 120)}));
  EXPECT_EQ(series::cos(integers({0, 2}), 4), integers({1, 0, -2}));
  EXPECT_EQ(series::log(rationals({1, 1}), 4), rationals({0, 1, Q(-1, 2), Q(1, 3)}));
  const Dense<Rationals> bell = series::exp(series::exp(x, 8) - rationals({1}), 8);
  EXPECT_EQ(series::to_ordinary(bell, 8), rationals({1, 1, 2, 5, 15, 52, 203, 877}));
  EXPECT_EQ(series::inflate(integers({1, 2, 3}), 3, 6), integers({1, 0, 0, 2}));
  EXPECT_EQ(series::inverse(Dense(Mod32{10}, {3, 1}), 3), Dense(Mod32{10}, {7, 1, 3}));
}

TEST(Series, TakeRootsAndHugePowers) {
  EXPECT_EQ(series::sqrt(rationals({0, 0, Q(4, 9), Q(4, 3), 1}), 9), rationals({0, Q(2, 3), 1}));
  EXPECT_EQ(series::power(integers({-8, 12, -6, 1}), Q(1, 3), 9), integers({-2, 1}));
  const mpz_class huge("1000000000000");
  EXPECT_EQ(series::power(integers({1, 1}), huge, 3), integers({1, huge, huge * (huge - 1) / 2}));
  EXPECT_TRUE(series::power(integers({0, 2}), huge, 3).is_zero());
  EXPECT_THROW(series::power(integers({2, 1}), huge * huge, 3), std::length_error);

  std::mt19937_64 random(3);
  const Mod32 field{998244353};
  for (int first = 2; first < 30; ++first) {
    const Dense<Mod32> f = small_polynomial(field, 40, -1000003 * first, 100, random);
    const Dense<Mod32> root = series::sqrt(f * f, 40);
    EXPECT_TRUE(root == f || root == -f);
    EXPECT_LE(root.coefficient(0), field.modulus() / 2);
    EXPECT_EQ(series::power(f, 300, 40), series::power(series::power(f, 20, 40), 15, 40));
    EXPECT_EQ(series::power(f, -300, 40), series::inverse(series::power(f, 300, 40), 40));
  }
  // A square root divides by 2 alone, so it may be longer than the modulus.
  const Dense<Mod32> long_root = small_polynomial(Mod32{7}, 100, 3, 3, random);
  EXPECT_EQ(series::sqrt(long_root * long_root, 100), long_root);
}

TEST(Series, KeepTinyFloatTermsAccurate) {
  const Dense<Float64> t(Float64{}, {0, 1});
  const Dense<Float64> exponential = series::exp(t, 170);
  const Dense<Float64> sine = series::sin(t, 170);
  const Dense<Float64> counts = series::to_ordinary(exponential, 170);
  for (size_t k = 0; k < 170; ++k) {
    EXPECT_NEAR(counts.coefficient(k), 1, 1e-13) << k;
    EXPECT_NEAR(std::abs(sine.coefficient(k)) / exponential.coefficient(k), k % 2 == 1 ? 1 : 0,
                1e-13)
        << k;
  }
  const Dense<Float64> shifted(Float64{}, {2, 1});
  EXPECT_DOUBLE_EQ(series::exp(shifted, 3).coefficient(2), std::exp(2.0) / 2);
  EXPECT_DOUBLE_EQ(series::log(shifted, 3).coefficient(0), std::log(2.0));
  EXPECT_DOUBLE_EQ(series::cos(shifted, 3).coefficient(1), -std::sin(2.0));
  EXPECT_DOUBLE_EQ(series::sqrt(shifted, 3).coefficient(1), 0.5 / std::sqrt(2.0));
}

TEST(Series, LargeFloatArgumentsNeitherCancelNorLeaveTheRange) {
  const auto power = series::power(Dense(Float64{}, {1.0, 1.0}), mpq_class(201, 2), 150);
  mpq_class binomial = 1;
  for (int k = 0; k < 150; ++k) {
    EXPECT_NEAR(power.coefficient(k) / binomial.get_d(), 1, 1e-10) << k;
    binomial *= (mpq_class(201, 2) - k) / (k + 1);
  }
  const auto poisson = series::exp(Dense(Float64{}, {-800.0, 800.0}), 1000);
  for (int k = 100; k < 1000; ++k) {
    const double chance = std::exp(k * std::log(800.0) - 800 - std::lgamma(k + 1));
    EXPECT_NEAR(poisson.coefficient(k) / chance, 1, 1e-10) << k;
  }
}

TEST(Series, FloatPowersOutliveAConstantTermThatUnderflows) {
  const auto binomial = [](double e, int k) {
    return std::exp(std::lgamma(e + 1) - std::lgamma(k + 1) - std::lgamma(e - k + 1) -
                    e * std::log(2));
  };
  const auto half = series::power(Dense(Float64{}, {0.5, 0.5}), mpq_class(4001, 2), 1001);
  EXPECT_NEAR(half.coefficient(1000) / binomial(4001.0 / 2, 1000), 1, 1e-9);
  const auto third = series::power(Dense(Float32{}, {-0.5F, -0.5F}), mpq_class(481, 3), 81);
  EXPECT_NEAR(third.coefficient(80) / binomial(481.0 / 3, 80), -1, 1e-4);
  const auto long_one = series::power(Dense(Float64{}, {0.5, 0.5}), mpq_class(80'001, 2), 20'001);
  EXPECT_NEAR(long_one.coefficient(20'000) / binomial(80'001.0 / 2, 20'000), 1, 1e-8);

  // Past the exponent the signs alternate.
  const auto steep = series::power(Dense(Float64{}, {0x1p-10, 1.0}), mpq_class(241, 2), 201);
  mpq_class exact = 1;
  for (int k = 0; k <= 200; ++k) {
    if (k >= 30) {
      EXPECT_NEAR(steep.coefficient(k) / std::ldexp(exact.get_d(), 10 * k - 1205), 1, 1e-12) << k;
    }
    exact *= (mpq_class(241, 2) - k) / (k + 1);
  }
  EXPECT_NEAR(series::sqrt(Dense(Float64{}, {1e-300, 1e10}), 2).coefficient(1) / 5e159, 1, 1e-12);
}

TEST(Series, AnEarlyTermThatIsNotInTheRingEndsALongCall) {
  constexpr size_t n = 10'000'000;
  EXPECT_THROW(series::inverse(Dense(Int64{}, {1, -2}), n), std::overflow_error);
  EXPECT_THROW(series::sqrt(integers({1, 1}), n), std::domain_error);
  EXPECT_THROW(series::parse(Int64{}, "1/(1 - 2x)", n), std::overflow_error);
  EXPECT_THROW(series::parse(Integers{}, "exp(x)", n), std::domain_error);
  EXPECT_EQ(series::parse(Integers{}, "x^2000/(1/(1 - x^2000) - 1)", 3000).coefficient(2000), -1);
}

TEST(Series, NameWhatHasNoInverse) {
  EXPECT_EQ(domain_error_of([] { series::inverse(Dense(Mod32{10}, {2, 1}), 3); }),
            "2 has no inverse modulo 10");
  EXPECT_EQ(domain_error_of([] { series::inverse(Dense(Wrap64{}, {6, 1}), 3); }),
            "6 has no inverse modulo 2^64");
  EXPECT_EQ(domain_error_of([] { series::exp(Dense(Mod32{7}, {0, 1}), 8); }),
            "7 has no inverse modulo 7, and 8 terms need it");
  EXPECT_EQ(domain_error_of([] { series::log(Dense(Mod32{35}, {1, 1}), 6); }),
            "5 has no inverse modulo 35, and 6 terms need it");
  EXPECT_EQ(series::exp(Dense(Mod32{7}, {0, 1}), 7).coefficient(6), 6U);
  EXPECT_EQ(domain_error_of([] { series::inverse(x, 3); }),
            "the divisor's constant term, 0, has no inverse");
  EXPECT_EQ(domain_error_of([] { series::inverse(integers({2, 1}), 3); }),
            "the coefficient 1/2 is not an integer");
  EXPECT_EQ(domain_error_of([] { series::exp(integers({0, 1}), 3); }),
            "the coefficient 1/2 is not an integer");
  EXPECT_EQ(domain_error_of([] { series::log(rationals({2, 1}), 3); }),
            "log needs a constant term of 1, not 2");
  EXPECT_THROW(series::exp(rationals({1, 1}), 3), std::domain_error);
  EXPECT_THROW(series::sqrt(x, 3), std::domain_error);
  EXPECT_THROW(series::sqrt(rationals({2}), 3), std::domain_error);
  EXPECT_THROW(series::sqrt(Dense(Mod32{7}, {3, 1}), 3), std::domain_error);
  EXPECT_THROW(series::sqrt(Dense(Float64{}, {-1, 1}), 3), std::domain_error);
  EXPECT_THROW(series::divide(x, rationals({}), 3), std::domain_error);
  EXPECT_THROW(series::inflate(x, 0, 3), std::invalid_argument);
  EXPECT_THROW(series::divide(Dense(Mod32{7}, {1}), Dense(Mod32{5}, {1}), 3),
               std::invalid_argument);
  EXPECT_THROW(series::inverse(Dense(Int64{}, {1, -2}), 64), std::overflow_error);
}

TEST(Series, HandleNoTermsTheTrivialRingAndAbsurdLengths) {
  EXPECT_TRUE(series::exp(x, 0).is_zero());
  EXPECT_TRUE(series::sqrt(x, 0).is_zero());
  EXPECT_TRUE(series::inverse(Dense(Mod32{1}, {5}), 9).is_zero());
  EXPECT_TRUE(series::power(Dense(Mod32{1}, {5}), -1, 9).is_zero());
  for (const size_t n : {size_t{1} << 50, SIZE_MAX}) {
    EXPECT_THROW(series::inverse(rationals({1, 1}), n), std::length_error);
    EXPECT_THROW(series::inverse(integers({1, 1}), n), std::length_error);
    EXPECT_THROW(series::sin(x, n), std::length_error);
    EXPECT_THROW(series::sqrt(rationals({1, 1}), n), std::length_error);
    EXPECT_EQ(series::multiply(x, x, n), x * x);
  }
}

}  // namespace
}  // namespace polymul::test
