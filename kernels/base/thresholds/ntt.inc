// Number-theoretic transforms.

// No operand or window shorter than this is transformed.
POLYMUL_THRESHOLD(ntt_shortest, 1, never, 24, 10, 16, 16, 16)

// The length from which transforms win on n x n, for each narrow prime's worth of work: for moduli
// of up to 32, 52 and 64 bits, and for the other two rings.
POLYMUL_THRESHOLD(ntt_mod32_per_prime, 1, never, 110, 92, 110, 110, 90)
POLYMUL_THRESHOLD(ntt_mod52_per_prime, 1, never, 90, 40, 48, 72, 40)
POLYMUL_THRESHOLD(ntt_mod64_per_prime, 1, never, 80, 21, 26, 28, 30)
POLYMUL_THRESHOLD(ntt_wrap64_per_prime, 1, never, 250, 92, 110, 80, 80)
POLYMUL_THRESHOLD(ntt_int64_per_prime, 1, never, 250, 190, 230, 230, 130)

// The same for a modulus that is itself a narrow prime.
POLYMUL_THRESHOLD(ntt_direct_length, 1, never, 110, 92, 110, 110, 90)

// The schoolbook's reduction of one output, in multiplications. A direct transform has none.
POLYMUL_THRESHOLD(ntt_reduction_cost, 0, 1 << 16, 4, 18, 18, 18, 10)

// The time of a product under a wide prime, in percent of that under a narrow one.
POLYMUL_THRESHOLD(ntt_wide_percent, 1, 10000, 100, 160, 148, 130, 170)

// The bytes of each operand that are transformed breadth first.
POLYMUL_THRESHOLD(ntt_block_bytes, 1, never, 8192, 8192, 16384, 16384, 16384)

// The most roots kept for one prime. Deeper ones are computed as they are needed.
POLYMUL_THRESHOLD(ntt_table_roots, 64, 1 << 20, 1 << 16, 1 << 16, 1 << 16, 1 << 16, 1 << 16)

// The fewest bytes of one transform that are worth a second thread.
POLYMUL_THRESHOLD(ntt_parallel_bytes, 1, never, 1 << 16, 1 << 18, 1 << 19, 1 << 19, 1 << 17)
