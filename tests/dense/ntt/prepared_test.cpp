// Prepared operands and cyclic products. They share a program with the transforms that they rest
// on.
#include <thread>

#include "dense/ntt/check.hpp"
#include "dense/prepared/cyclic.hpp"
#include "dense/prepared/state.hpp"
#include "polymul/polymul.hpp"

namespace polymul::test {
namespace {

using namespace detail;

template <class R>
Words<R> folded(const R& ring, const Words<R>& product, size_t n, bool negacyclic) {
  Words<R> out(n);
  for (size_t i = 0; i < product.size(); ++i) {
    const bool subtracts = negacyclic && i / n % 2 != 0;
    auto& sum = out[i % n];
    if constexpr (ModularRing<R>) {
      const u128 m = ring.modulus();
      sum = static_cast<Value<R>>((sum + (subtracts ? m - product[i] : product[i])) % m);
    } else {
      sum += subtracts ? -product[i] : product[i];
    }
  }
  return out;
}

/// Exact, or for floats within a bound that is generous for a few hundred terms in [-1, 1].
template <class T>
void expect_close(const Guarded<T>& found, const std::vector<T>& expected) {
  const std::vector<T> values = found.values();
  if constexpr (std::is_floating_point_v<T>) {
    EXPECT_TRUE(std::ranges::equal(values, expected, [](T x, T y) {
      return std::abs(x - y) <= 4096 * std::numeric_limits<T>::epsilon();
    }));
  } else {
    EXPECT_TRUE(values == expected);
  }
}

struct Sizes {
  size_t a, b, n;
};

template <class R>
void check_ring(const R& ring) {
  std::mt19937_64 random(3);
  for (const Sizes size : std::initializer_list<Sizes>{{0, 5, 3},
                                                       {5, 0, 3},
                                                       {3, 2, 9},
                                                       {7, 9, 1},
                                                       {40, 33, 3},
                                                       {256, 256, 256},
                                                       {200, 129, 256},
                                                       {257, 257, 257},
                                                       {300, 200, 128},
                                                       {3000, 70, 3000},
                                                       {60, 512, 512},
                                                       {512, 512, 512}}) {
    SCOPED_TRACE(testing::Message() << size.a << " x " << size.b << " modulo " << size.n);
    const Words<R> a = random_words(ring, size.a, random);
    const Words<R> b = random_words(ring, size.b, random);
    Words<R> product = reference_product(ring, a, b);
    const std::array wrapped{folded(ring, product, size.n, false),
                             folded(ring, product, size.n, true)};
    product.resize(product.size() + 10);
    on_every_isa([&](const Context& automatic, Thresholds&) {
      for (const Context& context : {automatic, automatic.with(Algorithm::transform)}) {
        const PreparedState<R> prepared(ring, b, random() % 2 * size.a, context);
        for (const size_t first : {size_t{0}, random() % product.size()}) {
          const size_t count = first == 0 ? product.size() : random() % (product.size() - first);
          Guarded<Value<R>> out(count);
          prepared.multiply(out.span(), first, a, context);
          expect_close(out, {product.data() + first, product.data() + first + count});
        }
        for (const bool negacyclic : {false, true}) {
          Guarded<Value<R>> plain(size.n);
          multiply_wrapped(ring, plain.span(), a, b, negacyclic, context);
          expect_close(plain, wrapped[negacyclic]);
          Guarded<Value<R>> kept(size.n);
          prepared.multiply_wrapped(kept.span(), a, negacyclic, context);
          expect_close(kept, wrapped[negacyclic]);
        }
      }
    });
  }
}

TEST(Prepared, WindowsAndWrappedProductsOverEveryRing) {
  for (const u32 m : {1U, 3329U, 8380417U, 1000000007U, 2013265921U}) check_ring(Mod32(m));
  for (const u64 m : {u64{998244353}, ~u64{0}}) check_ring(Mod64(m));
  check_ring(Wrap64{});
  check_ring(Int64{});
  check_ring(Float32{});
  check_ring(Float64{});
}

TEST(Prepared, KeptSpectraAreUsedUntilTheirPrimesRunOut) {
  const Words<Int64> b(256, 3);
  const Words<Int64> small(256, 5);
  Words<Int64> large(256, i64{1} << 62);
  Words<Int64> out(511);
  on_every_isa([&](const Context& automatic, Thresholds& thresholds) {
    thresholds.ntt_wide_percent = 10000;
    const Context context = automatic.with(Algorithm::transform);
    const PreparedState<Int64> prepared(Int64{}, b, 0, context);
    EXPECT_TRUE(prepared.kept.multiply(ntt::job_of(Int64{}, {out, 0, small, b}), context));
    EXPECT_EQ(out[255], 15 * 256);
    const ntt::WrappedJob job{ntt::job_of(Int64{}, {std::span(out).first(256), 0, small, b}), true};
    EXPECT_TRUE(prepared.kept.multiply(job, context));
    EXPECT_EQ(out[0], -15 * 254);
    EXPECT_THROW(prepared.multiply(out, 0, large, context), std::overflow_error);

    // Unreduced words need more primes than residues modulo 10 do.
    const Mod64 ring(10);
    const Words<Mod64> nines(256, 9);
    const Words<Mod64> unreduced(256, ~u64{0} - 6);
    const PreparedState<Mod64> few(ring, nines, 0, context);
    Words<Mod64> product(511);
    EXPECT_FALSE(few.kept.multiply(ntt::job_of(ring, {product, 0, unreduced, nines}), context));
    few.multiply(product, 0, unreduced, context);
    EXPECT_EQ(product, triangle(ring, 256));
  });
}

TEST(Prepared, OutlivesItsSourceAndTheCachesAndIsSharedByThreads) {
  const Mod32 ring(998244353);
  const Prepared<Mod32> prepared(ring, Words<Mod32>(900, 1), SIZE_MAX);
  release_memory();
  std::vector<std::jthread> threads;
  for (int t = 0; t < 4; ++t) {
    threads.emplace_back([&ring, prepared] {
      Words<Mod32> out(1799);
      multiply(ring, out, prepared.coefficients(), prepared);
      EXPECT_EQ(out, triangle(ring, 900));
    });
  }
}

TEST(Prepared, RejectsBadArguments) {
  const Mod32 ring(7);
  Words<Mod32> a{1, 2, 3};
  Words<Mod32> out(5);
  const Prepared<Mod32> prepared(ring, a);
  EXPECT_THROW(multiply(Mod32(11), out, a, prepared), std::invalid_argument);
  EXPECT_THROW(multiply(ring, std::span(out).first(4), a, prepared), std::invalid_argument);
  EXPECT_THROW(multiply_window(ring, a, 0, a, prepared), std::invalid_argument);
  EXPECT_THROW(multiply_cyclic(ring, a, a, prepared), std::invalid_argument);
  EXPECT_THROW(multiply_negacyclic(ring, a, out, a), std::invalid_argument);
  EXPECT_THROW(multiply_cyclic(ring, out, out, a), std::invalid_argument);
}

TEST(Cyclic, Int64NeedsOnlyTheWrappedCoefficientsToFit) {
  using V = Words<Int64>;
  constexpr i64 half = i64{1} << 62;
  V out(3);
  multiply_cyclic(Int64{}, out, V{1, 2, 3}, V{0, 1});
  EXPECT_EQ(out, (V{3, 1, 2}));
  multiply_negacyclic(Int64{}, out, V{1, 2, 3}, V{0, 1});
  EXPECT_EQ(out, (V{-3, 1, 2}));
  out.resize(1);
  multiply_cyclic(Int64{}, out, V{half, 1 - half}, V{half});
  EXPECT_EQ(out, V{half});
  multiply_cyclic(Int64{}, out, V{half, half, -half}, V{1});
  EXPECT_EQ(out, V{half});
  EXPECT_THROW(multiply_negacyclic(Int64{}, out, V{half, -half}, V{1}), std::overflow_error);
  EXPECT_THROW(multiply_negacyclic(Int64{}, out, V{half, 1 - half}, V{half}), std::overflow_error);
  EXPECT_THROW(
      multiply_cyclic(Int64{}, out, V{half, -half}, V{half}, {.algorithm = Algorithm::schoolbook}),
      std::invalid_argument);
}

}  // namespace
}  // namespace polymul::test
