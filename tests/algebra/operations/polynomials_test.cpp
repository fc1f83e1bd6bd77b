#include "polymul/polynomials.hpp"

#include <cmath>
#include <numbers>

#include "algebra/operations/samples.hpp"
#include "base/limits.hpp"

namespace polymul::test {
namespace {

using std::size_t;
using Q = mpq_class;

template <class R>
Dense<R> compose_by_horner(const Dense<R>& f, const Dense<R>& g) {
  Dense<R> result(f.ring());
  for (size_t k = f.size(); k-- > 0;) result = result * g + Dense<R>(f.ring(), {f.coefficient(k)});
  return result;
}

TEST(Polynomials, IdentitiesHoldOnEveryRing) {
  std::mt19937_64 random(1);
  on_every_ring([&]<class R>(const R& ring) {
    // Floats and Int64 get operands so short that every result is exact.
    constexpr bool is_narrow = FloatRing<R> || std::same_as<R, Int64>;
    for (int round = 0; round < 20; ++round) {
      SCOPED_TRACE(std::string(typeid(R).name()) + " " + std::to_string(round));
      const Dense<R> f =
          small_polynomial(ring, 2 + random() % (is_narrow ? 6 : 70), round % 3, 2, random);
      const Dense<R> g =
          small_polynomial(ring, 2 + random() % (is_narrow ? 2 : 9), round % 2, 1, random);
      const Dense<R> point =
          small_polynomial(ring, 1, round % 2 == 0 ? -1 : 1, 0, random) * (is_narrow ? 1 : 3);
      const Value<R> at = point.coefficient(0);

      const Dense<R> composed = compose(f, g);
      EXPECT_TRUE(composed == compose_by_horner(f, g));
      EXPECT_TRUE(compose(to_sparse(f), to_sparse(g)) == to_sparse(composed));
      EXPECT_EQ(evaluate(f, at), compose_by_horner(f, point).coefficient(0));
      EXPECT_EQ(evaluate(to_sparse(composed), at), evaluate(f, evaluate(g, at)));
      EXPECT_TRUE(derivative(composed) == compose(derivative(f), g) * derivative(g));
      EXPECT_TRUE(derivative(to_sparse(f)) == to_sparse(derivative(f)));
      EXPECT_TRUE(taylor_shift(f, at) == compose_by_horner(f, Dense<R>(ring, {at, 1})));
      EXPECT_TRUE(taylor_shift(to_sparse(f), at) == to_sparse(taylor_shift(f, at)));

      const Dense<R> rest = series::truncate(composed, f.degree());
      const auto [quotient, remainder] = divide(f * composed + rest, f);
      EXPECT_TRUE(quotient == composed);
      EXPECT_TRUE(remainder == rest);
    }
  });
}

TEST(Polynomials, ComposeAndDivideLongOperands) {
  std::mt19937_64 random(2);
  const Dense<Integers> f = small_polynomial(Integers{}, 300, 5, 1 << 30, random) * 7;
  const Dense<Integers> g = small_polynomial(Integers{}, 6, 5, 100, random);
  const Dense<Integers> composed = compose(f, g);
  EXPECT_EQ(composed, compose(f, g, {.threads = 1}));
  EXPECT_EQ(evaluate(composed, -77), evaluate(f, evaluate(g, -77)));
  for (const auto& [divisor, cofactor] : {std::pair{f, composed}, {composed, f}, {g, composed}}) {
    const auto [quotient, remainder] = divide(divisor * cofactor + integers({1, 2}), divisor);
    EXPECT_EQ(quotient, cofactor);
    EXPECT_EQ(remainder, integers({1, 2}));
  }
}

TEST(Polynomials, DivideOnBothSidesOfTheWordLimit) {
  std::mt19937_64 random(3);
  for (const size_t size : {5, 33, 400}) {
    for (const int largest : {1 << 20, 1 << 29, INT32_MAX}) {
      const Dense<Integers> q = small_polynomial(Integers{}, size, 5, largest, random);
      for (const size_t divisor_size : {size_t{1}, size_t{3}, size}) {
        const Dense<Integers> g = small_polynomial(Integers{}, divisor_size, 5, largest, random);
        EXPECT_EQ(divide(q * g, g).quotient, q);
      }
    }
  }
  const Dense<Integers> lowest(Integers{}, {mpz_class(INT64_MIN)});
  EXPECT_EQ(divide(lowest, integers({-1})).quotient, -lowest);
  // The operands are words, and the quotient outgrows them.
  EXPECT_EQ(series::inverse(integers({1, -2}), 200).coefficient(199), mpz_class(1) << 199);
}

TEST(Polynomials, WorkOnHugeSparseExponents) {
  const std::uint64_t big = 1000000000;
  const Sparse<Integers> f(Integers{}, {{0, 1}, {big, 3}});
  const Sparse<Integers> square(Integers{}, {{2, 1}});
  EXPECT_EQ(compose(square, f), f * f);
  EXPECT_EQ(compose(f, f - Sparse<Integers>(Integers{}, {{0, 1}, {big, 2}})),
            Sparse<Integers>(Integers{}, {{0, 1}, {big * big, 3}}));
  EXPECT_EQ(evaluate(f, -1), 4);
  EXPECT_EQ(evaluate(Sparse(Mod32{65537}, {{65536 * big, 5}}), 3), 5U);
  EXPECT_EQ(evaluate(Sparse(Float64{}, {{(1ULL << 60) + 1, 5}}), -1), -5);
  EXPECT_EQ(integral(derivative(f)), f - power(f, 0));
  EXPECT_THROW(compose(f, Sparse<Integers>(Integers{}, {{big * big, 1}})), std::overflow_error);
  EXPECT_THROW(taylor_shift(Sparse<Integers>(Integers{}, {{big * 1000, 1}}), 1), std::length_error);
  EXPECT_THROW(integral(Sparse(Rationals{}, {{~0ULL, 1}})), std::overflow_error);
}

TEST(Polynomials, EvaluateWherePowersAloneAreOutOfRange) {
  EXPECT_NEAR(evaluate(Sparse(Float64{}, {{400, 1e300}}), 0.1) / 1e-100, 1, 1e-12);
  EXPECT_NEAR(evaluate(Sparse(Float64{}, {{401, 1e-300}}), -10) / -1e101, 1, 1e-12);
  EXPECT_NEAR(evaluate(Sparse(Float32{}, {{60, 1e-30F}}), 10) / 1e30, 1, 1e-6);
  EXPECT_EQ(evaluate(Sparse(Float64{}, {{40'000, -10.0}, {40'001, 1.0}}), 10), 0);
  EXPECT_EQ(evaluate(Sparse(Float64{}, {{40'001, INFINITY}}), -0.1), -INFINITY);

  const std::uint64_t huge = 1ULL << 40;
  EXPECT_EQ(evaluate(Sparse(Int64{}, {{0, 7}, {huge - 1, -2}, {huge, 1}}), 2), 7);
  EXPECT_EQ(evaluate(Sparse(Int64{}, {{0, 7}, {huge + 1, INT64_MAX}}), -1), 7 - INT64_MAX);
  EXPECT_EQ(evaluate(Sparse(Int64{}, {{0, 7}, {huge, 1}}), 0), 7);
  EXPECT_THROW(evaluate(Sparse(Int64{}, {{huge, 1}}), 3), std::overflow_error);
}

TEST(Polynomials, EvaluateOverInt64ExactlyWhenTheValueFits) {
  std::mt19937_64 random(5);
  const std::vector<std::int64_t> edges{INT64_MIN, INT64_MAX, -(1LL << 62), 1LL << 62, -2, -1, 0,
                                        1,         2};
  const auto edge = [&] { return edges[random() % edges.size()]; };
  for (int round = 0; round < 20'000; ++round) {
    const Dense f(Int64{}, {edge(), edge(), edge(), edge()});
    const std::int64_t x = edge();
    mpz_class value = 0;
    for (size_t k = 4; k-- > 0;) value = value * x + f.coefficient(k);
    if (value.fits_slong_p()) {
      ASSERT_EQ(evaluate(to_sparse(f), x), value);
    } else {
      ASSERT_THROW(evaluate(f, x), std::overflow_error);
    }
  }
}

TEST(Polynomials, ComposeIsRefusedOnlyWhereTheNumbersGrow) {
  const auto length =
      static_cast<size_t>(std::sqrt(32.0 * static_cast<double>(detail::physical_memory())));
  const Dense<Integers> ones(Integers{}, std::vector<mpz_class>(length, 1));
  EXPECT_TRUE(compose(ones, Dense<Integers>(Integers{}, {0, 1})) == ones);
  EXPECT_THROW(compose(ones, Dense<Integers>(Integers{}, {0, 2})), std::length_error);
  EXPECT_THROW(taylor_shift(to_sparse(ones), 2), std::length_error);
}

TEST(Polynomials, IntegrateWhereTheRingAllows) {
  EXPECT_EQ(integral(rationals({1, 1, Q(3, 5)})), rationals({0, 1, Q(1, 2), Q(1, 5)}));
  EXPECT_EQ(integral(integers({1, 4})), integers({0, 1, 2}));
  EXPECT_EQ(integral(Dense(Mod32{3}, {1, 1, 0, 1})), Dense(Mod32{3}, {0, 1, 2, 0, 1}));
  EXPECT_EQ(domain_error_of([] { integral(Dense(Mod32{3}, {1, 1, 1})); }),
            "3 has no inverse modulo 3");
  EXPECT_THROW(integral(integers({1, 1})), std::domain_error);
  EXPECT_TRUE(integral(integers({})).is_zero());
  EXPECT_TRUE(derivative(Dense(Mod32{3}, {1, 0, 0, 1})).is_zero());
}

TEST(Polynomials, RefuseWhatHasNoResult) {
  EXPECT_THROW(divide(integers({1}), integers({})), std::domain_error);
  EXPECT_THROW(divide(integers({0, 1}), integers({1, 2})), std::domain_error);
  EXPECT_EQ(domain_error_of([] { divide(Dense(Mod32{6}, {0, 1}), Dense(Mod32{6}, {1, 2})); }),
            "2 has no inverse modulo 6");
  EXPECT_EQ(divide(integers({3}), integers({1, 2})).remainder, integers({3}));
  EXPECT_THROW(compose(Dense(Mod32{6}, {1}), Dense(Mod32{7}, {1})), std::invalid_argument);
  EXPECT_THROW(evaluate(Dense(Int64{}, {0, 0, 1}), 1LL << 32), std::overflow_error);
  EXPECT_EQ(evaluate(Dense(Int64{}, {-(1LL << 62), 0, 2}), 1LL << 31), 1LL << 62);
  const Dense<Mod32> wide(Mod32{7}, std::vector<std::uint32_t>(1000000, 1));
  EXPECT_THROW(compose(wide, wide), std::length_error);
}

TEST(Convert, IsExactOrThrows) {
  EXPECT_EQ(convert(Mod32{7}, rationals({-1, Q(1, 2)})), Dense(Mod32{7}, {6, 4}));
  EXPECT_EQ(convert(Mod32{7}, integers({-(mpz_class(1) << 100), 14})), Dense(Mod32{7}, {5}));
  EXPECT_EQ(convert(Wrap64{}, integers({-1, (mpz_class(1) << 64) + 2})),
            Dense(Wrap64{}, {~0ULL, 2}));
  EXPECT_EQ(convert(Integers{}, Dense(Wrap64{}, {~0ULL})), integers({(mpz_class(1) << 64) - 1}));
  EXPECT_EQ(convert(Int64{}, Dense(Mod32{4294967295}, {4294967294})).coefficient(0), 4294967294);
  EXPECT_EQ(convert(Rationals{}, Dense(Float64{}, {0.375, -3})), rationals({Q(3, 8), -3}));
  EXPECT_EQ(convert(Mod64{5}, Sparse(Int64{}, {{3, 10}, {1ULL << 63, -1}})),
            Sparse(Mod64{5}, {{1ULL << 63, 4}}));
  EXPECT_THROW(convert(Integers{}, rationals({1, Q(1, 2)})), std::domain_error);
  EXPECT_THROW(convert(Mod32{6}, rationals({Q(1, 2)})), std::domain_error);
  EXPECT_THROW(convert(Rationals{}, Dense(Float64{}, {std::nan("")})), std::domain_error);
  EXPECT_THROW(convert(Int64{}, Dense(Wrap64{}, {1ULL << 63})), std::overflow_error);
  EXPECT_THROW(convert(Float32{}, Dense(Float64{}, {1e300})), std::overflow_error);
  EXPECT_THROW(convert(Float64{}, integers({mpz_class(1) << 1024})), std::overflow_error);
}

TEST(Convert, RoundsToTheNearestFloatOnce) {
  const auto nearest = [](const Q& value) {
    return convert(Float64{}, rationals({value})).coefficient(0);
  };
  EXPECT_EQ(nearest(Q(1, 10)), 0.1);
  EXPECT_EQ(nearest(Q(-2, 3)), -2.0 / 3);
  EXPECT_EQ(nearest((Q(1) << 153) + (Q(1) << 100)), 0x1p153);
  EXPECT_EQ(nearest((Q(1) << 153) + (Q(1) << 100) + 1), 0x1p153 + 0x1p101);
  EXPECT_EQ(nearest((Q(1) >> 1075) + (Q(1) >> 1200)), 0x1p-1074);
}

TEST(Rationalize, GivesTheClosestFraction) {
  EXPECT_EQ(rationalize(std::numbers::pi, 1000), Q(355, 113));
  EXPECT_EQ(rationalize(-std::numbers::pi, 100), Q(-311, 99));
  EXPECT_EQ(rationalize(0.1, 1000000), Q(1, 10));
  EXPECT_EQ(rationalize(1e-300, 1000), 0);
  EXPECT_EQ(rationalize(0x1p1000, 1), Q(1) << 1000);
  EXPECT_EQ(rationalize(0x1p-1074, mpz_class(1) << 1074), Q(1) >> 1074);
  EXPECT_THROW(rationalize(std::nan(""), 10), std::domain_error);
  EXPECT_THROW(rationalize(HUGE_VAL, 10), std::domain_error);
  EXPECT_THROW(rationalize(Q(1, 0), 10), std::domain_error);
  EXPECT_THROW(rationalize(0.5, 0), std::invalid_argument);

  std::mt19937_64 random(3);
  for (int round = 0; round < 500; ++round) {
    const Q target = Q(static_cast<int>(random() % 2001) - 1000) / (1 + random() % 300);
    const int most = 1 + static_cast<int>(random() % 40);
    const Q best = rationalize(target, most);
    EXPECT_LE(best.get_den(), most);
    for (int denominator = 1; denominator <= most; ++denominator) {
      const mpz_class near(target * denominator);
      for (const int step : {-1, 0, 1}) {
        const int order = cmp(abs(best - target), abs(Q(near + step) / denominator - target));
        ASSERT_TRUE(order < 0 || (order == 0 && best.get_den() <= denominator))
            << target << " " << most;
      }
    }
  }
}

}  // namespace
}  // namespace polymul::test
