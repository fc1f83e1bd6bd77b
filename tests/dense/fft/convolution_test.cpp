// Ordinary data: every size and plan, windows, threads, kept transforms and wrapped products.
#include <numeric>
#include <thread>

#include "base/pages.hpp"
#include "dense/fft/checks.hpp"
#include "dense/fft/convolution.hpp"
#include "dense/fft/kept.hpp"
#include "dense/fft/plan.hpp"
#include "dense/fft/roots.hpp"
#include "dense/fft/wrapped.hpp"
#include "polymul/arrays.hpp"
#include "support/profiles.hpp"

namespace polymul::test {
namespace {

using detail::Context;
using detail::Thresholds;
using Doubles = std::vector<double>;
namespace fft = detail::fft;

/// First in the program, so that the root tables are still to be built.
TEST(Fft, EightThreadsMakeTheirFirstCallsAtOnce) {
  std::vector<std::jthread> threads;
  for (std::size_t i = 0; i < 8; ++i) {
    threads.emplace_back([n = 900 + 300 * (i / 2)] {
      const Doubles ones(n, 1);
      Doubles out(2 * n - 1);
      multiply(Float64{}, out, ones, ones);
      for (double& value : out) value = std::round(value);
      EXPECT_EQ(out, triangle(Float64{}, n));
    });
  }
}

/// A dense operand times one with a few terms, of 20 bits each, is exact in plain doubles.
void check_convolution(std::size_t size, const Context& context, std::mt19937_64& random) {
  const auto small = [&] { return static_cast<double>(static_cast<std::int64_t>(random()) >> 44); };
  Doubles a(size - random() % 9);
  std::ranges::generate(a, small);
  Doubles b(size - random() % 9);
  Doubles expected(size);
  for (const std::size_t j : {std::size_t{1}, 2 + random() % (b.size() - 3), b.size() - 1}) {
    b[j] = small();
    for (std::size_t i = 0; i < a.size(); ++i) {
      i + j < size ? expected[i + j] += a[i] * b[j] : expected[i + j - size] -= a[i] * b[j];
    }
  }
  const std::size_t first = random() % 9;
  Guarded<double> guarded(size - first - random() % 9);
  const std::span<double> out = guarded.span();
  const double norms = fft::Convolution<double>::multiply(out, first, a, b, size, context);
  const auto norm = [](const Doubles& x) {
    return std::sqrt(std::inner_product(x.begin(), x.end(), x.begin(), 0.0));
  };
  ASSERT_NEAR(norms, norm(a) * norm(b), 1e-9 * norms);
  double squares = 0;
  for (std::size_t i = 0; i < out.size(); ++i) squares += std::pow(out[i] - expected[first + i], 2);
  ASSERT_LE(std::sqrt(squares), std::log2(size) * 0x1p-52 * norms) << "size " << size;
}

TEST(Fft, ConvolvesAtEverySizeWithAndWithoutTables) {
  std::mt19937_64 random(1);
  on_every_isa([&](const Context& context, Thresholds&) {
    const fft::Sizes sizes(context.isa);
    const std::size_t least = sizes.least();
    const std::size_t tabled = least / fft::least_cells * fft::tabled_cells;
    for (std::size_t size = least; size <= 2 * tabled; size = sizes.at_least(size + 1)) {
      check_convolution(size, context, random);
    }
    check_convolution(12 * tabled, context, random);
  });
}

template <class T>
void check_windows(std::size_t n, std::size_t m, std::mt19937_64& random) {
  SCOPED_TRACE(testing::Message() << n << " x " << m);
  const std::vector<T> a = random_words(RingFor<T>{}, n, random);
  const std::vector<T> other = random_words(RingFor<T>{}, m, random);
  const std::vector<T>& b = n == m && n % 2 != 0 ? a : other;
  const ExactProduct exact = exact_product(a, b);
  const std::size_t size = n + m - 1;
  const std::size_t shorter = std::min(n, m);
  const std::size_t any = random() % size;
  const std::pair<std::size_t, std::size_t> windows[] = {{0, size},
                                                         {0, n},
                                                         {n - 1, m},
                                                         {shorter - 1, size - 2 * (shorter - 1)},
                                                         {any, 1 + random() % (size - any)}};
  on_every_isa([&](const Context& context, Thresholds& thresholds) {
    for (int round = 0; round < 2; ++round, favour_transforms(thresholds)) {
      const detail::KeptFloats<RingFor<T>> kept(b, round * n, context);
      for (const auto& [first, count] : windows) {
        for (const Algorithm algorithm : {Algorithm::automatic, Algorithm::transform}) {
          const auto out = window_of(a, b, first, count, context.with(algorithm));
          ASSERT_TRUE(is_within(default_bound<T>(shorter), out, exact, first));
        }
        Guarded<T> out(count);
        kept.multiply({out.span(), first, a, b}, context);
        ASSERT_TRUE(is_within(default_bound<T>(shorter), out.values(), exact, first));
      }
    }
  });
}

TEST(Fft, WindowsOfEveryPlanMeetTheBound) {
  std::mt19937_64 random(2);
  const std::pair<std::size_t, std::size_t> shapes[] = {
      {1, 1},     {2, 700},   {35, 35},     {64, 64},     {65, 65},   {129, 129},
      {257, 256}, {530, 530}, {1025, 1025}, {1100, 1000}, {3000, 50}, {200, 2500}};
  for (const auto& [n, m] : shapes) {
    check_windows<double>(n, m, random);
    check_windows<float>(n, m, random);
  }
  for (int round = 0; round < 12; ++round) {
    check_windows<double>(1 + random() % 900, 1 + random() % (round % 2 == 0 ? 900 : 90), random);
  }
}

TEST(Fft, ForcedAlgorithmsRunAndShortProductsAvoidTransforms) {
  const auto used = [](std::size_t n, Algorithm algorithm) {
    Statistics statistics;
    const Doubles ones(n, 1);
    Doubles out(2 * n - 1);
    multiply(Float64{}, out, ones, ones, {.algorithm = algorithm, .statistics = &statistics});
    return statistics.algorithms();
  };
  EXPECT_EQ(used(3, Algorithm::transform), "transform");
  EXPECT_EQ(used(1025, Algorithm::transform), "transform");
  EXPECT_EQ(used(1000, Algorithm::karatsuba), "karatsuba");
  EXPECT_EQ(used(8, Algorithm::automatic), "schoolbook");
  EXPECT_EQ(used(1000, Algorithm::automatic), "transform");
}

TEST(Fft, PlannedCostIsSmoothAndFollowsTheShape) {
  on_every_isa([](const Context& context, Thresholds&) {
    const auto cost = [&](const fft::Shape& shape) {
      return fft::choose_plan<double>(shape, context).cost;
    };
    const auto whole = [&](std::size_t n, std::size_t m) { return cost({n, m, 0, n + m - 1}); };
    for (std::size_t n = 1000; n < 10'000'000; n += n / 100) {
      ASSERT_LT(whole(n + n / 100, n + n / 100), 1.2 * whole(n, n)) << n;
    }
    EXPECT_LT(whole(16385, 16385), 1.05 * whole(16384, 16384));
    EXPECT_LT(whole(10'000'000, 1000), 10.1 * whole(1'000'000, 1000));
    EXPECT_LT(cost({8191, 4096, 4095, 4096}), 0.75 * whole(8191, 4096));
  });
}

TEST(Fft, ResultsDoNotDependOnThreadsAndRepeatsMapNoMemory) {
  std::mt19937_64 random(3);
  Context context = detail::detect_context();
  Thresholds thresholds = *context.thresholds;
  thresholds.parallel_fft = 1;
  context.thresholds = &thresholds;
  Context threaded = context;
  threaded.threads = 0;
  for (const Profile& profile :
       {profile_named("ordinary"), profile_named("signed_gaussian"), profile_named("even")}) {
    for (const std::size_t m : {300, 42'000}) {
      const Doubles a = profile.sample(42'000, 200, random);
      const Doubles b = profile.sample(m, 200, random);
      const Doubles serial = product_of(a, b, context);
      const std::size_t mapped = detail::mapped_page_bytes();
      EXPECT_TRUE(product_of(a, b, context) == serial);
      EXPECT_EQ(detail::mapped_page_bytes(), mapped);
      EXPECT_TRUE(product_of(a, b, threaded) == serial) << profile.name;
    }
  }
}

ExactProduct folded(ExactProduct product, std::size_t n, int sign) {
  for (std::size_t k = n; k < product.values.size(); ++k) {
    product.values[k - n] += sign * product.values[k];
    product.weights[k - n] += product.weights[k];
  }
  return product;
}

template <class T>
void check_wrapped(const std::vector<T>& a, const std::vector<T>& b, std::size_t n, bool applies) {
  const ExactProduct exact = exact_product(a, b);
  on_every_isa([&](const Context& context, Thresholds&) {
    for (const int sign : {1, -1}) {
      Guarded<T> out(n);
      ASSERT_EQ(detail::float_wrapped(RingFor<T>{}, out.span(), a, b, sign < 0, context), applies);
      if (!applies) continue;
      EXPECT_TRUE(is_within(default_bound<T>(1), out.values(), folded(exact, n, sign)));
    }
  });
}

TEST(Fft, WrappedProductsMeetTheBoundOrDecline) {
  std::mt19937_64 random(4);
  for (const std::size_t n : {256, 640, 1536}) {
    const Doubles a = random_words(Float64{}, n, random);
    check_wrapped(a, a, n, true);
    check_wrapped(a, random_words(Float64{}, n - 7, random), n, true);
    check_wrapped(random_words(Float32{}, n - 1, random), random_words(Float32{}, n, random), n,
                  true);
    check_wrapped(a, a, n + 1, false);
    check_wrapped(a, a, n / 2, false);
    const Doubles bell = profile_named("gaussian").sample(n, 400, random);
    check_wrapped(bell, bell, n, false);
  }
}

}  // namespace
}  // namespace polymul::test
