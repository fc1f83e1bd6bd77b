// The grammar of instructions and patterns. Every call throws Refusal.
#pragma once

#include "language/specification.hpp"
#include "language/tokens.hpp"

namespace polymul::analyze {

/// One instruction, not empty. Every `name` or `name(...)` in it is of kind `operation`.
Instruction parse_body(Tokens& tokens);

/// A relation and a number of at most `limit`, such as `<= 3`.
SizeTest parse_comparison(Tokens& tokens, const std::string& description, std::uint64_t limit);

/// Bounds the depth of every later recursion over the syntax.
void check_nesting(const Tokens& tokens, std::size_t depth);

}  // namespace polymul::analyze
