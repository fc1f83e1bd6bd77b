#include "sparse/operand.hpp"

#include <algorithm>
#include <cmath>

namespace polymul::detail {
namespace {

/// gcd(step, gap), quickly where step divides it.
u64 refine_step(u64 step, u64 gap) {
  return step != 0 && gap % step == 0 ? step : std::gcd(step, gap);
}

Outline outline_of_terms(Exponents exponents) {
  Outline outline{.terms = static_cast<double>(exponents.size()),
                  .low = exponents.front(),
                  .high = exponents.back()};
  for (size_t i = 1; i < exponents.size() && outline.step != 1; ++i) {
    outline.step = refine_step(outline.step, exponents[i] - exponents[i - 1]);
  }
  return outline;
}

template <class Values>
Outline outline_of_run(const Values& values, Progression places) {
  size_t first = 0;
  while (is_zero_at(values, first)) ++first;
  u64 step = 0;
  for (size_t i = first + 1; i < values.size() && step != 1; ++i) {
    if (!is_zero_at(values, i)) step = refine_step(step, i - first);
  }
  return {.terms = static_cast<double>(count_non_zero(values)),
          .low = places.first + first * places.step,
          .high = places.first + (values.size() - 1) * places.step,
          .step = step * places.step,
          .is_held_dense = true};
}

}  // namespace

template <CoreRing R>
Operand<R>::Operand(Sparse<R> terms) : terms_(std::move(terms)), run_(terms_.ring()) {}

template <CoreRing R>
Operand<R>::Operand(Dense<R> run, Progression places)
    : terms_(run.ring()), run_(std::move(run)), places_(places) {}

template <CoreRing R>
Operand<R>::Operand(const Operand& other) = default;
template <CoreRing R>
Operand<R>::Operand(Operand&& other) noexcept = default;
template <CoreRing R>
Operand<R>& Operand<R>::operator=(const Operand& other) = default;
template <CoreRing R>
Operand<R>& Operand<R>::operator=(Operand&& other) noexcept = default;
template <CoreRing R>
Operand<R>::~Operand() = default;

template <CoreRing R>
Sparse<R> Operand<R>::sparse() const {
  return Operand(*this).into_sparse({});
}

template <CoreRing R>
Sparse<R> Operand<R>::into_sparse(const Context& context) && {
  return is_dense() ? sparse_at(std::move(run_), places_, context) : std::move(terms_);
}

template <CoreRing R>
Outline Operand<R>::outline() const {
  const Coefficients<R>& values = stored();
  Outline outline =
      is_dense() ? outline_of_run(values, places_) : outline_of_terms(exponents_of(terms_));
  if constexpr (FloatRing<R>) {
    outline.is_finite = std::all_of(values.begin(), values.end(),
                                    [](Value<R> value) { return std::isfinite(value); });
  } else if constexpr (!WordRing<R>) {
    outline.bits = static_cast<double>(values.bits() + 1);
    const auto held_bits = static_cast<double>(values.span().limb_count() * limb_bits);
    outline.mean_bits = smaller(outline.bits, held_bits / outline.terms);
  }
  return outline;
}

template <CoreRing R>
Dense<R> Operand<R>::dense(Progression places) const {
  if (is_dense() && places == places_) return run_;
  if (!is_dense() || places.step != places_.step) return dense_at(sparse(), places);
  const size_t dropped = excess(places.first, places_.first) / places.step;
  const size_t zeros = excess(places_.first, places.first) / places.step;
  return make_dense(ring(), slice(ring(), stored(), dropped, run_.size() - dropped, zeros));
}

#define POLYMUL_INSTANTIATE(R) template class Operand<R>;
POLYMUL_FOR_CORE_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
