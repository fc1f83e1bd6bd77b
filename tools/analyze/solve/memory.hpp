#pragma once

namespace polymul::analyze {

/// The bytes that this process may use: the least of the machine's memory, its control group's
/// limit and its own limits.
double memory_limit();

/// Throws std::length_error if `bytes` is more than that.
void require_memory(double bytes);

}  // namespace polymul::analyze
