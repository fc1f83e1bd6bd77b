#include "dense/integers/fermat/lone_product.hpp"

#include "base/rounding.hpp"
#include "dense/integers/fermat/converter.hpp"
#include "dense/integers/fermat/leaves.hpp"
#include "dense/integers/fermat/ring.hpp"

namespace polymul::detail::fermat {
namespace {

void write_residue(u64* residue, size_t words, IntegerView value, const FermatKernels& kernels) {
  const size_t vector_bytes = fermat_word_bytes * kernels.lanes;
  const size_t bytes = round_up(value.size * sizeof(u64), vector_bytes);
  const size_t limbs = ceil_div(bytes, sizeof(u64));
  const PaddedArrays<u64> extended(1, limbs);
  store({extended[0], limbs}, value);
  const FermatTerm term{0, 0, static_cast<u32>(bytes / fermat_word_bytes), false};
  kernels.add_terms(residue, words, &term, 1, reinterpret_cast<const char*>(extended[0]),
                    bias_for_multiplying);
}

}  // namespace

size_t lone_ring(size_t bits, Isa isa) {
  const size_t words = ring_from(ceil_div(bits + 2, fermat_word_bits), isa);
  return words <= most_words && rounds_exactly(words, u64{1} << fermat_word_bits, isa) ? words : 0;
}

double lone_product_time(size_t words, bool is_square, const Context& context) {
  const double level_time = real(words * context.thresholds->fermat_word_time) / 1000;
  return 200 + level_time * leaf_work(words, context.isa) * (is_square ? 0.72 : 1);
}

void lone_product(Slot out, IntegerView a, IntegerView b, size_t words, Isa isa) {
  const StandardRounding rounding;
  const FermatKernels& kernels = fermat_kernels(isa);
  const bool is_square = a.limbs == b.limbs && a.size == b.size;
  const Residues x(2, words);
  write_residue(x[0], words, a, kernels);
  if (!is_square) write_residue(x[1], words, b, kernels);
  LeafMultiplier(words, isa).multiply(x[0], x[is_square ? 0 : 1], 0);
  for (u64& word : std::span(x[0], words)) word += bias_for_packing;
  const FieldReader reader(words, 1, isa);
  reader.read(x[0]);
  reader.store(out, 0, false);
}

}  // namespace polymul::detail::fermat
