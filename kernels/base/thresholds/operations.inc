// Composition and power series.

// The most terms of a recurrence that are found one by one.
POLYMUL_THRESHOLD(recurrence_leaf_words, 2, 1 << 12, 32, 32, 32, 32, 32)
POLYMUL_THRESHOLD(recurrence_leaf_integers, 2, 1 << 12, 12, 12, 12, 12, 12)

// The fewest terms of f, times those of g, for which half of f(g) is worth a second thread.
POLYMUL_THRESHOLD(parallel_composition, 1, never, 256, 256, 256, 256, 256)
