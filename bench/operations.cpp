// GFLOP/s of the basic operations on doubles, beside plain loops. The report builds this program,
// loops included, once for each set of compiler flags.
//
// The suite `executed` counts operations that polymul really does. The suite `equivalent` counts
// those of the loop, most of which a fast algorithm skips.
#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "polymul/polymul.hpp"
#include "support/race.hpp"
#include "support/terms.hpp"

namespace polymul::bench {
namespace {

using std::size_t;
using Array = std::vector<double>;

// Each loop adds its floating-point operations to `flops`.

Array loop_add(const Array& f, const Array& g, double& flops) {
  Array sum(f.size());
  for (size_t i = 0; i < f.size(); ++i) sum[i] = f[i] + g[i];
  flops += static_cast<double>(f.size());
  return sum;
}

Terms loop_add(const Terms& f, const Terms& g, double& flops) {
  Terms sum;
  sum.reserve(f.size() + g.size());
  auto next = g.begin();
  for (Term<Float64> term : f) {
    for (; next != g.end() && next->exponent < term.exponent; ++next) sum.push_back(*next);
    if (next != g.end() && next->exponent == term.exponent) term.coefficient += next++->coefficient;
    sum.push_back(term);
  }
  sum.insert(sum.end(), next, g.end());
  flops += static_cast<double>(f.size() + g.size() - sum.size());
  return sum;
}

double& coefficient_of(double& value) { return value; }
double& coefficient_of(Term<Float64>& term) { return term.coefficient; }

template <class Plain>
Plain loop_scale(Plain f, double factor, double& flops) {
  for (auto& item : f) coefficient_of(item) *= factor;
  flops += static_cast<double>(f.size());
  return f;
}

Array loop_multiply(const Array& f, const Array& g, double& flops) {
  Array product(f.size() + g.size() - 1);
  for (size_t j = 0; j < g.size(); ++j) {
    const double factor = g[j];
    for (size_t i = 0; i < f.size(); ++i) product[i + j] += f[i] * factor;
  }
  flops += 2.0 * static_cast<double>(f.size() * g.size());
  return product;
}

Terms loop_multiply(const Terms& f, const Terms& g, double& flops) {
  std::unordered_map<std::uint64_t, double> sums;
  for (const auto& a : f) {
    for (const auto& b : g) sums[a.exponent + b.exponent] += a.coefficient * b.coefficient;
  }
  Terms product;
  product.reserve(sums.size());
  for (const auto& [exponent, sum] : sums) product.push_back({exponent, sum});
  std::ranges::sort(product, {}, &Term<Float64>::exponent);
  flops += 2.0 * static_cast<double>(f.size() * g.size());
  return product;
}

Array loop_compose(const Array& f, const Array& g, double& flops) {
  Array value{f.back()};
  for (size_t k = f.size() - 1; k-- > 0;) {
    value = loop_multiply(value, g, flops);
    value[0] += f[k];
  }
  return value;
}

Terms loop_compose(const Terms& f, const Terms& g, double& flops) {
  Terms value{{0, f.back().coefficient}};
  for (size_t k = f.size(); k-- > 0;) {
    const std::uint64_t gap = f[k].exponent - (k > 0 ? f[k - 1].exponent : 0);
    for (std::uint64_t step = 0; step < gap; ++step) value = loop_multiply(value, g, flops);
    if (k > 0) value = loop_add(value, {{0, f[k - 1].coefficient}}, flops);
  }
  return value;
}

Sparse<Float64> as_sparse(const Sparse<Float64>& f) { return f; }
Sparse<Float64> as_sparse(const Dense<Float64>& f) { return to_sparse(f); }

template <class P>
bool nearly_equal(const P& f, const P& g) {
  return std::ranges::all_of(as_sparse(f - g).terms(), [](const Term<Float64>& term) {
    return std::abs(term.coefficient) < 1e-9;
  });
}

struct DenseForm {
  using Value = Dense<Float64>;
  static constexpr const char* name = "dense";
  static constexpr Algorithm pairwise = Algorithm::schoolbook;
  static Array make(size_t count, size_t /*spacing*/, std::mt19937_64& random) {
    return to_dense(Sparse<Float64>({}, random_terms(count, 1, random))).coefficients();
  }
};

struct SparseForm {
  using Value = Sparse<Float64>;
  static constexpr const char* name = "sparse";
  static constexpr Algorithm pairwise = Algorithm::sparse;
  static constexpr auto make = random_terms;
};

/// ours(f, g, options) takes values, and loop(f, g, flops) their plain twins.
template <class Form, class Ours, class Loop>
void add_operation(const std::string& suite, const std::string& operation,
                   std::initializer_list<size_t> sizes, size_t spacing, Ours ours, Loop loop) {
  using P = typename Form::Value;
  for (const size_t size : sizes) {
    add_case(suite, operation + "/" + Form::name + "/" + std::to_string(size), [=](Race& race) {
      std::mt19937_64 random(size);
      const auto plain_f = Form::make(size, spacing, random);
      const auto plain_g = Form::make(size, spacing, random);
      const P f({}, plain_f);
      const P g({}, plain_g);
      double flops = 0;
      auto plain_result = loop(plain_f, plain_g, flops);
      race.count_flops(flops);
      P result;
      race.ours([&] { result = ours(f, g, race.options()); });
      race.variant(
          "loop", [&] { plain_result = loop(plain_f, plain_g, flops); },
          [&] { return nearly_equal(result, P({}, plain_result)); });
      race.run();
    });
  }
}

template <class Form>
void add_form(std::initializer_list<size_t> product_sizes,
              std::initializer_list<size_t> composition_sizes) {
  using P = typename Form::Value;
  const auto linear_sizes = {size_t{64}, size_t{1024}, size_t{16384}, size_t{262144}};
  add_operation<Form>(
      "executed", "addition", linear_sizes, 2,
      [](const P& f, const P& g, const Options& /*options*/) { return f + g; },
      [](const auto& f, const auto& g, double& flops) { return loop_add(f, g, flops); });
  add_operation<Form>(
      "executed", "scaling", linear_sizes, 2,
      [](const P& f, const P& /*g*/, const Options& /*options*/) { return f * 1.5; },
      [](const auto& f, const auto& /*g*/, double& flops) { return loop_scale(f, 1.5, flops); });

  const auto by_loop = [](const auto& f, const auto& g, double& flops) {
    return loop_multiply(f, g, flops);
  };
  add_operation<Form>(
      "executed", "pairwise multiplication", product_sizes, 50,
      [](const P& f, const P& g, const Options& options) {
        return multiply(f, g, {.threads = options.threads, .algorithm = Form::pairwise});
      },
      by_loop);
  add_operation<Form>(
      "equivalent", "multiplication", product_sizes, 50,
      [](const P& f, const P& g, const Options& options) { return multiply(f, g, options); },
      by_loop);
  add_operation<Form>(
      "equivalent", "composition", composition_sizes, 3,
      [](const P& f, const P& g, const Options& options) { return compose(f, g, options); },
      [](const auto& f, const auto& g, double& flops) { return loop_compose(f, g, flops); });
}

}  // namespace

void add_cases() {
  add_form<DenseForm>({16, 64, 256, 1024, 4096}, {8, 16, 32, 64});
  add_form<SparseForm>({16, 64, 256, 512}, {4, 8, 16});
}

}  // namespace polymul::bench
