// The memory of a Dense and of a Sparse of one degree as the density varies, and the time to add
// two.
#include <malloc.h>
#include <unistd.h>

#include <fstream>

#include "polymul/arithmetic.hpp"
#include "polymul/runtime.hpp"
#include "support/race.hpp"
#include "support/terms.hpp"

namespace polymul::bench {
namespace {

constexpr std::size_t length = 1'000'000;

double resident_bytes() {
  release_memory();
  malloc_trim(0);
  double all_pages = 0;
  double resident_pages = 0;
  std::ifstream("/proc/self/statm") >> all_pages >> resident_pages;
  return resident_pages * static_cast<double>(sysconf(_SC_PAGESIZE));
}

/// What the system holds for one result of make(). Enough are kept that whole pages do not matter.
template <class Make>
double bytes_held(std::size_t stored_coefficients, Make make) {
  std::vector<decltype(make())> values(8 * length / stored_coefficients);
  const double before = resident_bytes();
  for (auto& value : values) value = make();
  return (resident_bytes() - before) / static_cast<double>(values.size());
}

void race_density(Race& race, std::size_t term_count) {
  std::mt19937_64 random(term_count);
  const Terms terms = random_terms(term_count, length / term_count, random);
  const Sparse<Float64> f({}, terms);
  const Sparse<Float64> g({}, random_terms(term_count, length / term_count, random));
  race.note("density", static_cast<double>(term_count) / length);
  race.note("Dense bytes", bytes_held(length, [&] { return to_dense(f); }));
  race.note("Sparse bytes", bytes_held(term_count, [&] { return Sparse<Float64>({}, terms); }));

  const Dense<Float64> dense_f = to_dense(f);
  const Dense<Float64> dense_g = to_dense(g);
  Sparse<Float64> sum;
  Dense<Float64> dense_sum;
  race.ours([&] { sum = f + g; });
  race.variant(
      "Dense", [&] { dense_sum = dense_f + dense_g; }, [&] { return to_sparse(dense_sum) == sum; });
  race.run();
}

}  // namespace

void add_cases() {
  for (const std::size_t terms : {1000, 10'000, 100'000, 250'000, 500'000, 1'000'000}) {
    add_case("memory", std::to_string(terms), [=](Race& race) { race_density(race, terms); });
  }
}

}  // namespace polymul::bench
