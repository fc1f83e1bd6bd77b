// Checks the emulated instructions at their edge cases. It also passes, compiled in the ordinary
// way, on a CPU with AVX-512 IFMA.
#include <immintrin.h>

#include <cmath>
#include <cstdint>
#include <cstdio>

namespace {

int failures = 0;

/// Hides a value from constant folding.
template <class T>
T opaque(T value) {
  const volatile T copy = value;
  return copy;
}

template <class V>
void expect(const char* name, V actual, V expected) {
  if (__builtin_memcmp(&actual, &expected, sizeof(V)) == 0) return;
  std::printf("wrong: %s\n", name);
  ++failures;
}

#define EXPECT_LANES(call, ...) expect(#call, call, decltype(call){__VA_ARGS__})

void check_multiplication() {
  constexpr std::uint64_t low = (1ULL << 52) - 1;
  const __v8du a = opaque(__v8du{0, 1, low, ~0ULL, low + 1, 1 << 26, 0x9e3779b97f4a7c15, low / 3});
  const __v8du sum = ~a;
  for (int j = 0; j < 8; ++j) {
    __v8du low_sum = sum;
    __v8du high_sum = sum;
    for (int i = 0; i < 8; ++i) {
      const __uint128_t product = __uint128_t{a[i] & low} * (a[j] & low);
      low_sum[i] += static_cast<std::uint64_t>(product) & low;
      high_sum[i] += static_cast<std::uint64_t>(product >> 52);
    }
    const __m512i b = _mm512_set1_epi64(static_cast<long long>(a[j]));
    expect("madd52lo", _mm512_madd52lo_epu64(__m512i(sum), __m512i(a), b), __m512i(low_sum));
    expect("madd52hi", _mm512_madd52hi_epu64(__m512i(sum), __m512i(a), b), __m512i(high_sum));
  }
}

void check_shifts() {
  const __m512i a = opaque(_mm512_set1_epi64(-8));
  const __m512i counts = opaque(__m512i{0, 1, 60, 63, 64, 65, 1LL << 32, -1});
  EXPECT_LANES(_mm512_sllv_epi64(a, counts), -8, -16, INT64_MIN, 0, 0, 0, 0, 0);
  EXPECT_LANES(_mm512_srlv_epi64(a, counts), -8, INT64_MAX - 3, 15, 1, 0, 0, 0, 0);
  EXPECT_LANES(_mm512_srav_epi64(a, counts), -8, -4, -1, -1, -1, -1, -1, -1);
  EXPECT_LANES(_mm512_srli_epi64(counts, opaque(64)), 0);
  EXPECT_LANES(_mm512_slli_epi32(counts, opaque(32)), 0);
  EXPECT_LANES(_mm512_srai_epi32(counts, opaque(99)), 0, 0, 0, 0, 0, 0, 0, -1);
  EXPECT_LANES(_mm512_sll_epi64(counts, opaque(__m128i{1, 9})), 0, 2, 120, 126, 128, 130, 1LL << 33,
               -2);
}

void check_moves() {
  const __m512i a = opaque(__m512i{10, 11, 12, 13, 14, 15, 16, 17});
  const __m512i index = opaque(__m512i{7, 8, 15, 16, -1, 0, 3, 3});
  EXPECT_LANES(_mm512_permutexvar_epi64(index, a), 17, 10, 17, 10, 17, 10, 13, 13);
  EXPECT_LANES(_mm512_permutex2var_epi64(a, index, -a), 17, -10, -17, 10, -17, 10, 13, 13);
  EXPECT_LANES(_mm512_mask_compress_epi64(-a, 0x92, a), 11, 14, 17, -13, -14, -15, -16, -17);
  EXPECT_LANES(_mm512_ternarylogic_epi64(index, a, ~a, 0xca), -14, -4, -4, -30, 14, -16, -20, -19);

  long long memory[18] = {};
  _mm512_mask_i64scatter_epi64(memory + 1, 0xfe, index, a, 8);
  EXPECT_LANES(_mm512_mask_i64gather_epi64(-a, 0xfd, index, memory + 1, 8), 0, -11, 12, 13, 14, 15,
               17, 17);
  __m256i narrow{};
  _mm512_mask_cvtepi64_storeu_epi32(&narrow, 0x14, index);
  EXPECT_LANES(opaque(narrow), 0, 15, 0xffffffff, 0);
}

void check_floating_point() {
  const __m512d a = opaque(__m512d{0.5, 1.5, -2.5, -0.0, 2.75, 0x1p63, -0x1p63, NAN});
  const __m512d zero = opaque(__m512d{});
  constexpr long long least = INT64_MIN;
  EXPECT_LANES(_mm512_min_pd(a, zero), 0, 0, -2.5, 0, 0, 0, -0x1p63, 0);
  EXPECT_LANES(_mm512_max_pd(zero, a), 0.5, 1.5, 0, -0.0, 2.75, 0x1p63, 0, NAN);
  EXPECT_LANES(_mm512_roundscale_pd(a, 8), 0, 2, -2, -0.0, 3, 0x1p63, -0x1p63, NAN);
  EXPECT_LANES(_mm512_floor_pd(a), 0, 1, -3, -0.0, 2, 0x1p63, -0x1p63, NAN);
  EXPECT_LANES(_mm512_cvtpd_epi64(a), 0, 2, -2, 0, 3, least, least, least);
  EXPECT_LANES(_mm512_cvttpd_epi64(a), 0, 1, -2, 0, 2, least, least, least);
  EXPECT_LANES(_mm512_cvttpd_epu64(a), 0, 1, -1, 0, 2, least, -1, -1);

  // (1 + e)^2 - (1 + 2e) is e^2 only if the product is not rounded.
  const __m512d x = opaque(_mm512_set1_pd(1 + 0x1p-30));
  const __m512d y = _mm512_set1_pd(1 + 0x1p-29);
  constexpr double fused = 0x1p-60;
  constexpr double sum = 2 + 0x1p-28;
  EXPECT_LANES(_mm512_fmaddsub_pd(x, x, y), fused, sum, fused, sum, fused, sum, fused, sum);
}

}  // namespace

int main() {
  check_multiplication();
  check_shifts();
  check_moves();
  check_floating_point();
  return failures == 0 ? 0 : 1;
}
