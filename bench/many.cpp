// Products of many factors against FLINT (`many`, with `many_between` off the grid), and the
// planned product and sum against a left fold and a balanced tree (`strategies`).
#include <functional>
#include <stdexcept>

#include "many/flint.hpp"

namespace polymul::bench {
namespace {

using MakeWorkload = std::function<Workload()>;

void add_product(const std::string& suite, const std::string& name, const MakeWorkload& make) {
  add_case(suite, name, [=](Race& race) {
    const Workload factors = make();
    const Probe probe;
    Poly result;
    race.ours([&] {
      result = {};
      result = product(Integers{}, factors, race.options());
    });
    race.side_by_side([&](const Options& options) { (void)product(Integers{}, factors, options); });
    enter_flint_product(race, factors, result, probe);
    race.run();
    if (race.wants("polymul") && probe.value_of(result) != probe.product_of(factors)) {
      throw std::runtime_error("the product of " + name + " is wrong");
    }
  });
}

std::vector<std::uint32_t> random_residues(const Mod32& ring, std::size_t count) {
  std::mt19937_64 random(count);
  std::vector<std::uint32_t> residues(count);
  for (auto& residue : residues) residue = static_cast<std::uint32_t>(random() % ring.modulus());
  return residues;
}

std::vector<Dense<Mod32>> linear_factors(const Mod32& ring,
                                         const std::vector<std::uint32_t>& roots) {
  std::vector<Dense<Mod32>> factors;
  for (const std::uint32_t root : roots)
    factors.push_back(Dense<Mod32>(ring, {ring.modulus() - root, 1}));
  return factors;
}

/// `as_factors` times `product` on a list of values, and otherwise `from_roots`.
void add_linear(const std::string& suite, std::uint32_t modulus, std::size_t count,
                bool as_factors) {
  const std::string name = (as_factors ? "linear_" : "roots_") + std::to_string(count) + "_mod_" +
                           std::to_string(modulus);
  add_case(suite, name, [=](Race& race) {
    const Mod32 ring(modulus);
    const auto roots = random_residues(ring, count);
    const auto factors = linear_factors(ring, roots);
    Dense<Mod32> result(ring);
    const auto multiply_out = [&](const Options& options) {
      return as_factors ? product(ring, factors, options) : from_roots(ring, roots, options);
    };
    race.ours([&] { result = multiply_out(race.options()); });
    race.side_by_side(multiply_out);
    enter_flint_roots(race, roots, result);
    race.run();
  });
}

template <class P, class Combine>
P left_fold(std::span<const P> items, const Combine& combine) {
  P result = items[0];
  for (const P& item : items.subspan(1)) result = combine(result, item);
  return result;
}

template <class P, class Combine>
P balanced_tree(std::span<const P> items, const Combine& combine) {
  if (items.size() == 1) return items[0];
  return combine(balanced_tree(items.first(items.size() / 2), combine),
                 balanced_tree(items.subspan(items.size() / 2), combine));
}

/// Ours is the planned call. The other two combine pairs with the public calls.
template <class P, class Planned, class Combine>
void race_strategies(Race& race, const std::vector<P>& items, const Planned& planned,
                     const Combine& combine, bool with_fold) {
  P ours = items[0];
  P folded = ours;
  P balanced = ours;
  race.ours([&] { ours = planned(items[0].ring(), items, race.options()); });
  race.variant(
      "balanced tree", [&] { balanced = balanced_tree<P>(items, combine); },
      [&] { return balanced == ours; });
  if (with_fold && race.options().threads == 1) {
    race.variant(
        "left fold", [&] { folded = left_fold<P>(items, combine); },
        [&] { return folded == ours; });
  }
  race.run();
}

template <class P>
void race_products(Race& race, const std::vector<P>& factors, bool with_fold) {
  race_strategies(
      race, factors, [](const auto&... arguments) { return product(arguments...); },
      [&](const P& f, const P& g) { return multiply(f, g, race.options()); }, with_fold);
}

void add_strategies(const std::string& name, const MakeWorkload& make) {
  add_case("strategies", "product/" + name, [=](Race& race) { race_products(race, make(), true); });
  add_case("strategies", "sum/" + name, [=](Race& race) {
    race_strategies(
        race, make(), [](const auto&... arguments) { return sum(arguments...); }, std::plus<>(),
        true);
  });
}

/// A left fold would pass over the giant once for each of the others.
void race_giant_among_linear(Race& race) {
  const Mod32 ring(998244353);
  auto factors = linear_factors(ring, random_residues(ring, 100'000));
  factors[factors.size() / 3] = Dense<Mod32>(ring, random_residues(ring, 1'000'000));
  race_products(race, factors, false);
}

}  // namespace

void add_cases() {
  for (const std::size_t count : {100, 400, 1000}) {
    add_product("many", "trees_" + std::to_string(count), [=] { return trees(count); });
  }
  add_product("many", "doubling", doubling);
  add_product("many", "fateman_20", [] { return fateman(20); });
  add_product("many", "pearce_12", [] { return pearce(12); });
  add_product("many", "scattered_2_2000", [] { return scattered(2, 2000); });
  add_product("many", "scattered_8_7", [] { return scattered(8, 7); });
  for (const std::uint32_t modulus : {998244353, 1000000007}) {
    add_linear("many", modulus, 500'000, false);
    add_linear("many_between", modulus, 500'000, true);
    add_linear("many_between", modulus, 3000, false);
  }

  for (const std::size_t count : {10, 30, 200}) {
    add_product("many_between", "trees_" + std::to_string(count), [=] { return trees(count); });
  }
  for (const std::uint64_t n : {6, 12, 26}) {
    add_product("many_between", "fateman_" + std::to_string(n), [=] { return fateman(n); });
  }
  for (const std::uint64_t n : {5, 9}) {
    add_product("many_between", "pearce_" + std::to_string(n), [=] { return pearce(n); });
  }
  add_product("many_between", "scattered_2_100", [] { return scattered(2, 100); });
  add_product("many_between", "scattered_20_2", [] { return scattered(20, 2); });

  for (const std::size_t count : {100, 200, 400, 1000}) {
    add_strategies("trees_" + std::to_string(count), [=] { return trees(count); });
  }
  add_strategies("doubling", doubling);
  add_case("strategies", "product/giant_among_linear", race_giant_among_linear);
}

}  // namespace polymul::bench
