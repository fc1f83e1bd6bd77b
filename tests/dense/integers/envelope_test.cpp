#include "dense/integers/envelope.hpp"

#include "dense/integers/samples.hpp"
#include "support/contexts.hpp"
#include "support/reference.hpp"

namespace polymul::test {
namespace {

using namespace detail;

/// Bounds less the bits that the coefficients of the product turn out to have.
std::vector<i64> slack_of(const Values& a, const Values& b) {
  const IntegerArray x(a);
  const IntegerArray y(b);
  const Values product = reference_product(Integers{}, a, b);
  std::vector<size_t> bits(product.size());
  bound_product(bits.data(), std::array{x.span(), y.span()});
  std::vector<i64> slack(product.size());
  for (size_t k = 0; k < product.size(); ++k) {
    slack[k] = static_cast<i64>(bits[k] - mpz_sizeinbase(product[k].get_mpz_t(), 2));
  }
  return slack;
}

TEST(Envelope, HoldsALoneGiantAnywhere) {
  const Values other{-power_of_two(70), -power_of_two(100), -1};
  for (const size_t size : {2, 1023, 1024, 1025, 1026, 1040}) {
    for (const size_t from_end : {0, 1, 2, 15, 16, 17}) {
      for (const size_t place : {from_end % size, size - 1 - from_end % size}) {
        // Only the wider has its peaks stored.
        for (const size_t bits : {400, 900}) {
          Values values(size, -1);
          values[place] = -power_of_two(bits);
          EXPECT_GE(std::ranges::min(slack_of(values, other)), 0) << place << " of " << size;
        }
      }
    }
  }
}

TEST(Envelope, MeasuresRangesOfNarrowSlotsExactly) {
  Source source;
  for (const size_t bits : {63, 64, 127, 255, 256}) {
    const IntegerArray array(
        source.values(40, [&](size_t /*index*/) { return bits - source.below(9); }));
    ASSERT_TRUE(array.is_uniform());
    for (size_t begin = 0; begin + 3 <= array.size(); ++begin) {
      EXPECT_EQ(array.span().bits_between(begin, begin + 3),
                std::max({array[begin].bits(), array[begin + 1].bits(), array[begin + 2].bits()}));
    }
  }
}

TEST(Envelope, BoundsEachStepByItsWidestCoefficient) {
  const IntegerArray one(Values{1});
  for (const size_t place : {0, 7, 8, 15, 16, 18}) {
    Values values(19, 1);
    values[place] = power_of_two(9000) - 1;
    const IntegerArray array(values);
    const std::vector<size_t> most =
        Envelope(IntegerJob::whole(array.span(), one.span())).most_bits(8);
    ASSERT_EQ(most.size(), 3U);
    EXPECT_GE(most[place / 8], 9000U) << place;
    EXPECT_LT(std::ranges::min(most), 7000U) << place;
  }
}

TEST(Envelope, FollowsAnArchClosely) {
  for (const size_t size : {1023, 1024, 1500}) {
    Values arch;
    for (size_t i = 0; i < size; ++i) arch.push_back(power_of_two(i * (size - i) / 700 + 1) - 1);
    const auto [least, most] = std::ranges::minmax(slack_of(arch, {3, 200, 5}));
    EXPECT_GE(least, 0);
    EXPECT_LE(most, size < 1024 ? 8 : 48) << size;
  }
}

}  // namespace
}  // namespace polymul::test
