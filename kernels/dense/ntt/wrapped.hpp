// Exact products modulo x^n - 1 and x^n + 1.
//
//   n a power of two:   one transform of size n, at node 0 or node 1
//   any other n:        the plain product, folded modulo each prime:  [ c0 ] +- [ c1 ] + [ c2 ] ...
#pragma once

#include "dense/ntt/basis.hpp"

namespace polymul::detail::ntt {

/// A job whose `count` is n, which is less than the size of the product, and whose `first` is 0.
struct WrappedJob : Job {
  bool is_negacyclic;

  /// For a given i, at most ceil(b.size / n) terms of b fall on one coefficient; likewise for a.
  [[nodiscard]] Sums sums() const {
    const auto terms = [&](Source x, Source y) {
      return static_cast<double>(x.size) * static_cast<double>(ceil_div(y.size, count));
    };
    return {smaller(terms(a, b), terms(b, a)), is_negacyclic || sums_of(*this).is_signed};
  }

  /// Whether the product is that of one node of the tree.
  template <class Word>
  [[nodiscard]] bool is_node(Isa isa) const {
    return (count & (count - 1)) == 0 &&
           count >= larger(larger(a.size, b.size), least_size<Word>(isa));
  }

  [[nodiscard]] Shape node() const { return {count, count, is_negacyclic ? size_t{1} : 0}; }

  /// The plain product, as which the schoolbook would do it.
  [[nodiscard]] Job unwrapped() const {
    return Job{target, nullptr, product_size(), 0, a, b}.trimmed();
  }
};

void multiply_wrapped(const WrappedJob& job, const Context& context);

}  // namespace polymul::detail::ntt
