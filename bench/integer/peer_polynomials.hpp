// Integer and rational polynomials in the peers' own types.
#pragma once

#include <vector>

#include "polymul/dense.hpp"

#ifdef POLYMUL_HAVE_NTL
#include <NTL/ZZX.h>
#endif
#ifdef POLYMUL_HAVE_FLINT
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#endif

namespace polymul::bench {

#ifdef POLYMUL_HAVE_NTL
inline NTL::ZZX to_ntl(const Dense<Integers>& f) {
  NTL::ZZX converted;
  converted.SetLength(static_cast<long>(f.size()));
  std::vector<unsigned char> bytes;
  for (std::size_t i = 0; i < f.size(); ++i) {
    const mpz_class value = f.coefficient(i);
    bytes.resize(mpz_sizeinbase(value.get_mpz_t(), 256));
    std::size_t count = 0;
    mpz_export(bytes.data(), &count, -1, 1, 0, 0, value.get_mpz_t());
    NTL::ZZ& target = converted[static_cast<long>(i)];
    NTL::ZZFromBytes(target, bytes.data(), static_cast<long>(count));
    if (value < 0) NTL::negate(target, target);
  }
  return converted;
}
#endif

#ifdef POLYMUL_HAVE_FLINT
/// An fmpz_poly or an fmpq_poly, by the ring.
template <class R>
class FlintPolynomial {
  static constexpr bool is_integer = std::same_as<R, Integers>;

 public:
  FlintPolynomial() {
    if constexpr (is_integer) {
      fmpz_poly_init(&value_);
    } else {
      fmpq_poly_init(&value_);
    }
  }

  explicit FlintPolynomial(const Dense<R>& f) : FlintPolynomial() {
    fmpq value{0, 1};
    for (std::size_t i = f.size(); i-- > 0;) {
      const mpq_class coefficient = f.coefficient(i);
      fmpz_set_mpz(&value.num, coefficient.get_num_mpz_t());
      fmpz_set_mpz(&value.den, coefficient.get_den_mpz_t());
      if constexpr (is_integer) {
        fmpz_poly_set_coeff_fmpz(&value_, static_cast<slong>(i), &value.num);
      } else {
        fmpq_poly_set_coeff_fmpq(&value_, static_cast<slong>(i), &value);
      }
    }
    fmpz_clear(&value.num);
    fmpz_clear(&value.den);
  }

  ~FlintPolynomial() {
    if constexpr (is_integer) {
      fmpz_poly_clear(&value_);
    } else {
      fmpq_poly_clear(&value_);
    }
  }

  FlintPolynomial(const FlintPolynomial&) = delete;
  FlintPolynomial& operator=(const FlintPolynomial&) = delete;

  auto* get() { return &value_; }
  [[nodiscard]] const auto* get() const { return &value_; }

  /// Into a fresh polynomial, which then replaces this one.
  void set_to_product(const FlintPolynomial& f, const FlintPolynomial& g) {
    FlintPolynomial fresh;
    if constexpr (is_integer) {
      fmpz_poly_mul(&fresh.value_, &f.value_, &g.value_);
    } else {
      fmpq_poly_mul(&fresh.value_, &f.value_, &g.value_);
    }
    std::swap(value_, fresh.value_);
  }

  bool operator==(const FlintPolynomial& other) const {
    if constexpr (is_integer) {
      return fmpz_poly_equal(&value_, &other.value_) != 0;
    } else {
      return fmpq_poly_equal(&value_, &other.value_) != 0;
    }
  }

 private:
  std::conditional_t<is_integer, fmpz_poly_struct, fmpq_poly_struct> value_{};
};
#endif

}  // namespace polymul::bench
