#pragma once

#include <string_view>

#include "language/specification.hpp"

namespace polymul::analyze {

/// Parses UTF-8 text. The names inside procedures are left to resolve_names. Throws Refusal.
Specification parse_declarations(std::string_view text);

}  // namespace polymul::analyze
