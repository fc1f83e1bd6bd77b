// No profile can change an exact result.
#include <gtest/gtest.h>

#include "polymul/polymul.hpp"
#include "support/reference.hpp"

namespace polymul::test {
namespace {

/// All thresholds at their least, all at their most, and mixtures of those with the defaults.
std::vector<Tuning> extreme_tunings() {
  std::mt19937_64 random(1);
  std::vector<Tuning> tunings(24);
  for (std::size_t i = 0; i < tunings.size(); ++i) {
    for (const Tuning::Threshold& threshold : Tuning().thresholds()) {
      const std::array choices{threshold.least, threshold.most, threshold.least + 1,
                               threshold.value};
      tunings[i] = tunings[i].with(threshold.name, choices.at(i < 2 ? i : random() % 4));
    }
  }
  return tunings;
}

template <class Compute, class Same = std::equal_to<>>
void check_under_extremes(Compute compute, Same same = {}) {
  const auto expected = compute(Options{});
  for (const Tuning& tuning : extreme_tunings()) {
    ASSERT_TRUE(same(compute(Options{.tuning = &tuning}), expected)) << tuning.to_json();
  }
}

template <class R>
void check_word_products(const R& ring) {
  std::mt19937_64 random(2);
  for (const auto& [n, m] : {std::pair{1, 1}, {19, 17}, {300, 257}, {2100, 70}}) {
    const auto a = random_words(ring, n, random);
    const auto b = random_words(ring, m, random);
    const auto compute = [&](const Options& options) {
      std::vector<Value<R>> out(a.size() + b.size() - 1);
      multiply(ring, out, a, b, options);
      multiply_window(ring, std::span(out).first(b.size()), a.size() / 2, a, a, options);
      return out;
    };
    check_under_extremes(compute, [](const auto& x, const auto& y) {
      return std::equal(x.begin(), x.end(), y.begin(), [](auto u, auto v) {
        if constexpr (FloatRing<R>)
          return std::abs(u - v) < 1e4 * std::numeric_limits<Value<R>>::epsilon();
        return u == v;
      });
    });
  }
}

Sparse<Integers> random_terms(std::size_t count, std::uint64_t span, unsigned bits,
                              gmp_randclass& random) {
  std::vector<Term<Integers>> terms;
  terms.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    terms.push_back({mpz_class(random.get_z_range(span)).get_ui(),
                     random.get_z_bits(bits) - random.get_z_bits(bits)});
  }
  return {Integers{}, terms};
}

TEST(ExtremeTunings, LeaveWordProductsRight) {
  check_word_products(Float32{});
  check_word_products(Float64{});
  check_word_products(Int64{});
  check_word_products(Wrap64{});
  check_word_products(Mod32{998244353});
  check_word_products(Mod32{1000000007});
  check_word_products(Mod64{~0ULL - 58});
}

TEST(ExtremeTunings, LeaveIntegerAndSparseProductsRight) {
  gmp_randclass random(gmp_randinit_default);
  for (const unsigned bits : {10, 70, 900}) {
    for (const std::uint64_t span : {100ULL, 3000ULL, 1ULL << 40}) {
      const Sparse<Integers> f =
          random_terms(90, span, bits, random) + random_terms(1, span, 3000, random);
      const Sparse<Integers> g = random_terms(60, span, bits, random);
      check_under_extremes([&](const Options& options) { return multiply(f, g, options); });
    }
  }
}

TEST(ExtremeTunings, LeaveManyFactorsAndSeriesRight) {
  gmp_randclass random(gmp_randinit_default);
  std::vector<Sparse<Integers>> factors(25);
  for (auto& factor : factors) factor = random_terms(5, 30, 8, random);
  check_under_extremes(
      [&](const Options& options) { return product(Integers{}, factors, options); });

  const Mod32 ring{998244353};
  std::mt19937_64 words(3);
  const auto roots = random_words(ring, 700, words);
  check_under_extremes([&](const Options& options) {
    const Dense<Mod32> f = from_roots(ring, roots, options);
    const Dense<Mod32> g = compose(series::truncate(f, 40), Dense<Mod32>(ring, {1, 2, 3}), options);
    return series::sin(g * Dense<Mod32>(ring, {0, 1}), 100, options) +
           series::inverse(f, 500, options);
  });
  check_under_extremes([&](const Options& options) {
    return series::inverse(Dense<Integers>(Integers{}, {1, -1, -1}), 100, options);
  });
}

}  // namespace
}  // namespace polymul::test
