#include "sparse/magnitudes.hpp"

#include <gtest/gtest.h>

#include "dense/integers/samples.hpp"

namespace polymul::test {
namespace {

using namespace detail;

/// Whether scaled_magnitude keeps its contract, with `spare` bits of scale above the value's.
bool is_scaled_closely(const mpz_class& value, size_t spare) {
  const IntegerArray array(Values{value});
  const size_t scale = array.bits() + spare;
  const mpq_class exact = mpq_class(abs(value)) / power_of_two(scale);
  const mpq_class found(scaled_magnitude(array[0], scale));
  const mpq_class error = exact / power_of_two(50);
  const mpq_class negligible = mpq_class(1) / power_of_two(895);
  return found >= exact - error && (found <= exact + error || found <= negligible);
}

TEST(Magnitudes, HoldFiftyBitsOnBothSidesOfEachLimb) {
  Source source;
  for (const size_t bits : {0, 1, 53, 62, 63, 64, 65, 126, 127, 128, 129, 191, 192, 3000}) {
    const mpz_class edge = power_of_two(bits);
    for (const mpz_class& size : Values{edge - 1, edge, edge + 1, source.integer(bits)}) {
      for (const size_t spare : {0, 1, 64, 894, 895, 959, 1022, 1023, 100'000}) {
        EXPECT_TRUE(is_scaled_closely(size, spare)) << size << " with " << spare;
        EXPECT_TRUE(is_scaled_closely(-size, spare)) << -size << " with " << spare;
      }
    }
  }
}

}  // namespace
}  // namespace polymul::test
