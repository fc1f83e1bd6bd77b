// Sorts the small factors of a product by degree, for multiply_equal_factors.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "algebra/equal_factors.hpp"
#include "algebra/lifting.hpp"
#include "base/parallel.hpp"
#include "sparse/terms/term_list.hpp"

namespace polymul::detail {

/// Reading a factor is a cache miss or two, so that this many are worth a thread.
inline constexpr size_t factors_per_task = 8192;

template <CoreWordRing R>
class Batches {
 public:
  /// Takes those of the factors that are not better left to the planner.
  template <Polynomial P>
  Batches(std::span<const P> factors, const Context& context)
      : shelves_(ceil_div(factors.size(), factors_per_task)) {
    parallel_ranges(context, factors.size(), factors_per_task, [&](size_t begin, size_t end) {
      Shelf& shelf = shelves_[begin / factors_per_task];
      for (size_t i = begin; i < end; ++i) {
        if (!take(shelf, factors[i])) shelf.left_over.push_back(i);
      }
    });
    for (const Shelf& shelf : shelves_) total_degree_ += static_cast<double>(shelf.total_degree);
  }

  /// Calls visit(index) for each factor that was not taken, in order.
  template <class Visit>
  void for_each_left_over(Visit visit) const {
    for (const Shelf& shelf : shelves_) std::ranges::for_each(shelf.left_over, visit);
  }

  [[nodiscard]] double total_degree() const { return total_degree_; }

  /// Appends polynomials whose product is that of the factors taken.
  void multiply(const R& ring, std::vector<Operand<R>>& products, const Context& context,
                Progress progress) {
    for (size_t degree = 1; degree <= most_equal_degree; ++degree) {
      const Buffer<Value<R>> words = join(degree, context);
      if (words.empty()) continue;
      const size_t its_degree = words.size() / (degree + 1) * degree;
      multiply_equal_factors<R>(ring, words, degree, products, context,
                                progress.part(static_cast<double>(its_degree) / total_degree_));
    }
  }

 private:
  /// What one task has read.
  struct Shelf {
    std::array<Appender<Value<R>>, most_equal_degree> by_degree;  ///< Factors end to end.
    std::vector<size_t> left_over;
    size_t total_degree = 0;
  };

  template <Polynomial P>
  static bool take(Shelf& shelf, const P& f) {
    const Coefficients<R>& values = coefficients_of(f);
    const u64 degree = degree_of(f);
    if (degree - 1 >= most_equal_degree) return false;
    if constexpr (FloatRing<R>) {
      if (values.size() != degree + 1 ||
          !std::all_of(values.begin(), values.end(), [](Value<R> x) { return std::isnormal(x); })) {
        return false;
      }
    }
    Value<R>* words = shelf.by_degree[degree - 1].room(degree + 1);
    shelf.by_degree[degree - 1].advance(degree + 1);
    if (values.size() == degree + 1) {
      for (size_t i = 0; i <= degree; ++i) words[i] = values[i];
    } else if constexpr (!is_dense_type<P>) {
      std::fill_n(words, degree, 0);
      for (size_t i = 0; i < values.size(); ++i) words[exponents_of(f)[i]] = values[i];
    }
    shelf.total_degree += degree;
    return true;
  }

  static u64 degree_of(const Dense<R>& f) { return coefficients_of(f).size() - 1; }

  /// 0 for a factor that is mostly gaps, whose product with its like may stay sparse.
  static u64 degree_of(const Sparse<R>& f) {
    const Exponents exponents = exponents_of(f);
    return exponents.size() > 1 && exponents.back() < 2 * exponents.size() ? exponents.back() : 0;
  }

  /// Empties the shelves of one degree.
  Buffer<Value<R>> join(size_t degree, const Context& context) {
    if (shelves_.size() == 1) return shelves_[0].by_degree[degree - 1].finish();
    std::vector<size_t> starts{0};
    for (const Shelf& shelf : shelves_)
      starts.push_back(starts.back() + shelf.by_degree[degree - 1].size());
    Buffer<Value<R>> words(starts.back());
    parallel_for(context, words.empty() ? 0 : shelves_.size(), [&](size_t i) {
      std::ranges::copy(shelves_[i].by_degree[degree - 1].finish(), words.data() + starts[i]);
    });
    return words;
  }

  std::vector<Shelf> shelves_;
  double total_degree_ = 0;
};

}  // namespace polymul::detail
