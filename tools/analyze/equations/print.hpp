#pragma once

#include <string>

#include "equations/system.hpp"

namespace polymul::analyze {

/// One line `name(z) = expression;` for each unknown, and for each subexpression that needs a name.
/// PARI/GP reads a line as a function's definition, and Maple as an equation.
std::string print_equations(const System& system);

}  // namespace polymul::analyze
