// By Cauchy and Schwarz, no coefficient of a b exceeds the product of their Euclidean norms.
#include "dense/integers/norm.hpp"

#include <array>
#include <cmath>

namespace polymul::detail {
namespace {

/// Every term is positive, so each operation loses at most 2^-52 of its result. With fewer than
/// 2^40 of them in a row, the sum is short by less than 2^-11 of itself.
double squared_norm(const IntegerSpan& values) {
  double sum = 0;
  if (values.is_words()) {
    for (const i64 word : values.words())
      sum += static_cast<double>(word) * static_cast<double>(word);
    return sum;
  }
  for (size_t i = 0; i < values.size; ++i) {
    const IntegerView value = values[i];
    double complement = 0;  // Of a negative value, this is its magnitude less one.
    for (size_t k = value.size; k-- > 0;) {
      complement = complement * 0x1p64 + static_cast<double>(value.limbs[k] ^ value.fill());
    }
    sum += (complement + 1) * (complement + 1);
  }
  return sum;
}

}  // namespace

size_t bits_by_norms(const IntegerJob& job, const Context& context) {
  std::array<double, 2> squares{};
  share_work(context, 2, static_cast<double>(job.a.limb_count() + job.b.limb_count()),
             [&](size_t begin, size_t end) {
               for (size_t i = begin; i < end; ++i)
                 squares[i] = squared_norm(i == 0 ? job.a : job.b);
             });
  int exponent = 0;  // The product of the squares is below 2^exponent.
  std::frexp(squares[0] * squares[1] + 1, &exponent);
  return ceil_div(static_cast<size_t>(exponent), 2);
}

}  // namespace polymul::detail
