// Cyclic and negacyclic products: by a transform of that length, or by folding the plain product.
#include "dense/prepared/cyclic.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/workspace.hpp"
#include "dense/fft/wrapped.hpp"
#include "dense/ntt/crossover.hpp"
#include "dense/ntt/wrapped.hpp"
#include "dense/words/arguments.hpp"
#include "dense/words/multiply.hpp"
#include "isa/cpu.hpp"
#include "polymul/cyclic.hpp"

namespace polymul {
namespace detail {
namespace {

template <WordRing R>
void fold(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> product,
          bool negacyclic) {
  const size_t n = out.size();
  std::copy_n(product.begin(), n, out.begin());
  for (size_t turn = 1; turn * n < product.size(); ++turn) {
    const auto terms = product.subspan(turn * n, smaller(n, product.size() - turn * n));
    const auto combine = [&](auto operation) {
      std::transform(terms.begin(), terms.end(), out.begin(), out.begin(), operation);
    };
    const bool subtracts = negacyclic && turn % 2 != 0;
    if constexpr (ModularRing<R>) {
      const Value<R> m = ring.modulus();
      subtracts ? combine([m](auto term, auto sum) { return sub_mod(sum, term, m); })
                : combine([m](auto term, auto sum) { return add_mod(sum, term, m); });
    } else {
      subtracts ? combine([](auto term, auto sum) { return sum - term; })
                : combine([](auto term, auto sum) { return sum + term; });
    }
  }
}

/// Only the finished sums need to fit.
template <>
void fold(const Int64& /*ring*/, std::span<i64> out, std::span<const i64> product,
          bool negacyclic) {
  for (size_t k = 0; k < out.size(); ++k) {
    i128 sum = 0;
    bool subtracts = false;
    for (size_t i = k; i < product.size(); i += out.size(), subtracts ^= negacyclic) {
      sum += subtracts ? -i128{product[i]} : i128{product[i]};
    }
    out[k] = static_cast<i64>(sum);
    if (out[k] != sum) ntt::throw_overflow();
  }
}

/// Returns false if the plain product does not fit Int64.
template <WordRing R>
bool multiply_and_fold(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
                       std::span<const Value<R>> b, bool negacyclic, const Context& context) {
  const Scratch<Value<R>> product(a.size() + b.size() - 1);
  try {
    multiply_words(ring, product.span(), 0, a, b, context);
  } catch (const std::overflow_error&) {
    return false;
  }
  fold(ring, out, product.span(), negacyclic);
  return true;
}

}  // namespace

template <WordRing R>
void multiply_wrapped(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
                      std::span<const Value<R>> b, bool negacyclic, const Context& context) {
  if (!wraps(out.size(), a.size(), b.size())) return multiply_words(ring, out, 0, a, b, context);
  if constexpr (FloatRing<R>) {
    if (float_wrapped(ring, out, a, b, negacyclic, context)) return;
    multiply_and_fold(ring, out, a, b, negacyclic, context);
  } else {
    const ntt::WrappedJob job{ntt::job_of(ring, {out, 0, a, b}), negacyclic};
    const ntt::Job plain = job.unwrapped();
    // A short operand is better served by the blocks of a plain product.
    const bool is_node = job.is_node<u32>(context.isa) || job.is_node<u64>(context.isa);
    const bool is_balanced = plain.a.size <= 8 * plain.b.size;
    const double share =
        is_node ? static_cast<double>(out.size()) / static_cast<double>(plain.count) : 1;
    if (!(is_balanced && ntt::takes_transforms(plain, share, context)) &&
        multiply_and_fold(ring, out, a, b, negacyclic, context)) {
      return;
    }
    if (context.algorithm != Algorithm::automatic && context.algorithm != Algorithm::transform) {
      throw_unsupported(context.algorithm, "a wrapped product whose plain product overflows");
    }
    ntt::multiply_wrapped(job, context);
  }
}

}  // namespace detail

template <class R, class>
void multiply_cyclic(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
                     std::span<const Value<R>> b, const Options& options) {
  detail::require_separate(out, a, b);
  detail::multiply_wrapped(ring, out, a, b, false, detail::make_context(options));
}

template <class R, class>
void multiply_negacyclic(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
                         std::span<const Value<R>> b, const Options& options) {
  detail::require_separate(out, a, b);
  detail::multiply_wrapped(ring, out, a, b, true, detail::make_context(options));
}

#define POLYMUL_INSTANTIATE(R)                                                                     \
  template void multiply_cyclic(const R&, std::span<Value<R>>, std::span<const Value<R>>,          \
                                std::span<const Value<R>>, const Options&);                        \
  template void multiply_negacyclic(const R&, std::span<Value<R>>, std::span<const Value<R>>,      \
                                    std::span<const Value<R>>, const Options&);                    \
  template void detail::multiply_wrapped(const R&, std::span<Value<R>>, std::span<const Value<R>>, \
                                         std::span<const Value<R>>, bool, const Context&);
POLYMUL_FOR_WORD_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul
