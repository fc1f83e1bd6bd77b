// A polynomial that stores every coefficient up to its degree.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "polymul/rings.hpp"

namespace polymul {

namespace detail {
template <class R>
struct DenseData;
struct ValueAccess;
}  // namespace detail

/// Always canonical: the leading coefficient is not zero. Copies share their storage, so copying
/// costs O(1). A moved-from value is zero. Arithmetic is in polymul/arithmetic.hpp.
template <AnyRing R>
class Dense {
 public:
  using ring_type = R;
  using value_type = Value<R>;

  /// Zero.
  Dense()
    requires std::default_initializable<R>
  = default;
  explicit Dense(const R& ring) : ring_(ring) {}

  /// From coefficients, constant term first.
  Dense(const R& ring, std::span<const Value<R>> coefficients);
  Dense(const R& ring, std::initializer_list<Value<R>> coefficients)
      : Dense(ring, std::span<const Value<R>>(coefficients.begin(), coefficients.size())) {}

  [[nodiscard]] const R& ring() const noexcept { return ring_; }
  [[nodiscard]] bool is_zero() const noexcept { return data_ == nullptr; }

  /// The highest exponent; 0 for the zero polynomial.
  [[nodiscard]] std::uint64_t degree() const noexcept;

  /// The number of stored coefficients: degree() + 1, or 0 for the zero polynomial.
  [[nodiscard]] std::size_t size() const noexcept;

  /// The number of non-zero coefficients. Time: O(size()).
  [[nodiscard]] std::size_t term_count() const noexcept;

  /// The coefficient of x^exponent; zero past the degree.
  [[nodiscard]] Value<R> coefficient(std::uint64_t exponent) const;

  /// All size() coefficients, constant term first.
  [[nodiscard]] std::vector<Value<R>> coefficients() const;

  /// Values over different moduli are unequal.
  [[nodiscard]] bool operator==(const Dense& other) const;

 private:
  friend detail::ValueAccess;
  R ring_;
  std::shared_ptr<const detail::DenseData<R>> data_;
};

}  // namespace polymul
