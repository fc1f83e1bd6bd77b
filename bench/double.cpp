// Products of doubles against FFTW and a plain loop. `double_between` holds shapes off the grid.
#include "polymul/arrays.hpp"
#include "support/fftw_product.hpp"
#include "support/native.hpp"
#include "support/race.hpp"
#include "support/shape.hpp"

namespace polymul::bench {
namespace {

/// Past this length of the shorter operand, the plain loop only wastes time.
constexpr std::size_t longest_for_plain_loop = 1000;

void race_doubles(Race& race, Shape shape) {
  std::mt19937_64 random(shape.n);
  const std::vector<double> a = random_doubles(shape.n, random);
  const std::vector<double> b = random_doubles(shape.m, random);
  std::vector<double> out(shape.product_size());
  std::vector<double> plain(out.size());

  race.ours([&] { multiply(Float64{}, out, a, b, race.options()); });
  if (shape.m <= longest_for_plain_loop) {
    race.peer(
        "loop", [&] { plain_product(plain.data(), a.data(), shape.n, b.data(), shape.m); },
        [&] { return nearly_equal(plain, out); });
  }
  enter_fftw(race, a, b, out);
  race.run();
}

void add_double_cases(const std::string& suite, std::initializer_list<Shape> shapes) {
  for (const Shape shape : shapes) {
    add_case(suite, shape.name(), [=](Race& race) { race_doubles(race, shape); });
  }
}

}  // namespace

void add_cases() {
  add_double_cases("double", {{16},
                              {64},
                              {256},
                              {1000},
                              {4096},
                              {16385},
                              {100'000},
                              {1 << 20},
                              {1'000'000, 64},
                              {1'000'000, 1000}});
  add_double_cases("double_between", {{4},
                                      {8},
                                      {33},
                                      {100},
                                      {160},
                                      {400},
                                      {600},
                                      {1500},
                                      {2500},
                                      {7000},
                                      {40'000},
                                      {1000, 10},
                                      {10'000, 200},
                                      {30'000, 9000}});
}

}  // namespace polymul::bench
