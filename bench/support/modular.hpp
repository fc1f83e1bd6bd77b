#pragma once

#include <initializer_list>
#include <string>

#include "support/shape.hpp"

namespace polymul::bench {

/// Adds a race against FLINT and NTL, named MODULUS/SHAPE, for each shape and each of four primes:
/// one that has its own transform, and ones of 30, 50 and 64 bits that do not.
void add_modular_cases(const std::string& suite, std::initializer_list<Shape> shapes);

}  // namespace polymul::bench
