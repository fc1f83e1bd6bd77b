// Joint products, and the reconstruction from hundreds of primes under them, against plain GMP.
#include <cfenv>

#include "algebra/joint_product.hpp"
#include "dense/fft/roots.hpp"
#include "dense/integers/grouped_basis.hpp"
#include "dense/integers/samples.hpp"
#include "dense/ntt/transform.hpp"
#include "support/contexts.hpp"
#include "support/reference.hpp"

namespace polymul::test {
namespace {

using namespace detail;

TEST(BalancedDigits, AddUpToTheValueAndStayInRange) {
  Source source;
  for (const unsigned bits : {12U, 18U, 47U, 52U}) {
    const mpz_class extreme = extreme_digits(5, bits);
    for (const mpz_class& value :
         Values{0, -1, extreme, -extreme, source.integer(300), -power_of_two(300)}) {
      mpz_class sum = 0;
      size_t place = 0;
      for (const i64 digit : balanced_digits(value, digits_for_bits(300, bits), bits)) {
        EXPECT_TRUE(-(i64{1} << (bits - 1)) <= digit && digit < i64{1} << (bits - 1));
        sum += mpz_class(digit) << std::exchange(place, place + bits);
      }
      EXPECT_EQ(sum, value);
    }
  }
}

TEST(GroupPlans, ExistUpToTheMostPrimes) {
  on_every_isa([](const Context& context, Thresholds& /*thresholds*/) {
    for (size_t primes = most_basis_primes + 1; primes <= most_gathered_primes; ++primes) {
      ASSERT_LT(plan_groups(primes, integer_kernels(context.isa)).cost, 1e9) << primes;
    }
  });
}

/// Takes the values to their residues by GMP, and back by the plan.
void expect_recovered(const Values& values, const GroupPlan& plan, const Context& context) {
  const size_t stride = round_up(values.size(), integer_kernels(context.isa).tile);
  const std::vector<u64> inverses = cofactor_inverses(plan.primes);
  std::vector<u64> rows(plan.primes * stride);
  for (size_t i = 0; i < plan.primes; ++i) {
    const u64 p = ntt::prime_at<u64>(i).p;
    std::vector<u64> residues;
    for (const mpz_class& value : values) {
      residues.push_back(low_word(u128{mpz_fdiv_ui(value.get_mpz_t(), p)} * inverses[i] % p));
    }
    const auto& kernels = ntt_family<u64>(context.isa);
    kernels.load(kernels.make_field(p), &rows[i * stride], residues.data(), ntt::Encoding::reduced,
                 values.size(), stride, 1);
  }
  IntegerArray found(values.size(), width_for_bits(plan.primes * prime_bits));
  GroupedBasis(plan, context.isa).reconstruct(found, 0, values.size(), {rows.data(), stride});
  EXPECT_TRUE(values_of(found) == values) << plan.primes << " primes, " << plan.cells << " cells";
}

TEST(GroupedBasis, RecoversValuesUpToTheEndsOfItsRange) {
  Source source;
  for (const size_t primes : {5, 113, 127, 128, 318, 900}) {
    const mpz_class product = product_of_primes(0, primes);
    const mpz_class limit = product * 49 / 100;
    Values values = source.values(29, mpz_sizeinbase(limit.get_mpz_t(), 2) - 1);
    values.insert(values.end(), {limit, -limit, 0, 1, -1, extreme_digits(2 * primes, 18)});
    // Each y_i is as large as it can be, and all have one sign.
    mpz_class halves = 0;
    for (size_t i = 0; i < primes; ++i) {
      const u64 p = ntt::prime_at<u64>(i).p;
      halves += product / p * (i == 0 ? p / 4 : p / 2);
    }
    halves = (halves + product / 2) % product - product / 2;
    values.insert(values.end(), {halves, -halves});
    on_every_isa([&](const Context& context, Thresholds& /*thresholds*/) {
      const IntegerKernels& kernels = integer_kernels(context.isa);
      if (primes > most_basis_primes)
        expect_recovered(values, plan_groups(primes, kernels), context);
      const GroupPlan pair = plan_groups(primes, 2, primes == 5 ? 16 : 1024, kernels);
      if (pair.cost < 1e9) expect_recovered(values, pair, context);
    });
  }
}

/// Every group has the digits x in every lane, and the constant y. Returns lane 0 of the columns.
std::vector<i64> convolve_digits(const std::vector<i64>& x, const std::vector<i64>& y,
                                 const GroupPlan& plan, const IntegerKernels& kernels) {
  const DigitTransform transform{plan.cells, fft::tree_roots(plan.cells), plan.small_bits};
  const size_t point = 2 * kernels.tile;
  const size_t size = plan.cells * point;
  const auto spectrum_of = [&](const std::vector<i64>& digits, size_t divisor) {
    std::vector<double> rows(size);
    for (size_t i = 0; i < digits.size() * kernels.tile; ++i) {
      rows[i] = static_cast<double>(digits[i / kernels.tile]) / static_cast<double>(divisor);
    }
    std::vector<double> spectrum(point + size);
    kernels.transform_digits(&spectrum[point], rows.data(), digits.size() > plan.cells, transform);
    return spectrum;
  };
  const std::vector<double> constant = spectrum_of(y, plan.cells);
  std::vector<fft::Root> entries;
  for (size_t i = point; i < constant.size(); i += point) {
    entries.insert(entries.end(), plan.groups, {constant[i], constant[i + kernels.lanes]});
  }
  std::vector<double> spectrum = spectrum_of(x, 1);
  kernels.multiply_spectra(&spectrum[point], {entries.data(), plan.groups, 1, plan.cells, 0});
  std::vector<u64> columns(plan.cells * kernels.tile);
  kernels.add_spectrum(columns.data(), spectrum.data(), transform);
  std::vector<i64> lane(plan.cells);
  for (size_t t = 0; t < plan.cells; ++t) lane[t] = static_cast<i64>(columns[t * kernels.tile]);
  return lane;
}

TEST(GroupedBasis, TransformsRoundExactlyAtTheLargestDigits) {
  Source source;
  on_every_isa([&](const Context& context, Thresholds& /*thresholds*/) {
    const IntegerKernels& kernels = integer_kernels(context.isa);
    for (const size_t primes : {113, 318, 1000, 4096}) {
      const GroupPlan plan = plan_groups(primes, kernels);
      const i64 half = i64{1} << (plan.small_bits - 1);
      for (const size_t signs : {1, 2}) {
        const auto extremes = [&](size_t size) {
          std::vector<i64> digits(size);
          for (i64& digit : digits) digit = source.below(signs) == 0 ? -half : half - 1;
          return digits;
        };
        const std::vector<i64> x = extremes(plan.sum_digits);
        const std::vector<i64> y = extremes(plan.block_digits);
        std::vector<i64> expected(plan.cells);
        size_t t = 0;
        for (const i64 sum : reference_product(Int64{}, x, y)) {
          expected[t / 2] += sum * static_cast<i64>(plan.groups) * (t % 2 == 0 ? 1 : 2 * half);
          ++t;
        }
        EXPECT_TRUE(convolve_digits(x, y, plan, kernels) == expected) << primes;
      }
    }
  });
}

/// With the defaults, and then on all threads with every block and table at its least.
void expect_joint(const std::vector<Values>& factors) {
  Values whole{1};
  std::vector<IntegerArray> arrays;
  std::vector<IntegerSpan> spans;
  for (const Values& factor : factors) {
    whole = reference_product(Integers{}, whole, factor);
    spans.push_back(arrays.emplace_back(factor).span());
  }
  const IntegerArray expected(whole);
  on_every_isa([&](Context context, Thresholds& thresholds) {
    for (const bool is_tiny : {false, true}) {
      if (is_tiny) {
        context.threads = 0;
        thresholds.prefetched_rows = thresholds.streamed_bytes = thresholds.ntt_block_bytes = 1;
        thresholds.integer_task_time = 100;
        thresholds.ntt_table_roots = 64;
      }
      const IntegerArray found = joint_product(spans, context, {});
      EXPECT_TRUE(found == expected && found.bits() == expected.bits())
          << factors.size() << " factors, " << whole.size() << " of " << expected.bits() << " bits";
    }
  });
}

TEST(JointProduct, RandomNumbersOfFactorsOfUnequalSizes) {
  Source source;
  for (size_t round = 0; round < 14; ++round) {
    std::vector<Values> factors(2 + round % 7);
    for (Values& factor : factors) {
      factor = source.values(1 + source.below(size_t{8} << source.below(6)), 1 + source.below(90));
    }
    expect_joint(factors);
  }
}

TEST(JointProduct, LengthsAroundPowersOfTwo) {
  Source source;
  for (const size_t last : {128, 129, 130, 131, 400}) {
    expect_joint({source.values(128, 9), source.values(129, 9), source.values(130, 9),
                  source.values(last, 9)});
  }
}

TEST(JointProduct, LargestSumsOnBothSidesOfTheDirectBasis) {
  // Three factors of 7 terms add 6 bits, and each prime takes 50.
  for (const size_t total : {47, 48, 49, 5598, 5599, 5648, 5649, 15'000}) {
    const size_t bits = (total - 6) / 3;
    const Values factor(7, -power_of_two(bits));
    expect_joint({factor, factor, Values(7, power_of_two(total - 6 - 2 * bits) - 1)});
  }
}

TEST(JointProduct, SizesThatSwellTakeBandsOfPrimes) {
  Source source;
  const auto swelling = [&](size_t size) {
    return source.values(size,
                         [=](size_t i) { return 1 + 7000 * (i + 1) * (size - i) / size / size; });
  };
  expect_joint({swelling(30), swelling(41), swelling(20), swelling(33)});
  expect_joint({{0, 0, 5, 0}, swelling(40), {0, -1}});
}

TEST(JointProduct, IgnoresTheRoundingMode) {
  Source source;
  const std::vector<Values> factors(3, source.values(9, 2100));
  for (const int mode : {FE_UPWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
    expect_joint(factors);
    EXPECT_EQ(std::fegetround(), mode);
    std::fesetround(FE_TONEAREST);
  }
}

}  // namespace
}  // namespace polymul::test
