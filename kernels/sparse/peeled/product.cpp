// Modulo x^p - 1 the operands are short and dense, and each coefficient of their product is the sum
// of the true terms in one bucket. With a few primes p, some term is always alone in a bucket: it
// is read off, and subtracted from its other buckets. The idea is van der Hoeven's; here the
// exponents are known beforehand, so nothing is left to chance.
//
//   a + b x^3 + c x^5     modulo x^3 - 1   | a + b |   | c |
//                         modulo x^2 - 1   | a | b + c |          c, then b, then a
#include "sparse/peeled/product.hpp"

#include <atomic>
#include <vector>

#include "base/parallel.hpp"
#include "dense/integers/plain_residues.hpp"
#include "sparse/magnitudes.hpp"
#include "sparse/peeled/buckets.hpp"

namespace polymul::detail {
namespace {

/// Adds throws until `peeler` is done, and fills their buckets. The planning is serial, so it goes
/// on beside the filling, and calls that off if the terms stay tangled.
template <CoreRing R>
void add_throws(Peeler& peeler, std::span<Buckets<R>> rings, std::atomic<bool>& is_tangled,
                const Context& context, Progress progress) {
  if (peeler.is_done()) return progress.finish();
  const size_t index = peeler.plan().throws.size();
  if (index == most_throws) return is_tangled.store(true);
  constexpr double throw_share = 0.35;
  const Modulus32 prime = peeler.next_throw();
  const auto plan_the_rest = [&] {
    peeler.add_throw(prime);
    add_throws(peeler, rings, is_tangled, context, progress.part(1 - throw_share));
  };
  const auto fill = [&](size_t ring) {
    if (is_tangled) return;
    rings[ring].fill(index, prime, context);
    progress.part(throw_share / static_cast<double>(rings.size())).finish();
  };
  parallel_invoke(context, plan_the_rest, [&] { parallel_for(context, rings.size(), fill); });
}

/// The product's coefficients in each of the rings, or in none if the terms stay tangled.
template <CoreRing R>
std::vector<Coefficients<R>> solve(Peeler& peeler, std::span<Buckets<R>> rings,
                                   const Context& context, Progress progress) {
  std::atomic<bool> is_tangled = false;
  add_throws(peeler, rings, is_tangled, context, progress);
  if (is_tangled) return {};
  std::vector<Coefficients<R>> values(rings.size());
  parallel_for(context, rings.size(),
               [&](size_t ring) { values[ring] = rings[ring].peel(peeler.plan(), context); });
  return values;
}

template <CoreRing R>
std::optional<Coefficients<R>> solve_alone(Peeler& peeler, Buckets<R> buckets,
                                           const Context& context, Progress progress) {
  auto values = solve<R>(peeler, {&buckets, 1}, context, progress);
  if (values.empty()) return {};
  if constexpr (!WordRing<R>) values[0].seal(context);
  return std::move(values[0]);
}

/// The primes are peeled side by side, and only the terms are reconstructed: the dense products
/// have nearly three times as many coefficients.
std::optional<IntegerArray> solve_integers(Peeler& peeler, PeeledOperand<Integers> f,
                                           PeeledOperand<Integers> g, const Context& context,
                                           Progress progress) {
  const auto bound = [](const IntegerArray& a, const IntegerArray& b) {
    return static_cast<size_t>(log_norm(a.span())) + 1 + b.bits();
  };
  const size_t bits = smaller(bound(f.values, g.values), bound(g.values, f.values));
  if (primes_for_bits(bits) > most_peeled_primes) {
    return solve_alone(peeler, Buckets(Integers{}, f, g, bits), context, progress);
  }
  const PlainResidues primes(bits, context);
  const bool is_square = &f.values == &g.values;
  const std::vector<Buffer<u64>> a = primes.reduce(f.values.span());
  const auto b = is_square ? std::vector<Buffer<u64>>() : primes.reduce(g.values.span());
  std::vector<Buckets<Mod64>> rings;
  for (size_t i = 0; i < primes.size(); ++i) {
    rings.push_back({primes.ring(i), {f.exponents, a[i]}, {g.exponents, (is_square ? a : b)[i]}});
  }
  const auto rows = solve<Mod64>(peeler, rings, context, progress);
  if (rows.empty()) return {};
  return primes.reconstruct(rows);
}

}  // namespace

template <CoreRing R>
  requires(!FloatRing<R>)
std::optional<Sparse<R>> multiply_by_peeling(const Sparse<R>& f, const Sparse<R>& g,
                                             const Runs& sums, u64 step, const Context& context,
                                             Progress progress) {
  const PeeledOperand<R> a{exponents_of(f), coefficients_of(f)};
  const PeeledOperand<R> b{exponents_of(g), coefficients_of(g)};
  Peeler peeler(sums, {a.exponents.front() + b.exponents.front(), step});
  std::optional<Coefficients<R>> values;
  if constexpr (WordRing<R>) {
    values = solve_alone(peeler, Buckets(f.ring(), a, b), context, progress);
  } else {
    values = solve_integers(peeler, a, b, context, progress);
  }
  if (!values) return {};
  context.record(Algorithm::sparse);
  return make_sparse(f.ring(), peeler.take_exponents(), std::move(*values), context);
}

#define POLYMUL_INSTANTIATE(R)                           \
  template std::optional<Sparse<R>> multiply_by_peeling( \
      const Sparse<R>&, const Sparse<R>&, const Runs&, u64, const Context&, Progress);
POLYMUL_INSTANTIATE(Wrap64)
POLYMUL_INSTANTIATE(Mod32)
POLYMUL_INSTANTIATE(Mod64)
POLYMUL_INSTANTIATE(Integers)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
