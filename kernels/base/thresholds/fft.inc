// Floating-point transforms.

// The shortest operand for which a transform is considered.
POLYMUL_THRESHOLD(fft_float32, 1, never, 40, 84, 128, 96, 48)
POLYMUL_THRESHOLD(fft_float64, 1, never, 26, 40, 68, 48, 32)

// The fewest schoolbook multiplications of doubles for which a transform is considered. Floats take
// three times as many.
POLYMUL_THRESHOLD(fft_multiplications, 1, never, 2500, 7500, 16'000, 16'000, 4000)

// The cost of a transform, in schoolbook multiplications per 16 coefficients and level.
POLYMUL_THRESHOLD(fft_cost_float32, 1, 1 << 16, 24, 54, 56, 56, 44)
POLYMUL_THRESHOLD(fft_cost_float64, 1, 1 << 16, 20, 27, 28, 28, 22)

// The fewest coefficients in transforms that are worth a second thread.
POLYMUL_THRESHOLD(parallel_fft, 1, never, 1 << 15, 1 << 16, 1 << 16, 1 << 17, 1 << 16)
