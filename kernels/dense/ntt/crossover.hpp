// Where transforms take over from the schoolbook and Karatsuba.
#pragma once

#include "base/context.hpp"
#include "base/thresholds.hpp"
#include "dense/ntt/job.hpp"

namespace polymul::detail::ntt {

/// Transforms against the schoolbook on lengths n and m. For each word that is transformed, the
/// transforms' time is nearly constant, while the schoolbook does n / 2 multiplications on n x n.
/// So any shape is judged as the n x n that does as many.
class Contest {
 public:
  Contest(const Target& target, size_t n, size_t m, double share, const Thresholds& thresholds)
      : modulus_(target.modulus),
        products_(real(n) * real(m)),
        reductions_(real(n) * real(thresholds.ntt_reduction_cost)),
        // In blocks, the short operand is transformed only once.
        words_((n > m ? 0.6 * real(n) + 1.4 * real(m) : real(n + m)) * (share / 200)),
        length_(length_per_prime(target, thresholds)),
        direct_length_(target.modulus >> 30 == 0 ? thresholds.ntt_direct_length : length_) {}

  /// For primes that take `percent` of one narrow prime's time.
  [[nodiscard]] bool is_won(size_t percent, bool is_direct) const {
    return products_ + (is_direct ? reductions_ : 0) >=
           words_ * real(is_direct ? direct_length_ : length_) * real(percent);
  }

  /// A quick test for short products. Only a modulus with eighth roots of unity is much use as a
  /// prime, and any other needs a narrow prime's worth for each 15 of its bits.
  [[nodiscard]] bool may_be_won() const {
    if (modulus_ % 8 == 1 && modulus_ >> 50 == 0) return is_won(100, true);
    return is_won(modulus_ >> 45 != 0 ? 300 : modulus_ >> 15 != 0 ? 150 : 100, false);
  }

 private:
  static double real(size_t count) { return static_cast<double>(static_cast<i64>(count)); }

  static size_t length_per_prime(const Target& target, const Thresholds& thresholds) {
    if (target.must_fit) return thresholds.ntt_int64_per_prime;
    if (target.modulus == 0) return thresholds.ntt_wrap64_per_prime;
    return target.modulus >> 32 == 0   ? thresholds.ntt_mod32_per_prime
           : target.modulus >> 52 == 0 ? thresholds.ntt_mod52_per_prime
                                       : thresholds.ntt_mod64_per_prime;
  }

  u64 modulus_;
  double products_;
  double reductions_;
  double words_;
  size_t length_;
  size_t direct_length_;
};

/// Whether transforms beat the schoolbook on a trimmed job, if they take `share` of the time that
/// they would on a plain product.
bool transforms_win(const Job& job, double share, const Context& context);

/// Whether the context forces transforms, or leaves the choice open and they win.
inline bool takes_transforms(const Job& job, double share, const Context& context) {
  return context.algorithm == Algorithm::automatic ? transforms_win(job, share, context)
                                                   : context.algorithm == Algorithm::transform;
}

}  // namespace polymul::detail::ntt
