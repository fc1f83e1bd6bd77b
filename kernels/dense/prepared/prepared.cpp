#include "polymul/prepared.hpp"

#include <algorithm>
#include <stdexcept>

#include "dense/prepared/cyclic.hpp"
#include "dense/prepared/state.hpp"
#include "dense/words/arguments.hpp"
#include "dense/words/multiply.hpp"
#include "isa/cpu.hpp"

namespace polymul {
namespace detail {
namespace {

template <WordRing R>
auto keep(const R& ring, std::span<const Value<R>> b, size_t other_size, const Context& context) {
  if constexpr (FloatRing<R>) {
    return KeptFloats<R>(b, other_size, context);
  } else {
    const ntt::Target target = ntt::target_of(ring);
    return ntt::KeptSpectra(target, {b.data(), b.size(), target.encoding},
                            other_size == 0 ? b.size() : other_size, context);
  }
}

}  // namespace

template <WordRing R>
PreparedState<R>::PreparedState(const R& over, std::span<const Value<R>> b, size_t other_size,
                                const Context& context)
    : ring(over), coefficients(b), kept(keep(ring, b, other_size, context)) {}

template <WordRing R>
const PreparedState<R>& PreparedState<R>::of(const Prepared<R>& prepared, const R& over) {
  if (prepared.ring() != over) {
    throw std::invalid_argument("the prepared operand has a different modulus");
  }
  return *prepared.state_;
}

template <WordRing R>
void PreparedState<R>::multiply(std::span<Value<R>> out, size_t first, std::span<const Value<R>> a,
                                const Context& context) const {
  const std::span<const Value<R>> b = coefficients;
  const size_t size = a.empty() || b.empty() ? 0 : a.size() + b.size() - 1;
  const Window<Value<R>> window{out.first(smaller(out.size(), excess(size, first))), first, a, b};
  std::ranges::fill(out.subspan(window.out.size()), Value<R>{0});
  if (window.out.empty()) return;
  if constexpr (FloatRing<R>) {
    kept.multiply(window, context);
  } else if (!kept.multiply(ntt::job_of(ring, window), context)) {
    multiply_words(ring, window.out, first, a, b, context);
  }
}

template <WordRing R>
void PreparedState<R>::multiply_wrapped(std::span<Value<R>> out, std::span<const Value<R>> a,
                                        bool negacyclic, const Context& context) const {
  const std::span<const Value<R>> b = coefficients;
  if (!wraps(out.size(), a.size(), b.size())) return multiply(out, 0, a, context);
  if constexpr (ExactWordRing<R>) {
    const ntt::WrappedJob job{ntt::job_of(ring, {out, 0, a, b}), negacyclic};
    if (kept.multiply(job, context)) return;
  }
  detail::multiply_wrapped(ring, out, a, b, negacyclic, context);
}

}  // namespace detail

template <WordRing R>
Prepared<R>::Prepared(const R& ring, std::span<const Value<R>> b, std::size_t other_size,
                      const Options& options)
    : state_(std::make_shared<const detail::PreparedState<R>>(ring, b, other_size,
                                                              detail::make_context(options))) {}

template <WordRing R>
const R& Prepared<R>::ring() const noexcept {
  return state_->ring;
}

template <WordRing R>
std::span<const Value<R>> Prepared<R>::coefficients() const noexcept {
  return state_->coefficients;
}

template <class R, class>
void multiply(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
              const Prepared<R>& b, const Options& options) {
  detail::require_product_size(out.size(), a.size(), b.size());
  multiply_window(ring, out, 0, a, b, options);
}

template <class R, class>
void multiply_window(const R& ring, std::span<Value<R>> out, std::size_t first,
                     std::span<const Value<R>> a, const Prepared<R>& b, const Options& options) {
  detail::require_separate(out, a);
  detail::PreparedState<R>::of(b, ring).multiply(out, first, a, detail::make_context(options));
}

template <class R, class>
void multiply_cyclic(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
                     const Prepared<R>& b, const Options& options) {
  detail::require_separate(out, a);
  detail::PreparedState<R>::of(b, ring).multiply_wrapped(out, a, false,
                                                         detail::make_context(options));
}

template <class R, class>
void multiply_negacyclic(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
                         const Prepared<R>& b, const Options& options) {
  detail::require_separate(out, a);
  detail::PreparedState<R>::of(b, ring).multiply_wrapped(out, a, true,
                                                         detail::make_context(options));
}

#define POLYMUL_INSTANTIATE(R)                                                                  \
  template struct detail::PreparedState<R>;                                                     \
  template class Prepared<R>;                                                                   \
  template void multiply(const R&, std::span<Value<R>>, std::span<const Value<R>>,              \
                         const Prepared<R>&, const Options&);                                   \
  template void multiply_window(const R&, std::span<Value<R>>, std::size_t,                     \
                                std::span<const Value<R>>, const Prepared<R>&, const Options&); \
  template void multiply_cyclic(const R&, std::span<Value<R>>, std::span<const Value<R>>,       \
                                const Prepared<R>&, const Options&);                            \
  template void multiply_negacyclic(const R&, std::span<Value<R>>, std::span<const Value<R>>,   \
                                    const Prepared<R>&, const Options&);
POLYMUL_FOR_WORD_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul
