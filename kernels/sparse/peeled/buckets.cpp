#include "sparse/peeled/buckets.hpp"

#include "dense/values/product.hpp"
#include "sparse/peeled/sums.hpp"

namespace polymul::detail {
namespace {

/// f modulo x^p - 1.
template <CoreRing R>
Coefficients<R> wrap(const R& ring, PeeledOperand<R> f, Modulus32 p) {
  size_t bits = 0;
  if constexpr (!WordRing<R>) bits = f.values.bits() + bit_length(f.values.size());
  Coefficients<R> wrapped = Sums<R>::zeros(p.n, bits);
  const Sums<R> sums(ring, wrapped);
  for (size_t i = 0; i < f.values.size(); ++i) sums.add(p.reduce(f.exponents[i]), f.values[i]);
  if constexpr (!WordRing<R>) wrapped.seal();
  return wrapped;
}

}  // namespace

template <CoreRing R>
void Buckets<R>::fill(size_t index, Modulus32 prime, const Context& context) {
  const size_t p = prime.n;
  const Coefficients<R> a = wrap(ring_, f_, prime);
  const auto times_a = [&](const Coefficients<R>& b) {
    return multiply_coefficients(ring_, a, b, 0, 2 * p - 1, context);
  };
  const Coefficients<R> product =
      &f_.values == &g_.values ? times_a(a) : times_a(wrap(ring_, g_, prime));
  throws_[index] = Sums<R>::room(p, bits_);
  const Sums<R> sums(ring_, throws_[index]);
  for (size_t k = 0; k < p; ++k) {
    sums.set(k, product[k]);
    if (k + 1 < p) sums.add(k, product[k + p]);
  }
}

template <CoreRing R>
Coefficients<R> Buckets<R>::peel(const Peeling& plan, const Context& context) {
  constexpr size_t batch = 128;
  Coefficients<R> values = Sums<R>::room(plan.steps.size(), bits_);
  Coefficients<R> batch_values = Sums<R>::room(smaller(batch, plan.steps.size()), bits_);
  const Sums<R> terms(ring_, values);
  const Sums<R> solved(ring_, batch_values);
  const auto take = [&](std::span<const Peeling::Step> steps, size_t source) {
    const Sums<R> from(ring_, throws_[source]);
    for (size_t i = 0; i < steps.size(); ++i) {
      terms.prefetch(steps[i].term);
      solved.set(i, from[steps[i].bucket]);
    }
    for (size_t target = 0; target < plan.throws.size(); ++target) {
      if (target == source) continue;
      const Sums<R> to(ring_, throws_[target]);
      const Modulus32 prime = plan.throws[target];
      std::array<u32, batch> places;
      for (size_t i = 0; i < steps.size(); ++i)
        to.prefetch(places[i] = prime.reduce(steps[i].exponent));
      for (size_t i = 0; i < steps.size(); ++i) to.subtract(places[i], solved[i]);
    }
    for (size_t i = 0; i < steps.size(); ++i) terms.set(steps[i].term, solved[i]);
  };
  size_t done = 0;
  for (const auto [source, end] : plan.rounds) {
    for (; done < end; done = smaller(end, done + batch)) {
      context.check_cancelled();
      take({plan.steps.data() + done, smaller(batch, end - done)}, source);
    }
  }
  throws_ = {};
  return values;
}

template class Buckets<Wrap64>;
template class Buckets<Mod32>;
template class Buckets<Mod64>;
template class Buckets<Integers>;

}  // namespace polymul::detail
