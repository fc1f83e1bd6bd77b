// Number-theoretic transforms.

// No operand or window shorter than this is transformed.
POLYMUL_THRESHOLD(ntt_shortest, 1, never, 24, 10, 16, 16, 16)

// The schoolbook's multiplications that take as long as one coefficient of n x n under one narrow
// prime: for moduli of up to 32, 52 and 64 bits, and for the other two rings.
POLYMUL_THRESHOLD(ntt_mod32_per_prime, 1, never, 90, 90, 106, 106, 88)
POLYMUL_THRESHOLD(ntt_mod52_per_prime, 1, never, 70, 35, 42, 63, 35)
POLYMUL_THRESHOLD(ntt_mod64_per_prime, 1, never, 65, 18, 23, 25, 26)
POLYMUL_THRESHOLD(ntt_wrap64_per_prime, 1, never, 150, 48, 58, 42, 42)
POLYMUL_THRESHOLD(ntt_int64_per_prime, 1, never, 220, 165, 200, 200, 115)

// The same for a modulus that is itself a narrow prime.
POLYMUL_THRESHOLD(ntt_direct_length, 1, never, 100, 100, 120, 120, 92)

// The schoolbook's reduction of one output, in multiplications. A direct transform has none.
POLYMUL_THRESHOLD(ntt_reduction_cost, 0, 1 << 16, 4, 28, 28, 28, 14)

// The time of a product under a wide prime, in percent of that under a narrow one.
POLYMUL_THRESHOLD(ntt_wide_percent, 1, 10000, 100, 160, 160, 130, 170)

// The bytes of each operand that are transformed breadth first.
POLYMUL_THRESHOLD(ntt_block_bytes, 1, never, 8192, 8192, 16384, 16384, 16384)

// The most roots kept for one prime. Deeper ones are computed as they are needed.
POLYMUL_THRESHOLD(ntt_table_roots, 64, 1 << 20, 1 << 16, 1 << 16, 1 << 16, 1 << 16, 1 << 16)

// The fewest bytes of one transform that are worth a second thread.
POLYMUL_THRESHOLD(ntt_parallel_bytes, 1, never, 1 << 16, 1 << 18, 3 << 17, 1 << 19, 1 << 17)
