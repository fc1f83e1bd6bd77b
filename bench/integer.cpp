// Products over the integers and rationals against FLINT and NTL, with a fresh result each call.
// `integer_between` holds shapes off the grid, and `integer_uneven` those of mixed sizes.
#include <functional>
#include <string>

#include "integer/peer_polynomials.hpp"
#include "polymul/arithmetic.hpp"
#include "support/race.hpp"

namespace polymul::bench {
namespace {

using std::size_t;

struct Operand {
  size_t size;
  size_t bits;

  [[nodiscard]] std::string name() const {
    return std::to_string(size) + "," + std::to_string(bits);
  }
};

/// Magnitudes below 2^bits_at(i), of either sign.
std::vector<mpz_class> random_integers(size_t size, const std::function<size_t(size_t)>& bits_at,
                                       unsigned seed) {
  gmp_randclass random(gmp_randinit_default);
  random.seed(seed);
  std::vector<mpz_class> values(size);
  for (size_t i = 0; i < size; ++i) {
    values[i] = random.get_z_bits(bits_at(i));
    if (random.get_z_bits(1) == 0) values[i] = -values[i];
  }
  return values;
}

Dense<Integers> random_polynomial(Operand operand, unsigned seed) {
  return {{}, random_integers(operand.size, [&](size_t /*index*/) { return operand.bits; }, seed)};
}

/// Sizes follow a parabola, as in a product of many factors.
Dense<Integers> swelling_polynomial(Operand operand, unsigned seed) {
  const size_t size = operand.size;
  const auto bits_at = [size, bits = operand.bits](size_t i) {
    return bits / 4 + 3 * bits * i * (size - i) / (size * size);
  };
  return {{}, random_integers(size, bits_at, seed)};
}

Dense<Integers> binomial_power(unsigned constant, size_t exponent) {
  std::vector<mpz_class> values(exponent + 1, 1);
  for (size_t k = exponent; k > 0; --k)
    values[k - 1] = values[k] * constant * k / (exponent - k + 1);
  return {{}, values};
}

Dense<Rationals> random_fractions(size_t size, unsigned seed) {
  const auto numerators = random_integers(size, [](size_t /*index*/) { return 64; }, seed);
  const auto denominators = random_integers(size, [](size_t /*index*/) { return 30; }, seed + 2);
  std::vector<mpq_class> values(size);
  for (size_t i = 0; i < size; ++i)
    values[i] = mpq_class(numerators[i]) / (abs(denominators[i]) % 999 + 1);
  return {{}, values};
}

enum class Peers : bool { flint, all };

template <class R>
void race_product(Race& race, const Dense<R>& f, const Dense<R>& g, [[maybe_unused]] Peers peers) {
  Dense<R> product;
  race.ours([&] { product = multiply(f, g, race.options()); });
#ifdef POLYMUL_HAVE_FLINT
  const FlintPolynomial<R> flint_f(race.wants("FLINT") ? f : Dense<R>());
  const FlintPolynomial<R> flint_g(race.wants("FLINT") ? g : Dense<R>());
  FlintPolynomial<R> flint_product;
  race.peer(
      "FLINT", [&] { flint_product.set_to_product(flint_f, flint_g); },
      [&] { return flint_product == FlintPolynomial<R>(product); });
#endif
#ifdef POLYMUL_HAVE_NTL
  NTL::ZZX ntl_f;
  NTL::ZZX ntl_g;
  NTL::ZZX ntl_product;
  if constexpr (std::same_as<R, Integers>) {
    if (peers == Peers::all && race.wants("NTL")) {
      ntl_f = to_ntl(f);
      ntl_g = to_ntl(g);
      race.peer(
          "NTL", [&] { ntl_product = ntl_f * ntl_g; },
          [&] { return (ntl_product == to_ntl(product)) != 0; });
    }
  }
#endif
  race.run();
}

void add_even_case(const std::string& suite, const std::string& name, Operand a, Operand b,
                   Peers peers) {
  add_case(suite, name, [=](Race& race) {
    race_product(race, random_polynomial(a, 1), random_polynomial(b, 2), peers);
  });
}

void add_balanced_cases(const std::string& suite, std::initializer_list<Operand> operands) {
  for (const Operand operand : operands)
    add_even_case(suite, operand.name(), operand, operand, Peers::all);
}

void add_uneven_cases(const std::string& suite) {
  for (const auto& [a, b] : {std::pair<Operand, Operand>{{10'000, 20}, {10, 10'000}},
                             {{10'000, 20}, {100, 10'000}},
                             {{1000, 64}, {3, 100'000}},
                             {{100'000, 256}, {100, 256}},
                             {{4000, 650}, {2100, 300}}}) {
    add_even_case(suite, a.name() + "x" + b.name(), a, b, Peers::flint);
  }
  // The short operand is one that FLINT multiplies term by term; a longer one exhausts its memory.
  add_case(suite, "one_huge", [](Race& race) {
    const auto bits_at = [](size_t i) -> size_t { return i == 40'000 ? 1'000'000 : 20; };
    race_product(race, Dense<Integers>({}, random_integers(100'000, bits_at, 1)),
                 random_polynomial({6, 20}, 2), Peers::flint);
  });
  add_case(suite, "binomial", [](Race& race) {
    race_product(race, binomial_power(10, 2500), binomial_power(10, 2501), Peers::flint);
  });
  for (const Operand operand : {Operand{3000, 470}, {12'000, 1900}, {48'000, 7600}}) {
    add_case(suite, "swelling/" + operand.name(), [=](Race& race) {
      race_product(race, swelling_polynomial(operand, 1), swelling_polynomial(operand, 2),
                   Peers::flint);
    });
  }
  add_case(suite, "rational", [](Race& race) {
    race_product(race, random_fractions(1000, 1), random_fractions(1000, 2), Peers::flint);
  });
}

}  // namespace

void add_cases() {
  add_balanced_cases("integer", {{16, 20},
                                 {16, 256},
                                 {100, 64},
                                 {100, 1000},
                                 {1000, 20},
                                 {1000, 256},
                                 {1000, 10'000},
                                 {100, 100'000},
                                 {10'000, 1000},
                                 {100'000, 64},
                                 {100'000, 1000},
                                 {1'000'000, 20}});
  add_balanced_cases(
      "integer_between",
      {{2, 40},    {4, 64},     {4, 300},     {3, 5000},    {2, 1'000'000}, {8, 40},
       {8, 128},   {8, 1000},   {6, 100'000}, {16, 60},     {16, 3000},     {20, 30'000},
       {40, 31},   {40, 128},   {40, 500},    {300, 40},    {300, 150},     {300, 3000},
       {4100, 31}, {4100, 100}, {4100, 2500}, {30'000, 400}});
  add_uneven_cases("integer_uneven");
}

}  // namespace polymul::bench
