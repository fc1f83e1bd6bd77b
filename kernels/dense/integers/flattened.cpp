// Kronecker substitution into transforms. With too few coefficients to fill the lanes, their chunks
// of whole limbs become the coefficients of one long polynomial:
//
//     a     | a0 a0 a0  0  0 | a1 a1 a1  0  0 | a2 a2 a2 |        y = 2^(64 chunk limbs)
//     a b   | c0 c0 c0 c0 c0 | c1 c1 c1 c1 c1 | ...               x = y^stride
//
// The top chunk of a coefficient is signed, and the others are not.
#include "dense/integers/flattened.hpp"

#include "base/workspace.hpp"
#include "dense/integers/fermat/product.hpp"
#include "dense/integers/residues.hpp"

namespace polymul::detail {
namespace {

/// Longer chunks take more than 16 primes, whose conversions outweigh what they save.
constexpr size_t most_chunk_limbs = 6;

/// Chunks for the product modulo 2^n + 1. Two of them and a limb just fill one of its fields.
constexpr size_t fermat_chunk_limbs[] = {15, 23, 31, 39, 47, 63, 79, 95, 127};

struct Layout {
  size_t chunk_limbs = 0;
  size_t stride = 0;
  ProductShape flat{};
  Cost cost;  ///< Of the flat product.

  [[nodiscard]] bool uses_primes() const { return chunk_limbs <= most_chunk_limbs; }

  [[nodiscard]] size_t chunks_of(size_t bits) const {
    return ceil_div(width_for_bits(bits), chunk_limbs);
  }
};

Layout layout_for(size_t chunk_limbs, const ProductShape& shape, const Context& context) {
  Layout layout;
  layout.chunk_limbs = chunk_limbs;
  layout.stride = layout.chunks_of(shape.a.bits) + layout.chunks_of(shape.b.bits) - 1;
  // Far past any memory; and so the sizes below cannot overflow.
  if (wide_product(shape.whole_size(), layout.stride) >> 48 != 0) return layout;
  const auto flat = [&](Shape operand) {
    return Shape{(operand.size - 1) * layout.stride + layout.chunks_of(operand.bits),
                 smaller(operand.bits, chunk_limbs * limb_bits)};
  };
  layout.flat = {flat(shape.a), flat(shape.b), shape.first * layout.stride,
                 shape.count * layout.stride, shape.is_square};
  layout.cost = layout.uses_primes() ? plan_many_primes(layout.flat, context).cost
                                     : fermat_cost(layout.flat, context);
  return layout;
}

Cost total_cost(const Layout& layout, const ProductShape& shape) {
  const auto chunks = static_cast<double>(layout.flat.count);
  const auto limbs = chunks * static_cast<double>(layout.chunk_limbs + 1);
  // Chunks that wide have products twice as wide, which are written, measured and added up.
  const double limb_time = layout.uses_primes() ? 2 : 6;
  return {layout.cost.nanoseconds + 25 * chunks + limb_time * limbs,
          layout.cost.bytes + limbs * sizeof(u64) + shape.result_bytes()};
}

Layout best_layout(const ProductShape& shape, const Context& context) {
  Layout best = layout_for(1, shape, context);
  const auto consider = [&](size_t limbs) {
    const Layout layout = layout_for(limbs, shape, context);
    if (total_cost(layout, shape).nanoseconds < total_cost(best, shape).nanoseconds) best = layout;
  };
  for (size_t limbs = 2; limbs <= most_chunk_limbs; ++limbs) consider(limbs);
  // With fewer chunks, the coefficients themselves make as good a product.
  constexpr size_t least_chunks = 8;
  for (const size_t limbs : fermat_chunk_limbs) {
    if (shape.width() >= least_chunks * limbs) consider(limbs);
  }
  return best;
}

/// Not sealed: the layout has its bits.
IntegerArray flatten(const IntegerSpan& values, size_t size, const Layout& layout,
                     const Context& context) {
  const size_t limbs = layout.chunk_limbs;
  IntegerArray flat(size, limbs + 1);
  flat.for_ranges(context, [&](size_t begin, size_t end) {
    for (size_t i = begin / layout.stride; i * layout.stride < end; ++i) {
      const IntegerView value = values[i].trimmed();
      const size_t start = i * layout.stride;
      for (size_t k = larger(begin, start); k < smaller(end, start + layout.stride); ++k) {
        const size_t done = (k - start) * limbs;
        const Slot slot = flat.slot(k);
        store(slot, done < value.size ? IntegerView{value.limbs + done, value.size - done}
                                      : zero_integer);
        if (done + limbs < value.size) slot[limbs] = 0;
      }
    }
  });
  return flat;
}

/// slot = the sum of chunks[k] y^k. `pending` holds the part of it above the limbs already written.
void join_chunks(Slot slot, const IntegerSpan& chunks, size_t chunk_limbs, Slot pending) {
  store(pending, zero_integer);
  for (size_t k = 0, done = 0; done < slot.size(); ++k, done += chunk_limbs) {
    if (k < chunks.size) add_to(pending, chunks[k]);
    store(slot.subspan(done, smaller(chunk_limbs, slot.size() - done)), view_of(pending));
    store(pending, view_of(pending.subspan(chunk_limbs)));
  }
}

}  // namespace

Cost flattened_cost(const ProductShape& shape, const Context& context) {
  return total_cost(best_layout(shape, context), shape);
}

IntegerArray flattened_product(const IntegerJob& job, const Context& context) {
  const ProductShape shape = job.shape();
  const Layout layout = best_layout(shape, context);
  const ProductShape& flat = layout.flat;
  const IntegerArray chunks = [&] {
    const IntegerArray a = flatten(job.a, flat.a.size, layout, context);
    const IntegerArray b = flatten(job.b, shape.is_square ? 0 : flat.b.size, layout, context);
    IntegerJob flat_job{a.span(), shape.is_square ? a.span() : b.span(), flat.first, flat.count};
    flat_job.a.bits = flat.a.bits;
    flat_job.b.bits = flat.b.bits;
    return layout.uses_primes()
               ? residue_product(flat_job, plan_many_primes(flat, context), context)
               : fermat_product(flat_job, context);
  }();

  IntegerArray out(job.count, shape.width());
  out.for_ranges(context, [&](size_t begin, size_t end) {
    // What is pending is less than twice the largest chunk.
    const Scratch<u64> pending(larger(chunks.width(), layout.chunk_limbs) + 1);
    for (size_t i = begin; i < end; ++i) {
      join_chunks(out.slot(i), chunks.span().subspan(i * layout.stride, layout.stride),
                  layout.chunk_limbs, pending.span());
    }
  });
  out.seal(context);
  return out;
}

}  // namespace polymul::detail
