// The one list of thresholds. Each entry gives its range, then its default on each instruction set:
//   POLYMUL_THRESHOLD(name, least, most, scalar, avx2, avx512, avx512ifma, neon)
// `never` stands for a size that no input reaches.
#include "base/thresholds/fft.inc"
#include "base/thresholds/integers.inc"
#include "base/thresholds/ntt.inc"
#include "base/thresholds/operations.inc"
#include "base/thresholds/sparse.inc"
#include "base/thresholds/words.inc"
