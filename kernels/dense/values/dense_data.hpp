// What a Dense value holds, and the library's way into Dense and Sparse values.
#pragma once

#include <atomic>
#include <memory>

#include "dense/values/coefficients.hpp"
#include "polymul/dense.hpp"

namespace polymul::detail {

/// Not empty, and the last coefficient is not zero.
template <class R>
struct DenseData {
  Coefficients<R> coefficients;
};

struct ValueAccess {
  /// The DenseData or SparseData of `f`; null if it is zero.
  template <class P>
  static const auto* data(const P& f) {
    return f.data_.get();
  }

  /// The data of `f`, to be moved from, if no other value shares it; else null.
  template <class P>
  static auto* sole_data(P& f) {
    using Data = std::remove_const_t<typename decltype(f.data_)::element_type>;
    if (f.data_.use_count() != 1) return static_cast<Data*>(nullptr);
    // The count is read with no ordering, and other threads may have only just let go.
    std::atomic_thread_fence(std::memory_order_acquire);
    return const_cast<Data*>(f.data_.get());
  }

  /// A Dense or a Sparse that holds `data`, which is canonical and not zero.
  template <class P, class Data>
  static P make(const typename P::ring_type& ring, Data data) {
    P f(ring);
    f.data_ = std::make_shared<Data>(std::move(data));
    return f;
  }
};

/// Empty for the zero polynomial.
template <AnyRing R>
const Coefficients<R>& coefficients_of(const Dense<R>& f) {
  if (!f.is_zero()) return ValueAccess::data(f)->coefficients;
  // Never destroyed, because a caller's static destructors may still do arithmetic.
  static const auto& none = *new Coefficients<R>;
  return none;
}

/// Drops leading zeros.
template <AnyRing R>
Dense<R> make_dense(const R& ring, Coefficients<R> coefficients) {
  size_t size = coefficients.size();
  while (size > 0 && is_zero_at(coefficients, size - 1)) --size;
  if (size == 0) return Dense<R>(ring);
  if (size < coefficients.size()) coefficients.shrink(size);
  return ValueAccess::make<Dense<R>>(ring, DenseData<R>{std::move(coefficients)});
}

}  // namespace polymul::detail
