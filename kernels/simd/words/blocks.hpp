// The schoolbook over blocks that fit the first-level cache, for every ring.
//
//   words --split--> planes of limbs --strips--> planes of sums --combine--> words
//
// Plane p of a times plane p of b is a plain convolution that cannot overflow, so a coefficient is
// reduced once per block, not once per product. A Scheme gives:
//   Step, ring           how strips multiply, and the LaneRing of its words
//   Wide                 the type of the lanes that hold words
//   planes               how many planes a word splits into
//   most_columns         the longest block of a
//   most_rows            the longest block of b, which bounds the products in a sum
//   split_column(words), split_row(words), combine(sums)
#pragma once

#include "simd/words/planes.hpp"
#include "simd/words/strip.hpp"
#include "simd/words/words.hpp"

namespace polymul::detail::POLYMUL_SET {

/// The length of the next part when `left` items remain. The last two parts share evenly, because
/// two middling ones are faster than a long one and a short one.
POLYMUL_INLINE size_t next_length(size_t left, size_t most) {
  return left <= most ? left : smaller(most, (left + 1) / 2);
}

template <class Scheme>
class BlockProduct {
  using Step = typename Scheme::Step;
  using Lane = typename Step::Lane;
  using Wide = typename Scheme::Wide;
  static constexpr size_t group = lanes<Lane>;
  static constexpr size_t planes = Scheme::planes;
  using Limbs = Planes<Lane, planes>;
  static constexpr size_t sum_planes = planes * Step::sum_planes;
  static constexpr size_t sum_stride = Scheme::most_columns + Scheme::most_rows + 2 * group;

 public:
  template <class Word>
  POLYMUL_INLINE void set_rows(const Scheme& scheme, const Word* b, size_t m) {
    row_count_ = m;
    for_each_vector<Lane>(0, m, [&](size_t j, auto count) POLYMUL_INLINE_LAMBDA {
      store_planes(rows_, j, scheme.split_row(scheme.ring.reduce(load_words<Wide>(b + j, count))));
    });
  }

  /// Each plane gets a vector of zeros on either side.
  template <class Word>
  POLYMUL_INLINE void set_columns(const Scheme& scheme, const Word* a, size_t n) {
    column_count_ = n;
    for_each_vector<Lane>(0, n, [&](size_t i, auto count) POLYMUL_INLINE_LAMBDA {
      store_planes(columns_, group + i,
                   scheme.split_column(scheme.ring.reduce(load_words<Wide>(a + i, count))));
    });
    fence_columns(0, round_up(n, group), Limbs::zeros(), Limbs::zeros());
  }

  /// Computes at least the sums in [begin, end).
  POLYMUL_INLINE void multiply(size_t begin, size_t end) {
    clear_sums();
    add_strips(0, ceil_div(column_count_ + smaller(row_count_, group) - 1, group), 0, row_count_,
               begin / group, ceil_div(end, group));
  }

  /// Whether square() beats multiply().
  [[nodiscard]] POLYMUL_INLINE bool is_long_square() const { return column_count_ > 3 * piece; }

  /// All the sums, where the columns and the rows are the same words. Each piece of the columns
  /// meets the rows before it, which counts twice, and then itself.
  void square() {
    clear_sums();
    for (size_t i = piece; i < column_count_; i += piece) add_piece(i, 0, i);
    for (auto& plane : sums_) {
      for (size_t k = piece; k < 2 * column_count_; k += group) add_to(plane + k, load(plane + k));
    }
    for (size_t i = 0; i < column_count_; i += piece) {
      add_piece(i, i, smaller(i + piece, row_count_));
    }
  }

  /// The words that the sums from `k` on stand for.
  POLYMUL_INLINE Vec<Wide> words_at(const Scheme& scheme, size_t k) const {
    return scheme.combine(load_planes(sums_, k));
  }

 private:
  /// With the column that it spills into, a piece is eight columns wide.
  static constexpr size_t piece = 7 * group;

  /// Sets the vectors on either side of the items [begin, end) of the columns.
  POLYMUL_INLINE void fence_columns(size_t begin, size_t end, const Limbs& before,
                                    const Limbs& after) {
    store_planes(columns_, begin, before);
    store_planes(columns_, group + end, after);
  }

