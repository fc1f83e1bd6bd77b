// Sparse products, and products of many factors.

// The distinct exponents in one sorted or hashed interval, and the bytes of a dense accumulator.
POLYMUL_THRESHOLD(sparse_interval_terms, 1, 1 << 22, 4096, 4096, 8192, 8192, 4096)
POLYMUL_THRESHOLD(sparse_window_bytes, 1, 1 << 26, 1 << 17, 1 << 17, 1 << 18, 1 << 18, 1 << 17)

// The fewest pairs a row that an interval aims for, since starting a row costs as much as several.
POLYMUL_THRESHOLD(sparse_row_pairs, 1, 16, 16, 16, 16, 16, 16)

// An interval gets a dense accumulator up to this many exponents a pair; else a heap up to this many
// rows; else a hash table from this many pairs per hundred distinct exponents; else a sort.
POLYMUL_THRESHOLD(sparse_dense_gap, 0, 64, 6, 6, 6, 6, 6)
POLYMUL_THRESHOLD(sparse_heap_rows, 0, never, 2, 2, 2, 2, 2)
POLYMUL_THRESHOLD(sparse_hash_percent, 0, never, 200, 200, 200, 200, 200)

// The pairs of terms in one thread's piece of a product.
POLYMUL_THRESHOLD(sparse_parallel_pairs, 1, never, 1 << 15, 1 << 15, 1 << 15, 1 << 15, 1 << 15)

// Picoseconds, against which the dense algorithms' estimates are weighed: for a pair of terms in a
// dense accumulator and elsewhere, for a sorted term, and for one lane of a shifted multiply-add
// on words and on digits of integers.
POLYMUL_THRESHOLD(sparse_dense_pair_time, 0, never, 600, 600, 450, 450, 600)
POLYMUL_THRESHOLD(sparse_pair_time, 0, never, 3500, 3500, 2500, 2500, 3500)
POLYMUL_THRESHOLD(sparse_term_time, 0, never, 5000, 5000, 4000, 4000, 5000)
POLYMUL_THRESHOLD(shifted_word_time, 0, never, 300, 70, 35, 35, 140)
POLYMUL_THRESHOLD(shifted_digit_time, 0, never, 400, 55, 25, 25, 150)

// Peeling is considered for products of at least this many nanoseconds by other means, and takes
// this many picoseconds a term besides its dense products: half to plan, and half for each ring.
POLYMUL_THRESHOLD(peeling_least_time, 0, never, 50000, 50000, 50000, 50000, 50000)
POLYMUL_THRESHOLD(peeling_term_time, 0, never, 40000, 40000, 32000, 32000, 40000)

// Dense values go straight to a dense algorithm up to this many pairs of coefficients.
POLYMUL_THRESHOLD(dense_without_survey, 0, never, 4096, 4096, 4096, 4096, 4096)

// The estimated nanoseconds of a product that is worth a second thread.
POLYMUL_THRESHOLD(parallel_product_time, 1, never, 40000, 40000, 40000, 40000, 40000)

// Multiplying several integer polynomials in one set of residues is considered for products of at
// least this many nanoseconds by other means, and takes this many percent of its estimate.
POLYMUL_THRESHOLD(joint_least_time, 0, never, 200000, 200000, 200000, 200000, 200000)
POLYMUL_THRESHOLD(joint_product_percent, 0, 10000, 100, 100, 100, 100, 100)

// The fewest factors of one small degree that are multiplied in batches.
POLYMUL_THRESHOLD(batched_factors, 1, never, 24, 12, 12, 16, 12)

// The least degree of the leaves from which a product tree stays in the transform domain.
POLYMUL_THRESHOLD(spectrum_tree_degree, 1, never, 8, 32, 32, 32, 16)
