#include "support/native.hpp"

namespace polymul::bench {
namespace {

#if defined(__AVX512F__)
constexpr std::size_t lanes = 8;
constexpr std::size_t sum_count = 16;
#elif defined(__AVX__)
constexpr std::size_t lanes = 4;
constexpr std::size_t sum_count = 12;
#elif defined(__aarch64__)
constexpr std::size_t lanes = 2;
constexpr std::size_t sum_count = 24;
#else
constexpr std::size_t lanes = 2;
constexpr std::size_t sum_count = 12;
#endif

using Vector [[gnu::vector_size(lanes * sizeof(double))]] = double;

}  // namespace

void plain_product(double* __restrict out, const double* a, std::size_t n, const double* b,
                   std::size_t m) {
  for (std::size_t i = 0; i < n + m - 1; ++i) out[i] = 0;
  for (std::size_t j = 0; j < m; ++j) {
    for (std::size_t i = 0; i < n; ++i) out[i + j] += a[i] * b[j];
  }
}

void multiply_spectra(double* __restrict a, const double* b, std::size_t count, double scale) {
  for (std::size_t i = 0; i < 2 * count; i += 2) {
    const double real = a[i] * b[i] - a[i + 1] * b[i + 1];
    const double imaginary = a[i] * b[i + 1] + a[i + 1] * b[i];
    a[i] = scale * real;
    a[i + 1] = scale * imaginary;
  }
}

double multiply_add_in_registers(std::size_t count) {
  // The sums differ, and tend to a number that the compiler cannot know.
  const Vector offset = Vector{} + static_cast<double>(count);
  Vector sums[sum_count];
  for (std::size_t i = 0; i < sum_count; ++i) sums[i] = Vector{} + static_cast<double>(i);
  for (std::size_t step = count / (lanes * sum_count); step > 0; --step) {
#pragma GCC unroll 24
    for (Vector& sum : sums) sum = sum * 0.75 + offset;
  }
  Vector total{};
  for (const Vector& sum : sums) total += sum;
  double result = 0;
  for (std::size_t lane = 0; lane < lanes; ++lane) result += total[lane];
  return result;
}

}  // namespace polymul::bench
