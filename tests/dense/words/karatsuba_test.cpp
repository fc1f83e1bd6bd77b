// The recursion itself, on a ring that counts its operations.
#include "dense/words/karatsuba.hpp"

#include <bit>

#include "support/guarded.hpp"
#include "support/reference.hpp"

namespace polymul::test {
namespace {

using detail::u64;
using std::size_t;

struct Counts {
  size_t multiplications = 0;
  size_t folded = 0;
};

/// Words modulo 2^64.
struct CountingOps {
  size_t threshold;
  Counts* counts;

  void schoolbook(u64* out, const u64* a, size_t n, const u64* b, size_t m) const {
    std::fill_n(out, n + m - 1, 0);
    for (size_t i = 0; i < n * m; ++i) out[i / m + i % m] += a[i / m] * b[i % m];
    counts->multiplications += n * m;
  }

  static void add(u64* out, const u64* x, size_t size) {
    for (size_t i = 0; i < size; ++i) out[i] += x[i];
  }

  void fold(u64* out, const u64* x, size_t half, size_t rest) const {
    for (size_t i = 0; i < half; ++i) out[i] = x[i] - (i < rest ? x[half + i] : 0);
    counts->folded += rest;
  }

  static void recombine(u64* out, u64* middle, size_t half, size_t high_size) {
    out[2 * half - 1] = 0;
    for (size_t i = 0; i < 2 * half - 1; ++i) {
      middle[i] = out[i] + (i < high_size ? out[2 * half + i] : 0) - middle[i];
    }
    add(out + half, middle, 2 * half - 1);
  }
};

/// Also checks the product, and that the stated scratch is enough.
Counts count_operations(size_t n, size_t m, size_t threshold, bool square = false) {
  std::mt19937_64 random(n + m);
  const std::vector<u64> a = random_words(Wrap64{}, n, random);
  const std::vector<u64> other = random_words(Wrap64{}, m, random);
  const std::vector<u64>& b = square ? a : other;
  Guarded<u64> out(n + m - 1);
  Guarded<u64> scratch(detail::karatsuba_scratch(n, m));
  Counts counts;
  detail::karatsuba_in_place(CountingOps{threshold, &counts}, out.span().data(), a.data(), n,
                             b.data(), m, scratch.span().data());
  EXPECT_EQ(out.values(), reference_product(Wrap64{}, a, b)) << n << " x " << m;
  return counts;
}

TEST(Karatsuba, TakesThreeToTheKMultiplications) {
  for (size_t n = 1, expected = 1; n <= 1024; n *= 2, expected *= 3) {
    EXPECT_EQ(count_operations(n, n, 1).multiplications, expected);
  }
}

TEST(Karatsuba, DoesNotJumpPastAPowerOfTwo) {
  for (size_t n = 1; n <= 1024; n *= 2) {
    const size_t at_power = count_operations(n, n, 1).multiplications;
    // One more coefficient costs at most its two rows of the schoolbook and their corner.
    EXPECT_LE(count_operations(n + 1, n + 1, 1).multiplications, at_power + 4 * n);
    if (n >= 256) {
      EXPECT_LT(count_operations(n + 1, n + 1, 1).multiplications, at_power * 5 / 4);
    }
  }
}

TEST(Karatsuba, CostsALongOperandLinearly) {
  EXPECT_EQ(count_operations(64 * 50, 64, 1).multiplications, 50 * 729);
}

TEST(Karatsuba, HandsOverAtTheThreshold) {
  EXPECT_EQ(count_operations(32, 32, 32).multiplications, 32 * 32);
  EXPECT_EQ(count_operations(32, 32, 31).multiplications, 3 * 16 * 16);
}

TEST(Karatsuba, FoldsASquareOnce) {
  EXPECT_EQ(2 * count_operations(200, 200, 4, true).folded, count_operations(200, 200, 4).folded);
}

TEST(Karatsuba, FitsItsScratchAtEveryShape) {
  for (size_t n = 1; n <= 70; ++n) {
    for (size_t m = 1; m <= 70; ++m) {
      EXPECT_LE(count_operations(n, m, 1).multiplications, n * m + n + m);
    }
  }
  for (size_t n = 1; n < size_t{1} << 40; n += n / 3 + 1) {
    EXPECT_LE(detail::karatsuba_scratch(n, n), 2 * n + 2 * std::bit_width(n));
  }
}

}  // namespace
}  // namespace polymul::test
