// The operations that need all of an operand g before they can start. Each gives coefficients 0 to
// `order`, and may throw NoInverse. In each, g[0] = 0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "solve/field.hpp"
#include "solve/relaxed_product.hpp"

namespace polymul::analyze {

/// The index of the first non-zero coefficient, or 0 if there is none up to `order`.
std::size_t valuation(const Residues& g, std::size_t order);

/// f / g, where f = g + O(g^2). Both are known up to order + valuation(g, order).
Residues quotient(const Residues& f, const Residues& g, std::size_t order, Workspace& workspace);

/// The sum of g^(k-1) / (step k + first) over k >= 1. Time: O(order) products.
Residues power_sum(const Residues& g, std::uint64_t step, std::uint64_t first, std::size_t order,
                   Workspace& workspace);

/// The cost of drawing one component of a set or multiset of objects counted by g. Let c(z, u)
/// count the collections, with u marking components. An object that is drawn as one of its first i
/// copies leaves a collection of k others, and has the chance 1 / (k + i). So the cost is
///
///   the sum over i >= 1 of ±t(z^i) W_i(z),  where W_i is the integral of u^(i-1) c(z, u) over [0,
///   1]
///
/// and the signs alternate for sets. Time: O(order^3 log order).
class RandomComponent {
 public:
  RandomComponent(const Residues& g, bool is_set, std::size_t order, const Field& field);

  /// Coefficient n of the cost, less t[n].
  [[nodiscard]] Residue earlier_terms(const Residues& t, std::size_t n, const Field& field) const;

 private:
  std::vector<Residues> weights_;  ///< ±W_i.
};

}  // namespace polymul::analyze
