// Euler's recurrence, also known as J. C. P. Miller's. With g = f^e, f g' = e f' g gives each
// coefficient of g from a window of those before it, one for each term a_j x^(d_j) of f past a_0:
//
//   k a_0 g_k = sum of (e d_j - (k - d_j)) a_j g_(k - d_j)
#include "algebra/power_recurrence.hpp"

#include <vector>

#include "algebra/power.hpp"
#include "base/limits.hpp"
#include "dense/integers/job.hpp"
#include "sparse/terms/term_list.hpp"

namespace polymul::detail {

double recurrence_time(const Outline& base, const Outline& whole) {
  constexpr double call_time = 25;
  constexpr double division_and_copy = 4;  // As many passes as this many terms make.
  const double pass =
      call_time + limb_product_time(whole.bits / limb_bits + 1, base.bits / limb_bits + 1);
  return whole.length() * (base.terms - 1 + division_and_copy) * pass;
}

Dense<Integers> raise_by_recurrence(const Sparse<Integers>& f, u64 exponent, const Outline& whole,
                                    const Context& context, Progress progress) {
  context.record(Algorithm::sparse);
  std::vector<Term<Integers>> terms = f.terms();
  const u64 low = terms[0].exponent;
  for (Term<Integers>& term : terms) term.exponent = (term.exponent - low) / whole.step;
  const size_t degree = terms.back().exponent;
  const double widest = whole.bits / limb_bits + 1;
  // Coefficients thin out towards the ends: those of (1 + x)^e average 0.72 of the widest.
  const double expected_limbs = whole.length() * (0.75 * widest + 1);
  require_integer_memory(widest);
  require_memory((expected_limbs + static_cast<double>(degree) * (widest + 4)) * sizeof(u64),
                 "the power");

  const size_t size = degree * exponent + 1;
  Buffer<size_t> offsets(size + 1);
  offsets[0] = 0;
  Appender<u64> limbs;
  limbs.reserve(static_cast<size_t>(expected_limbs));
  std::vector<mpz_class> window(degree + 1);
  window[0] = raise_integer(terms[0].coefficient, exponent);
  mpz_class multiplier;
  constexpr size_t report_every = 64;
  for (size_t k = 0; k < size; ++k) {
    mpz_class& value = window[k % window.size()];
    if (k > 0) {
      value = 0;
      for (size_t j = 1; j < terms.size() && terms[j].exponent <= k; ++j) {
        const size_t earlier = k - terms[j].exponent;
        multiplier = terms[j].coefficient *
                     (static_cast<i64>(exponent * terms[j].exponent) - static_cast<i64>(earlier));
        mpz_addmul(value.get_mpz_t(), window[earlier % window.size()].get_mpz_t(),
                   multiplier.get_mpz_t());
      }
      multiplier = terms[0].coefficient * k;
      mpz_divexact(value.get_mpz_t(), value.get_mpz_t(), multiplier.get_mpz_t());
    }
    const size_t width = width_of(value);
    store({limbs.room(width), width}, value);
    limbs.advance(width);
    offsets[k + 1] = limbs.size();
    if ((k + 1) % report_every == 0) {
      context.check_cancelled();
      progress.part(report_every / whole.length()).finish();
    }
  }
  IntegerArray out(limbs.finish(), std::move(offsets));
  out.seal();
  return make_dense(Integers{}, std::move(out));
}

}  // namespace polymul::detail
