// One operand's spectra, kept for many exact products.
#pragma once

#include "base/buffer.hpp"
#include "dense/ntt/wrapped.hpp"

namespace polymul::detail::ntt {

/// Holds no coefficients and no root tables. Const calls are safe from many threads at once.
class KeptSpectra {
 public:
  /// Keeps nothing if b is too short for transforms. `other_size` is the likely length of the other
  /// operands; it is not 0.
  KeptSpectra(const Target& target, Source b, size_t other_size, const Context& context);

  /// Does a job whose b is the one that was kept. Returns false, having done nothing, if there is a
  /// cheaper way, or the context asks for another, or the kept primes are too few for this a.
  bool multiply(const Job& job, const Context& context) const;
  bool multiply(const WrappedJob& job, const Context& context) const;

 private:
  template <class Word>
  Word* spectra() const;

  template <class Run>
  bool with_kept_basis(const Job& job, const Sums& sums, const Context& context, Run run) const;

  Isa isa_;
  bool is_direct_ = false;
  PrimeChoice primes_{};
  size_t size_ = 0;  ///< Of each spectrum; 0 if none is kept.
  u64 largest_ = 0;
  Buffer<char> storage_;
};

}  // namespace polymul::detail::ntt
