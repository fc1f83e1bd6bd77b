// Exact products of word arrays by number-theoretic transforms.
#pragma once

#include "base/context.hpp"
#include "dense/ntt/crossover.hpp"
#include "dense/words/window.hpp"

namespace polymul::detail {

/// Over Int64 it throws std::overflow_error exactly when a coefficient of the window does not fit.
template <ExactWordRing R>
void ntt_window(const R& ring, const Window<Value<R>>& window, const Context& context);

/// ntt_is_faster for operands and a window where they stand a chance.
template <ExactWordRing R>
bool ntt_is_faster_at_length(const R& ring, const Window<Value<R>>& window, const Context& context);

/// Whether ntt_window beats the schoolbook and Karatsuba.
template <ExactWordRing R>
bool ntt_is_faster(const R& ring, const Window<Value<R>>& window, const Context& context) {
  const size_t n = smaller(larger(window.a.size(), window.b.size()), window.out.size());
  const size_t m = smaller(window.a.size(), window.b.size());
  // With fewer terms, no transform repays even this test.
  constexpr size_t fewest_terms = 2048;
  if (wide_product(n, m) < fewest_terms) return false;
  const ntt::Job job = ntt::job_of(ring, window);
  const u64 modulus = job.target.modulus;
  return ntt::Contest(job.target, n, m, 1, *context.thresholds)
             .may_be_won(modulus, ntt::typical_bits(modulus, job.a, job.b)) &&
         ntt_is_faster_at_length(ring, window, context);
}

}  // namespace polymul::detail
