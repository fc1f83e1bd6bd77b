// The automatic choice beside each forced algorithm, over lengths and shapes for each ring.
// A ratio of 1 means that the choice was the best; the aim is 0.9 or more everywhere.
#include "polymul/polymul.hpp"
#include "support/race.hpp"
#include "support/shape.hpp"

namespace polymul::bench {
namespace {

using std::size_t;

std::vector<Shape> shapes_up_to(size_t longest) {
  std::vector<Shape> shapes;
  for (size_t n = 4; n <= longest; n += n < 2000 ? (n + 2) / 3 : n) shapes.push_back({n});
  for (size_t m = 4; m <= 600; m += (m + 1) / 2) {
    if (6 * m < longest / 2) shapes.push_back({6 * m, m});
    shapes.push_back({longest / 2, m});
  }
  return shapes;
}

/// Enters the automatic choice and every forced algorithm that stands a chance. `run` multiplies,
/// and `agrees` compares its latest result with a fixed one.
template <class Run, class Agrees>
void race_algorithms(Race& race, Shape shape, const std::vector<Algorithm>& algorithms, Run run,
                     Agrees agrees) {
  race.compare_within_rounds();
  // One type of call for all, so that none has its own code or its own place on the stack.
  const auto call_with = [&run](const Options& options) {
    return [&run, options] { run(options); };
  };
  race.ours(call_with(race.options()));
  for (const Algorithm algorithm : algorithms) {
    if (algorithm <= Algorithm::karatsuba &&
        shape.m > (algorithm == Algorithm::karatsuba ? 5000 : 2000))
      continue;
    const Options forced{.threads = race.options().threads, .algorithm = algorithm};
    race.peer(to_string(algorithm), call_with(forced), [&, forced] {
      run(forced);
      return agrees();
    });
  }
  race.run();
}

template <WordRing R>
std::vector<Value<R>> operand(const R& ring, size_t size, std::mt19937_64& random) {
  std::vector<Value<R>> values(size);
  for (Value<R>& value : values) {
    if constexpr (FloatRing<R>) {
      value = std::uniform_real_distribution<Value<R>>(-1, 1)(random);
    } else if constexpr (ModularRing<R>) {
      value = static_cast<Value<R>>(random() % ring.modulus());
    } else {
      value = static_cast<Value<R>>(random()) >> (std::same_as<R, Int64> ? 44 : 0);
    }
  }
  return values;
}

template <WordRing R>
void add_word_ring(const std::string& name, const R& ring) {
  for (const Shape shape : shapes_up_to(40000)) {
    add_case("sweep", name + "/" + shape.name(), [=](Race& race) {
      std::mt19937_64 random(shape.n);
      const auto a = operand(ring, shape.n, random);
      const auto b = operand(ring, shape.m, random);
      std::vector<Value<R>> out(shape.product_size());
      const auto run = [&](const Options& options) { multiply(ring, out, a, b, options); };
      run({});
      const auto agrees = [&out, expected = out] {
        return std::ranges::equal(out, expected, [](auto x, auto y) {
          if constexpr (FloatRing<R>)
            return std::abs(x - y) < 1e5 * std::numeric_limits<Value<R>>::epsilon();
          return x == y;
        });
      };
      // Over floats Karatsuba has a weaker error bound, so it is never the automatic choice.
      std::vector algorithms{Algorithm::schoolbook, Algorithm::transform};
      if (!FloatRing<R>) algorithms.push_back(Algorithm::karatsuba);
      race_algorithms(race, shape, algorithms, run, agrees);
    });
  }
}

void add_integers(size_t bits) {
  for (const Shape shape : shapes_up_to(2000)) {
    add_case("sweep", "int" + std::to_string(bits) + "/" + shape.name(), [=](Race& race) {
      gmp_randclass random(gmp_randinit_default);
      const auto polynomial = [&](size_t size) {
        std::vector<mpz_class> values(size);
        for (mpz_class& value : values) value = random.get_z_bits(bits) - random.get_z_bits(bits);
        return Dense<Integers>(Integers{}, values);
      };
      const Dense<Integers> f = polynomial(shape.n);
      const Dense<Integers> g = polynomial(shape.m);
      Dense<Integers> result;
      race_algorithms(
          race, shape,
          {Algorithm::schoolbook, Algorithm::karatsuba, Algorithm::transform, Algorithm::kronecker},
          [&](const Options& options) { result = multiply(f, g, options); },
          [&result, expected = f * g] { return result == expected; });
    });
  }
}

}  // namespace

void add_cases() {
  add_word_ring("f32", Float32{});
  add_word_ring("f64", Float64{});
  add_word_ring("i64", Int64{});
  add_word_ring("wrap64", Wrap64{});
  add_word_ring("998244353", Mod32{998244353});
  add_word_ring("10^9+7", Mod32{1000000007});
  add_word_ring("2^50-27", Mod64{(1ULL << 50) - 27});
  add_word_ring("2^64-59", Mod64{~0ULL - 58});
  add_integers(64);
  add_integers(1000);
}

}  // namespace polymul::bench
