// The counts and total costs for each size, exactly or modulo a prime.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "equations/analysis.hpp"
#include "solve/field.hpp"

namespace polymul::analyze {

struct Question {
  NodeId count = unit;
  std::optional<NodeId> cost{};
  std::size_t order = 0;  ///< The largest size.
  unsigned threads = 0;   ///< The most to use; 0 means all.
};

/// Indexed by size. There are no totals if no cost was asked for.
template <class Count, class Total>
struct Table {
  std::vector<Count> counts;
  std::vector<Total> totals;
};

using ExactTable = Table<mpz_class, mpq_class>;
using ModularTable = Table<Residue, Residue>;

/// Throws std::length_error if the order is past a limit or the answer cannot fit in memory.
ExactTable exact_table(const Analysis& analysis, const Question& question);

/// Throws as exact_table does, std::invalid_argument unless `prime` is one, and std::domain_error
/// if it divides a total's denominator.
ModularTable modular_table(const Analysis& analysis, const Question& question, std::uint64_t prime);

}  // namespace polymul::analyze
