// Solves a system modulo one prime.
#pragma once

#include <cstddef>
#include <vector>

#include "equations/system.hpp"
#include "solve/field.hpp"

namespace polymul::analyze {

/// Coefficients 0 to `order` of each target; the targets are distinct. Throws NoInverse if the
/// prime is too small. Time: O(M(order) log order) for each node that the targets need.
std::vector<Residues> solve(const System& system, const std::vector<NodeId>& targets,
                            std::size_t order, const Field& field, unsigned threads);

/// About the most memory that solve() takes. Throws std::length_error if a node that the targets
/// need does not allow this order.
double bytes_to_solve(const System& system, const std::vector<NodeId>& targets, std::size_t order);

}  // namespace polymul::analyze
