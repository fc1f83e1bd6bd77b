#include <cfenv>
#include <thread>

#include "base/pages.hpp"
#include "dense/ntt/bounds.hpp"
#include "dense/ntt/check.hpp"
#include "dense/ntt/primes.hpp"
#include "polymul/runtime.hpp"

namespace polymul::test {
namespace {

using namespace detail;

constexpr u64 two_to(int bits) { return u64{1} << bits; }
constexpr u64 largest_prime = ~u64{0} - 58;
constexpr u64 wide_ntt_prime = two_to(50) - 16383;

/// Each family of primes in turn.
template <class Check>
void on_every_family(Check check) {
  on_every_isa([&](const Context& context, Thresholds& thresholds) {
    for (const size_t wide_percent : {1, 10000}) {
      SCOPED_TRACE(wide_percent == 1 ? "wide" : "narrow");
      thresholds.ntt_wide_percent = wide_percent;
      check(context, thresholds);
    }
  });
}

template <class R>
void check_random_windows(const R& ring, bool unreduced = false) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 24; ++round) {
    const auto draw = [&](size_t size) {
      Words<R> words = random_words(ring, size, random);
      if (unreduced) std::ranges::generate(words, [&] { return static_cast<Value<R>>(random()); });
      return words;
    };
    const Words<R> a = draw(1 + random() % (round % 3 == 0 ? 1500 : 300));
    const Words<R> other = draw(1 + random() % (round % 2 == 0 ? 40 : 300));
    const Words<R>& b = round % 6 == 1 ? a : other;
    const Words<R> product = reference_product(ring, a, b);
    const size_t first = random() % product.size();
    const size_t count = 1 + random() % (product.size() - first);
    const Words<R> window(product.data() + first, product.data() + first + count);
    SCOPED_TRACE(testing::Message() << a.size() << " x " << b.size() << " from " << first);
    on_every_family([&](const Context& context, Thresholds&) {
      ASSERT_EQ(transformed(ring, a, b, context), product);
      ASSERT_EQ(transformed(ring, b, a, context, first, count), window);
    });
  }
}

TEST(Ntt, RandomWindowsOverMod32) {
  // 561, 697 and 1729 are composite, though 1 modulo 8; 561 and 1729 pass Fermat's test.
  for (const u32 m : {1U, 2U, 17U, 561U, 641U, 697U, 1729U, 3329U, 998244353U, 1000000007U,
                      2013265921U, 4293918721U, ~0U}) {
    SCOPED_TRACE(m);
    check_random_windows(Mod32(m), m % 3 != 2);
  }
}

TEST(Ntt, RandomWindowsOverMod64) {
  for (const u64 m : {u64{1}, u64{10}, u64{998244353}, two_to(32) + 1, wide_ntt_prime,
                      two_to(50) - 27, two_to(63), largest_prime}) {
    SCOPED_TRACE(m);
    check_random_windows(Mod64(m));
    check_random_windows(Mod64(m), true);
  }
}

TEST(Ntt, RandomWindowsOverWrap64AndInt64) {
  check_random_windows(Wrap64{});
  check_random_windows(Int64{});
}

template <class R>
void expect_triangle(const R& ring, size_t n, const Context& context) {
  const Words<R> a(n, ring.modulus() - 1);
  const Words<R> expected = triangle(ring, n);
  EXPECT_TRUE(transformed(ring, a, a, context) == expected) << n << " mod " << ring.modulus();
  EXPECT_TRUE(transformed(ring, a, Words<R>(a), context) == expected)
      << n << " mod " << ring.modulus();
}

TEST(Ntt, LargestResiduesOfAwkwardModuli) {
  on_every_family([](const Context& context, Thresholds&) {
    for (const int bits : {1, 30, 31, 32, 50, 52, 63}) {
      for (const u64 m : {two_to(bits) - 1, two_to(bits), two_to(bits) + 1}) {
        for (const size_t n : {1, 19, 129, 700}) {
          expect_triangle(Mod64(m), n, context);
          if (m < two_to(32)) expect_triangle(Mod32(m), n, context);
        }
      }
    }
    expect_triangle(Mod64(~u64{0}), 700, context);
  });
}

