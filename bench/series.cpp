// Power series modulo a prime, and composition and division over the integers, against FLINT.
#include "integer/peer_polynomials.hpp"
#include "polymul/polymul.hpp"
#include "support/race.hpp"
#include "support/shape.hpp"

#ifdef POLYMUL_HAVE_FLINT
#include <flint/nmod_poly.h>
#endif

namespace polymul::bench {
namespace {

using std::size_t;

enum class Function : std::uint8_t { inverse, log, exp };

void race_series(Race& race, Function function, std::uint32_t modulus, size_t n) {
  const Mod32 ring{modulus};
  std::mt19937_64 random(n);
  std::vector<std::uint32_t> values(n);
  for (std::uint32_t& value : values) value = static_cast<std::uint32_t>(random() % modulus);
  values[0] = function == Function::exp ? 0 : 1;
  const Dense<Mod32> f(ring, values);
  const auto index = static_cast<size_t>(function);
  const auto call =
      std::array{series::inverse<Mod32>, series::log<Mod32>, series::exp<Mod32>}.at(index);
  Dense<Mod32> ours(ring);
  race.ours([&] { ours = call(f, n, race.options()); });
#ifdef POLYMUL_HAVE_FLINT
  nmod_poly_t input;
  nmod_poly_t theirs;
  nmod_poly_init(input, modulus);
  nmod_poly_init(theirs, modulus);
  for (size_t i = n; i-- > 0;) nmod_poly_set_coeff_ui(input, static_cast<slong>(i), values[i]);
  const auto peer =
      std::array{nmod_poly_inv_series, nmod_poly_log_series, nmod_poly_exp_series}.at(index);
  race.peer(
      "FLINT", [&] { peer(theirs, input, static_cast<slong>(n)); },
      [&] {
        return std::ranges::equal(ours.coefficients(), std::span(theirs->coeffs, theirs->length));
      });
  race.run();
  nmod_poly_clear(input);
  nmod_poly_clear(theirs);
#else
  race.run();
#endif
}

Dense<Integers> random_polynomial(size_t size, size_t bits, gmp_randclass& random) {
  std::vector<mpz_class> values(size);
  for (mpz_class& value : values) value = random.get_z_bits(bits + 1) - (mpz_class(1) << bits);
  return {Integers{}, values};
}

void race_composition(Race& race, Shape shape, size_t bits) {
  gmp_randclass random(gmp_randinit_default);
  const Dense<Integers> f = random_polynomial(shape.n, bits, random);
  const Dense<Integers> g = random_polynomial(shape.m, bits, random);
  Dense<Integers> ours;
  race.ours([&] { ours = compose(f, g, race.options()); });
#ifdef POLYMUL_HAVE_FLINT
  const FlintPolynomial outer(f);
  const FlintPolynomial inner(g);
  FlintPolynomial<Integers> theirs;
  race.peer(
      "FLINT", [&] { fmpz_poly_compose(theirs.get(), outer.get(), inner.get()); },
      [&] { return theirs == FlintPolynomial(ours); });
#endif
  race.run();
}

/// A quotient of shape.n coefficients and a divisor of shape.m, with a remainder.
void race_division(Race& race, Shape shape, size_t bits) {
  gmp_randclass random(gmp_randinit_default);
  const Dense<Integers> g = random_polynomial(shape.m, bits, random);
  const Dense<Integers> f =
      g * random_polynomial(shape.n, bits, random) + random_polynomial(shape.m - 1, bits, random);
  Division<Integers> ours;
  race.ours([&] { ours = divide(f, g, race.options()); });
#ifdef POLYMUL_HAVE_FLINT
  const FlintPolynomial dividend(f);
  const FlintPolynomial divisor(g);
  FlintPolynomial<Integers> quotient;
  FlintPolynomial<Integers> remainder;
  race.peer(
      "FLINT",
      [&] { fmpz_poly_divrem(quotient.get(), remainder.get(), dividend.get(), divisor.get()); },
      [&] {
        return quotient == FlintPolynomial(ours.quotient) &&
               remainder == FlintPolynomial(ours.remainder);
      });
#endif
  race.run();
}

}  // namespace

void add_cases() {
  for (const auto& [name, function] :
       {std::pair{"inverse", Function::inverse}, {"log", Function::log}, {"exp", Function::exp}}) {
    const auto add = [&](const char* suite, std::uint32_t modulus, size_t n) {
      add_case(suite, std::string(name) + "/" + std::to_string(modulus) + "/" + std::to_string(n),
               [=](Race& race) { race_series(race, function, modulus, n); });
    };
    add("series", 998244353, 500000);
    for (const size_t n : {1000, 70000}) add("series_between", 998244353, n);
    add("series_between", 1000000007, 70000);
  }
  using Case = std::pair<Shape, size_t>;
  const auto name_of = [](const Case& sizes) {
    return sizes.first.name() + "," + std::to_string(sizes.second);
  };
  for (const Case& sizes : {Case{{10}, 20},
                            {{40}, 20},
                            {{100}, 20},
                            {{500, 5}, 20},
                            {{5, 2000}, 64},
                            {{1000, 2}, 20},
                            {{30}, 500}}) {
    add_case("compose", name_of(sizes),
             [=](Race& race) { race_composition(race, sizes.first, sizes.second); });
  }
  for (const Case& sizes : {Case{{20}, 20},
                            {{100}, 20},
                            {{100}, 40},
                            {{100}, 1000},
                            {{1000}, 20},
                            {{1000}, 256},
                            {{10000}, 64},
                            {{10000, 20}, 64},
                            {{20, 10000}, 64}}) {
    add_case("divide", name_of(sizes),
             [=](Race& race) { race_division(race, sizes.first, sizes.second); });
  }
}

}  // namespace polymul::bench
