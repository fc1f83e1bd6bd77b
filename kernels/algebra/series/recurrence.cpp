#include "algebra/series/recurrence.hpp"

#include "algebra/operations/pieces.hpp"
#include "algebra/operations/weights.hpp"
#include "base/limits.hpp"
#include "base/thresholds.hpp"

namespace polymul::detail {
namespace {

template <AnyRing R>
class Recurrence {
 public:
  Recurrence(const Dense<R>& kernel, size_t n, NextTerm<R> next, const Context& context)
      : kernel_(kernel),
        next_(next),
        context_(context),
        n_(n),
        leaf_(round_up(WordRing<R> ? context.thresholds->recurrence_leaf_words
                                   : context.thresholds->recurrence_leaf_integers,
                       2)),
        head_(part_of(kernel, 0, leaf_).coefficients()),
        sums_(smaller(leaf_, n)),
        terms_(sums_.size()) {}

  /// Terms first ... first + size - 1, where `start` holds all that earlier ones add to their sums.
  Dense<R> solve(const Dense<R>& start, size_t first, size_t size) {
    if (size <= leaf_) return solve_leaf(start, first, size);

    // A block is half, or as long as the kernel: then only the one before it reaches it.
    const size_t block = round_up(smaller(ceil_div(size, 2), larger(kernel_.size(), leaf_)), 2);
    std::vector<Dense<R>> blocks;
    for (size_t done = 0; done < size; done += block) {
      const size_t count = smaller(block, size - done);
      Dense<R> sums = part_of(start, done, count);
      if (done > 0) sums += dense_window(blocks.back(), kernel_, block, count, context_);
      blocks.push_back(solve(sums, first + done, count));
    }
    return join<R>(kernel_.ring(), blocks, block);
  }

 private:
  Dense<R> solve_leaf(const Dense<R>& start, size_t first, size_t size) {
    context_.check_cancelled();
    const R ring = kernel_.ring();
    for (size_t k = 0; k < size; ++k) sums_[k] = start.coefficient(k);
    for (size_t k = 0; k < size; ++k) {
      terms_[k] = next_(first + k, &sums_[k]);
      for (size_t j = 1; j < smaller(head_.size(), size - k); ++j) {
        if constexpr (std::same_as<R, Integers>) {
          mpz_addmul(sums_[k + j].get_mpz_t(), head_[j].get_mpz_t(), terms_[k].get_mpz_t());
        } else {
          sums_[k + j] = scalar_add(ring, sums_[k + j], scalar_multiply(ring, head_[j], terms_[k]));
        }
      }
    }
    Dense<R> terms(ring, std::span(terms_).first(size));
    if constexpr (!WordRing<R>) require_room_for_the_rest(terms, first + size);
    return terms;
  }

  /// Supposes that the later terms are no smaller. It looks at powers of two only.
  void require_room_for_the_rest(const Dense<R>& latest, size_t done) {
    if (done < next_look_) return;
    next_look_ = 2 * done;
    size_t bits = numerators_of(coefficients_of(latest)).bits();
    if constexpr (std::same_as<R, Rationals>) {
      // Over one denominator, the numerators take up about half of its growth.
      const size_t width = width_of(coefficients_of(latest).denominator);
      if (first_denominator_width_ == 0) first_denominator_width_ = width;
      bits = larger(bits, excess(width, first_denominator_width_) * limb_bits / 2);
    }
    require_memory(static_cast<double>(bits) / 8 * static_cast<double>(n_ - done), "the series");
  }

  const Dense<R>& kernel_;
  NextTerm<R> next_;
  const Context& context_;
  size_t n_;
  size_t leaf_;
  size_t next_look_ = 0;
  size_t first_denominator_width_ = 0;
  std::vector<Value<R>> head_;
  std::vector<Value<R>> sums_;
  std::vector<Value<R>> terms_;
};

}  // namespace

void require_series_memory(size_t n) { require_memory(16 * static_cast<double>(n), "the series"); }

template <AnyRing R>
Dense<R> solve_recurrence(const Dense<R>& start, const Dense<R>& kernel, size_t n, NextTerm<R> next,
                          const Context& context) {
  require_series_memory(n);
  return Recurrence<R>(kernel, n, next, context).solve(start, 0, n);
}

#define POLYMUL_INSTANTIATE(R)                                                              \
  template Dense<R> solve_recurrence(const Dense<R>&, const Dense<R>&, size_t, NextTerm<R>, \
                                     const Context&);
POLYMUL_FOR_UNBOUNDED_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
