// multiply, product, from_roots and power on random inputs, over every ring and both types.
#include <gtest/gtest.h>

#include "algebra/arithmetic.hpp"
#include "algebra/batches.hpp"
#include "algebra/joint_product.hpp"
#include "algebra/plan.hpp"
#include "algebra/tapers.hpp"
#include "base/limits.hpp"
#include "polymul/tuning.hpp"
#include "sparse/reference_terms.hpp"
#include "support/contexts.hpp"

namespace polymul::test {
namespace {

using namespace detail;

/// Dense algorithms round floats, but must leave the same terms to within that.
template <AnyRing R>
bool agrees(const Sparse<R>& found, const std::vector<Term<R>>& expected) {
  if constexpr (FloatRing<R>) {
    Value<R> largest = 0;
    for (const Term<R>& term : expected) largest = larger(largest, std::abs(term.coefficient));
    for (const Term<R>& error : (found - Sparse<R>(found.ring(), expected)).terms()) {
      if (!(std::abs(error.coefficient) <= 1e-4 * largest)) return false;
    }
    return true;
  } else {
    return found.terms() == expected;
  }
}

/// f(x^step) x^shift.
template <AnyRing R>
Sparse<R> stretched(const Sparse<R>& f, u64 step, u64 shift) {
  auto terms = f.terms();
  for (Term<R>& term : terms) term.exponent = term.exponent * step + shift;
  return Sparse<R>(f.ring(), terms);
}

template <AnyRing R>
void check_product(const R& ring, const std::vector<Sparse<R>>& factors, bool as_dense = true) {
  const auto expected = reference_product(ring, factors);
  std::vector<Dense<R>> dense;
  if (as_dense) {
    for (const Sparse<R>& factor : factors) dense.push_back(to_dense(factor));
  }
  on_every_isa([&](Context context, Thresholds& limits) {
    context.threads = 0;
    limits.parallel_product_time = 2000;
    limits.batched_factors = 3;
    limits.dense_without_survey = 0;
    limits.peeling_least_time = limits.peeling_term_time = 0;
    for (const Algorithm algorithm :
         {Algorithm::automatic, Algorithm::sparse, Algorithm::karatsuba}) {
      if (!as_dense && algorithm == Algorithm::karatsuba) continue;
      context.algorithm = algorithm;
      EXPECT_TRUE(agrees(product_of<Sparse<R>>(ring, factors, context), expected));
      if (!as_dense) continue;
      EXPECT_TRUE(agrees(to_sparse(product_of<Dense<R>>(ring, dense, context)), expected));
      if (factors.size() != 2) continue;
      EXPECT_TRUE(agrees(to_sparse(multiply_values(dense[0], dense[1], context)), expected));
    }
  });
}

TEST(Product, MatchesTheDefinition) {
  Random random(1);
  on_every_ring([&]<class R>(const R& ring) {
    for (const size_t count : {0, 1, 2, 2, 2, 3, 7}) {
      std::vector<Sparse<R>> factors;
      const u64 step = 1 + random() % 3;
      for (size_t i = 0; i < count; ++i) {
        const size_t terms = 1 + random() % (count == 2 ? 150 : 5);
        factors.push_back(stretched(random_sparse(ring, terms, 1 + random() % (5 * terms), random),
                                    step, random() % 3));
      }
      check_product(ring, factors);
    }
    std::vector<Sparse<R>> scattered;
    for (size_t i = 0; i < 4; ++i)
      scattered.push_back(random_sparse(ring, 5, u64{1} << 60, random));
    check_product(ring, scattered, false);
  });
}

TEST(Product, BatchesSmallFactorsOfMixedDegrees) {
  Random random(2);
  on_every_ring([&]<class R>(const R& ring) {
    if constexpr (WordRing<R> && !std::same_as<R, Int64>) {
      for (const u64 degree : {1, 3}) {
        std::vector<Sparse<R>> factors{random_sparse(ring, 9, 40, random)};
        for (size_t i = 0; i < (FloatRing<R> ? 37 : 280 / degree); ++i) {
          std::vector<Value<R>> values(degree + 1 + (i % 16 == 15));
          for (auto& value : values) {
            value = FloatRing<R> ? static_cast<Value<R>>(1 + random() % 3) / 4
                                 : random_value(ring, random);
          }
          if (!FloatRing<R>) values[0] = 1;
          factors.push_back(to_sparse(Dense<R>(ring, values)));
        }
        check_product(ring, factors);
      }
    }
  });
}

TEST(Product, ChainsIntegersAndStripsTheirContent) {
  Random random(3);
  for (const size_t content_bits : {0, 100}) {
    std::vector<Sparse<Integers>> factors;
    for (size_t i = 0; i < 24; ++i) {
      factors.push_back(random_sparse_integers(4, 30, 3 + random() % 40, random) *
                        mpz_class(mpz_class(3) << content_bits));
    }
    check_product(Integers{}, factors);
  }
}

TEST(Product, JoinsItsTopLevelsOrFallsBackToPairs) {
  Random random(7);
  std::vector<Sparse<Integers>> dense;
  std::vector<Sparse<Integers>> gapped;
  for (size_t i = 0; i < 9; ++i) {
    dense.push_back(stretched(random_sparse_integers(12, 15, 40, random), 3, i));
    // The plan takes their products for dense, but nearly all of their terms collide.
    gapped.push_back(Sparse<Integers>(Integers{}, {{0, 1}, {1, -2}, {2, 3}, {3, 1}, {3000, 5}}));
  }
  std::vector<Sparse<Integers>> uneven = dense;
  uneven[4] = uneven[4] + Sparse<Integers>(Integers{}, {{7, mpz_class(1) << 9000}});
  for (const auto& factors : {dense, gapped, uneven}) {
    const auto expected = reference_product(Integers{}, factors);
    on_every_isa([&](Context context, Thresholds& limits) {
      context.threads = 0;
      limits.joint_least_time = limits.joint_product_percent = 0;
      EXPECT_TRUE(product_of<Sparse<Integers>>(Integers{}, factors, context).terms() == expected);
    });
  }
}

TEST(Product, PlansEvenHalvesForACrowdAndGathersItsTapers) {
  Random random(2);
  std::vector<Outline> factors;
  std::vector<double> tapers;
  for (size_t i = 0; i < 300; ++i) {
    // The long ones are narrow, so halves of equal weight need not be alike.
    const u64 degree = 1 + random() % 200;
    const auto bits = static_cast<double>(250 - degree + random() % 50) / 10;
    factors.push_back({.terms = 2, .high = degree, .step = 1, .bits = bits, .mean_bits = bits});
    tapers.push_back(static_cast<double>(i % 2));
  }
  for (const bool has_tapers : {false, true}) {
    const Plan plan = plan_product(
        factors, [&] { return has_tapers ? tapers : std::vector<double>(); },
        [](const Outline& /*a*/, const Outline& /*b*/) { return 1.0; }, false, detect_context());
    const Plan::Node& left = plan.nodes[plan.nodes[0].left];
    const Plan::Node& right = plan.nodes[plan.nodes[0].right];
    const double unevenness = has_tapers ? 0.04 : 0.02;
    EXPECT_NEAR(left.outline.length() / right.outline.length(), 1, unevenness);
    EXPECT_NEAR(left.outline.bits / right.outline.bits, 1, unevenness);
    double left_taper = 0;
    for (size_t i = left.begin; i < left.end; ++i) left_taper += tapers[plan.order[i]];
    EXPECT_EQ(left_taper > 120, has_tapers) << left_taper << " of 150";
    std::vector<size_t> all(factors.size());
    std::iota(all.begin(), all.end(), 0);
    EXPECT_TRUE(std::ranges::is_permutation(plan.order, all));
  }
}

TEST(Product, TapersAreThoseOfTheEndThatHasMore) {
  const auto operand = [](std::initializer_list<Term<Integers>> terms) {
    return Operand<Integers>(Sparse<Integers>(Integers{}, terms));
  };
  // A place counts as a quarter of a bit.
  const Outline whole{.high = 399, .bits = 100};
  std::vector factors{operand({{5, 1023}, {105, 1}}), operand({{0, 1023}, {8, 1}}),
                      operand({{0, 1}, {100, 7}}), operand({{3, 99}})};
  EXPECT_EQ(tapers_of(factors, whole), (std::vector<double>{9, 2, 0, 0}));
  factors.emplace_back(Dense<Integers>(Integers{}, {0, 1, 0, 65535}), Progression{7, 50});
  EXPECT_EQ(tapers_of(factors, whole), (std::vector<double>{0, 0, 2, 0, 15}));
}

TEST(Product, OfACrowdThatTapersAtBothEnds) {
  Random random(4);
  std::vector<Sparse<Integers>> factors;
  for (size_t i = 0; i < 100; ++i) {
    const auto wide = static_cast<long>(16 + random() % 10'000);
    factors.push_back(Sparse<Integers>(
        Integers{}, {{0, i % 3 == 0 ? 1 : wide}, {3, i % 3 == 1 ? -1 : wide + 1}}));
  }
  check_product(Integers{}, factors);
}

TEST(Product, FinishedPartsGoTheQuickerWay) {
  Thresholds limits = default_thresholds(Isa::scalar);
  const Context context{.thresholds = &limits};
  const std::vector<Shape> parts(5, {3000, 500});
  limits.joint_product_percent = 1;
  EXPECT_TRUE(is_best_joint(parts, context));
  EXPECT_FALSE(is_best_joint(std::span(parts).first(2), context));
  limits.joint_product_percent = 10'000;
  EXPECT_FALSE(is_best_joint(parts, context));
}

TEST(Product, PlansAJointRootWherePairsWouldHoldMuchOfTheMemory) {
  Thresholds limits = default_thresholds(Isa::scalar);
  limits.fermat_word_time = 1 << 20;
  const Context context{.algorithm = Algorithm::transform, .thresholds = &limits};
  const auto has_joint_root = [&](size_t result_bytes) {
    constexpr size_t bits = 4000;
    const size_t size = result_bytes / (2 * bits);
    const Outline factor{
        .terms = static_cast<double>(size), .high = size - 1, .step = 1, .bits = bits};
    // The three products of two are slightly faster than the joint one.
    const double each = 0.9 * joint_time(std::vector<Shape>(4, {size, bits}), context) / 3;
    const auto pair_time = [each](const Outline& /*a*/, const Outline& /*b*/) { return each; };
    const auto no_tapers = [] { return std::vector<double>(); };
    return !plan_product(std::vector(4, factor), no_tapers, pair_time, true, context)
                .nodes[0]
                .joint_parts.empty();
  };
  EXPECT_TRUE(has_joint_root(physical_memory() / 8));
  EXPECT_FALSE(has_joint_root(physical_memory() / 100));
}

TEST(Product, PlansAJointRootFromTheHalvesOfItsChains) {
  Thresholds limits = default_thresholds(Isa::scalar);
  limits.joint_product_percent = limits.joint_least_time = 1;
  const Context context{.thresholds = &limits};
  const Outline factor{.terms = 1000, .high = 999, .step = 1, .bits = 60, .mean_bits = 50};
  const Plan plan = plan_product(
      std::vector(4, factor), [] { return std::vector<double>(); },
      [](const Outline& /*a*/, const Outline& /*b*/) { return 1e12; }, true, context);
  EXPECT_EQ(plan.nodes[plan.nodes[0].left].chain.size(), 2U);
  EXPECT_EQ(plan.nodes[0].joint_parts.size(), 4U);
}

TEST(Product, LeavesItsFactorsWhole) {
  const Dense<Integers> f(Integers{}, {1, mpz_class(1) << 70, 3});
  const Sparse<Integers> terms = to_sparse(f);
  EXPECT_EQ(f.coefficient(1), mpz_class(1) << 70);
  EXPECT_TRUE(product(Integers{}, std::vector{terms}) == to_sparse(f));
  EXPECT_EQ(terms.term_count(), 3U);
}

TEST(Multiply, PackedVariablesAgreeWithPairsOfTerms) {
  const Sparse<Integers> base(Integers{},
                              {{5, 1}, {7, -2}, {2005, 3}, {2'000'005, 1}, {2'000'000'005, -5}});
  const Sparse<Integers> f = power(base, 13) * mpz_class(mpz_class(1) << 70);
  Statistics statistics;
  EXPECT_TRUE(multiply(f, f + base, {.statistics = &statistics}) ==
              multiply(f, f + base, {.algorithm = Algorithm::sparse}));
  // Only peeling can bring a dense algorithm to this degree.
  EXPECT_NE(statistics.algorithms(), "sparse");
}

/// f(point) modulo the ring's modulus.
template <ModularRing R>
u64 value_at_point(const Dense<R>& f, u64 point) {
  u128 value = 0;
  for (size_t i = f.size(); i-- > 0;)
    value = (value * point + f.coefficient(i)) % f.ring().modulus();
  return static_cast<u64>(value);
}

template <ModularRing R>
void check_roots(const R& ring, size_t count, Random& random) {
  std::vector<Value<R>> roots(count);
  for (auto& root : roots) root = static_cast<Value<R>>(random());
  const u64 n = ring.modulus();
  const u64 point = random() % n;
  u128 expected = 1;
  for (const u64 root : roots) expected = expected * ((u128{point} + n - root % n) % n) % n;
  on_every_isa([&](Context context, Thresholds& limits) {
    context.threads = 0;
    limits.parallel_product_time = 2000;
    const Dense<R> f = product_of_roots<R>(ring, roots, context);
    EXPECT_EQ(f.degree(), count);
    EXPECT_EQ(value_at_point(f, point), static_cast<u64>(expected));
  });
}

TEST(FromRoots, HasTheRightValueAtARandomPoint) {
  Random random(4);
  for (const size_t count : {0, 1, 31, 32, 255, 1024, 5003}) {
    for (const u32 n : {641U, 998244353U, 1000000007U, 2013265921U})
      check_roots(Mod32(n), count, random);
    for (const u64 n : {u64{998244353}, u64{1125844072267777}, UINT64_MAX - 58})
      check_roots(Mod64(n), count, random);
  }
}

TEST(Product, ReadsManyFactorsInPieces) {
  Random random(5);
  const Mod32 ring(1'000'000'007);
  constexpr u32 point = 123'456'789;
  std::vector<Dense<Mod32>> factors;
  u64 expected = 1;
  for (size_t i = 0; i <= 2 * factors_per_task; ++i) {
    // Constants and long factors are left to the planner.
    std::vector<u32> values(i % 4000 == 0 ? 1 + i % 3 * 10 : 2 + i % 2);
    u64 value = 0;
    for (size_t k = values.size(); k-- > 0;) {
      values[k] = static_cast<u32>(1 + random() % 1000);
      value = (value * point + values[k]) % ring.modulus();
    }
    expected = expected * value % ring.modulus();
    factors.emplace_back(ring, values);
  }
  const Dense<Mod32> found = product(ring, factors, {.threads = 0});
  EXPECT_EQ(value_at_point(found, point), expected);
  factors.back() = Dense<Mod32>(ring);
  EXPECT_TRUE(product(ring, factors, {.threads = 0}).is_zero());
  factors[factors_per_task - 1] = Dense<Mod32>(Mod32(555), {1, 1});
  factors[factors_per_task] = Dense<Mod32>(Mod32(777), {1, 1});
  try {
    static_cast<void>(product(ring, factors, {.threads = 0}));
    ADD_FAILURE() << "the moduli differ";
  } catch (const std::invalid_argument& error) {
    EXPECT_NE(std::string(error.what()).find("555"), std::string::npos) << error.what();
  }
}

TEST(Product, KeepsLeadingCoefficientsThroughLongTrees) {
  Random random(5);
  for (const size_t degree : {1, 2, 5}) {
    const Mod32 ring(998244353);
    std::vector<Dense<Mod32>> factors;
    u64 expected = 1;
    for (size_t i = 0; i < 2100; ++i) {
      std::vector<u32> values(degree + 1);
      for (u32& value : values) value = static_cast<u32>(random());
      expected =
          expected * value_at_point(factors.emplace_back(ring, values), 12345) % ring.modulus();
    }
    on_every_isa([&](const Context& context, Thresholds&) {
      EXPECT_EQ(value_at_point(product_of<Dense<Mod32>>(ring, factors, context), 12345), expected);
    });
  }
}

template <AnyRing R>
void check_power(const Sparse<R>& f, u64 exponent) {
  const auto expected = reference_product(f.ring(), std::vector(exponent, f));
  EXPECT_TRUE(agrees(power(f, exponent), expected));
  if (f.degree() > 1000) return;
  EXPECT_TRUE(agrees(to_sparse(power(to_dense(f), exponent, {.algorithm = Algorithm::karatsuba})),
                     expected));
}

TEST(Power, MatchesRepeatedProducts) {
  Random random(6);
  on_every_ring([&]<class R>(const R& ring) {
    for (const u64 exponent : {0, 1, 2, 5, 11}) {
      for (const size_t terms : {0, 1, 2, 4}) {
        check_power(stretched(random_sparse(ring, terms, 5, random), 3, 2), exponent);
        check_power(random_sparse(ring, terms, u64{1} << 50, random), exponent);
      }
    }
  });
}

TEST(Power, FewIntegerTermsTakeTheRecurrence) {
  // The same costs on every instruction set.
  const Tuning tuning = Tuning()
                            .with("digit_schoolbook_time", 625)
                            .with("digit_product_time", 500)
                            .with("residue_transform_time", 600)
                            .with("fermat_word_time", 1500);
  for (const Sparse<Integers>& f :
       {Sparse<Integers>(Integers{}, {{3, -7}, {10, 2}}),
        Sparse<Integers>(Integers{}, {{0, mpz_class(1) << 70}, {2, -1}, {5, 3}})}) {
    Statistics statistics;
    EXPECT_TRUE(power(f, 200, {.statistics = &statistics, .tuning = &tuning}) ==
                product(Integers{}, std::vector(200, f)));
    EXPECT_EQ(statistics.algorithms(), "sparse");
  }
}

TEST(Power, OfPackedVariablesHasMultinomialCoefficients) {
  const u64 n = 24;
  const Sparse<Integers> f(Integers{},
                           {{0, 1}, {1, 1}, {1 << 15, 1}, {1 << 30, 1}, {u64{1} << 45, 1}});
  const Sparse<Integers> g = power(f, n);
  EXPECT_EQ(g.term_count(), (n + 1) * (n + 2) * (n + 3) * (n + 4) / 24);
  EXPECT_EQ(g.coefficient(2 + (1 << 15) + (u64{1} << 45)), n * (n - 1) * (n - 2) * (n - 3) / 2);
  EXPECT_TRUE(product(Integers{}, std::vector(n, f)) == g);
}

}  // namespace
}  // namespace polymul::test
