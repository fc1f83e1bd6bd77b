// How drivers reach kernels. A table is a struct of function pointers. Its header declares it with
// POLYMUL_KERNEL_TABLE(Table, name); a source in per_set/, compiled once per instruction set,
// defines `constinit const Table name` in namespace POLYMUL_SET; drivers call `name(context.isa)`.
#pragma once

#include "base/isa.hpp"

// clang-format off
#ifdef POLYMUL_HAS_AVX2
#define POLYMUL_AVX2_TABLE(name) &avx2::name
#else
#define POLYMUL_AVX2_TABLE(name) nullptr
#endif
#ifdef POLYMUL_HAS_AVX512
#define POLYMUL_AVX512_TABLE(name) &avx512::name
#else
#define POLYMUL_AVX512_TABLE(name) nullptr
#endif
#ifdef POLYMUL_HAS_AVX512IFMA
#define POLYMUL_AVX512IFMA_TABLE(name) &avx512ifma::name
#else
#define POLYMUL_AVX512IFMA_TABLE(name) nullptr
#endif
#ifdef POLYMUL_HAS_NEON
#define POLYMUL_NEON_TABLE(name) &neon::name
#else
#define POLYMUL_NEON_TABLE(name) nullptr
#endif

#define POLYMUL_KERNEL_TABLE(Table, name)                                              \
  namespace scalar { extern const Table name; }                                        \
  namespace avx2 { extern const Table name; }                                          \
  namespace avx512 { extern const Table name; }                                        \
  namespace avx512ifma { extern const Table name; }                                    \
  namespace neon { extern const Table name; }                                          \
  inline const Table& name(Isa isa) {                                                  \
    static constexpr const Table* tables[isa_count] = {                                \
        &scalar::name, POLYMUL_AVX2_TABLE(name), POLYMUL_AVX512_TABLE(name),           \
        POLYMUL_AVX512IFMA_TABLE(name), POLYMUL_NEON_TABLE(name)};                     \
    return *tables[static_cast<std::size_t>(isa)];                                     \
  }
// clang-format on
