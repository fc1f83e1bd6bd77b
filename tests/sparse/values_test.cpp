// Sparse values: canonical form, conversions, and arithmetic of linear cost.
#include <gtest/gtest.h>

#include <cmath>

#include "sparse/ranks.hpp"
#include "sparse/reference_terms.hpp"
#include "sparse/sums.hpp"
#include "support/contexts.hpp"

namespace polymul::test {
namespace {

using detail::u32;
using detail::u64;

TEST(SparseValues, AreCanonical) {
  const Sparse<Mod32> f(Mod32(7), {{9, 3}, {2, 15}, {9, 4}, {UINT64_MAX, 6}, {0, 7}, {2, 1}});
  EXPECT_TRUE((f.terms() == std::vector<Term<Mod32>>{{2, 2}, {UINT64_MAX, 6}}));
  EXPECT_EQ(f.degree(), UINT64_MAX);
  EXPECT_EQ(f.coefficient(2), 2U);
  EXPECT_EQ(f.coefficient(9), 0U);
  EXPECT_THROW((void)f.term(2), std::out_of_range);
  EXPECT_THROW(to_dense(f), std::length_error);
  EXPECT_FALSE(f == Sparse<Mod32>(Mod32(11), f.terms()));
  EXPECT_THROW(f + Sparse<Mod32>(Mod32(11)), std::invalid_argument);

  const Sparse<Rationals> g(Rationals{}, {{1, mpq_class(2, -12)}, {1, mpq_class(2, 3)}});
  EXPECT_EQ(g.coefficient(1), mpq_class(1, 2));
  EXPECT_TRUE((g - g).is_zero());
  EXPECT_EQ((g - g).degree(), 0U);
  EXPECT_TRUE(Sparse<Mod64>(Mod64(1), {{3, 5}}).is_zero());
}

TEST(SparseValues, Int64OverflowsOnlyInTheResult) {
  const Sparse<Int64> most(Int64{}, {{4, INT64_MAX}});
  const Sparse<Int64> least(Int64{}, {{4, INT64_MIN}});
  EXPECT_TRUE(Sparse<Int64>(Int64{}, {{4, INT64_MAX}, {4, 1}, {4, -1}}) == most);
  EXPECT_TRUE(sum(Int64{}, std::vector{most, most, -most}) == most);
  EXPECT_TRUE(sum(Int64{}, std::vector{to_dense(most), to_dense(most), to_dense(-most)}) ==
              to_dense(most));
  EXPECT_TRUE((least - least).is_zero());
  EXPECT_THROW(most + most, std::overflow_error);
  EXPECT_THROW(-least, std::overflow_error);
}

TEST(SparseValues, ScalingDropsOnlyTrueZeros) {
  EXPECT_TRUE(Sparse<Mod32>(Mod32(6), {{0, 1}, {5, 3}}) * 2U == Sparse<Mod32>(Mod32(6), {{0, 2}}));
  const Sparse<Float64> scaled = Sparse<Float64>(Float64{}, {{0, 1}, {5, INFINITY}}) * 0.0;
  EXPECT_EQ(scaled.term_count(), 1U);
  EXPECT_TRUE(std::isnan(scaled.coefficient(5)));
}

template <AnyRing R>
void check_sums(const R& ring, std::size_t count, u64 range, const detail::Context& context,
                Random& random) {
  std::vector<Sparse<R>> sparse;
  std::vector<Dense<R>> dense;
  ReferenceTerms<R> expected(ring);
  for (std::size_t i = 0; i < count; ++i) {
    sparse.push_back(random_sparse(ring, random() % 90, range, random));
    dense.push_back(to_dense(sparse.back()));
    for (const Term<R>& term : sparse.back().terms()) expected.add(term.exponent, term.coefficient);
  }
  const Sparse<R> total = detail::sum_of<R>(ring, sparse, context);
  EXPECT_TRUE(total.terms() == expected.terms());
  EXPECT_TRUE(to_sparse(detail::sum_of<R>(ring, dense, context)) == total);
  if (count == 2) {
    EXPECT_TRUE(total - sparse[0] == sparse[1] && total + -sparse[1] == sparse[0]);
  }
}

TEST(SparseValues, SumsMatchTheDefinition) {
  Random random(1);
  detail::Thresholds thresholds = detail::default_thresholds(detail::Isa::scalar);
  thresholds.sparse_interval_terms = 8;
  const detail::Context context{.threads = 0, .thresholds = &thresholds};
  on_every_ring([&](const auto& ring) {
    for (const std::size_t count : {0, 1, 2, 3, 30}) {
      for (const u64 range : {1, 60, 3000}) check_sums(ring, count, range, context, random);
    }
  });
}

TEST(SparseValues, SumsOfIntegersCarryPastAWord) {
  for (const std::size_t bits : {60, 61, 62, 63, 64, 127}) {
    const mpz_class value = -(mpz_class(1) << bits);
    const Sparse<Integers> f(Integers{}, {{7, value}, {9, 1}});
    EXPECT_EQ((-f - f).coefficient(7), -2 * value);
    EXPECT_EQ(sum(Integers{}, std::vector(9, f)).coefficient(7), 9 * value);
    EXPECT_EQ(Sparse<Integers>(Integers{}, std::vector(9, f.term(0))).coefficient(7), 9 * value);
  }
}

TEST(Ranks, SortClusteredAndScatteredExponents) {
  Random random(2);
  for (const std::size_t size : {1, 23, 24, 300, 5000}) {
    for (const u64 mask : {u64{0}, u64{0xFF}, u64{0xF00000000000FFFF}, ~u64{0}}) {
      std::vector<u64> exponents(size);
      for (u64& exponent : exponents) exponent = random() & mask;
      std::vector<u32> ranks(size);
      std::vector<u64> distinct(size);
      distinct.resize(detail::rank_exponents(exponents, 0, mask, ranks.data(), distinct.data()));
      for (std::size_t i = 1; i < distinct.size(); ++i) ASSERT_LT(distinct[i - 1], distinct[i]);
      for (std::size_t i = 0; i < size; ++i) ASSERT_EQ(distinct.at(ranks[i]), exponents[i]);
    }
  }
}

}  // namespace
}  // namespace polymul::test
