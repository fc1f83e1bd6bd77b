#pragma once

#include "language/specification.hpp"

namespace polymul::analyze {

/// Settles what each name in a procedure stands for, and gives each variable a slot. Throws Refusal
/// for an unknown name and for a call on another call's result.
void resolve_names(Specification& specification);

}  // namespace polymul::analyze
