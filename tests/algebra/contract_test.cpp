// What polymul/arithmetic.hpp promises at the edges: limits, special values, and Options.
#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "base/limits.hpp"
#include "polymul/polynomials.hpp"
#include "sparse/reference_terms.hpp"

namespace polymul::test {
namespace {

using u64 = std::uint64_t;
using Poly = Sparse<Integers>;

const Integers integers;

TEST(Multiply, HugeExponents) {
  const u64 e = u64{1} << 31;
  EXPECT_TRUE(Poly(integers, {{0, 1}, {e, 1}}) * Poly(integers, {{0, 1}, {e, -1}}) ==
              Poly(integers, {{0, 1}, {2 * e, -1}}));
  const Poly half(integers, {{u64{1} << 63, 1}});
  EXPECT_THROW(half * half, std::overflow_error);
  EXPECT_THROW(power(half, 2), std::overflow_error);
  EXPECT_THROW(product(integers, std::vector(3, half)), std::overflow_error);
  EXPECT_TRUE(product(integers, std::vector{half, half, Poly()}).is_zero());
  EXPECT_EQ((half * Poly(integers, {{0, 1}, {INT64_MAX, 1}})).degree(), UINT64_MAX);

  const u64 g = 1'000'000'000;
  EXPECT_TRUE(power(Poly(integers, {{0, 1}, {g, 1}}), 2) ==
              Poly(integers, {{0, 1}, {g, 2}, {2 * g, 1}}));
  EXPECT_TRUE(power(Poly(integers, {{1, -1}}), g * g + 1) == Poly(integers, {{g * g + 1, -1}}));
  EXPECT_THROW(power(Dense<Integers>(integers, {0, 1}), g * g), std::length_error);
}

TEST(Scalars, BuiltInIntegersKeepTheirMeaningModuloN) {
  const auto check = []<class R>(const R& ring) {
    const Dense<R> x(ring, {0, 1});
    const Dense<R> minus_x(ring, {0, 6});
    EXPECT_TRUE(x * -1 == minus_x && -8L * x == minus_x && scale(x, short{-1}) == minus_x);
    EXPECT_TRUE(x * INT64_MIN == minus_x && (x * -7).is_zero());
    EXPECT_TRUE(x * (u64{1} << 32) == x * 4U && x * ~0ULL == x);
    EXPECT_EQ(evaluate(to_sparse(x), -1), 6U);
    EXPECT_TRUE(taylor_shift(x, -1) == Dense<R>(ring, {6, 1}));
    enum Step : std::int8_t { back = -1 };
    EXPECT_TRUE(x * back == minus_x && x * true == x);
    Dense<R> f = x;
    f *= -1;
    EXPECT_TRUE(f == minus_x);
  };
  check(Mod32{7});
  check(Mod64{7});
  EXPECT_EQ(evaluate(Dense<Mod64>(Mod64{UINT64_MAX}, {0, 1}), -1), UINT64_MAX - 1);
  EXPECT_EQ(evaluate(Dense<Wrap64>(Wrap64{}, {0, 1}), -1), UINT64_MAX);
}

TEST(Scalars, OtherRingsTakeThemExactlyOrRefuse) {
  const Poly x(integers, {{1, 1}});
  EXPECT_EQ(evaluate(x, ~0ULL), mpz_class(UINT64_MAX));
  EXPECT_EQ(evaluate(x * (mpz_class(2) + 1), -5LL), -15);
  EXPECT_EQ(evaluate(Dense<Rationals>(Rationals{}, {0, 1}) * mpz_class(3), -2), -6);
  EXPECT_EQ(evaluate(Dense<Float32>(Float32{}, {0, 1}) * 0.5, -3), -1.5F);
  const Dense<Int64> word(Int64{}, {0, 1});
  EXPECT_EQ(evaluate(word, u64{INT64_MAX}), INT64_MAX);
  EXPECT_THROW(word * (u64{1} << 63), std::overflow_error);
  EXPECT_THROW(power(x, -1), std::domain_error);
}

TEST(Multiply, OperandsMayAlias) {
  Dense<Integers> f(integers, {1, 2});
  Poly g = to_sparse(f);
  f *= f;
  g *= g;
  EXPECT_TRUE(f == Dense<Integers>(integers, {1, 4, 4}) && g == to_sparse(f));
}

TEST(Multiply, ZeroDivisorsAndTheZeroRing) {
  const Mod32 six(6);
  const Dense<Mod32> f(six, {1, 2});
  const Dense<Mod32> g(six, {1, 3});
  EXPECT_TRUE(f * g == Dense<Mod32>(six, {1, 5}));
  EXPECT_TRUE(to_sparse(f) * to_sparse(g) == Sparse<Mod32>(six, {{0, 1}, {1, 5}}));
  EXPECT_TRUE(product(six, std::vector{Dense<Mod32>(six, {2, 2}), f, g, Dense<Mod32>(six, {3, 3})})
                  .is_zero());
  EXPECT_TRUE(power(Sparse<Wrap64>(Wrap64{}, {{u64{1} << 60, 2}}), 64).is_zero());

  const Mod32 one(1);
  EXPECT_TRUE(power(Dense<Mod32>(one, {1, 1}), 0).is_zero());
  EXPECT_TRUE(product(one, std::vector<Sparse<Mod32>>()).is_zero());
  EXPECT_TRUE(from_roots(one, std::vector<std::uint32_t>(2000, 5)).is_zero());
  EXPECT_THROW(product(one, std::vector{Dense<Mod32>(one), f}), std::invalid_argument);
  EXPECT_THROW(to_sparse(f) * Sparse<Mod32>(one), std::invalid_argument);
}

TEST(Product, Int64NeedsOnlyTheResultToFit) {
  using Words = Dense<Int64>;
  const Words big(Int64{}, {std::int64_t{1} << 62});
  const Words two(Int64{}, {2});
  EXPECT_THROW(to_sparse(big) * to_sparse(two), std::overflow_error);
  EXPECT_EQ(product(Int64{}, std::vector{big, two, Words(Int64{}, {-1})}).coefficient(0),
            INT64_MIN);
  EXPECT_EQ(power(-two, 63).coefficient(0), INT64_MIN);
  EXPECT_THROW(power(two, 63), std::overflow_error);

  // (1 + x)^64 (1 - x)^64 (1 + x^2)^64 = (1 - x^4)^64, though (1 + x)^64 (1 + x^2)^64 overflows.
  std::vector<Words> factors(64, Words(Int64{}, {1, 1}));
  factors.resize(128, Words(Int64{}, {1, 0, 1}));
  EXPECT_THROW(product(Int64{}, factors), std::overflow_error);
  factors.resize(192, Words(Int64{}, {1, -1}));
  EXPECT_EQ(product(Int64{}, factors).coefficient(128), 1832624140942590534);
  EXPECT_THROW(from_roots(Int64{}, std::vector<std::int64_t>(100'000, 3)), std::overflow_error);
  EXPECT_TRUE(from_roots(Int64{}, std::vector<std::int64_t>{2, -3}) == Words(Int64{}, {-6, 1, 1}));
}

TEST(FromRoots, AllUnitsModuloAPrime) {
  std::vector<std::uint32_t> roots(65536);
  std::iota(roots.begin(), roots.end(), 1);
  const Mod32 ring(65537);
  EXPECT_TRUE(to_sparse(from_roots(ring, roots)) == Sparse<Mod32>(ring, {{0, 65536}, {65536, 1}}));
  EXPECT_TRUE(from_roots(Rationals{}, std::vector<mpq_class>{{1, 2}, {-2, 4}}) ==
              Dense<Rationals>(Rationals{}, {mpq_class(-1, 4), 0, 1}));
}

TEST(Limits, HopelessResultsAreRefused) {
  const u64 huge = 1'000'000'000'000;
  EXPECT_THROW(power(Poly(integers, {{0, 1}, {1, 1}}), huge), std::length_error);
  EXPECT_THROW(power(Poly(integers, {{0, 9}}), UINT64_MAX), std::length_error);
  EXPECT_THROW(power(Dense<Rationals>(Rationals{}, {mpq_class(1, 9)}), huge), std::length_error);
  EXPECT_THROW(power(Dense<Rationals>(Rationals{}, {mpq_class(1, 3), 1}), 1'000'000'000),
               std::length_error);
  EXPECT_THROW(power(Dense<Mod32>(Mod32(998244353), {1, 1}), huge), std::length_error);
  EXPECT_THROW(power(Dense<Float64>(Float64{}, {0.5, 0.5}), huge), std::length_error);
  EXPECT_THROW(power(Dense<Int64>(Int64{}, {1, 1}), huge), std::overflow_error);
  EXPECT_THROW(
      product(integers, std::vector(100'000, Poly(integers, {{0, mpz_class(1) << 2000}, {1, 1}}))),
      std::length_error);

  Random random(1);
  const auto wide = random_sparse(Wrap64{}, 400'000, u64{1} << 55, random);
  EXPECT_THROW(wide * wide, std::length_error);

  std::vector<Sparse<Wrap64>> scattered;
  for (int i = 0; i < 40; ++i)
    scattered.push_back(random_sparse(Wrap64{}, 7, u64{1} << 55, random));
  EXPECT_THROW(product(Wrap64{}, scattered), std::length_error);

  const Mod32 two(2);
  EXPECT_TRUE(power(Sparse<Mod32>(two, {{0, 1}, {1, 1}}), u64{1} << 50) ==
              Sparse<Mod32>(two, {{0, 1}, {u64{1} << 50, 1}}));
}

TEST(Limits, AFactorWithRootsOfUnityHidesNoHopelessProduct) {
  std::vector factors(1'000'000, Sparse<Int64>(Int64{}, {{0, 1}, {1, 1}}));
  factors.push_back(Sparse<Int64>(Int64{}, {{0, -1}, {12, 1}}));
  EXPECT_THROW(product(Int64{}, factors), std::overflow_error);
}

TEST(Limits, OneHugeCoefficientDoesNotMakeAProductHopeless) {
  constexpr u64 length = 100'000;
  std::vector<Term<Integers>> terms;
  for (u64 k = 0; k < length; ++k) terms.push_back({k, 1});
  terms.push_back({2 * length, mpz_class(1) << 32 * detail::physical_memory() / length});
  const Poly f(integers, terms);
  const Poly g(integers, {{0, 1}, {1, 1}});
  EXPECT_TRUE(product(integers, std::vector{f, g, g}) == f * g * g);
  EXPECT_TRUE(compose(Poly(integers, {{1, 1}}), f) == f);
}

TEST(Sum, OfManyUnlikeFractions) {
  std::vector<Dense<Rationals>> dense;
  std::vector<Sparse<Rationals>> sparse;
  std::vector<mpq_class> expected(2);
  for (int k = 1; k <= 3000; ++k) {
    const std::vector<mpq_class> values{{1, k}, k % 7};
    sparse.push_back(to_sparse(dense.emplace_back(Rationals{}, values)));
    for (const size_t i : {0, 1}) expected[i] += values[i];
  }
  EXPECT_EQ(sum(Rationals{}, dense).coefficients(), expected);
  EXPECT_EQ(to_dense(sum(Rationals{}, sparse)).coefficients(), expected);
}

TEST(Floats, KeepTinyCoefficients) {
  const Float64 ring;
  EXPECT_TRUE(to_sparse(Dense<Float64>(ring, {1e-21})) * to_sparse(Dense<Float64>(ring, {-2, 1})) ==
              Sparse<Float64>(ring, {{0, -2e-21}, {1, 1e-21}}));

  const Dense<Float64> binomials = power(Dense<Float64>(ring, {1, 1}), 1000);
  const Dense<Float64> chances =
      product(ring, std::vector(2000, Dense<Float64>(ring, {0.75, 0.25})));
  for (unsigned long k = 0; k <= 1297; ++k) {  // The last chance in the normal range.
    mpz_class exact;
    mpz_bin_uiui(exact.get_mpz_t(), 1000, k);
    ASSERT_NEAR(binomials.coefficient(k), exact.get_d(), 1e-9 * exact.get_d());
    mpz_class threes;
    mpz_ui_pow_ui(threes.get_mpz_t(), 3, 2000 - k);
    mpz_bin_uiui(exact.get_mpz_t(), 2000, k);
    ASSERT_NEAR(chances.coefficient(k) / mpq_class(exact * threes, mpz_class(1) << 4000).get_d(), 1,
                1e-9);
  }
}

TEST(Floats, ForcedDenseAlgorithmsRefuseGapsBesideInfinity) {
  const Sparse<Float64> f({}, {{0, INFINITY}, {1, 1}});
  const Sparse<Float64> g({}, {{0, 1}, {2, 1}});
  EXPECT_EQ((f * g).coefficient(1), 1);
  EXPECT_THROW(multiply(f, g, {.algorithm = Algorithm::schoolbook}), std::invalid_argument);
}

TEST(Floats, InfinityMeetsTheZerosOfDenseButNotTheGapsOfSparse) {
  std::vector<double> values(9000);
  values[100] = values.back() = 1;
  const Dense<Float64> f(Float64{}, values);
  const Dense<Float64> g(Float64{}, {INFINITY});
  EXPECT_TRUE(std::isnan((f * g).coefficient(0)) && std::isnan((f * g).coefficient(101)));
  EXPECT_EQ((f * g).coefficient(100), INFINITY);
  EXPECT_TRUE(to_sparse(f) * to_sparse(g) ==
              Sparse<Float64>(Float64{}, {{100, INFINITY}, {8999, INFINITY}}));
  EXPECT_TRUE((g * Dense<Float64>()).is_zero());
  EXPECT_TRUE(product(Float64{}, std::vector{g, Dense<Float64>(), g}).is_zero());
}

TEST(Floats, RoundingLeavesTheGapsOfSparseEmpty) {
  Random random(2);
  std::vector<Term<Float64>> terms;
  for (u64 i = 0; i < 3000; ++i)
    terms.push_back({i / 2 * 5 + i % 2, 1 + static_cast<double>(random() % 1000) / 999});
  const Sparse<Float64> f(Float64{}, terms);
  EXPECT_EQ((f * f).term_count(), 3 * 2999U);
  EXPECT_EQ(multiply(f, f, {.algorithm = Algorithm::karatsuba}).term_count(), 3 * 2999U);
}

TEST(Floats, ResultsDoNotDependOnTheThreadCount) {
  Random random(3);
  const auto make = [&](std::size_t count, u64 range) {
    return random_sparse(Float64{}, count, range, random) * (1 / 3.0);
  };
  std::vector<Sparse<Float64>> many;
  for (int i = 0; i < 150; ++i) many.push_back(make(9, 100) * 0.7);
  for (const auto& factors : {std::vector{make(700, 1 << 19), make(700, 1 << 19)}, many}) {
    EXPECT_TRUE(product(Float64{}, factors, {.threads = 1}) == product(Float64{}, factors));
    EXPECT_TRUE(sum(Float64{}, factors, {.threads = 1}) == sum(Float64{}, factors));
  }
}

TEST(Options, AForcedAlgorithmIsTheOnlyOneThatRuns) {
  Random random(4);
  const Mod32 ring(998244353);
  std::vector<Sparse<Mod32>> factors(100, Sparse<Mod32>(ring, {{0, 3}, {1, 1}}));
  for (int i = 0; i < 9; ++i) factors.push_back(random_sparse(ring, 4, 100, random));
  const Sparse<Mod32> expected = product(ring, factors);
  for (const Algorithm algorithm :
       {Algorithm::schoolbook, Algorithm::karatsuba, Algorithm::transform, Algorithm::sparse}) {
    Statistics statistics;
    EXPECT_TRUE(product(ring, factors, {.algorithm = algorithm, .statistics = &statistics}) ==
                expected);
    EXPECT_EQ(statistics.algorithms(), to_string(algorithm));
  }
  EXPECT_THROW(product(ring, factors, {.algorithm = Algorithm::kronecker}), std::invalid_argument);
  const Sparse<Int64> words(Int64{}, {{0, 1}, {1, 1}, {u64{1} << 50, 1}});
  EXPECT_THROW(power(words, 2, {.algorithm = Algorithm::kronecker}), std::invalid_argument);
  EXPECT_THROW(power(words, 2, {.algorithm = Algorithm::karatsuba}), std::length_error);
}

/// One long call of each kind.
std::vector<std::function<void(const Options&)>> long_calls() {
  Random random(5);
  std::vector<Poly> factors;
  for (int i = 0; i < 40; ++i) factors.push_back(random_sparse_integers(6, 100, 12, random));
  const auto scattered = random_sparse(Wrap64{}, 500, u64{1} << 40, random);
  // One product by primes, and one modulo 2^n + 1.
  const Dense<Integers> narrow(integers, std::vector(3000, mpz_class(mpz_class(1) << 300)));
  const Dense<Integers> wide(integers, std::vector(128, mpz_class(mpz_class(1) << 8000)));
  return {[=](const Options& options) { product(integers, factors, options); },
          [=](const Options& options) { multiply(narrow, narrow, options); },
          [=](const Options& options) { multiply(wide, wide, options); },
          [=](const Options& options) { multiply(scattered, scattered, options); },
          [](const Options& options) { power(Poly(integers, {{0, 1}, {1, 1}}), 2000, options); },
          [](const Options& options) {
            from_roots(Mod32(998244353), std::vector(30'000, 7U), options);
          }};
}

TEST(Options, ProgressRisesFromZeroToOne) {
  for (const auto& call : long_calls()) {
    std::vector<double> reports;
    call({.progress = [&](double done) { reports.push_back(done); }});
    ASSERT_GT(reports.size(), 4U);
    EXPECT_EQ(reports.front(), 0);
    EXPECT_EQ(reports.back(), 1);
    // The last step's share depends on the instruction set.
    EXPECT_GT(reports[reports.size() - 2], 0.25);
    for (std::size_t i = 1; i < reports.size(); ++i) EXPECT_LT(reports[i - 1], reports[i]);
  }
}

TEST(Options, AStopOrAThrowingReportEndsTheCall) {
  for (const auto& call : long_calls()) {
    std::stop_source source;
    const auto stop_once_started = [&](double done) {
      if (done > 0) source.request_stop();
    };
    EXPECT_THROW(call({.progress = stop_once_started, .stop = source.get_token()}), Cancelled);
    const auto throw_once_started = [](double done) {
      if (done > 0) throw std::domain_error("enough");
    };
    EXPECT_THROW(call({.progress = throw_once_started}), std::domain_error);
  }
}

}  // namespace
}  // namespace polymul::test
