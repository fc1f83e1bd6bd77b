// A polynomial that stores only its non-zero terms.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "polymul/dense.hpp"
#include "polymul/rings.hpp"

namespace polymul {

namespace detail {
template <class R>
struct SparseData;
}  // namespace detail

/// coefficient * x^exponent.
template <AnyRing R>
struct Term {
  std::uint64_t exponent;
  Value<R> coefficient;
  bool operator==(const Term&) const = default;
};

/// Always canonical: terms are sorted, merged and non-zero. Copies share their storage, so copying
/// costs O(1). A moved-from value is zero. Arithmetic is in polymul/arithmetic.hpp.
template <AnyRing R>
class Sparse {
 public:
  using ring_type = R;
  using value_type = Value<R>;

  /// Zero.
  Sparse()
    requires std::default_initializable<R>
  = default;
  explicit Sparse(const R& ring) : ring_(ring) {}

  /// From terms in any order; those with equal exponents are added. Throws std::overflow_error if
  /// such an Int64 sum does not fit, and std::domain_error for a zero denominator.
  Sparse(const R& ring, std::span<const Term<R>> terms);
  Sparse(const R& ring, std::initializer_list<Term<R>> terms)
      : Sparse(ring, std::span<const Term<R>>(terms.begin(), terms.size())) {}

  [[nodiscard]] const R& ring() const noexcept { return ring_; }
  [[nodiscard]] bool is_zero() const noexcept { return data_ == nullptr; }

  /// The highest exponent; 0 for the zero polynomial.
  [[nodiscard]] std::uint64_t degree() const noexcept;

  [[nodiscard]] std::size_t term_count() const noexcept;

  /// The coefficient of x^exponent. Time: O(log term_count()).
  [[nodiscard]] Value<R> coefficient(std::uint64_t exponent) const;

  /// The term at `index` in ascending order. Throws std::out_of_range past term_count().
  [[nodiscard]] Term<R> term(std::size_t index) const;

  /// All terms, ascending.
  [[nodiscard]] std::vector<Term<R>> terms() const;

  /// Values over different moduli are unequal.
  [[nodiscard]] bool operator==(const Sparse& other) const;

 private:
  friend detail::ValueAccess;
  R ring_;
  std::shared_ptr<const detail::SparseData<R>> data_;
};

/// The same polynomial. Throws std::length_error if degree + 1 coefficients cannot fit in memory.
template <class R>
Dense<R> to_dense(const Sparse<R>& f);

/// The same polynomial. Time: O(f.size()).
template <class R>
Sparse<R> to_sparse(const Dense<R>& f);

}  // namespace polymul
