// What the number-theoretic transforms save on special products, and how near they come to the cost
// of their butterflies alone. In each race the rival is the plain product, or that floor.
#include <bit>
#include <random>
#include <vector>

#include "base/workspace.hpp"
#include "dense/ntt/root_table.hpp"
#include "isa/cpu.hpp"
#include "polymul/polymul.hpp"
#include "support/race.hpp"

namespace polymul::bench {
namespace {

using detail::u32;
using detail::u64;

template <class R>
struct Operands {
  using Words = std::vector<Value<R>>;

  Operands(const R& over, std::size_t n, std::size_t m) : ring(over), a(n), b(m), whole(n + m - 1) {
    std::mt19937_64 random(n);
    for (Words* words : {&a, &b}) {
      for (auto& word : *words) word = static_cast<Value<R>>(random() % ring.modulus());
    }
  }

  /// Runs `call`, which fills `out`, against the plain product. expected(i) is out[i].
  template <class Call, class Expected>
  void race_plain(Race& race, std::size_t count, Call call, Expected expected) {
    out.resize(count);
    race.ours(call);
    race.peer(
        "plain", [&] { multiply(ring, whole, a, b, race.options()); },
        [&] {
          for (std::size_t i = 0; i < count; ++i) {
            if (out[i] != expected(i)) return false;
          }
          return true;
        });
    race.run();
  }

  R ring;
  Words a;
  Words b;
  Words whole;
  Words out;
};

template <class R>
void add_savings(const R& ring, const std::string& modulus, std::size_t n) {
  const auto add = [&](const std::string& kind, std::size_t a_size, auto body) {
    add_case(kind, modulus + "/" + std::to_string(n), [=](Race& race) {
      Operands<R> x(ring, a_size, n);
      body(race, x, race.options());
    });
  };
  const auto add_window = [&](const std::string& kind, std::size_t a_size, std::size_t first,
                              std::size_t count) {
    add(kind, a_size, [=](Race& race, Operands<R>& x, const Options& options) {
      x.race_plain(
          race, count, [&] { multiply_window(ring, x.out, first, x.a, x.b, options); },
          [&](std::size_t i) { return x.whole[first + i]; });
    });
  };
  add_window("low", n, 0, n);
  add_window("top_quarter", n, 2 * n - 1 - n / 2, n / 2);
  add_window("middle", 2 * n - 1, n - 1, n);
  add("square", n, [=](Race& race, Operands<R>& x, const Options& options) {
    x.b = x.a;
    x.race_plain(
        race, 2 * n - 1, [&] { multiply(ring, x.out, x.a, x.a, options); },
        [&](std::size_t i) { return x.whole[i]; });
  });
  add("prepared", n, [=](Race& race, Operands<R>& x, const Options& options) {
    const Prepared<R> b(ring, x.b);
    x.race_plain(
        race, 2 * n - 1, [&] { multiply(ring, x.out, x.a, b, options); },
        [&](std::size_t i) { return x.whole[i]; });
  });
  add("negacyclic", n, [=](Race& race, Operands<R>& x, const Options& options) {
    x.race_plain(
        race, n, [&] { multiply_negacyclic(ring, x.out, x.a, x.b, options); },
        [&](std::size_t i) {
          return i + 1 == n ? x.whole[i]
                            : detail::sub_mod(x.whole[i], x.whole[i + n], ring.modulus());
        });
  });
}

/// The floor does the butterflies of three whole transforms of length 2n for each of `primes`
/// primes, all in the first-level cache. So the ratio is the fraction of the floor that is reached.
template <class Word, class R>
void add_floor(const R& ring, const std::string& modulus, std::size_t n, std::size_t primes) {
  add_case("floor", modulus + "/" + std::to_string(n), [=](Race& race) {
    Operands<R> x(ring, n, n);
    const auto table =
        detail::ntt::root_table(detail::ntt::prime_at<Word>(0), 64, detail::detect_context().isa);
    constexpr std::size_t words = 16384 / sizeof(Word);
    const detail::Scratch<Word> block(words);
    std::ranges::fill(block, Word{0});
    const std::size_t passes = primes * 3 * std::bit_width(n) * n / words;
    race.ours([&] { multiply(ring, x.whole, x.a, x.b, race.options()); });
    race.peer(
        "butterflies",
        [&] {
          for (std::size_t pass = 0; pass < passes; ++pass) {
            table->kernels().forward4(table->field(), block.data(), words / 4, words / 4,
                                      table->roots().fork(1));
          }
        },
        [&] { return x.whole[0] == detail::wide_product(x.a[0], x.b[0]) % ring.modulus(); });
    race.run();
  });
}

}  // namespace

void add_cases() {
  const Mod32 with_roots(998244353);
  const Mod64 widest(~u64{0} - 58);
  for (const std::size_t n : {256, 4096, 131072}) {
    add_savings(with_roots, "998244353", n);
    add_savings(widest, "2^64-59", n);
  }
  for (const std::size_t n : {4096, 524288}) {
    add_floor<u32>(with_roots, "998244353", n, 1);
    add_floor<u64>(widest, "2^64-59", n, 3);
  }
}

}  // namespace polymul::bench