TEST(Ntt, EveryTruncationUnderExtremeThresholds) {
  std::mt19937_64 random(2);
  on_every_isa([&](Context context, Thresholds& thresholds) {
    for (size_t n = 2040; n < 4200; n += 31) {
      thresholds.ntt_block_bytes = size_t{1} << (random() % 20);
      thresholds.ntt_parallel_bytes = size_t{1} << (random() % 20);
      thresholds.ntt_table_roots = 64 + random() % 1000;
      context.threads = n % 4 == 0 ? 0 : 1;
      release_memory();
      const Mod64 ring(n % 2 == 0 ? 998244353 : wide_ntt_prime);
      const size_t m = n % 3 == 0 ? n / 8 : n;
      const auto a = random_words(ring, 2 * n - m, random);
      const auto b = random_words(ring, m, random);
      ASSERT_TRUE(agrees_at_a_point(ring, transformed(ring, a, b, context), a, b, random)) << n;
    }
  });
}

/// n copies of the modulus less one, where n is the last that the primes suffice for, and the next.
TEST(Ntt, BothSidesOfEachPrimeCount) {
  on_every_family([](const Context& context, Thresholds& thresholds) {
    const bool is_wide = thresholds.ntt_wide_percent == 1;
    double product = 1;
    for (size_t count = 1; count <= (is_wide ? 2 : 4); ++count) {
      product *= static_cast<double>(is_wide ? ntt::prime_at<u64>(count - 1).p
                                             : ntt::prime_at<u32>(count - 1).p);
      constexpr size_t n = 300;
      auto m = static_cast<u64>(std::sqrt(product / n)) / 2 * 2 + 2;
      while (!ntt::suffices({is_wide, count}, ntt::bound_of(m - 1, m - 1, {n, false}))) {
        m -= 2 + m / two_to(26) * 2;
      }
      EXPECT_EQ(
          ntt::choose_primes(ntt::bound_of(m - 1, m - 1, {n + 1, false}), 1024, context).count,
          count + 1);
      expect_triangle(Mod64(m), n, context);
      expect_triangle(Mod64(m), n + 1, context);
    }
  });
}

TEST(Ntt, Int64OverflowsExactlyWhenACoefficientDoes) {
  constexpr i64 half = i64{1} << 62;
  constexpr i64 lowest = -2 * half;
  using V = Words<Int64>;
  on_every_family([&](const Context& context, Thresholds&) {
    const auto times = [&](const V& a, const V& b, size_t first = 0, size_t count = 0) {
      return transformed(Int64{}, a, b, context, first, count);
    };
    EXPECT_THROW(times({2}, {half}), std::overflow_error);
    EXPECT_EQ(times({-2}, {half}), V{lowest});
    EXPECT_EQ(times({314159265}, {314159265}), V{98696043785340225});
    EXPECT_EQ(times({half, half - 1}, {1, 1}), (V{half, ~lowest, half - 1}));
    EXPECT_THROW(times({-half, -half - 1}, {1, 1}), std::overflow_error);
    EXPECT_THROW(times({lowest}, {-1}), std::overflow_error);
    EXPECT_THROW(times({lowest}, {lowest}), std::overflow_error);
    // Huge terms cancel inside the window, and overflow only outside it.
    EXPECT_EQ(times(V(900, half), {half, -half}, 1, 899), V(899, 0));
    EXPECT_THROW(times(V(900, half), {half, -half}, 1, 900), std::overflow_error);
    // Multiples of 2^64 and of each prime are not mistaken for zero.
    for (size_t i = 0; i < 3; ++i) {
      EXPECT_THROW(times({static_cast<i64>(ntt::prime_at<u64>(i).p << 12)}, {half}),
                   std::overflow_error);
      EXPECT_THROW(times({i64{ntt::prime_at<u32>(i).p} << 32}, {i64{1} << 32}),
                   std::overflow_error);
    }
  });
}

TEST(Ntt, IgnoresAndKeepsTheRoundingMode) {
  on_every_isa([](Context context, Thresholds& thresholds) {
    context.threads = 0;
    thresholds.ntt_parallel_bytes = 4096;
    for (const int mode : {FE_UPWARD, FE_TOWARDZERO}) {
      release_memory();
      std::fesetround(mode);
      expect_triangle(Mod64(largest_prime - mode), 3000, context);
      EXPECT_EQ(std::fegetround(), mode);
      std::fesetround(FE_TONEAREST);
    }
  });
}

TEST(Ntt, FirstCallsFromEightThreadsWhileMemoryIsReleased) {
  release_memory();
  std::vector<std::jthread> threads;
  for (size_t t = 0; t < 8; ++t) {
    threads.emplace_back([t] {
      Context context = detect_context();
      context.threads = 0;
      for (size_t round = 0; round < 4; ++round) {
        expect_triangle(Mod32(998244353), (200 << t) + round, context);
        expect_triangle(Mod64(largest_prime), (100 << (7 - t)) + round, context);
        if (t == round) release_memory();
      }
    });
  }
}

}  // namespace
}  // namespace polymul::test
