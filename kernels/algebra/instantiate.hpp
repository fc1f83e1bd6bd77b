#pragma once

#include "base/rings.hpp"

/// For use as POLYMUL_FOR_ALL_RINGS(POLYMUL_FOR_BOTH_TYPES): expands to POLYMUL_INSTANTIATE(Ring,
/// Type) for Dense and for Sparse.
#define POLYMUL_FOR_BOTH_TYPES(R) POLYMUL_INSTANTIATE(R, Dense<R>) POLYMUL_INSTANTIATE(R, Sparse<R>)
