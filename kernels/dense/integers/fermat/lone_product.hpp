// The product of two integers as that of two residues. From about 10^4 bits on it is faster than
// GMP's, and it ends with the widest ring.
#pragma once

#include "dense/integers/job.hpp"

namespace polymul::detail::fermat {

/// The words of a ring for products below 2^bits in magnitude, or zero if there is none.
size_t lone_ring(size_t bits, Isa isa);

double lone_product_time(size_t words, bool is_square, const Context& context);

/// out = a b, in the lone_ring of that product. No argument has more limbs than the ring.
void lone_product(Slot out, IntegerView a, IntegerView b, size_t words, Isa isa);

}  // namespace polymul::detail::fermat
