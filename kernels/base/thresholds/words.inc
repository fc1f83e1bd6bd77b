// Schoolbook and Karatsuba on words.

// The longest short operand that Karatsuba leaves to the schoolbook.
POLYMUL_THRESHOLD(karatsuba_float32, 1, never, 48, 224, 448, 448, 128)
POLYMUL_THRESHOLD(karatsuba_float64, 1, never, 48, 160, 320, 320, 96)
POLYMUL_THRESHOLD(karatsuba_wrap64, 1, never, 32, 112, 160, 160, 56)
POLYMUL_THRESHOLD(karatsuba_mod32, 1, never, 48, 180, 256, 256, 80)
POLYMUL_THRESHOLD(karatsuba_mod64, 1, never, 48, 116, 128, 192, 64)

// The fewest schoolbook multiplications that are worth a second thread.
POLYMUL_THRESHOLD(parallel_multiplications, 1, never, 1 << 18, 1 << 21, 3 << 20, 1 << 22, 1 << 20)

// The most multiplications that are done one by one, because vectors cost more to set up. Those
// of the shortest products, which are unrolled, count half.
POLYMUL_THRESHOLD(tiny_multiplications, 0, 1 << 16, 36, 9, 9, 9, 9)
