// A cyclic product modulo 2^n + 1, where 2 is a root of unity and so the transforms only add.
// Exponent k goes to coset k mod cosets, and within it to place k mod (rows columns):
//
//                column ->
//     row 0    | 0  1  2  3 |      1  transform down each column
//     row 1    | 4  5  6  7 |      2  twist by powers of 2, and transform along each row
//     row 2    | 8  9  .  . |      3  multiply each place's cosets as polynomials, and go back
//
// A column or a row is worked on in cache, with a word for each digit and no carries. In between
// they are packed into a table of half the size, and the twist is part of unpacking.
#include "dense/integers/fermat/product.hpp"

#include <algorithm>

#include "dense/integers/envelope.hpp"
#include "dense/integers/fermat/column.hpp"
#include "dense/integers/fermat/converter.hpp"
#include "dense/integers/fermat/leaves.hpp"
#include "dense/integers/fermat/transform.hpp"

namespace polymul::detail {
namespace fermat {
namespace {

/// A row of packed residues after another. Exponent k is on line k mod (cosets columns) of its row,
/// so a line is one column of one coset.
using Table = PaddedArrays<u64>;

class Product {
 public:
  Product(const Plan& plan, const Context& context)
      : plan_(plan),
        context_(context),
        lines_(plan.cosets * plan.columns),
        order_(2 * fermat_digit_bits * plan.digits),
        streams_(plan.size() * plan.digits * fermat_digit_bits / 8 >=
                 context.thresholds->streamed_bytes),
        down_(plan.rows, plan.digits, context.isa),
        along_(plan.columns, plan.digits, context.isa),
        sorted_lines_(lines_) {
    for (size_t line = 0; line < lines_; ++line) {
      sorted_lines_[line % plan.cosets * plan.columns + line % plan.columns] = line;
    }
  }

