// Each way of multiplying sparse operands, against the definition.
#include <gtest/gtest.h>

#include "sparse/reference_terms.hpp"
#include "sparse/ring_kernels.hpp"
#include "sparse/sampling.hpp"
#include "sparse/shifted/product.hpp"
#include "sparse/terms/product.hpp"
#include "support/contexts.hpp"

namespace polymul::test {
namespace {

using namespace detail;

/// Runs f * g with each kind of accumulator, in intervals and pieces of several sizes.
template <CoreRing R>
void check_terms(const Sparse<R>& f, const Sparse<R>& g, double expected_terms = 1) {
  if (f.is_zero() || g.is_zero()) return;
  const auto expected = reference_product(f.ring(), f.terms(), g.terms());
  struct Way {
    size_t dense_gap, heap_rows, hash_percent;
  };
  for (const Way way : {Way{64, 0, 200}, Way{0, SIZE_MAX, 0}, Way{0, 0, 0}, Way{0, 0, SIZE_MAX}}) {
    for (const size_t size : {1, 1000}) {
      Thresholds limits = default_thresholds(Isa::scalar);
      limits.sparse_dense_gap = way.dense_gap;
      limits.sparse_heap_rows = way.heap_rows;
      limits.sparse_hash_percent = way.hash_percent;
      limits.sparse_interval_terms = limits.sparse_window_bytes = limits.sparse_parallel_pairs =
          size;
      limits.streamed_bytes = way.dense_gap == 0 ? SIZE_MAX : 1;
      const Context context{
          .isa = usable_isas().back(), .threads = size == 1 ? 0U : 1U, .thresholds = &limits};
      ASSERT_TRUE(multiply_terms(f, g, expected_terms, context, {}).terms() == expected);
    }
  }
}

TEST(TermProducts, MatchTheDefinition) {
  Random random(1);
  on_every_ring([&]<class R>(const R& ring) {
    if constexpr (CoreRing<R>) {
      for (const u64 range : {u64{100}, u64{3000}, u64{1} << 63}) {
        for (const size_t rows : {1, 12}) {
          check_terms(random_sparse(ring, 300, range, random),
                      random_sparse(ring, rows, range, random));
        }
      }
    }
  });
}

TEST(TermProducts, ReachTheLastExponentAcrossClustersAndGaps) {
  std::vector<Term<Wrap64>> terms;
  for (u64 i = 0; i < 40; ++i) {
    for (const u64 exponent : {i, (u64{1} << 40) + 7 * i, u64{1} << i, INT64_MAX - i})
      terms.push_back({exponent, i + 1});
  }
  const Sparse<Wrap64> f(Wrap64{}, terms);
  check_terms(f, f + Sparse<Wrap64>(Wrap64{}, {{u64{1} << 63, 1}}));
}

TEST(TermProducts, FillEveryWidthOfAccumulator) {
  Random random(2);
  const auto extreme = [](size_t bits) {
    std::vector<Term<Integers>> terms;
    for (u64 i = 0; i < 7; ++i) terms.push_back({i, -(mpz_class(1) << bits)});
    return Sparse<Integers>(Integers{}, terms);
  };
  for (const size_t a : {30, 61, 62, 63, 64, 126, 200}) {
    for (const size_t b : {0, 30, 31, 62, 63, 126, 127}) {
      check_terms(extreme(a), extreme(b));
      check_terms(random_sparse_integers(9, 20, a, random),
                  random_sparse_integers(12, 20, b, random));
    }
  }
}

TEST(TermProducts, WidenWhenASumThatWasLikelyToFitAWordDoesNot) {
  for (const long sign : {1, -1}) {
    const mpz_class edge = mpz_class(1) << 31;
    std::vector<Term<Integers>> terms;
    for (u64 i = 0; i < 200; ++i) terms.push_back({i * i * i, -edge});
    const Sparse<Integers> f(Integers{}, terms);
    // The two products that meet make 2^63, which does not fit, or just above -2^63, which does.
    const mpz_class other = sign > 0 ? mpz_class(-edge) : mpz_class(edge - 1);
    check_terms(f, Sparse<Integers>(Integers{}, {{0, other}, {199 * 199 * 199, other}}), 399);
  }
}

TEST(TermProducts, OneHugeCoefficientWidensOnlyItsOwnTerms) {
  Random random(3);
  const Sparse<Integers> f = random_sparse_integers(2000, 1 << 30, 20, random) +
                             Sparse<Integers>(Integers{}, {{5, mpz_class(1) << 100'000}});
  const Sparse<Integers> g = random_sparse_integers(5, 1 << 30, 20, random);
  const Sparse<Integers> h = f * g;
  EXPECT_TRUE(h.terms() == reference_product(Integers{}, f.terms(), g.terms()));
  EXPECT_LT(coefficients_of(h).span().limb_count(), 2 * h.term_count() + 6 * 100'000 / 64);
}

TEST(Sampling, EstimatesTheDistinctSums) {
  std::vector<u64> grid;
  for (u64 i = 0; i < 2500; ++i) grid.push_back(i / 50 * 1'000'000 + i % 50);
  Thresholds limits = default_thresholds(Isa::scalar);
  limits.sparse_parallel_pairs = 1;
  const Context context{.threads = 0, .thresholds = &limits};
  const double estimate = estimate_distinct_sums(grid, grid, context);
  EXPECT_EQ(estimate, estimate_distinct_sums(grid, grid, context.serial()));
  EXPECT_GT(estimate, 99 * 99 / 3);
  EXPECT_LT(estimate, 99 * 99 * 3);
}

TEST(ShiftedProducts, MatchTheDefinitionOnWords) {
  Random random(4);
  on_every_ring([&]<class R>(const R& ring) {
    if constexpr (CoreWordRing<R>) {
      const Sparse<R> one(ring, {{0, 1}});
      for (const size_t length : {1, 33, 200}) {
        for (const auto& [count, range] : {std::pair{2, 900}, {16, 30}, {70, 90}}) {
          const Sparse<R> f = random_sparse(ring, 3 * length, length, random);
          const Sparse<R> g =
              one + random_sparse(ring, count, range, random) * Sparse<R>(ring, {{1, 1}});
          const auto expected = reference_product(ring, f.terms(), g.terms());
          on_every_isa([&](const Context& context, Thresholds& limits) {
            if (f.is_zero() || sparse_kernels_of<R>(context.isa).shifted_sums == nullptr) return;
            limits.parallel_multiplications = 1;
            EXPECT_TRUE(to_sparse(multiply_shifted(to_dense(f), g, 1, context, {})).terms() ==
                        expected);
          });
        }
      }
    }
  });
}

void check_chain(const Sparse<Integers>& start, std::vector<Sparse<Integers>> factors) {
  auto expected = start.terms();
  for (Sparse<Integers>& factor : factors) {
    if (factor.coefficient(0) == 0) factor += Sparse<Integers>(Integers{}, {{0, 1}});
    expected = reference_product(Integers{}, expected, factor.terms());
  }
  on_every_isa([&](Context context, Thresholds& limits) {
    context.threads = 0;
    limits.parallel_multiplications = limits.parallel_limbs = 1;
    EXPECT_TRUE(to_sparse(multiply_shifted(to_dense(start), factors, 1, context, {})).terms() ==
                expected);
  });
}

TEST(ShiftedProducts, MatchTheDefinitionOnIntegers) {
  Random random(5);
  for (const size_t start_bits : {1, 31, 62, 64, 300}) {
    for (const size_t bits : {1, 29, 31, 32, 130}) {
      check_chain(
          random_sparse_integers(150, 130, start_bits, random),
          {random_sparse_integers(6, 130, bits, random), random_sparse_integers(3, 9, 8, random)});
    }
  }
  check_chain(random_sparse_integers(900, 600, 70, random),
              {random_sparse_integers(5, 4000, 40, random)});
  check_chain(random_sparse_integers(3, 3, 70, random),
              {random_sparse_integers(200, 2000, 40, random)});
}

TEST(ShiftedProducts, CarryTheLargestDigits) {
  const auto all = [](size_t count, const mpz_class& value) {
    return to_sparse(Dense<Integers>(Integers{}, std::vector(count, value)));
  };
  for (const size_t count : {1, 2, 4, 16, 17}) {
    for (size_t bits = 27; bits <= 32; ++bits) {
      const mpz_class largest = (mpz_class(1) << bits) - 1;
      for (const int sign : {-1, 1}) {
        check_chain(all(count, (mpz_class(1) << (4 * bits)) - 1), {all(count, sign * largest)});
        check_chain(all(count, -(mpz_class(1) << (2 * bits))), {all(count, sign * (largest + 1))});
      }
    }
  }
}

}  // namespace
}  // namespace polymul::test
