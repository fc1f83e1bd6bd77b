#include "dense/ntt/basis.hpp"

#include <stdexcept>

#include "base/parallel.hpp"
#include "base/rounding.hpp"
#include "base/thresholds.hpp"

namespace polymul::detail::ntt {
namespace {

/// The product of the first `count` primes but number `left_out`, modulo n, or 2^64 if n is 0.
template <class Word>
u64 product_of_primes(size_t count, size_t left_out, const Modulus64& modulus) {
  u64 product = modulus.n == 1 ? 0 : 1;
  for (size_t i = 0; i < count; ++i) {
    if (i == left_out) continue;
    const u64 p = prime_at<Word>(i).p;
    product = modulus.n == 0 ? product * p : modulus.multiply(product, p);
  }
  return product;
}

/// 1 / (P / p_i) modulo p_i.
template <class Word>
const std::array<Word, most_crt_primes>& cofactor_inverses(size_t count) {
  static const auto inverses = [] {
    std::array<std::array<Word, most_crt_primes>, most_crt_primes + 1> table{};
    for (size_t primes = 1; primes <= most_crt_primes; ++primes) {
      for (size_t i = 0; i < primes; ++i) {
        const Modulus64 p = make_modulus(u64{prime_at<Word>(i).p});
        table[primes][i] =
            static_cast<Word>(power_mod(product_of_primes<Word>(primes, i, p), p.n - 2, p));
      }
    }
    return table;
  }();
  return inverses[count];
}

/// For a residue in [0, m), where m = 0 stands for 2^64.
CrtConstants::Weight weight_of(u64 residue, u64 m) {
  const u128 modulus = m == 0 ? u128{1} << 64 : m;
  const bool is_negative = residue > modulus / 2;
  // The magnitude over m, rounded down to 126 binary places.
  const u128 scaled = (is_negative ? modulus - residue : residue) << 63;
  const auto places =
      static_cast<i128>((scaled / modulus << 63) + (scaled % modulus << 63) / modulus);
  const auto leading = static_cast<double>(places);
  const auto rest = static_cast<double>(places - static_cast<i128>(leading));
  const double unit = is_negative ? -0x1p-126 : 0x1p-126;
  return {residue, is_negative ? residue - m : residue, leading * unit, rest * unit};
}

/// All but the centre. Remembers this thread's last answer.
template <class Word>
const CrtConstants& crt_constants(size_t count, u64 m) {
  constinit thread_local CrtConstants constants{};
  if (constants.count == count && constants.modulus.n == m) return constants;
  const StandardRounding rounding;
  constants.count = count;
  constants.modulus = m == 0 ? Modulus64{} : make_modulus(m);
  for (size_t i = 0; i < count; ++i) {
    constants.reciprocals[i] = 1 / static_cast<double>(prime_at<Word>(i).p);
    constants.cofactors[i] = weight_of(product_of_primes<Word>(count, i, constants.modulus), m);
  }
  const u64 product = product_of_primes<Word>(count, count, constants.modulus);
  constants.minus_product = weight_of(product == 0 ? 0 : m - product, m);
  return constants;
}

}  // namespace

void throw_overflow() {
  throw std::overflow_error("a coefficient of the product does not fit in 64 bits");
}

template <class Word>
Basis<Word>::Basis(const Target& target, const Prime<Word>& modulus, size_t reach,
                   const Context& context)
    : target_(target), context_(context), size_(1), is_direct_(true) {
  transforms_[0] = Transform<Word>(modulus, reach, context);
}

template <class Word>
Basis<Word>::Basis(const Target& target, size_t count, const Bound& bound, size_t reach,
                   const Context& context)
    : target_(target),
      context_(context),
      size_(count),
      is_direct_(false),
      may_overflow_(target.must_fit && bound.magnitude >= 0x1p63 * (1 - 0x1p-40)),
      factors_(cofactor_inverses<Word>(count)),
      constants_(crt_constants<Word>(count, target.modulus)) {
  constants_.centre = bound.is_signed ? 0 : 0.5 - 0x1p-20;
  for (size_t i = 0; i < count; ++i) {
    if (reach > longest_reach(prime_at<Word>(i), context.isa)) throw_too_long();
    transforms_[i] = Transform<Word>(prime_at<Word>(i), reach, context);
  }
}

template <class Word>
void Basis<Word>::reconstruct(void* out, Rows<Word> rows, size_t count) const {
  const StandardRounding rounding;
  const size_t grain = ceil_div(context_.thresholds->ntt_parallel_bytes, 2 * sizeof(Word));
  if (count <= 2 * grain) return reconstruct_range(out, rows, count);
  parallel_ranges(context_, count, grain, [&](size_t begin, size_t end) {
    reconstruct_range(static_cast<char*>(out) + begin * target_.word_bytes(), rows.from(begin),
                      end - begin);
  });
}

template <class Word>
void Basis<Word>::reconstruct_range(void* out, Rows<Word> rows, size_t count) const {
  const bool is_short = target_.word_bytes() == sizeof(u32);
  if (is_direct_) {
    return is_short ? transforms_[0].store(static_cast<u32*>(out), rows[0], count)
                    : transforms_[0].store(static_cast<u64*>(out), rows[0], count);
  }
  std::array<const Word*, most_crt_primes> residues{};
  for (size_t i = 0; i < size_; ++i) residues[i] = rows[i];
  const auto& kernels = ntt_family<Word>(context_.isa);
  is_short ? kernels.crt32(constants_, static_cast<u32*>(out), residues.data(), count)
           : kernels.crt64(constants_, static_cast<u64*>(out), residues.data(), count);
  if (!may_overflow_) return;

  // The word r that was written differs from the true x by t 2^64. Here P > 2^64, so both are
  // within P / 2 of zero, and |t| < P / 2^64. That is less than the product of the primes after the
  // first: if they all divide x - r, then t = 0.
  for (size_t i = 1; i < size_; ++i) {
    if (!transforms_[i].matches(rows[i], {out, count, Encoding::signed64}, factors_[i])) {
      throw_overflow();
    }
  }
}

template class Basis<u32>;
template class Basis<u64>;

}  // namespace polymul::detail::ntt
