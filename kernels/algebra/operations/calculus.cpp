#include "algebra/instantiate.hpp"
#include "algebra/operations/pieces.hpp"
#include "algebra/operations/weights.hpp"
#include "polymul/polynomials.hpp"

namespace polymul {
namespace detail {
namespace {

template <AnyRing R>
Dense<R> derivative_of(const Dense<R>& f) {
  return make_dense(
      f.ring(), times_weights(f.ring(), coefficients_of(part_of(f, 1, f.size())), {.first = 1}));
}

template <AnyRing R>
Sparse<R> derivative_of(const Sparse<R>& f) {
  const Exponents all = exponents_of(f);
  const size_t constants = !all.empty() && all[0] == 0 ? 1 : 0;
  Buffer<u64> exponents(all.subspan(constants));
  const auto rest = slice(f.ring(), coefficients_of(f), constants, exponents.size());
  auto values = times_weights(f.ring(), rest, {.listed = exponents.data()});
  for (u64& exponent : exponents) --exponent;
  return make_sparse(f.ring(), std::move(exponents), std::move(values));
}

template <AnyRing R>
Dense<R> integral_of(const Dense<R>& f) {
  return part_of(make_dense(f.ring(), over_weights(f.ring(), coefficients_of(f), {.first = 1})), 0,
                 f.size(), 1);
}

template <AnyRing R>
Sparse<R> integral_of(const Sparse<R>& f) {
  Buffer<u64> exponents(exponents_of(f));
  for (u64& exponent : exponents) exponent = add_exponents(exponent, 1);
  auto values = over_weights(f.ring(), coefficients_of(f), {.listed = exponents.data()});
  return make_sparse(f.ring(), std::move(exponents), std::move(values));
}

}  // namespace
}  // namespace detail

template <class P, class>
P derivative(const P& f) {
  return detail::without_overflow([](const auto& g) { return detail::derivative_of(g); }, f);
}

template <class P, class>
P integral(const P& f) {
  return detail::without_overflow([](const auto& g) { return detail::integral_of(g); }, f);
}

#define POLYMUL_INSTANTIATE(R, P)  \
  template P derivative(const P&); \
  template P integral(const P&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_FOR_BOTH_TYPES)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul
