// Questions about the graph of types.
#pragma once

#include <vector>

#include "language/specification.hpp"

namespace polymul::analyze {

/// `type` and all that it includes through names and unions, each once.
std::vector<TypeId> alternatives(const Specification& specification, TypeId type);

/// Whether `inner` is among the alternatives of `outer`.
bool includes(const Specification& specification, TypeId outer, TypeId inner);

/// For each type, whether it may have an object of size 0.
std::vector<bool> types_with_size_zero(const Specification& specification);

/// Throws Refusal unless each type has finitely many objects of each size, and the rules for its
/// constructors apply.
void check_well_founded(const Specification& specification);

}  // namespace polymul::analyze
