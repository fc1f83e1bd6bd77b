// The bounds of docs/accuracy.md against exact arithmetic, on inputs that wreck a plain transform.
#include <cfenv>

#include "dense/fft/checks.hpp"
#include "polymul/arithmetic.hpp"
#include "polymul/arrays.hpp"
#include "support/profiles.hpp"

namespace polymul::test {
namespace {

using detail::Context;
using detail::Thresholds;
using Doubles = std::vector<double>;

constexpr Algorithm all_algorithms[] = {Algorithm::automatic, Algorithm::schoolbook,
                                        Algorithm::karatsuba, Algorithm::transform};

/// With the default thresholds, and with ones that send short inputs down the paths of long ones.
template <class T>
void check_default(const std::vector<T>& a, const std::vector<T>& b, std::mt19937_64& random) {
  const ExactProduct exact = exact_product(a, b);
  const Bound bound = default_bound<T>(std::min(a.size(), b.size()));
  const std::size_t first = random() % exact.values.size();
  const std::size_t count = 1 + random() % (exact.values.size() - first);
  on_every_isa([&](const Context& context, Thresholds& thresholds) {
    EXPECT_TRUE(is_within(bound, product_of(a, b, context.with(Algorithm::transform)), exact));
    favour_transforms(thresholds);
    const std::vector<T> out = product_of(a, b, context);
    EXPECT_TRUE(is_within(bound, out, exact));
    EXPECT_TRUE(is_within(bound, window_of(a, b, first, count, context), exact, first));
    for (std::size_t k = 0; k < out.size(); ++k) {
      ASSERT_TRUE(exact.weights[k] != 0 || out[k] == 0) << "coefficient " << k << " has no terms";
    }
  });
}

std::vector<float> to_floats(const Doubles& values) { return {values.begin(), values.end()}; }

TEST(Accuracy, WideRangesKeepEveryCoefficient) {
  std::mt19937_64 random(5);
  for (const Profile& profile : profiles) {
    const Profile& other = profiles[random() % profiles.size()];
    SCOPED_TRACE(testing::Message() << profile.name << ", " << other.name);
    const Doubles a = profile.sample(1200 + random() % 100, 240, random);
    check_default(a, a, random);
    check_default(a, other.sample(300 + random() % 900, 160, random), random);
    check_default(to_floats(profile.sample(700, 60, random)),
                  to_floats(other.sample(600, 60, random)), random);
  }
}

/// Long enough for root tables that are turned, for batches of checks and for threads.
TEST(Accuracy, LongOperandsKeepEveryCoefficient) {
  std::mt19937_64 random(12);
  Context context = detail::detect_context();
  context.threads = 0;
  for (const Profile& profile : {profile_named("ordinary"), profile_named("signed_gaussian"),
                                 profile_named("power_law"), profile_named("even")}) {
    const Doubles a = profile.sample(40'000, 40, random);
    EXPECT_TRUE(is_within(default_bound<double>(1), product_of(a, a, context), exact_product(a, a)))
        << profile.name;
  }
}

template <class T>
void check_scaled(const Profile& profile, int a_exponent, int b_exponent, std::mt19937_64& random) {
  SCOPED_TRACE(testing::Message() << profile.name << ", " << a_exponent << ", " << b_exponent);
  const auto sample = [&](int exponent) {
    std::vector<T> values;
    for (const double value : profile.sample(400, 80, random)) {
      values.push_back(static_cast<T>(std::ldexp(value, exponent)));
    }
    return values;
  };
  check_default(sample(a_exponent), sample(b_exponent), random);
}

TEST(Accuracy, HoldsNearOverflowAndUnderflow) {
  std::mt19937_64 random(6);
  for (const Profile& profile : {profile_named("ordinary"), profile_named("signed_gaussian")}) {
    for (const auto& [a, b] : {std::pair{1023, -12},
                               {1023, -1040},
                               {-1040, 20},
                               {-520, -520},
                               {520, 520},
                               {-700, -700},
                               {440, 440},
                               {-450, -450}}) {
      check_scaled<double>(profile, a, b, random);
    }
    for (const auto& [a, b] : {std::pair{127, -12}, {127, -135}, {-70, -70}, {80, 80}}) {
      check_scaled<float>(profile, a, b, random);
    }
  }
}

TEST(Accuracy, BinomialsAndReciprocalFactorials) {
  std::mt19937_64 random(7);
  Doubles binomials;
  Doubles reciprocals{1};
  for (unsigned k = 0; k <= 500; ++k) {
    mpz_class binomial;
    mpz_bin_uiui(binomial.get_mpz_t(), 500, k);
    binomials.push_back(binomial.get_d());
    reciprocals.push_back(reciprocals.back() / (k + 1));
  }
  check_default(binomials, binomials, random);
  check_default(reciprocals, reciprocals, random);
  check_default(binomials, reciprocals, random);

  Doubles square(1001);
  multiply(Float64{}, square, binomials, binomials);
  for (unsigned k = 0; k <= 1000; ++k) {
    mpz_class binomial;
    mpz_bin_uiui(binomial.get_mpz_t(), 1000, k);
    ASSERT_NEAR(square[k] / binomial.get_d(), 1, 1e-9) << k;
  }
}

Doubles product_tree(std::span<const double> chances, const Context& context) {
  if (chances.size() == 1) return {1 - chances[0], chances[0]};
  return product_of(product_tree(chances.first(chances.size() / 2), context),
                    product_tree(chances.subspan(chances.size() / 2), context), context);
}

TEST(Accuracy, ATreeOfTwoThousandBernoulliFactors) {
  std::mt19937_64 random(8);
  for (const double most : {1.0, 0.02}) {
    Doubles chances(2000);
    for (double& p : chances) p = std::uniform_real_distribution<double>(0, most)(random);
    // One factor at a time, no term is negative, so this is right to 6000 roundings. The scale
    // keeps the normal range clear of underflow.
    Doubles expected(chances.size() + 1);
    expected[0] = 0x1p200;
    for (std::size_t i = 0; i < chances.size(); ++i) {
      for (std::size_t k = i + 1; k > 0; --k) {
        expected[k] = expected[k] * (1 - chances[i]) + expected[k - 1] * chances[i];
      }
      expected[0] *= 1 - chances[i];
    }
    on_every_isa([&](const Context& context, Thresholds& thresholds) {
      for (int round = 0; round < 2; ++round, favour_transforms(thresholds)) {
        const Doubles out = product_tree(chances, context);
        for (std::size_t k = 0; k < out.size(); ++k) {
          if (expected[k] < 0x1p-822) continue;
          ASSERT_NEAR(out[k] * 0x1p200 / expected[k], 1, 1e-9) << k;
        }
      }
    });
  }
}

template <class T>
void check_quadratic_bounds(std::size_t n, std::size_t m, std::mt19937_64& random) {
  for (const Profile& profile :
       {profile_named("ordinary"), profile_named("gaussian"), profile_named("any_exponent")}) {
    const auto sample = [&](std::size_t size) {
      const Doubles values = profile.sample(size, 40, random);
      return std::vector<T>(values.begin(), values.end());
    };
    const std::vector<T> a = sample(n);
    const std::vector<T> b = sample(m);
    const ExactProduct exact = exact_product(a, b);
    const auto largest = [](const std::vector<T>& values) -> long double {
      return std::max(std::ranges::max(values), -std::ranges::min(values));
    };
    on_every_isa([&](const Context& context, Thresholds& thresholds) {
      EXPECT_TRUE(is_within(schoolbook_bound<T>(m),
                            product_of(a, b, context.with(Algorithm::schoolbook)), exact));
      constexpr std::size_t t = 16;
      thresholds.karatsuba_float32 = thresholds.karatsuba_float64 = t;
      const double depth = std::ceil(std::log2(static_cast<double>(std::min(n, 2 * m)) / t));
      const long double growth = std::pow(7, depth);
      const Bound bound{0, growth * t * (t + 8) * unit_roundoff<T> * largest(a) * largest(b)};
      EXPECT_TRUE(is_within(bound, product_of(a, b, context.with(Algorithm::karatsuba)), exact));
    });
  }
}

TEST(Accuracy, SchoolbookAndKaratsubaMeetTheirBounds) {
  std::mt19937_64 random(9);
  for (const auto& [n, m] : {std::pair{32, 32}, {61, 47}, {300, 300}, {500, 90}}) {
    check_quadratic_bounds<double>(n, m, random);
    check_quadratic_bounds<float>(n, m, random);
  }
}

TEST(Accuracy, SparseMeetsTheSchoolbookBound) {
  std::mt19937_64 random(12);
  for (const std::size_t kept : {1, 3, 40}) {
    Doubles a = profile_named("signed_gaussian").sample(2000, 300, random);
    Doubles b = profile_named("signed_gaussian").sample(400, 300, random);
    for (double& value : b) value *= random() % kept == 0 ? 1 : 0;
    const Sparse<Float64> product =
        multiply(to_sparse(Dense<Float64>({}, a)), to_sparse(Dense<Float64>({}, b)),
                 {.algorithm = Algorithm::sparse});
    Doubles out = to_dense(product).coefficients();
    out.resize(a.size() + b.size() - 1);
    EXPECT_TRUE(is_within(schoolbook_bound<double>(b.size()), out, exact_product(a, b)));
  }
}

TEST(Accuracy, NothingTinyIsTrimmed) {
  on_every_isa([](const Context& context, Thresholds&) {
    EXPECT_EQ(product_of<double>({1e-21}, {-2, 1}, context), (Doubles{-2e-21, 1e-21}));
    for (const Algorithm algorithm : all_algorithms) {
      const Doubles out = product_of<double>({1e-21}, {-2, 1}, context.with(algorithm));
      EXPECT_NEAR(out[0], -2e-21, 1e-35);
      EXPECT_NEAR(out[1], 1e-21, 1e-35);
    }
  });
}

TEST(Accuracy, TransformsIgnoreTheRoundingModeAndTraps) {
  std::mt19937_64 random(10);
  const Doubles a = profile_named("signed_gaussian").sample(3000, 300, random);
  const Context context = detail::detect_context();
  const Doubles expected = product_of(a, a, context);
  std::fesetround(FE_UPWARD);
  std::feclearexcept(FE_ALL_EXCEPT);
  feenableexcept(FE_INVALID);
  const Doubles out = product_of(a, a, context);
  fedisableexcept(FE_INVALID);
  EXPECT_EQ(std::fegetround(), FE_UPWARD);
  std::fesetround(FE_TONEAREST);
  EXPECT_TRUE(out == expected);
}

/// The coefficients are small integers, zeros among them, so finite outputs are easy to compare.
template <class T>
void check_non_finite(const std::vector<T>& a, const std::vector<T>& b, std::size_t first) {
  const std::vector<T> expected = reference_product(RingFor<T>{}, a, b);
  on_every_isa([&](const Context& context, Thresholds& thresholds) {
    thresholds.karatsuba_float32 = thresholds.karatsuba_float64 = 40;
    for (const Algorithm algorithm : all_algorithms) {
      const auto out = window_of(a, b, first, expected.size() - first, context.with(algorithm));
      for (std::size_t k = first; k < expected.size(); ++k) {
        const T value = out[k - first];
        ASSERT_TRUE(std::isnan(expected[k])
                        ? std::isnan(value)
                        : value == expected[k] || std::abs(value - expected[k]) < 1e-3)
            << to_string(algorithm) << ": " << k << " is " << value << ", not " << expected[k];
      }
    }
  });
}

template <class T>
void check_non_finite_inputs(std::mt19937_64& random) {
  constexpr T infinity = std::numeric_limits<T>::infinity();
  constexpr T specials[] = {infinity, -infinity, std::numeric_limits<T>::quiet_NaN()};
  for (const T special : specials) {
    std::vector<T> ones(1000, 1);
    ones[100] = special;
    check_non_finite(ones, std::vector<T>(200, 1), 0);
    check_non_finite(std::vector<T>(200, 0), ones, 0);
  }
  check_non_finite(std::vector<T>(300, infinity), std::vector<T>(200, -infinity), 0);
  for (std::size_t round = 0; round < 8; ++round) {
    const auto sample = [&](std::size_t size, std::size_t count) {
      std::vector<T> values(size);
      for (T& value : values) value = static_cast<T>(random() % 5) - (round % 2 == 0 ? 2 : -1);
      if (round == 2) std::fill_n(values.begin(), 50, 0);
      while (count-- != 0) values[random() % size] = specials[random() % (2 + round / 6)];
      return values;
    };
    check_non_finite(sample(400 + random() % 400, 1 + round * round / 4),
                     sample(100 + random() % 200, round % 3), round / 4 * (random() % 300));
  }
}

TEST(NonFinite, ReachOnlyWhatTheyWouldInTheSchoolbook) {
  std::mt19937_64 random(11);
  check_non_finite_inputs<double>(random);
  check_non_finite_inputs<float>(random);
}

TEST(NonFinite, KaratsubaDoesNotOverflowWhereNoTermDoes) {
  Doubles a(200, 0x1p1023);
  std::fill(a.begin() + 100, a.end(), -0x1p1023);
  a[7] = -a[7];
  a[107] = -a[107];
  const Doubles b(200, 0x1p-20);
  on_every_isa([&](const Context& context, Thresholds& thresholds) {
    thresholds.karatsuba_float64 = 16;
    EXPECT_EQ(product_of(a, b, context.with(Algorithm::karatsuba)),
              reference_product(Float64{}, a, b));
  });
}

}  // namespace
}  // namespace polymul::test
