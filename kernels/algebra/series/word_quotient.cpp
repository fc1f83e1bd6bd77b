// In place: the array starts as f, and turns into the quotient from the left. Once a half is done,
// one window of its product with g is taken from the other half.
#include "algebra/series/word_quotient.hpp"

#include <stdexcept>

#include "base/thresholds.hpp"
#include "base/workspace.hpp"
#include "dense/values/dense_data.hpp"
#include "dense/words/multiply.hpp"

namespace polymul::detail {
namespace {

bool divide_term_by_term(std::span<i64> terms, std::span<const i64> g) {
  for (size_t k = 0; k < terms.size(); ++k) {
    i64 rest = terms[k];
    for (size_t j = smaller(k, g.size() - 1); j > 0; --j) {
      i64 product = 0;
      if (__builtin_mul_overflow(g[j], terms[k - j], &product) ||
          __builtin_sub_overflow(rest, product, &rest)) {
        return false;
      }
    }
    if (rest == INT64_MIN || rest % g[0] != 0) return false;
    terms[k] = rest / g[0];
  }
  return true;
}

/// Throws std::overflow_error if a product does not fit.
bool divide_by_halves(std::span<i64> terms, std::span<const i64> g, const Context& context) {
  if (terms.size() <= context.thresholds->recurrence_leaf_words)
    return divide_term_by_term(terms, g);
  context.check_cancelled();
  const std::span low = terms.first(terms.size() / 2);
  const std::span high = terms.subspan(low.size());
  if (!divide_by_halves(low, g, context)) return false;
  {
    const Scratch<i64> reached(smaller(high.size(), g.size() - 1));
    multiply_words(Int64{}, reached.span(), low.size(), low, g, context);
    for (size_t k = 0; k < reached.span().size(); ++k) {
      if (__builtin_sub_overflow(high[k], reached[k], &high[k])) return false;
    }
  }
  return divide_by_halves(high, g, context);
}

}  // namespace

std::optional<Dense<Integers>> word_quotient(const Dense<Integers>& f, const Dense<Integers>& g,
                                             size_t n, const Context& context) {
  const IntegerSpan top = coefficients_of(f).span();
  const IntegerSpan bottom = coefficients_of(g).span();
  if (!top.is_words() || !bottom.is_words() || context.algorithm != Algorithm::automatic) return {};
  IntegerArray quotient(n, 1);
  const std::span terms(reinterpret_cast<i64*>(quotient.limbs()), n);
  std::fill(std::copy_n(top.words().begin(), smaller(n, top.size), terms.begin()), terms.end(), 0);
  try {
    if (!divide_by_halves(terms, bottom.words(), context)) return {};
  } catch (const std::overflow_error&) {
    return {};
  }
  quotient.seal();
  return make_dense(Integers{}, std::move(quotient));
}

}  // namespace polymul::detail
