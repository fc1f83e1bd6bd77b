// Every coefficient is taken to be as wide as the widest, and sums add or subtract GMP's products
// of magnitudes.
#include "dense/integers/few_terms.hpp"

#include <algorithm>

#include "base/workspace.hpp"

namespace polymul::detail {
namespace {

/// job.a has at least as many bits as job.b.
IntegerArray multiply_magnitudes(const IntegerJob& job) {
  const size_t width = job.shape().width();
  const size_t a_width = width_for_bits(job.a.bits);
  const size_t b_width = width_for_bits(job.b.bits);
  const size_t room = larger(width, a_width + b_width);
  const Scratch<u64> limbs(job.a.size * a_width + job.b.size * b_width + room);
  u64* const a = limbs.data();
  u64* const b = a + job.a.size * a_width;
  u64* const product = b + job.b.size * b_width;
  const auto write_magnitudes = [](u64* to, size_t its_width, const IntegerSpan& values) {
    for (size_t i = 0; i < values.size; ++i, to += its_width) {
      store({to, its_width}, values[i]);
      if (values[i].is_negative()) negate_in_place({to, its_width});
    }
  };
  write_magnitudes(a, a_width, job.a);
  write_magnitudes(b, b_width, job.b);
  product[room - 1] = 0;

  IntegerArray out(job.count, width);
  std::fill_n(out.limbs(), job.count * width, 0);
  for (size_t index = 0; index < job.count; ++index) {
    u64* const sum = out.limbs() + index * width;
    job.for_pairs(index, [&](size_t i, size_t j) {
      mpn_mul(product, a + i * a_width, static_cast<mp_size_t>(a_width), b + j * b_width,
              static_cast<mp_size_t>(b_width));
      (job.a[i].is_negative() == job.b[j].is_negative() ? mpn_add_n : mpn_sub_n)(
          sum, sum, product, static_cast<mp_size_t>(width));
    });
  }
  return out;
}

}  // namespace

Cost few_terms_cost(const ProductShape& shape, const Context& /*context*/) {
  const auto width = real(shape.width());
  const double pair_time = 3 + 0.25 * width +
                           limb_product_time(static_cast<double>(width_for_bits(shape.a.bits)),
                                             static_cast<double>(width_for_bits(shape.b.bits)));
  const double time =
      70 + shape.pairs() * pair_time + (4 + 0.5 * width) * static_cast<double>(shape.whole_size());
  return time > longest_serial_time ? Cost{} : Cost{time, 2 * shape.result_bytes()};
}

IntegerArray few_terms_product(const IntegerJob& job, const Context& context) {
  context.record(Algorithm::schoolbook);
  IntegerArray out = multiply_magnitudes(job.a.bits < job.b.bits ? job.swapped() : job);
  out.seal();
  return out;
}

}  // namespace polymul::detail
