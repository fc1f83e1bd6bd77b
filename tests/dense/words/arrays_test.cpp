// The contract of the public array calls.
#include "polymul/arrays.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cfenv>
#include <limits>

#include "support/reference.hpp"

namespace polymul::test {
namespace {

using Residues = std::vector<std::uint32_t>;
using std::size_t;

template <class R>
std::vector<Value<R>> times(const R& ring, const std::vector<Value<R>>& a,
                            const std::vector<Value<R>>& b, const Options& options = {}) {
  std::vector<Value<R>> out(a.size() + b.size() - 1);
  multiply(ring, out, a, b, options);
  return out;
}

TEST(Rings, RefuseAModulusOutOfRange) {
  EXPECT_THROW(Mod32{0}, std::invalid_argument);
  EXPECT_THROW(Mod32{-7}, std::invalid_argument);
  EXPECT_THROW(Mod32{(1LL << 32) + 5}, std::invalid_argument);
  EXPECT_THROW(Mod64{0}, std::invalid_argument);
  EXPECT_THROW(Mod64{-1}, std::invalid_argument);
  EXPECT_EQ(Mod32{4294967295}.modulus(), 4294967295U);
  EXPECT_EQ(Mod64{~0ULL}.modulus(), ~0ULL);
}

TEST(Arrays, GiveKnownProducts) {
  EXPECT_EQ(times(Mod32{6}, {1, 2}, {1, 3}), (Residues{1, 5, 0}));
  EXPECT_EQ(times(Mod32{1}, {1, 2}, {1, 3}), (Residues{0, 0, 0}));
  EXPECT_EQ(times(Int64{}, {314159265}, {314159265})[0], 98696043785340225);
  EXPECT_EQ(times(Int64{}, {-2}, {1LL << 62})[0], std::numeric_limits<std::int64_t>::min());
  EXPECT_THROW(times(Int64{}, {2}, {1LL << 62}), std::overflow_error);
  EXPECT_EQ(times(Wrap64{}, {4}, {(1ULL << 62) + 1})[0], 4U);
  EXPECT_EQ(times(Float64{}, {1e-21}, {-2, 1}), (std::vector{-2e-21, 1e-21}));
}

TEST(Arrays, GiveAnEmptyOutputForAnEmptyInput) {
  const Mod32 ring{7};
  const std::array<std::uint32_t, 2> a{1, 2};
  Residues out;
  EXPECT_NO_THROW(multiply(ring, out, a, {}));
  EXPECT_NO_THROW(karatsuba(ring, out, {}, a, {}));
  out = {9};
  EXPECT_THROW(multiply(ring, out, a, {}), std::invalid_argument);
  multiply_window(ring, out, 0, a, {});
  EXPECT_EQ(out, Residues{0});
}

TEST(Arrays, FillAWindowPastTheProductWithZeros) {
  const Residues a{1, 2};
  Residues out(3, 9);
  multiply_window(Mod32{7}, out, 1, a, a);
  EXPECT_EQ(out, (Residues{4, 4, 0}));
  multiply_window(Mod32{7}, out, std::numeric_limits<size_t>::max(), a, a);
  EXPECT_EQ(out, (Residues{0, 0, 0}));
}

TEST(Arrays, RefuseWrongSizesAndOverlapAndChangeNothing) {
  const Mod32 ring{7};
  const Residues before(60, 3);
  Residues memory = before;
  const auto part = [&](size_t begin, size_t size) {
    return std::span(memory).subspan(begin, size);
  };
  const auto a = part(0, 4);
  const auto b = part(4, 4);
  const size_t needed = karatsuba_scratch_size(ring, 4, 4);
  EXPECT_THROW(multiply(ring, part(8, 6), a, b), std::invalid_argument);
  EXPECT_THROW(multiply(ring, part(8, 8), a, b), std::invalid_argument);
  EXPECT_THROW(multiply(ring, part(7, 7), a, b), std::invalid_argument);
  EXPECT_THROW(multiply_window(ring, part(0, 1), 3, a, b), std::invalid_argument);
  EXPECT_THROW(karatsuba(ring, part(8, 7), a, b, part(15, needed - 1)), std::invalid_argument);
  EXPECT_THROW(karatsuba(ring, part(8, 7), a, b, part(14, needed)), std::invalid_argument);
  EXPECT_THROW(karatsuba(ring, part(40, 7), a, b, part(7, needed)), std::invalid_argument);
  EXPECT_EQ(memory, before);
  EXPECT_NO_THROW(karatsuba(ring, part(8, 7), a, b, part(15, needed)));
}

TEST(Arrays, RunAForcedAlgorithmOrThrow) {
  const Mod32 ring{998244353};
  for (const size_t n : {5, 700}) {
    const Residues ones(n, 1);
    for (const Algorithm forced :
         {Algorithm::schoolbook, Algorithm::karatsuba, Algorithm::transform}) {
      Statistics statistics;
      EXPECT_EQ(times(ring, ones, ones, {.algorithm = forced, .statistics = &statistics}),
                triangle(ring, n));
      EXPECT_EQ(statistics.algorithms(), to_string(forced));
    }
    for (const Algorithm forced : {Algorithm::kronecker, Algorithm::sparse}) {
      EXPECT_THROW(times(ring, ones, ones, {.algorithm = forced}), std::invalid_argument);
    }
  }
}

TEST(Arrays, StopALongProductOnRequest) {
  std::stop_source source;
  source.request_stop();
  const Residues ones(20000, 1);
  for (const Algorithm forced : {Algorithm::schoolbook, Algorithm::karatsuba}) {
    EXPECT_THROW(times(Mod32{7}, ones, ones, {.algorithm = forced, .stop = source.get_token()}),
                 Cancelled);
  }
}

TEST(Arrays, AreExactInEveryRoundingMode) {
  std::mt19937_64 random(1);
  for (const std::uint64_t modulus :
       {1000000007ULL, (1ULL << 32) - 5, (1ULL << 52) - 47, ~0ULL - 58}) {
    const Mod64 ring{modulus};
    for (const size_t n : {50, 1200}) {
      const auto a = random_words(ring, n, random);
      const auto b = random_words(ring, n, random);
      const auto expected = reference_product(ring, a, b);
      for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
        std::fesetround(mode);
        const auto product = times(ring, a, b);
        const int mode_after = std::fegetround();
        std::fesetround(FE_TONEAREST);
        EXPECT_EQ(product, expected);
        EXPECT_EQ(mode_after, mode);
      }
    }
  }
}

}  // namespace
}  // namespace polymul::test
