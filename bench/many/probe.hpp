// Checks large products by their values at a random point modulo a prime.
#pragma once

#include <array>
#include <random>
#include <vector>

#include "sparse/sparse_data.hpp"

namespace polymul::bench {

class Probe {
 public:
  using u64 = std::uint64_t;
  static constexpr u64 prime = (u64{1} << 61) - 1;

  Probe() {
    std::random_device device;
    u64 base = std::uniform_int_distribution<u64>(2, prime - 2)(device);
    for (auto& table : powers_) {
      table[0] = 1;
      for (std::size_t i = 1; i < table.size(); ++i) table[i] = times(table[i - 1], base);
      base = times(table.back(), base);
    }
  }

  static u64 times(u64 a, u64 b) { return modulus.multiply(a, b); }

  /// sum + residue * point^exponent.
  [[nodiscard]] u64 add_term(u64 sum, u64 residue, u64 exponent) const {
    for (std::size_t byte = 0; exponent != 0; ++byte, exponent >>= 8) {
      residue = times(residue, powers_[byte][exponent % 256]);
    }
    return detail::add_mod(sum, residue, prime);
  }

  [[nodiscard]] u64 value_of(const Sparse<Integers>& f) const {
    u64 sum = 0;
    mpz_class coefficient;
    for (std::size_t i = 0; i < f.term_count(); ++i) {
      detail::assign(coefficient, detail::coefficients_of(f)[i]);
      sum = add_term(sum, mpz_fdiv_ui(coefficient.get_mpz_t(), prime), detail::exponents_of(f)[i]);
    }
    return sum;
  }

  [[nodiscard]] u64 product_of(const std::vector<Sparse<Integers>>& factors) const {
    u64 product = 1;
    for (const auto& factor : factors) product = times(product, value_of(factor));
    return product;
  }

 private:
  static constexpr detail::Modulus64 modulus = detail::make_modulus(prime);

  std::array<std::array<u64, 256>, 8> powers_{};  ///< [k][i] is point^(i 256^k).
};

}  // namespace polymul::bench
