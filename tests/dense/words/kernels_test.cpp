// The schoolbook and Karatsuba against the product by definition, on every instruction set.
#include <cmath>
#include <limits>

#include "dense/words/karatsuba.hpp"
#include "dense/words/multiply.hpp"
#include "simd/words/job.hpp"
#include "support/contexts.hpp"
#include "support/guarded.hpp"
#include "support/reference.hpp"

namespace polymul::test {
namespace {

using detail::Context;
using detail::i64;
using detail::Thresholds;
using detail::u32;
using detail::u64;
using detail::unrolled_length;
using std::size_t;

template <class R>
using Words = std::vector<Value<R>>;

constexpr std::array quadratic_algorithms{Algorithm::schoolbook, Algorithm::karatsuba};

/// Each side of every bound at which a kernel changes its scheme.
std::vector<u64> edge_moduli() {
  std::vector<u64> moduli{1, 2, 3, 10, 641, 998244353, 1000000007, ~u64{0} - 58, ~u64{0}};
  for (const int bits : {30, 31, 32, 50, 52, 63}) {
    for (const u64 modulus : {(u64{1} << bits) - 1, u64{1} << bits, (u64{1} << bits) + 1}) {
      moduli.push_back(modulus);
    }
  }
  return moduli;
}

template <class Check>
void on_edge_moduli(Check check) {
  for (const u64 modulus : edge_moduli()) {
    SCOPED_TRACE(modulus);
    check(Mod64{modulus});
    if (modulus >> 32 == 0) check(Mod32{modulus});
  }
}

void set_karatsuba_threshold(Thresholds& thresholds, size_t threshold) {
  thresholds.karatsuba_float32 = thresholds.karatsuba_float64 = thresholds.karatsuba_wrap64 =
      thresholds.karatsuba_mod32 = thresholds.karatsuba_mod64 = threshold;
}

template <class R>
Words<R> window_of(const R& ring, const Words<R>& a, const Words<R>& b, size_t first, size_t count,
                   const Context& context) {
  Guarded<Value<R>> out(count);
  detail::multiply_words(ring, out.span(), first, a, b, context);
  return out.values();
}

template <class R>
Words<R> product_of(const R& ring, const Words<R>& a, const Words<R>& b, const Context& context) {
  return window_of(ring, a, b, 0, a.size() + b.size() - 1, context);
}

template <class R>
Words<R> in_place_product_of(const R& ring, const Words<R>& a, const Words<R>& b,
                             const Context& context) {
  Guarded<Value<R>> out(a.size() + b.size() - 1);
  Guarded<Value<R>> scratch(detail::karatsuba_scratch(a.size(), b.size()));
  detail::karatsuba_with_scratch(ring, {out.span(), 0, a, b}, scratch.span(), context);
  return out.values();
}

/// Floats are small integers, on which every algorithm here is exact.
template <class R>
Words<R> exact_words(const R& ring, size_t size, std::mt19937_64& random) {
  Words<R> words = random_words(ring, size, random);
  if constexpr (FloatRing<R>) {
    for (auto& word : words) word = std::round(3 * word);
  }
  return words;
}

template <class R>
void check_every_way(const R& ring, const Words<R>& a, const Words<R>& b, std::mt19937_64& random) {
  SCOPED_TRACE(std::to_string(a.size()) + " x " + std::to_string(b.size()));
  const Words<R> expected = reference_product(ring, a, b);
  const size_t first = random() % expected.size();
  Words<R> window(expected.begin() + static_cast<std::ptrdiff_t>(first), expected.end());
  window.resize(1 + random() % (window.size() + 2));

  on_every_isa([&](Context context, Thresholds& thresholds) {
    set_karatsuba_threshold(thresholds, 1 + std::min(a.size(), b.size()) / (1 + random() % 12));
    thresholds.tiny_multiplications = random() % 2 * 20;
    EXPECT_EQ(in_place_product_of(ring, a, b, context), expected);
    for (const Algorithm algorithm : quadratic_algorithms) {
      context.algorithm = algorithm;
      EXPECT_EQ(product_of(ring, a, b, context), expected) << to_string(algorithm);
      EXPECT_EQ(window_of(ring, a, b, first, window.size(), context), window)
          << to_string(algorithm) << " from " << first;
    }
  });
}

template <class R>
void check_random_shapes(const R& ring, int rounds) {
  std::mt19937_64 random(rounds);
  for (int round = 0; round < rounds && !testing::Test::HasFailure(); ++round) {
    const Words<R> a = exact_words(ring, 1 + random() % (round % 8 == 0 ? 1300 : 90), random);
    const Words<R> b = exact_words(ring, 1 + random() % (round % 16 == 0 ? 600 : 40), random);
    check_every_way(ring, a, b, random);
    if (round % 4 == 1 || round == 0) check_every_way(ring, a, a, random);
  }
}

TEST(WordKernels, MatchTheDefinitionOnRandomShapes) {
  check_random_shapes(Float32{}, 150);
  check_random_shapes(Float64{}, 150);
  check_random_shapes(Int64{}, 150);
  check_random_shapes(Wrap64{}, 150);
  check_random_shapes(Mod32{998244353}, 150);
  on_edge_moduli([](const auto& ring) { check_random_shapes(ring, 15); });
}

TEST(WordKernels, EveryShapeAroundTheUnrolledOnes) {
  std::mt19937_64 random(2);
  for (size_t n = 1; n <= unrolled_length + 1; ++n) {
    for (size_t m = 1; m <= unrolled_length + 1; ++m) {
      const auto check = [&](const auto& ring) {
        check_every_way(ring, exact_words(ring, n, random), exact_words(ring, m, random), random);
      };
      check(Float32{});
      check(Float64{});
      check(Int64{});
      check(Wrap64{});
      on_edge_moduli([&]<class R>(const R& ring) {
        check(ring);
        for (const Value<R> largest : {Value<R>(ring.modulus() - 1), Value<R>(~u64{0})})
          check_every_way(ring, Words<R>(n, largest), Words<R>(m, largest), random);
      });
    }
  }
}

TEST(WordKernels, SquareAtEveryShortLength) {
  std::mt19937_64 random(1);
  for (size_t n = 1; n < 270; n += 1 + n / 64) {
    const auto check = [&](const auto& ring) {
      const auto a = exact_words(ring, n, random);
      check_every_way(ring, a, a, random);
    };
    check(Float32{});
    check(Mod32{1000000007});
    check(Mod64{~u64{0} - 58});
  }
}

TEST(WordKernels, SquareTheLargestResidueToATriangle) {
  on_every_isa([](Context context, Thresholds& thresholds) {
    on_edge_moduli([&](const auto& ring) {
      using R = std::decay_t<decltype(ring)>;
      const size_t threshold =
          sizeof(Value<R>) == 4 ? thresholds.karatsuba_mod32 : thresholds.karatsuba_mod64;
      for (const size_t n : std::vector<size_t>{4, 5, 16, 17, 18, 19, 128, 129, 256, 257, 512,
                                                threshold, threshold + 1}) {
        const Words<R> a(n, ring.modulus() - 1);
        const Words<R> expected = triangle(ring, n);
        context.algorithm = Algorithm::schoolbook;
        ASSERT_EQ(product_of(ring, a, a, context), expected) << n;
        ASSERT_EQ(product_of(ring, a, Words<R>(a), context), expected) << n;
        ASSERT_EQ(in_place_product_of(ring, a, Words<R>(a), context), expected) << n;
      }
    });
  });
}

TEST(WordKernels, SurviveExtremeLimbs) {
  constexpr u64 limb = (1 << 22) - 1;
  constexpr std::array patterns{limb, limb << 22, ~u64{0} << 44, ~(limb << 22) - 1,
                                (u64{1} << 44) - 1};
  const Mod64 ring{~u64{0}};
  std::mt19937_64 random(2);
  for (const u64 x : patterns) {
    for (const u64 y : patterns)
      check_every_way(ring, Words<Mod64>(256, x), Words<Mod64>(128, y), random);
  }
}

TEST(WordKernels, TakeUnreducedInputsModuloN) {
  std::mt19937_64 random(3);
  on_edge_moduli([&](const auto& ring) {
    using R = std::decay_t<decltype(ring)>;
    for (const size_t n : {3, 45}) {
      Words<R> a(n);
      for (auto& word : a) word = static_cast<Value<R>>(random());
      a[1] = ring.modulus();
      check_every_way(ring, a, Words<R>(n - 1, ~Value<R>{0}), random);
    }
  });
}

template <class R>
void check_threads_change_nothing(const R& ring) {
  std::mt19937_64 random(4);
  on_every_isa([&](Context context, Thresholds& thresholds) {
    set_karatsuba_threshold(thresholds, 24);
    thresholds.parallel_multiplications = 3000;
    for (const auto& [n, m] :
         {std::pair{301, 299}, {5000, 50}, {449, 150}, {450, 150}, {299, 150}}) {
      const Words<R> a = random_words(ring, n, random);
      const Words<R> b = random_words(ring, m, random);
      context.threads = 1;
      const Words<R> by_schoolbook = product_of(ring, a, b, context.with(Algorithm::schoolbook));
      context.threads = 0;
      EXPECT_EQ(product_of(ring, a, b, context.with(Algorithm::schoolbook)), by_schoolbook);
      const Words<R> by_karatsuba = in_place_product_of(ring, a, b, context);
      Words<R> forked(by_karatsuba.size());
      detail::karatsuba_window(ring, {forked, 0, a, b}, context);
      EXPECT_EQ(forked, by_karatsuba);
      if constexpr (!FloatRing<R>) {
        EXPECT_EQ(by_schoolbook, reference_product(ring, a, b));
        EXPECT_EQ(by_karatsuba, by_schoolbook);
      }
    }
  });
}

TEST(WordKernels, GiveTheSameBitsOnAnyNumberOfThreads) {
  check_threads_change_nothing(Float64{});
  check_threads_change_nothing(Mod32{998244353});
}

TEST(WordKernels, KeepNanAndInfinityToTheirOwnTerms) {
  on_every_isa([](const Context& context, Thresholds& thresholds) {
    set_karatsuba_threshold(thresholds, 16);
    for (const double bad : {std::nan(""), std::numeric_limits<double>::infinity()}) {
      for (const auto& [n, m] : {std::pair<size_t, size_t>{1000, 200}, {200, 1000}}) {
        Words<Float64> a(n, 1);
        const Words<Float64> b(m, 1);
        a[100] = bad;
        for (const auto& out : {product_of(Float64{}, a, b, context.with(Algorithm::schoolbook)),
                                in_place_product_of(Float64{}, a, b, context)}) {
          for (size_t k = 0; k < out.size(); ++k) {
            const bool reached = k >= 100 && k < 100 + m;
            ASSERT_EQ(std::isfinite(out[k]), !reached) << k;
            ASSERT_EQ(std::isnan(out[k]), reached && std::isnan(bad)) << k;
          }
        }
      }
    }
  });
}

/// Checks all ways against exact integers: the same product, or an overflow error.
void check_int64(const Words<Int64>& a, const Words<Int64>& b) {
  const auto exact = reference_product(Integers{}, {a.begin(), a.end()}, {b.begin(), b.end()});
  const bool fits =
      std::all_of(exact.begin(), exact.end(), [](const auto& c) { return c.fits_slong_p(); });
  const Words<Int64> expected = reference_product(Int64{}, a, b);
  on_every_isa([&](const Context& context, Thresholds& thresholds) {
    set_karatsuba_threshold(thresholds, 20);
    for (int way = 0; way < 3; ++way) {
      const auto run = [&] {
        return way == 2 ? in_place_product_of(Int64{}, a, b, context)
                        : product_of(Int64{}, a, b, context.with(quadratic_algorithms.at(way)));
      };
      if (fits) {
        EXPECT_EQ(run(), expected) << way;
      } else {
        EXPECT_THROW(run(), std::overflow_error) << way;
      }
    }
  });
}

TEST(Int64Kernels, OverflowExactlyWhenACoefficientDoesNotFit) {
  constexpr i64 least = std::numeric_limits<i64>::min();
  check_int64({2}, {i64{1} << 62});
  check_int64({-2}, {i64{1} << 62});
  check_int64({least}, {-1});
  check_int64({least}, {1});
  check_int64({314159265}, {314159265});
  for (const i64 sign : {1, -1}) {
    for (const size_t n : {127, 128, 129}) {
      check_int64(Words<Int64>(300, sign << 28), Words<Int64>(n, 1 << 28));
      for (const int bits : {20, 21, 22, 23})
        check_int64(Words<Int64>(n, sign << bits), Words<Int64>(n, -(1 << 21)));
    }
  }
  // Products that are multiples of 2^64, of 2^128, and of 2^64 times the first check modulus.
  check_int64(Words<Int64>(200, i64{1} << 32), Words<Int64>(200, i64{1} << 32));
  check_int64(Words<Int64>(200, least), Words<Int64>(200, least));
  check_int64(Words<Int64>(200, ((i64{1} << 52) - 1) << 2), Words<Int64>(200, i64{1} << 62));

  std::mt19937_64 random(5);
  for (int round = 0; round < 30; ++round) {
    Words<Int64> a(100 + random() % 200);
    Words<Int64> b(100 + random() % 100);
    for (i64& word : a) word = static_cast<i64>(random()) >> 34;
    for (i64& word : b) word = static_cast<i64>(random()) >> (32 + round % 3);
    check_int64(a, b);
  }
}

TEST(Int64Kernels, AcceptHugeTermsThatCancel) {
  // (1 + x^3)^62 (1 - x^3)^62 = (1 - x^6)^62: terms of 117 bits, sums of 59.
  Words<Int64> plus{1};
  Words<Int64> minus{1};
  for (int i = 0; i < 62; ++i) {
    plus = reference_product(Int64{}, plus, {1, 0, 0, 1});
    minus = reference_product(Int64{}, minus, {1, 0, 0, -1});
  }
  check_int64(plus, minus);
}

TEST(Int64Kernels, IgnoreOverflowOutsideTheWindow) {
  Words<Int64> a(100, 1);
  a[0] = a[99] = i64{1} << 40;
  on_every_isa([&](const Context& context, Thresholds& /*thresholds*/) {
    const auto whole = reference_product(Int64{}, a, a);
    for (const Algorithm algorithm : quadratic_algorithms) {
      EXPECT_EQ(window_of(Int64{}, a, a, 1, 98, context.with(algorithm)),
                Words<Int64>(whole.begin() + 1, whole.begin() + 99));
      EXPECT_THROW(window_of(Int64{}, a, a, 1, 99, context.with(algorithm)), std::overflow_error);
    }
  });
}

}  // namespace
}  // namespace polymul::test
