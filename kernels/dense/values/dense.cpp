// The members of Dense.
#include "base/limits.hpp"
#include "dense/values/dense_data.hpp"

namespace polymul {

using detail::coefficients_of;

template <AnyRing R>
Dense<R>::Dense(const R& ring, std::span<const Value<R>> coefficients)
    : Dense(detail::make_dense(ring, detail::make_coefficients(ring, coefficients))) {}

template <AnyRing R>
std::size_t Dense<R>::size() const noexcept {
  return is_zero() ? 0 : data_->coefficients.size();
}

template <AnyRing R>
std::uint64_t Dense<R>::degree() const noexcept {
  return detail::excess(size(), 1);
}

template <AnyRing R>
std::size_t Dense<R>::term_count() const noexcept {
  std::size_t count = 0;
  for (std::size_t i = 0; i < size(); ++i) count += !detail::is_zero_at(data_->coefficients, i);
  return count;
}

template <AnyRing R>
Value<R> Dense<R>::coefficient(std::uint64_t exponent) const {
  return exponent < size() ? detail::value_at(data_->coefficients, exponent) : Value<R>(0);
}

template <AnyRing R>
std::vector<Value<R>> Dense<R>::coefficients() const {
  const auto& stored = coefficients_of(*this);
  double bytes = static_cast<double>(size()) * sizeof(Value<R>);
  if constexpr (WordRing<R>) {
    detail::require_memory(bytes, "a list of coefficients");
    return {stored.begin(), stored.end()};
  } else {
    // Each integer is a heap block of its own, of four words at least.
    const std::size_t limbs = detail::numerators_of(stored).span().limb_count() + 4 * size();
    bytes += static_cast<double>(limbs) * sizeof(detail::u64);
    if constexpr (std::same_as<R, Rationals>) {
      bytes += static_cast<double>(term_count()) *
               static_cast<double>(detail::width_of(stored.denominator) + 4) * sizeof(detail::u64);
    }
    detail::require_memory(bytes, "a list of coefficients");
    std::vector<Value<R>> values(size());
    for (std::size_t i = 0; i < size(); ++i) values[i] = detail::value_at(stored, i);
    return values;
  }
}

template <AnyRing R>
bool Dense<R>::operator==(const Dense& other) const {
  return ring_ == other.ring_ &&
         detail::equal_coefficients(ring_, coefficients_of(*this), coefficients_of(other));
}

#define POLYMUL_INSTANTIATE(R) template class Dense<R>;
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul
