// Where transforms take over from the schoolbook and Karatsuba.
#pragma once

#include "base/context.hpp"
#include "base/thresholds.hpp"
#include "dense/ntt/job.hpp"

namespace polymul::detail::ntt {

/// Transforms against the schoolbook and Karatsuba on lengths n >= m, both in the schoolbook's
/// multiplications. Each ring has a threshold L, and one narrow prime takes L multiplications for
/// each coefficient of n x n, so that the two are level at about n = L.
class Contest {
 public:
  Contest(const Target& target, size_t n, size_t m, double share, const Thresholds& thresholds)
      : words_(real(n + m)),
        products_(real(n) * real(m)),
        reductions_(words_ * real(thresholds.ntt_reduction_cost)),
        per_word_(share * real(length_per_prime(target, thresholds))),
        per_direct_word_(target.modulus >> 30 == 0 ? share * real(thresholds.ntt_direct_length)
                                                   : per_word_) {}

  /// Allows for what Karatsuba saves above its threshold.
  void recurse(size_t m, size_t threshold) {
    constexpr double least_share = 0.55;  // Transforms have won long before it saves more.
    if (m > threshold)
      products_ *= larger(least_share, 1 / (0.72 + 0.28 * real(m) / real(threshold)));
  }

  /// Their time over that of transforms, which take `percent` of one narrow prime's time on
  /// `length` coefficients. A direct transform saves the reductions.
  [[nodiscard]] double lead(size_t percent, bool is_direct, double length) const {
    return 100 * (products_ + (is_direct ? reductions_ : 0)) /
           (length * real(percent) * (is_direct ? per_direct_word_ : per_word_));
  }

  /// What `length` usually is for transforms of `words`, where a call costs as much as 50 more. The
  /// layout moves it by up to `doubt` either way.
  static double usual_length(double words) { return (words + 50) / 2; }
  static constexpr double doubt = 1.4;

  /// Planning a layout twice would cost fewer words, over all primes, more than it could gain.
  static constexpr size_t least_planned_words = 1024;

  /// A quick test for short products of values of about `bits`, with no division. Only a modulus
  /// with eighth roots of unity is much use as a prime, and otherwise each 15 bits need a narrow
  /// one.
  [[nodiscard]] bool may_be_won(u64 modulus, unsigned bits) const {
    if (modulus % 8 == 1 && modulus >> 50 == 0) {
      return (words_ < least_planned_words ? 1 : doubt) * (products_ + reductions_) >=
             usual_length(words_) * per_direct_word_;
    }
    return doubt * products_ >= usual_length(words_) * per_word_ * real(larger(1U, bits / 15));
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

  double words_;
  double products_;
  double reductions_;
  double per_word_;
  double per_direct_word_;
};

/// The bits of a typical operand: those of the modulus, or else of a few signed words of each.
inline unsigned typical_bits(u64 modulus, Source a, Source b) {
  if (modulus != 0) return bit_length(modulus - 1);
  const auto sampled = [](Source c) {
    const auto* words = static_cast<const i64*>(c.data);
    return bit_length(magnitude(words[c.size / 4]) | magnitude(words[c.size / 2]) |
                      magnitude(words[c.size - 1]));
  };
  return (sampled(a) + sampled(b) + 1) / 2;
}

/// Whether transforms beat the schoolbook on a trimmed job, if they take `share` of the time that
/// they would on a plain product.
bool transforms_win(const Job& job, double share, const Context& context);

/// Whether the context forces transforms, or leaves the choice open and they win.
inline bool takes_transforms(const Job& job, double share, const Context& context) {
  return context.algorithm == Algorithm::automatic ? transforms_win(job, share, context)
                                                   : context.algorithm == Algorithm::transform;
}

}  // namespace polymul::detail::ntt