  [[nodiscard]] IntegerArray multiply(const IntegerJob& job) const {
    const Table a(plan_.size(), plan_.digits / digits_per_limb);
    if (job.a.is_same(job.b)) {
      transform_columns(a, job.a, job.progress.part(0.15));
      multiply_rows(a, a, job.progress.part(0.7));
    } else {
      const Table b(plan_.size(), plan_.digits / digits_per_limb);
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
  [[nodiscard]] size_t row_of(size_t exponent) const {
    return (exponent >> ceil_log2(plan_.columns)) & (plan_.rows - 1);
  }

  /// The power of 2 that takes a place from its column's transform to its row's. The row is modulo
  /// x^columns - y^exponent, and scaling x by a root of that makes it cyclic.
  [[nodiscard]] size_t twist(size_t row, size_t column) const {
    const auto [exponent, lag] = down_.point(row);
    const size_t root = fermat_digit_bits * exponent >> ceil_log2(plan_.columns);
    return (root * column + fermat_digit_bits * lag) % order_;
  }

  void transform_columns(const Table& table, const IntegerSpan& values, Progress progress) const {
    const size_t radix = down_.root_radix();
    const size_t part = plan_.rows / radix;
    const auto transform = [&](size_t begin, size_t end) {
      const Converter converter(plan_.digits, context_.isa);
      const Residues x(part, plan_.digits);
      Column column(plan_.rows, radix, plan_.digits, context_.isa);
      ReadingList next(plan_.rows);
      for (size_t line = begin; line < end; ++line) {
        next.clear();
        for (size_t k = line + 1; k < values.size; k += lines_) next.add(values[k].limbs);
        column.clear();
        for (size_t k = line; k < values.size; k += lines_) column.set(row_of(k), values[k]);
        for (size_t child = 0; child < radix; ++child) {
          column.write_child(x, child);
          down_.forward_child(next.during(x), child, [&](size_t i) {
            converter.pack(table[(child * part + i) * lines_ + line], x[i], streams_);
          });
        }
      }
    };
    share_stage(context_, lines_, plan_.cost.nanoseconds / 12, progress, transform);
  }

  /// One thread's row of each operand, by coset and then column. A square has only one.
  struct Row {
    const Converter& converter;
    const Residues& x;
    ReadingList& next;
    size_t index;
  };

  void load_row(const Row& row, size_t first, const Table& table) const {
    for (size_t start = 0; start < lines_; start += plan_.columns) {
      const auto packed = [&](size_t column) {
        return table[row.index * lines_ + sorted_lines_[start + (column & (plan_.columns - 1))]];
      };
      const auto words = [&](size_t column) { return row.x[first + start + column]; };
      along_.forward(
          row.next.during(row.x, first + start),
          [&](size_t i) {
            row.converter.unpack(words(i), packed(i), twist(row.index, i), packed(i + 1));
          },
          [&](size_t i) { row.converter.carry_once(words(i)); });
    }
  }

  void store_row(const Row& row, const Table& table) const {
    for (size_t start = 0; start < lines_; start += plan_.columns) {
      along_.backward(
          row.next.during(row.x, start), [](size_t /*column*/) {},
          [&](size_t i) {
            row.converter.pack(table[row.index * lines_ + sorted_lines_[start + i]],
                               row.x[start + i], streams_);
          });
    }
  }

  /// Leaves the products in `a`.
  void multiply_rows(const Table& a, const Table& b, Progress progress) const {
    const size_t b_first = &a == &b ? 0 : lines_;
    const auto multiply = [&](size_t begin, size_t end) {
      const Converter converter(plan_.digits, context_.isa);
      const Residues x(b_first + lines_, plan_.digits);
      const LeafMultiplier leaves(plan_.digits, plan_.cosets, plan_.columns * x.stride(),
                                  context_.isa);
      ReadingList next(2 * lines_);
      for (Row row{converter, x, next, begin}; row.index < end; ++row.index) {
        next.clear();
        const size_t next_row = (row.index + 1) * lines_;
        for (size_t i = next_row; i < smaller(next_row + lines_, plan_.size()); ++i) {
          next.add(a[i]);
          next.add(b[i]);
        }
        load_row(row, 0, a);
        if (b_first != 0) load_row(row, b_first, b);
        // Both factors lag, and their product is to lag once.
        for (size_t i = 0; i < plan_.columns; ++i)
          leaves.multiply(x[i], x[b_first + i], along_.point(i).lag);
        store_row(row, a);
      }
    };
    share_stage(context_, plan_.rows, 0.7 * plan_.cost.nanoseconds, progress, multiply);
  }

  void restore_columns(IntegerArray& out, size_t first, const Table& table,
                       Progress progress) const {
    // The transforms have multiplied by their size.
    const size_t growth = ceil_log2(plan_.rows * plan_.columns);
    const auto restore = [&](size_t begin, size_t end) {
      const Converter converter(plan_.digits, context_.isa);
      const Residues x(plan_.rows, plan_.digits);
      std::vector<Slot> slots;
      ReadingList next(plan_.rows);
      for (size_t line = begin; line < end; ++line) {
        next.clear();
        for (size_t i = line + 1; i < plan_.size(); i += lines_) next.add(table[i]);
        slots.assign(plan_.rows + 1, {});
        for (size_t k = line + round_up(excess(first, line), lines_); k < first + out.size();
             k += lines_) {
          slots[row_of(k)] = out.slot(k - first);
        }
        const auto packed = [&](size_t row) {
          return table[(row & (plan_.rows - 1)) * lines_ + line];
        };
        const auto fill = [&](size_t row) {
          const size_t shift = 2 * order_ - twist(row, line & (plan_.columns - 1)) - growth;
          converter.unpack(x[row], packed(row), shift % order_, packed(row + 2));
        };
        down_.backward(next.during(x), fill,
                       [&](size_t row) { converter.store(slots[row], x[row], slots[row + 1]); });
      }
    };
    share_stage(context_, lines_, plan_.cost.nanoseconds / 6, progress, restore);
  }

  const Plan& plan_;
  const Context& context_;
  size_t lines_;
  size_t order_;  ///< Of 2.
  bool streams_;
  Transform down_;
  Transform along_;
  std::vector<size_t> sorted_lines_;  ///< By coset, then column.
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
