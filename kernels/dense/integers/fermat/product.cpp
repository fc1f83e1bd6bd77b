// A cyclic product modulo 2^n + 1, where 2 is a root of unity and so the transforms only add.
// Exponent k goes to place k mod (rows columns), and within its residue to field k mod fields:
//
//                column ->
//     row 0    | 0  1  2  3 |      1  transform down each column
//     row 1    | 4  5  6  7 |      2  twist by powers of 2, and transform along each row
//     row 2    | 8  9  .  . |      3  multiply the residues of each place, and go back
//
// Field j has the weight (-2^(n / fields))^j. Their number is odd, so they too are cyclic.
//
// A column or a row is worked on in cache, with 64 bits for each word of 48 and no carries. In
// between they are packed into a table, and the twist is part of unpacking.
#include "dense/integers/fermat/product.hpp"

#include <vector>

#include "dense/integers/envelope.hpp"
#include "dense/integers/fermat/column.hpp"
#include "dense/integers/fermat/converter.hpp"
#include "dense/integers/fermat/leaves.hpp"
#include "dense/integers/fermat/transform.hpp"

namespace polymul::detail {
namespace fermat {
namespace {

/// A row of packed residues after another.
using Table = PaddedArrays<u64>;

class Product {
 public:
  Product(const Plan& plan, const Context& context)
      : plan_(plan),
        context_(context),
        order_(2 * fermat_word_bits * plan.words),
        streams_(plan.places() * plan.words * fermat_word_bytes >=
                 context.thresholds->streamed_bytes),
        down_(plan.rows, plan.words, context.isa),
        along_(plan.columns, plan.words, context.isa) {}

  [[nodiscard]] IntegerArray multiply(const IntegerJob& job) const {
    const Table a(plan_.places(), packed_limbs(plan_.words));
    if (job.a.is_same(job.b)) {
      transform_columns(a, job.a, job.progress.part(0.15));
      multiply_rows(a, a, job.progress.part(0.7));
    } else {
      const Table b(plan_.places(), packed_limbs(plan_.words));
      transform_columns(a, job.a, job.progress.part(0.075));
      transform_columns(b, job.b, job.progress.part(0.075));
      multiply_rows(a, b, job.progress.part(0.7));
    }
    IntegerArray out = slots_for_product(job);
    restore_columns(out, job.first, a, job.progress.part(0.15));
    out.seal(context_);
    return out;
  }

 private:
  /// The power of 2 that takes a place from its column's transform to its row's. The row is modulo
  /// x^columns - y^exponent, and scaling x by a root of that makes it cyclic.
  [[nodiscard]] size_t twist(size_t row, size_t column) const {
    const auto [exponent, lag] = down_.point(row);
    const size_t root = fermat_word_bits * exponent >> ceil_log2(plan_.columns);
    return add_mod(root * column, fermat_word_bits * lag, order_);
  }

  void transform_columns(const Table& table, const IntegerSpan& values, Progress progress) const {
    const size_t radix = down_.root_radix();
    const size_t part = plan_.rows / radix;
    const auto transform = [&](size_t begin, size_t end) {
      const Converter converter(plan_.words, context_.isa);
      const Residues x(part, plan_.words);
      Column source(plan_, radix, values, context_.isa);
      for (size_t column = begin; column < end; ++column) {
        source.read(column);
        for (size_t child = 0; child < radix; ++child) {
          down_.forward_child(
              x, child, [&](size_t i) { source.write(x[i], child, i); },
              [&](size_t i) {
                source.prefetch_some();
                converter.pack(table[(child * part + i) * plan_.columns + column], x[i], streams_);
              });
        }
      }
    };
    share_stage(context_, plan_.columns, plan_.cost.nanoseconds / 12, progress, transform);
  }

  /// Leaves the products in `a`.
  void multiply_rows(const Table& a, const Table& b, Progress progress) const {
    const size_t operands = &a == &b ? 1 : 2;
    const size_t columns = plan_.columns;
    const std::vector<fft::Root> roots = leaf_roots(plan_.words, context_.isa);
    const auto multiply = [&](size_t begin, size_t end) {
      const Converter converter(plan_.words, context_.isa);
      const LeafMultiplier leaves(plan_.words, roots, context_.isa);
      const Residues x(operands * columns, plan_.words);
      for (size_t row = begin; row < end; ++row) {
        const auto packed = [&](size_t i) {
          return (i < columns ? a : b)[row * columns + (i & (columns - 1))];
        };
        const auto factor = [&](size_t i) {
          return Factor{x[i], packed(i) + (row + 1 < plan_.rows ? columns * a.stride() : 0)};
        };
        along_.convolve(
            x, operands,
            [&](size_t i) {
              converter.unpack(x[i], packed(i), twist(row, i & (columns - 1)), packed(i + 1));
            },
            // Both factors lag, and their product is to lag once.
            [&](size_t i) {
              leaves.multiply(factor(i), factor(i + (operands - 1) * columns), along_.point(i).lag);
            },
            [&](size_t i) { converter.pack(packed(i), x[i], streams_); });
      }
    };
    share_stage(context_, plan_.rows, 0.7 * plan_.cost.nanoseconds, progress, multiply);
  }

  void restore_columns(IntegerArray& out, size_t first, const Table& table,
                       Progress progress) const {
    const size_t places = plan_.places();
    const size_t field_step = places % plan_.fields;
    const auto restore = [&](size_t begin, size_t end) {
      const Converter converter(plan_.words, context_.isa);
      const FieldReader reader(plan_.words, plan_.fields, context_.isa);
      const Residues x(plan_.rows, plan_.words);
      for (size_t column = begin; column < end; ++column) {
        const auto place_of = [&](size_t row) {
          return (row & (plan_.rows - 1)) * plan_.columns + column;
        };
        const auto fill = [&](size_t row) {
          // The transforms have multiplied by their size.
          const size_t shift = sub_mod(order_ - ceil_log2(places), twist(row, column), order_);
          converter.unpack(x[row], table[place_of(row)], shift, table[place_of(row + 1)]);
        };
        down_.backward(x, fill, [&](size_t row) {
          size_t i = (place_of(row) - first) & (places - 1);
          if (i >= out.size()) return;
          reader.read(x[row]);
          for (size_t field = (first + i) % plan_.fields; i < out.size(); i += places) {
            if (i + plan_.columns < out.size()) prefetch_limbs(out[i + plan_.columns]);
            reader.store(out.slot(i), field);
            field = add_mod(field, field_step, plan_.fields);
          }
        });
      }
    };
    share_stage(context_, plan_.columns, plan_.cost.nanoseconds / 6, progress, restore);
  }

  const Plan& plan_;
  const Context& context_;
  size_t order_;  ///< Of 2.
  bool streams_;
  Transform down_;
  Transform along_;
};

}  // namespace
}  // namespace fermat

Cost fermat_cost(const ProductShape& shape, const Context& context) {
  return fermat::plan_product(shape, context).cost;
}

IntegerArray fermat_product(const IntegerJob& job, const fermat::Plan& plan,
                            const Context& context) {
  context.record(Algorithm::transform);
  return fermat::Product(plan, context).multiply(job);
}

IntegerArray fermat_product(const IntegerJob& job, const Context& context) {
  return fermat_product(job, fermat::plan_product(job.shape(), context), context);
}

}  // namespace polymul::detail
