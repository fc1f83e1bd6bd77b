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
// between they are packed into a table, and the twist is part of unpacking. The table has only the
// rows that truncation.hpp keeps.
#include "dense/integers/fermat/product.hpp"

#include <vector>

#include "dense/integers/envelope.hpp"
#include "dense/integers/fermat/column.hpp"
#include "dense/integers/fermat/column_slots.hpp"
#include "dense/integers/fermat/leaves.hpp"
#include "dense/integers/fermat/recovery.hpp"

namespace polymul::detail {
namespace fermat {
namespace {

/// One kept row of packed residues after another.
using Table = PaddedArrays<u64>;

class Product {
 public:
  Product(const IntegerJob& job, const Plan& plan, const Context& context)
      : job_(job),
        plan_(plan),
        context_(context),
        order_(2 * fermat_word_bits * plan.words),
        field_weights_(plan.columns),
        streams_(plan.places() * plan.words * fermat_word_bytes >=
                 context.thresholds->streamed_bytes),
        down_(plan.rows, plan.words, context.isa),
        along_(plan.columns, plan.words, context.isa),
        envelope_(job),
        truncation_(Support(plan, envelope_.most_bits(plan.columns)), down_, guess_cost(plan),
                    plan.searched_size()) {
    const size_t weight = (order_ / 2 + 8 * plan.field_bytes()) % order_;
    for (size_t i = 1; i < plan.columns; ++i)
      field_weights_[i] = add_mod(field_weights_[i - 1], weight, order_);
  }

  [[nodiscard]] IntegerArray multiply() const {
    const Progress& progress = job_.progress;
    const size_t residues = truncation_.rows().size() * plan_.columns;
    const Table a(residues, packed_limbs(plan_.words));
    if (job_.a.is_same(job_.b)) {
      transform_columns(a, job_.a, progress.part(0.15));
      multiply_rows(a, a, progress.part(0.7));
    } else {
      const Table b(residues, packed_limbs(plan_.words));
      transform_columns(a, job_.a, progress.part(0.075));
      transform_columns(b, job_.b, progress.part(0.075));
      multiply_rows(a, b, progress.part(0.7));
    }
    IntegerArray out = envelope_.slots();
    restore_columns(out, a, progress.part(0.15));
    out.seal(context_);
    return out;
  }

 private:
  /// The power of 2 that takes a place from its column's transform to its row's. The row is modulo
  /// x^columns - y^exponent, and scaling x by a root of that makes it cyclic. Each column has begun
  /// in field 0, and moves on to its own.
  [[nodiscard]] size_t twist(size_t row, size_t column) const {
    const auto [exponent, lag] = down_.point(row);
    const size_t root = fermat_word_bits * exponent >> ceil_log2(plan_.columns);
    return add_mod(add_mod(root * column, fermat_word_bits * lag, order_), field_weights_[column],
                   order_);
  }

  void transform_columns(const Table& table, const IntegerSpan& values, Progress progress) const {
    const size_t radix = down_.root_radix();
    const size_t part = plan_.rows / radix;
    const ColumnLayout layout(plan_, radix, values, context_.isa);
    const u64 bias = part == 1 ? bias_for_packing : 0;
    const auto transform = [&](size_t begin, size_t end) {
      const Converter converter(plan_.words, streams_, context_.isa);
      const Residues x(part, plan_.words);
      const Column source(plan_, layout, values, context_.isa);
      for (size_t column = begin; column < end; ++column) {
        source.read(column);
        for (size_t child = 0; child < radix; ++child) {
          const Truncation::Place* const places = truncation_.places() + child * part;
          down_.forward_child(
              x, child,
              [places](size_t i, size_t count) {
                return places[i + count].kept_before != places[i].kept_before;
              },
              [x = x.from(0), write = source.writer(child * part, bias)](size_t i) {
                write(i, x[i]);
              },
              [&converter, x = x.from(0), places, packed = table.from(column, plan_.columns)](
                  size_t i) { converter.pack(packed[places[i].row], x[i]); });
        }
      }
    };
    share_stage(context_, plan_.columns, plan_.cost.nanoseconds / 12, progress, transform);
  }

