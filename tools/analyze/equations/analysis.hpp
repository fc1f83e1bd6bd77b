// From a specification to its equations.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "equations/system.hpp"
#include "language/specification.hpp"

namespace polymul::analyze {

/// A `forone` in the equation of an unknown.
struct Draw {
  NodeId unknown;
  std::uint64_t most;  ///< Components that it draws from, or `unbounded`.
  bool size_zero;      ///< Whether a component may have size 0.
};

struct Analysis {
  struct ProcedureSeries {
    NodeId count;  ///< Of its inputs.
    NodeId cost;
  };

  System system;
  bool labelled = false;  ///< If so, every series is exponential.
  std::map<std::string, NodeId> types;
  std::map<std::string, ProcedureSeries> procedures;

  // The two sources of fractions in a total cost.
  mpz_class measure_denominator = 1;
  std::vector<Draw> draws;
};

/// Throws Refusal for a procedure that cannot be analysed.
Analysis derive_equations(const Specification& specification);

}  // namespace polymul::analyze
