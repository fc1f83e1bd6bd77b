// Writes tables as the program prints them.
#pragma once

#include <gmpxx.h>

#include <ostream>
#include <string>

#include "solve/tables.hpp"

namespace polymul::analyze {

/// A non-negative fraction, rounded to 12 significant digits.
std::string decimal(const mpq_class& value);

/// Without totals: the counts on one line. With them: a line for each size.
void write_table(std::ostream& out, const ExactTable& table);
void write_table(std::ostream& out, const ModularTable& table);

}  // namespace polymul::analyze
