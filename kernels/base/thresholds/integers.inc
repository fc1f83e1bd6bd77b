// Dense products of big integers.

// The limbs in a pass over an array of integers that are worth a thread.
POLYMUL_THRESHOLD(parallel_limbs, 1, never, 1 << 16, 1 << 16, 1 << 16, 1 << 16, 1 << 16)

// The estimated nanoseconds of a product that are worth a thread.
POLYMUL_THRESHOLD(integer_task_time, 1, never, 60000, 60000, 60000, 60000, 60000)

// Picoseconds for the product of two digits in one lane, in the schoolbook and in a conversion to or
// from residues; and for one unit of ntt::transform_cost.
POLYMUL_THRESHOLD(digit_schoolbook_time, 1, 1 << 20, 625, 112, 69, 56, 375)
POLYMUL_THRESHOLD(digit_product_time, 1, 1 << 20, 500, 104, 55, 45, 300)
POLYMUL_THRESHOLD(residue_transform_time, 1, 1 << 20, 600, 66, 40, 35, 200)

// Picoseconds for one level of butterflies over one 48-bit word, in three transforms modulo 2^n + 1.
POLYMUL_THRESHOLD(fermat_word_time, 1, 1 << 20, 1500, 355, 240, 200, 850)

// The longest short operand that Karatsuba leaves to the schoolbook on digits.
POLYMUL_THRESHOLD(integer_karatsuba, 1, never, 16, 96, 140, 96, 48)

// The cyclic products in one segment of a long operand, which share the short one's residues.
POLYMUL_THRESHOLD(segment_blocks, 1, never, 8, 8, 8, 8, 8)

// The narrow coefficients between two wide ones that never part them into separate runs.
POLYMUL_THRESHOLD(uneven_gap, 1, never, 256, 256, 256, 256, 256)

// The fewest rows of residues that are prefetched, and the fewest bytes written around the caches.
POLYMUL_THRESHOLD(prefetched_rows, 1, never, 12, 12, 12, 12, 12)
POLYMUL_THRESHOLD(streamed_bytes, 1, never, never, 12 << 20, 12 << 20, 12 << 20, never)