  /// Leaves the products in `a`.
  void multiply_rows(const Table& a, const Table& b, Progress progress) const {
    const size_t operands = &a == &b ? 1 : 2;
    const size_t columns = plan_.columns;
    const std::vector<Truncation::Row>& rows = truncation_.rows();
    const auto multiply = [&](size_t begin, size_t end) {
      const Converter converter(plan_.words, streams_, context_.isa);
      const LeafMultiplier leaves(plan_.words, context_.isa);
      const Residues x(operands * columns, plan_.words);
      const Scratch<size_t> twists(columns);
      for (size_t row = begin; row < end; ++row) {
        for (size_t i = 0; i < columns; ++i) twists[i] = twist(rows[row].place, i);
        const auto packed = [a = a.from(row * columns), b = b.from(row * columns), columns](
                                size_t i) { return (i < columns ? a : b)[i & (columns - 1)]; };
        along_.convolve(
            x, operands,
            [&converter, x = x.from(0), packed, columns, shifts = twists.data()](size_t i,
                                                                                 size_t next) {
              converter.unpack(x[i], packed(i), shifts[i & (columns - 1)], packed(next));
            },
            // Both factors lag, and their product is to lag once.
            [&leaves, x = x.from(0), second = (operands - 1) * columns, points = &along_.point(0)](
                size_t i) { leaves.multiply(x[i], x[second + i], points[i].lag); },
            [&converter, x = x.from(0), packed](size_t i) { converter.pack(packed(i), x[i]); });
      }
    };
    share_stage(context_, rows.size(), 0.7 * plan_.cost.nanoseconds, progress, multiply);
  }

  void restore_columns(IntegerArray& out, const Table& table, Progress progress) const {
    const std::vector<Truncation::Row>& rows = truncation_.rows();
    const Guesses guesses = Guesses::of(truncation_, plan_.words);
    // The transforms multiply by their size.
    const size_t scale = ceil_log2(plan_.places());
    const auto restore = [&](size_t begin, size_t end) {
      const Converter converter(plan_.words, streams_, context_.isa);
      ColumnSlots slots(plan_, out, job_.first, context_);
      const Recovery recovery(truncation_, guesses, down_, plan_.words, context_.isa);
      const Scratch<size_t> shifts(rows.size());
      for (size_t column = begin; column < end; ++column) {
        for (size_t i = 0; i < rows.size(); ++i) {
          const size_t surplus = add_mod(scale, twist(rows[i].place, column), order_);
          shifts[i] = sub_mod(fermat_word_bits * rows[i].turn, surplus, order_);
        }
        const auto fill = [&converter, packed = table.from(column, plan_.columns),
                           shifts = shifts.span()](size_t i, u64* words) {
          converter.unpack(words, packed[i], shifts[i], packed[i + 2 < shifts.size() ? i + 2 : 0]);
        };
        slots.locate(column);
        recovery.run(fill, [&](size_t row, u64* words) { slots.store(row, words); });
      }
    };
    share_stage(context_, plan_.columns, plan_.cost.nanoseconds / 6, progress, restore);
  }

  const IntegerJob& job_;
  const Plan& plan_;
  const Context& context_;
  size_t order_;                       ///< Of 2.
  std::vector<size_t> field_weights_;  ///< For each column, as a power of 2.
  bool streams_;
  Transform down_;
  Transform along_;
  Envelope envelope_;
  Truncation truncation_;
};

}  // namespace
}  // namespace fermat

Cost fermat_cost(const ProductShape& shape, const Context& context) {
  return fermat::plan_product(shape, context).cost;
}

IntegerArray fermat_product(const IntegerJob& job, const fermat::Plan& plan,
                            const Context& context) {
  context.record(Algorithm::transform);
  return fermat::Product(job, plan, context).multiply();
}

IntegerArray fermat_product(const IntegerJob& job, const Context& context) {
  return fermat_product(job, fermat::plan_product(job.shape(), context), context);
}

}  // namespace polymul::detail