  POLYMUL_INLINE void clear_sums() {
    const size_t used = round_up(column_count_ + row_count_, group) + 2 * group;
    for_each_vector<Lane>(0, used, [&](size_t k, auto /*count*/) POLYMUL_INLINE_LAMBDA {
      store_planes(sums_, k, Planes<Lane, sum_planes>::zeros());
    });
  }

  /// Adds columns [column, column_end) times rows [row, row_end), skipping the groups of rows that
  /// reach no output vector in [wanted, wanted_end). `row` starts a group.
  POLYMUL_INLINE void add_strips(size_t column, size_t column_end, size_t row, size_t row_end,
                                 size_t wanted, size_t wanted_end) {
    while (column < column_end) {
      const size_t width = next_length(column_end - column, Step::widest);
      const size_t from = larger(row, excess(wanted + 1, column + width) * group);
      const size_t to = smaller(row_end, excess(wanted_end, column) * group);
      const auto strip = strip_of<Step>(width);
      for (size_t p = 0; p < planes && from < to; ++p) {
        strip(sums_[p * Step::sum_planes] + column * group + from, sum_stride,
              columns_[p] + (column + 1) * group, rows_[p] + from, to - from);
      }
      column += width;
    }
  }

  /// Adds the piece of the columns at item `i`, its neighbours masked, times rows [row, row_end).
  void add_piece(size_t i, size_t row, size_t row_end) {
    const size_t end = smaller(i + piece, round_up(column_count_, group));
    const Limbs before = load_planes(columns_, i);
    const Limbs after = load_planes(columns_, group + end);
    fence_columns(i, end, Limbs::zeros(), Limbs::zeros());
    add_strips(i / group, end / group + 1, row, row_end, 0, sum_stride);
    fence_columns(i, end, before, after);
  }

  alignas(64) Lane columns_[planes][Scheme::most_columns + 2 * group];
  alignas(64) Lane rows_[planes][Scheme::most_rows];
  alignas(64) Lane sums_[sum_planes][sum_stride];
  size_t column_count_;
  size_t row_count_;
};

/// Not inlined, so that a call takes the stack of one scheme only.
template <class Scheme, class Word, class... Modulus>
[[gnu::noinline]] void schoolbook_by_blocks(const SchoolbookJob<Word>& job, Modulus... modulus) {
  using Wide = typename Scheme::Wide;
  const Scheme scheme{modulus...};
  Word* const out = job.out;
  const size_t first = job.first;
  const size_t end = first + job.count;
  const size_t rows_end = smaller(job.m, end);
  size_t written = first;  // The blocks cover the window from its start, with no gaps.
  BlockProduct<Scheme> block;

  for (size_t j = excess(first, job.n - 1), rows = 0; j < rows_end; j += rows) {
    rows = next_length(rows_end - j, Scheme::most_rows);
    block.set_rows(scheme, job.b + j, rows);
    const size_t columns_end = smaller(job.n, end - j);
    for (size_t i = excess(first, j + rows - 1), columns = 0; i < columns_end; i += columns) {
      columns = next_length(columns_end - i, Scheme::most_columns);
      block.set_columns(scheme, job.a + i, columns);

      const size_t offset = i + j;
      const size_t from = larger(first, offset);
      const size_t to = smaller(end, offset + columns + rows - 1);
      if (job.a + i == job.b + j && columns == rows && block.is_long_square()) {
        block.square();
      } else {
        block.multiply(from - offset, to - offset);
      }

      for_each_vector<Wide>(
          from, smaller(to, written), [&](size_t k, auto count) POLYMUL_INLINE_LAMBDA {
            const Vec<Wide> earlier = load_words<Wide>(out + (k - first), count);
            store_words(out + (k - first),
                        scheme.ring.add(earlier, block.words_at(scheme, k - offset)), count);
          });
      for_each_vector<Wide>(written, to, [&](size_t k, auto count) POLYMUL_INLINE_LAMBDA {
        store_words(out + (k - first), block.words_at(scheme, k - offset), count);
      });
      written = larger(written, to);
    }
  }
}

}  // namespace polymul::detail::POLYMUL_SET
