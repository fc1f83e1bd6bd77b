// Lengths at the limits of primes and tables, and the memory that products take.
#include "base/pages.hpp"
#include "base/sanitizer.hpp"
#include "dense/ntt/check.hpp"
#include "dense/ntt/root_table.hpp"
#include "dense/ntt/shape.hpp"
#include "polymul/runtime.hpp"

namespace polymul::test {
namespace {

using namespace detail;

TEST(NttLimits, AtAndPastTheLengthThatTheModulusHasRootsFor) {
  on_every_isa([](const Context& context, Thresholds&) {
    for (const u32 p : {641U, 3329U}) {
      const Mod32 ring(p);
      const size_t reach = ntt::longest_reach(*ntt::as_prime<u32>(p, 1, context.isa), context.isa);
      EXPECT_TRUE(ntt::as_prime<u32>(p, reach, context.isa));
      EXPECT_FALSE(ntt::as_prime<u32>(p, 2 * reach, context.isa));
      std::mt19937_64 random(p);
      for (const size_t n : {size_t{61}, reach / 2, reach / 2 + 1, reach * 3 / 4}) {
        const auto a = random_words(ring, n, random);
        const auto b = random_words(ring, n, random);
        EXPECT_TRUE(transformed(ring, a, b, context) == reference_product(ring, a, b)) << n;
      }
    }
  });
}

TEST(NttLimits, TheSquareOfTwoToTheTwentyThreeOnes) {
  Context context = detect_context();
  if (address_sanitizer || context.isa == Isa::scalar || context.isa == Isa::neon) {
    GTEST_SKIP() << "too slow where the tests may be emulated";
  }
  const Mod32 ring(998244353);
  const Words<Mod32> ones(size_t{1} << 23, 1);
  EXPECT_TRUE(transformed(ring, ones, ones, context) == triangle(ring, ones.size()));
}

TEST(NttLimits, CostIsSmoothInTheLength) {
  on_every_isa([](const Context& context, Thresholds&) {
    const auto cost = [&](size_t n) {
      return ntt::transform_cost<u32>(ntt::convolution_shape<u32>(n, n, context), context);
    };
    for (size_t n = 16384; n < 32768; ++n) ASSERT_LT(cost(n + 1), 1.15 * cost(n)) << n;
  });
}

TEST(NttLimits, TheSupplyOfPrimes) {
  for (const size_t index : {size_t{0}, size_t{200}}) {
    const auto prime = ntt::prime_at<u64>(index);
    EXPECT_NE(mpz_probab_prime_p(mpz_class(prime.p).get_mpz_t(), 20), 0);
    EXPECT_GT(prime.p, ntt::prime_at<u64>(index + 1).p);
  }
  EXPECT_GT(ntt::prime_at<u32>(ntt::prime_count<u32> - 1).p, 1U << 29);
  EXPECT_GT(ntt::prime_at<u64>(ntt::prime_count<u64> - 1).p, u64{1} << 49);
  EXPECT_THROW(ntt::prime_at<u64>(ntt::prime_count<u64>), std::length_error);
}

TEST(NttLimits, TablesAreSharedBoundedAndReleased) {
  const Isa isa = detect_context().isa;
  const auto table = [&](size_t index, size_t size) {
    return ntt::root_table(ntt::prime_at<u64>(index), size, isa);
  };
  release_memory();
  const std::weak_ptr first = table(0, 256);
  EXPECT_EQ(table(0, 64), first.lock());
  release_memory();
  EXPECT_TRUE(first.expired());

  const std::weak_ptr oldest = table(100, 64);
  for (size_t index = 0; index < 5; ++index) table(index, size_t{1} << 20);
  EXPECT_TRUE(oldest.expired());
  release_memory();
}

template <class R>
void check_workspace(const R& ring, size_t n, size_t m, size_t count, size_t times) {
  const Words<R> a(n, ring.modulus() - 1);
  const Words<R> b(m, ring.modulus() - 1);
  Words<R> out(count);
  Context context = detect_context();
  context.threads = 0;
  release_memory();
  ntt_window(ring, {out, 0, a, b}, context);
  EXPECT_EQ(out[m - 1], m);
  // What was used is now in the cache, rounded up to a page.
  EXPECT_LE(cached_page_bytes(), times * sizeof(Value<R>) * (n + m + count) + page_bytes);
}

TEST(NttLimits, WorkspaceFollowsTheOperands) {
  if (address_sanitizer) GTEST_SKIP() << "every buffer is a heap block of its own";
  constexpr size_t n = 70000;  // Just too long to wrap around a power of two.
  for (const size_t count : {n, 2 * n - 1}) {
    check_workspace(Mod64(~u64{0}), n, n, count, 4);
    check_workspace(Mod32(~u32{0}), n, n, count, 6);
  }
}

}  // namespace
}  // namespace polymul::test
