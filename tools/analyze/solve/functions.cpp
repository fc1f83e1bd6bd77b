#include "solve/functions.hpp"

#include <utility>

namespace polymul::analyze {
namespace {

/// Entry [k][n] counts the collections of k components and size n. It is zero for n < k.
std::vector<Residues> count_by_cardinality(const Residues& g, bool is_set, const Residues& inverses,
                                           const Field& field) {
  const std::size_t order = inverses.size() - 1;
  Residues even_terms = g;
  for (Residue& term : even_terms) term = is_set ? field.negate(term) : term;
  std::vector<Residues> c(order + 1, Residues(order + 1));
  c[0][0] = 1;
  // Newton's identities: k c[k] is the sum of ±g(z^i) c[k - i].
  for (std::size_t k = 1; k <= order; ++k) {
    for (std::size_t n = k; n <= order; ++n) {
      ProductSum sum;
      for (std::size_t i = 1; i <= k; ++i) {
        const Residues& terms = i % 2 == 0 ? even_terms : g;
        const Residues& rest = c[k - i];
        for (std::size_t m = 1; m * i + k - i <= n; ++m) sum.add(terms[m], rest[n - m * i]);
      }
      c[k][n] = field.multiply(field.reduce(sum), inverses[k]);
    }
  }
  return c;
}

}  // namespace

std::size_t valuation(const Residues& g, std::size_t order) {
  for (std::size_t n = 1; n <= order; ++n) {
    if (g[n] != 0) return n;
  }
  return 0;
}

Residues quotient(const Residues& f, const Residues& g, std::size_t order, Workspace& workspace) {
  Residues q(order + 1);
  q[0] = 1;
  const std::size_t v = valuation(g, order);
  if (v == 0) return q;
  const Field& field = workspace.field;
  const Residue inverse = field.inverse(g[v]);
  RelaxedProduct product(g.data() + v, q.data(), order);
  for (std::size_t n = 1; n <= order; ++n) {
    const Residue known = field.add(product.inner_sum(n, workspace), g[v + n]);
    q[n] = field.multiply(field.subtract(f[v + n], known), inverse);
  }
  return q;
}

Residues power_sum(const Residues& g, std::uint64_t step, std::uint64_t first, std::size_t order,
                   Workspace& workspace) {
  const Field& field = workspace.field;
  Residues sum;
  // Horner's rule. What g^(k-1) will multiply matters only up to order - (k - 1).
  for (std::size_t k = order + 1; k >= 1; --k) {
    Residues next(sum.size() + 1);
    workspace.multiply(next, {g.data(), next.size()}, sum);
    next[0] = field.inverse(step * k + first);
    sum = std::move(next);
  }
  return sum;
}

RandomComponent::RandomComponent(const Residues& g, bool is_set, std::size_t order,
                                 const Field& field)
    : weights_(order + 1) {
  const Residues inverses = field.inverses(order);
  const std::vector<Residues> c = count_by_cardinality(g, is_set, inverses, field);
  for (std::size_t i = 1; i <= order; ++i) {
    for (std::size_t n = 0; n + i <= order; ++n) {
      ProductSum sum;
      for (std::size_t k = 0; k <= n; ++k) sum.add(c[k][n], inverses[k + i]);
      const Residue weight = field.reduce(sum);
      weights_[i].push_back(is_set && i % 2 == 0 ? field.negate(weight) : weight);
    }
  }
}

Residue RandomComponent::earlier_terms(const Residues& t, std::size_t n, const Field& field) const {
  ProductSum sum;
  for (std::size_t m = 1; m < n; ++m) {
    for (std::size_t i = 1; m * i <= n; ++i) sum.add(t[m], weights_[i][n - m * i]);
  }
  return field.reduce(sum);
}

}  // namespace polymul::analyze
