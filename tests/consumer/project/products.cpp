// Reaches the word kernels, the threads, GMP and the exceptions, through the public headers alone.
#include <cstdint>
#include <iostream>
#include <polymul/polymul.hpp>
#include <vector>

void print_products() {
  using namespace polymul;

  const std::vector<std::uint32_t> ones(20'000, 1);
  std::vector<std::uint32_t> triangle(2 * ones.size() - 1);
  multiply(Mod32{1'000'000'007}, triangle, ones, ones);
  std::cout << triangle[ones.size() - 1] << '\n';

  const Dense<Integers> f(Integers{}, std::vector<mpz_class>{mpz_class(1) << 64, 1});
  std::cout << series::truncate(to_dense(parse(Integers{}, to_string(f * f))), 1).coefficient(0)
            << '\n';

  try {
    multiply(Mod32{7}, triangle, ones, triangle);
  } catch (const std::invalid_argument&) {
    std::cout << "refused\n";
  }
}
