// What the library runs on, and the memory that it keeps between calls.
#pragma once

#include <string_view>

namespace polymul {

/// The library's version, as "major.minor.patch".
std::string_view version() noexcept;

/// The kernels in use: "scalar", "avx2", "avx512", "avx512ifma" or "neon". This is the best set
/// that the CPU has, capped by the environment variable POLYMUL_ISA. While that variable holds any
/// other name, this call and every product throw std::invalid_argument.
std::string_view instruction_set();

/// The number of threads that Options::threads == 0 stands for.
unsigned available_threads();

/// Gives cached workspace and the large root tables back to the system. Safe at any time; later
/// calls rebuild what they need.
void release_memory() noexcept;

}  // namespace polymul
