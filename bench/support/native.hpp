// Loops compiled with -O3 -march=native.
#pragma once

#include <cstddef>

namespace polymul::bench {

/// out = a * b by the two loops that anyone would write, the inner one over `a`.
void plain_product(double* out, const double* a, std::size_t n, const double* b, std::size_t m);

/// a[i] = scale * a[i] * b[i], for `count` complex numbers stored as pairs.
void multiply_spectra(double* a, const double* b, std::size_t count, double scale);

/// Does `count` multiply-adds of doubles, to within one step of its loop, as fast as this core can:
/// in the widest vectors, on enough independent sums to hide the latency.
double multiply_add_in_registers(std::size_t count);

}  // namespace polymul::bench
