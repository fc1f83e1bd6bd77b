// A product tree that stays in the transform domain.
#pragma once

#include "algebra/leaves.hpp"

namespace polymul::detail {

/// Writes the product of two or more leaves. Returns false, having done nothing, unless the modulus
/// has transforms that long, the leaves are large enough, and the context allows transforms.
template <class Word>
bool multiply_by_spectra(Word modulus, Word* out, const Leaves<Word>& leaves,
                         const Context& context, Progress progress);

}  // namespace polymul::detail
