#include "dense/fft/plan.hpp"

#include <limits>

#include "base/thresholds.hpp"
#include "dense/fft/convolution.hpp"

namespace polymul::detail::fft {
namespace {

/// The pairs of natural numbers whose sum is below `bound`.
double triangle(size_t bound) {
  const auto side = static_cast<double>(static_cast<i64>(bound));
  return side * (side + 1) / 2;
}

/// What a call costs before any arithmetic, in coefficients times levels of a transform.
constexpr size_t call_overhead = 600;

/// What the schoolbook wastes, in terms, on `count` outputs of a product whose shorter operand has
/// `m` coefficients. Only outputs near the ends are padded to whole strips of vectors.
template <class T>
double ragged_terms(size_t count, size_t m, Isa isa) {
  constexpr size_t near_ends = 200;
  const size_t per_output = (std::is_same_v<T, float> ? 6 : 2)
                            << fft_kernels(isa).log2_cell_doubles;
  return static_cast<double>(static_cast<i64>(smaller(count, 2 * m + near_ends) * per_output));
}

}  // namespace

double term_count(const Shape& shape) {
  const size_t end = shape.first + shape.count;
  return triangle(end) - triangle(excess(end, shape.n)) - triangle(excess(end, shape.m)) -
         triangle(shape.first);
}

template <class T>
double transform_cost(size_t size, const Context& context) {
  const size_t weight = std::is_same_v<T, float> ? context.thresholds->fft_cost_float32
                                                 : context.thresholds->fft_cost_float64;
  return static_cast<double>(static_cast<i64>(size * ceil_log2(size) + call_overhead)) *
         static_cast<double>(static_cast<i64>(weight)) / 16;
}

template <class T>
Plan choose_plan(const Shape& shape, const Context& context) {
  const auto schoolbook_cost = [&](double terms, size_t count, size_t m) {
    return context.algorithm == Algorithm::transform
               ? std::numeric_limits<double>::infinity()
               : terms + ragged_terms<T>(count, m, context.isa);
  };
  Plan best{Method::schoolbook, 0, schoolbook_cost(term_count(shape), shape.count, shape.m)};
  const auto consider = [&](Method method, size_t size, double cost) {
    if (cost < best.cost) best = {method, size, cost};
  };
  const auto cost_of = [&](size_t size) { return transform_cost<T>(size, context); };

  const Sizes sizes(context.isa);

  // Modulo x^size + 1, the coefficients from `size` on are lost, and spoil as many low ones.
  const size_t end = shape.first + shape.count;
  const size_t rest = shape.n + shape.m - 1 - shape.first;
  const size_t size = sizes.at_least(larger(end, rest));
  consider(Method::single, size, 3 * cost_of(size));
  if (size <= sizes.least()) return best;

  const size_t tight = sizes.below(size);
  if (tight >= shape.n && excess(end, tight) + excess(rest, tight) < shape.count / 4) {
    // An end of `count` outputs is a strip of terms that widens from `width`.
    const auto end_cost = [&](size_t count, size_t width) {
      if (count == 0) return 0.0;
      const size_t length = count + width;
      constexpr double calls = 5;  // Planning and starting it cost as much as these.
      return calls * cost_of(1) +
             smaller(schoolbook_cost(triangle(length) - triangle(width), count, length),
                     3 * cost_of(larger(sizes.least(), length + count)));
    };
    consider(Method::single, tight,
             3 * cost_of(tight) + end_cost(excess(rest, tight), shape.first) +
                 end_cost(excess(end, tight), rest - shape.count));
  }

  const double reviewing = 4 * static_cast<double>(shape.count);
  // Past 16 m, a longer block gains less than its extra levels cost.
  const size_t longest = smaller(size - 1, sizes.at_least(16 * shape.m));
  for (size_t block = sizes.at_least(2 * shape.m); block <= longest;
       block = sizes.at_least(block + block / 3)) {
    const size_t blocks = ceil_div(shape.count, block - shape.m + 1);
    consider(Method::blocks, block,
             static_cast<double>(2 * blocks + 1) * cost_of(block) + reviewing);
  }
  return best;
}

template double transform_cost<float>(size_t, const Context&);
template double transform_cost<double>(size_t, const Context&);
template Plan choose_plan<float>(const Shape&, const Context&);
template Plan choose_plan<double>(const Shape&, const Context&);

}  // namespace polymul::detail::fft
