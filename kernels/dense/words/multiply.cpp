// The word-size driver, and the public calls that are thin checks around it.
#include "dense/words/multiply.hpp"

#include <cmath>

#include "dense/fft/fft.hpp"
#include "dense/ntt/ntt.hpp"
#include "dense/words/arguments.hpp"
#include "dense/words/int64.hpp"
#include "dense/words/karatsuba_driver.hpp"
#include "dense/words/schoolbook_driver.hpp"
#include "isa/cpu.hpp"
#include "polymul/arrays.hpp"

namespace polymul {
namespace detail {
namespace {

/// `algorithm` is automatic, schoolbook or karatsuba.
template <WordRing R>
POLYMUL_INLINE void quadratic_window(const R& ring, const Window<Value<R>>& window,
                                     const Context& context, Algorithm algorithm) {
  if constexpr (std::is_same_v<R, Int64>) {
    int64_window(window, context.with(algorithm));
  } else {
    const auto job = job_of(window);
    const auto ops = word_ops(ring, context).suited_to(job);
    if (runs_karatsuba(job, ops.threshold, algorithm)) return run_karatsuba(ops, job, context);
    run_schoolbook(ops, job, context);
  }
}

template <WordRing R>
[[gnu::noinline]] void choose_and_run(const R& ring, const Window<Value<R>>& window,
                                      const Context& context) {
  const Algorithm algorithm = context.algorithm;
  if constexpr (ExactWordRing<R>) {
    if (algorithm == Algorithm::automatic ? ntt_is_faster(ring, window, context)
                                          : algorithm == Algorithm::transform) {
      return ntt_window(ring, window, context);
    }
  } else if (algorithm <= Algorithm::transform) {
    if (needs_float_driver(window, context)) return float_window(ring, window, context);
    return schoolbook_window(ring, window, context);
  }
  if (algorithm > Algorithm::karatsuba) throw_unsupported(algorithm, "arrays of words");
  quadratic_window(ring, window, context, algorithm);
}

/// Short products take nanoseconds, so they skip the choice. The copies for the other branch keep
/// the arguments out of memory in this one.
template <WordRing R>
POLYMUL_INLINE void dispatch(const R& ring, Window<Value<R>> window, Context context) {
  if (larger(window.a.size(), window.b.size()) <= short_length &&
      context.algorithm == Algorithm::automatic) {
    if constexpr (std::is_same_v<R, Int64>) {
      return int64_window(window, context);
    } else {
      context.record(Algorithm::schoolbook);
      return word_ops(ring, context).schoolbook(job_of(window));
    }
  }
  choose_and_run(ring, {window.out, window.first, window.a, window.b},
                 context.with(context.algorithm));
}

}  // namespace

template <WordRing R>
void multiply_words(const R& ring, std::span<Value<R>> out, size_t first,
                    std::span<const Value<R>> a, std::span<const Value<R>> b,
                    const Context& context) {
  const size_t size = a.empty() || b.empty() ? 0 : a.size() + b.size() - 1;
  const size_t count = smaller(out.size(), excess(size, first));
  std::fill(out.begin() + static_cast<std::ptrdiff_t>(count), out.end(), Value<R>{0});
  if (count == 0) return;

  // Only these coefficients reach the window.
  const size_t a_begin = excess(first, b.size() - 1);
  const size_t b_begin = excess(first, a.size() - 1);
  a = a.first(smaller(a.size(), first + count)).subspan(a_begin);
  b = b.first(smaller(b.size(), first + count)).subspan(b_begin);
  dispatch(ring, {out.first(count), first - a_begin - b_begin, a, b}, context);
}

template <WordRing R>
void schoolbook_window(const R& ring, const Window<Value<R>>& window, const Context& context) {
  quadratic_window(ring, window, context, Algorithm::schoolbook);
}

template <WordRing R>
void karatsuba_window(const R& ring, const Window<Value<R>>& window, const Context& context) {
  quadratic_window(ring, window, context, Algorithm::karatsuba);
}

template <WordRing R>
void karatsuba_with_scratch(const R& ring, const Window<Value<R>>& window,
                            std::span<Value<R>> scratch, const Context& context) {
  if constexpr (std::is_same_v<R, Int64>) {
    int64_karatsuba_in_place(window, scratch, context);
  } else {
    const auto job = job_of(window);
    const auto ops = word_ops(ring, context).suited_to(job);
    karatsuba_in_place(ops, job.out, job.a, job.n, job.b, job.m, scratch.data());
    if constexpr (FloatRing<R>) {
      // Karatsuba's differences spread NaN and infinity, and can overflow where no term does.
      if (job.m > ops.threshold &&
          !std::all_of(job.out, job.out + job.count, [](auto x) { return std::isfinite(x); })) {
        ops.schoolbook(job);
      }
    }
  }
}

}  // namespace detail

template <class R, class>
void multiply(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
              std::span<const Value<R>> b, const Options& options) {
  detail::require_product_size(out.size(), a.size(), b.size());
  detail::require_separate(out, a, b);
  if (!out.empty()) detail::dispatch(ring, {out, 0, a, b}, detail::make_context(options));
}

template <class R, class>
void multiply_window(const R& ring, std::span<Value<R>> out, std::size_t first,
                     std::span<const Value<R>> a, std::span<const Value<R>> b,
                     const Options& options) {
  detail::require_separate(out, a, b);
  detail::multiply_words(ring, out, first, a, b, detail::make_context(options));
}

template <class R, class>
void karatsuba(const R& ring, std::span<Value<R>> out, std::span<const Value<R>> a,
               std::span<const Value<R>> b, std::span<Value<R>> scratch) {
  detail::require_product_size(out.size(), a.size(), b.size());
  detail::require_separate(out, a, b);
  const std::size_t needed = detail::karatsuba_scratch(a.size(), b.size());
  if (scratch.size() < needed)
    detail::throw_wrong_size("the scratch", scratch.size(), "at least ", needed);
  if (detail::overlap(scratch, out) || detail::overlap(scratch, a) || detail::overlap(scratch, b)) {
    detail::throw_overlap("the scratch", "another argument");
  }
  if (out.empty()) return;
  detail::karatsuba_with_scratch(ring, {out, 0, a, b}, scratch, detail::context_without_loading());
}

template <class R, class>
std::size_t karatsuba_scratch_size(const R& /*ring*/, std::size_t n, std::size_t m) {
  detail::make_context({});  // Loads the profile.
  return detail::karatsuba_scratch(n, m);
}

#define POLYMUL_INSTANTIATE(R)                                                                \
  template void multiply(const R&, std::span<Value<R>>, std::span<const Value<R>>,            \
                         std::span<const Value<R>>, const Options&);                          \
  template void multiply_window(const R&, std::span<Value<R>>, std::size_t,                   \
                                std::span<const Value<R>>, std::span<const Value<R>>,         \
                                const Options&);                                              \
  template void karatsuba(const R&, std::span<Value<R>>, std::span<const Value<R>>,           \
                          std::span<const Value<R>>, std::span<Value<R>>);                    \
  template std::size_t karatsuba_scratch_size(const R&, std::size_t, std::size_t);            \
  template void detail::multiply_words(const R&, std::span<Value<R>>, std::size_t,            \
                                       std::span<const Value<R>>, std::span<const Value<R>>,  \
                                       const Context&);                                       \
  template void detail::schoolbook_window(const R&, const Window<Value<R>>&, const Context&); \
  template void detail::karatsuba_window(const R&, const Window<Value<R>>&, const Context&);  \
  template void detail::karatsuba_with_scratch(const R&, const Window<Value<R>>&,             \
                                               std::span<Value<R>>, const Context&);
POLYMUL_FOR_WORD_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul
