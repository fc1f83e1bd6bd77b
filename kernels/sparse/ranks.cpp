// A radix sort on just enough leading bits to leave few ties, which a comparison sort settles.
//
//   exponent - least   | leading bits | the rest |
//   sorted word        | leading bits | index    |     32 bits each
#include "sparse/ranks.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "base/workspace.hpp"
#include "sparse/read_ahead.hpp"

namespace polymul::detail {
namespace {

using List = std::span<const u64>;

constexpr unsigned index_bits = 32;
constexpr unsigned most_digit_bits = 11;  // The counters of a pass stay in the first-level cache.
constexpr unsigned spare_bits = 4;        // Of uniform exponents, one in 2^spare_bits is tied.
constexpr size_t fewest_for_radix = 24;

void sort_by_comparison(List exponents, u32* begin, u32* end) {
  std::sort(begin, end, [&](u32 i, u32 j) { return exponents[i] < exponents[j]; });
}

/// One stable pass on the digit at `shift`, given how many words have each digit.
void distribute(const u64* from, u64* to, size_t size, unsigned shift, std::span<u32> counts) {
  std::exclusive_scan(counts.begin(), counts.end(), counts.begin(), u32{0});
  const size_t mask = counts.size() - 1;
  // In two loops, because each has a write whose address comes from a read.
  constexpr size_t block = 256;
  u32 places[block];
  for (size_t first = 0; first < size; first += block, from += block) {
    const size_t count = smaller(block, size - first);
    for_each_read_ahead(
        0, count, [=](size_t i) { return (from[i] >> shift) & mask; },
        [&](size_t digit, size_t i) { places[i] = counts[digit]++; });
    for_each_read_ahead(
        0, count, [&](size_t i) { return std::pair(places[i], from[i]); },
        [=](std::pair<u32, u64> item, size_t) { to[item.first] = item.second; });
  }
}

Buffer<u64> merge_two(List a, List b, size_t* ranks) {
  Buffer<u64> merged(a.size() + b.size());
  size_t* b_ranks = ranks + a.size();
  size_t i = 0;
  size_t j = 0;
  size_t count = 0;
  // Free of branches: a rank that is written too early is written again.
  for (; i < a.size() && j < b.size(); ++count) {
    const u64 left = a[i];
    const u64 right = b[j];
    merged[count] = smaller(left, right);
    ranks[i] = b_ranks[j] = count;
    i += left <= right;
    j += right <= left;
  }
  for (; i < a.size(); ++i) merged[ranks[i] = count++] = a[i];
  for (; j < b.size(); ++j) merged[b_ranks[j] = count++] = b[j];
  merged.shrink(count);
  return merged;
}

/// Ascending bounds that cut the lists' exponents into about `pieces` equal shares.
std::vector<u64> choose_bounds(std::span<const List> lists, size_t total, size_t pieces) {
  if (pieces < 2) return {};
  constexpr size_t samples_per_piece = 16;
  const size_t gap = larger<size_t>(1, total / (pieces * samples_per_piece));
  std::vector<u64> samples;
  size_t next = 0;
  for (const List list : lists) {
    for (; next < list.size(); next += gap) samples.push_back(list[next]);
    next -= list.size();
  }
  std::sort(samples.begin(), samples.end());
  std::vector<u64> bounds;
  for (size_t i = samples_per_piece; i < samples.size(); i += samples_per_piece) {
    bounds.push_back(samples[i]);
  }
  return bounds;
}

/// The exponents of all lists from one bound up to the next.
class Piece {
 public:
  Piece(std::span<const List> lists, std::span<const u64> bounds, size_t index) {
    const auto position = [&](List list, size_t bound) {
      if (bound == 0) return size_t{0};
      if (bound > bounds.size()) return list.size();
      return static_cast<size_t>(std::lower_bound(list.begin(), list.end(), bounds[bound - 1]) -
                                 list.begin());
    };
    size_t offset = 0;
    for (const List list : lists) {
      const size_t begin = position(list, index);
      const size_t end = position(list, index + 1);
      if (begin < end) parts_.push_back({list.subspan(begin, end - begin), offset + begin});
      size_ += end - begin;
      offset += list.size();
    }
  }

  Piece() = default;

  /// Ranks within the piece.
  void rank() {
    const Scratch<u64> all(size_);
    u64* next = all.data();
    u64 least = UINT64_MAX;
    u64 most = 0;
    for (const Part& part : parts_) {
      next = std::copy(part.exponents.begin(), part.exponents.end(), next);
      least = smaller(least, part.exponents.front());
      most = larger(most, part.exponents.back());
    }
    ranks_ = Buffer<u32>(size_);
    distinct_ = Buffer<u64>(size_);
    distinct_.shrink(rank_exponents(all.span(), least, most, ranks_.data(), distinct_.data()));
  }

  [[nodiscard]] size_t distinct_count() const { return distinct_.size(); }

  /// `first` is the rank of its least exponent in the whole.
  void write(size_t first, u64* merged, size_t* ranks) const {
    std::copy(distinct_.begin(), distinct_.end(), merged + first);
    const u32* local = ranks_.data();
    for (const Part& part : parts_) {
      for (size_t i = 0; i < part.exponents.size(); ++i) ranks[part.offset + i] = first + *local++;
    }
  }

 private:
  struct Part {
    List exponents;
    size_t offset;
  };

  std::vector<Part> parts_;
  size_t size_ = 0;
  Buffer<u32> ranks_;
  Buffer<u64> distinct_;
};

}  // namespace

void sort_exponents(List exponents, u64 least, u64 most, u32* order) {
  const size_t size = exponents.size();
  if (size >= most_sorted) throw std::length_error("cannot sort 2^32 terms or more at once");
  if (size < fewest_for_radix) {
    std::iota(order, order + size, 0);
    sort_by_comparison(exponents, order, order + size);
    return;
  }
  const unsigned bits = larger(1U, bit_length(most - least));
  const unsigned widest_digit = smaller(most_digit_bits, bit_length(size));
  // Two passes are much cheaper than three, and are the least that is made.
  const unsigned wanted = smaller(bit_length(size) + spare_bits, index_bits);
  const size_t passes = smaller(bits, wanted) <= 2 * widest_digit + 1 ? 2 : 3;
  const unsigned most_leading = smaller(static_cast<unsigned>(passes) * widest_digit, index_bits);
  const unsigned leading = bits <= most_leading ? bits : smaller(wanted, most_leading);
  const auto digit_bits = static_cast<unsigned>(ceil_div(leading, passes));
  const size_t digits = size_t{1} << digit_bits;

  const Scratch<u64> room(2 * size);
  u64* words = room.data();
  u64* spare = words + size;
  u32 counts[3][size_t{1} << most_digit_bits];
  for (size_t pass = 0; pass < passes; ++pass) std::fill_n(counts[pass], digits, 0);
  for_each_read_ahead(
      0, size, [=](size_t i) { return (exponents[i] - least) >> (bits - leading); },
      [&](u64 key, size_t i) {
        words[i] = key << index_bits | i;
        ++counts[0][key & (digits - 1)];
        ++counts[1][(key >> digit_bits) & (digits - 1)];
        if (passes == 3) ++counts[2][key >> 2 * digit_bits];
      });
  for (unsigned pass = 0; pass < passes; ++pass) {
    distribute(words, spare, size, index_bits + pass * digit_bits, {counts[pass], digits});
    std::swap(words, spare);
  }
  for (size_t i = 0; i < size; ++i) order[i] = static_cast<u32>(words[i]);
  if (leading == bits) return;
  const auto tied = [&](size_t i) { return (words[i - 1] ^ words[i]) >> index_bits == 0; };
  for (size_t i = 1; i < size; ++i) {
    if (!tied(i)) continue;
    const size_t begin = i - 1;
    while (i < size && tied(i)) ++i;
    if (i - begin > 2) {
      sort_by_comparison(exponents, order + begin, order + i);
    } else {
      const bool is_reversed = exponents[order[begin + 1]] < exponents[order[begin]];
      order[begin] = static_cast<u32>(words[begin + is_reversed]);
      order[begin + 1] = static_cast<u32>(words[begin + !is_reversed]);
    }
  }
}

size_t rank_exponents(List exponents, u64 least, u64 most, u32* ranks, u64* distinct) {
  if (exponents.empty()) return 0;
  const Scratch<u32> order(exponents.size());
  sort_exponents(exponents, least, most, order.data());
  u32 rank = 0;
  u64 previous = exponents[order[0]];
  for_each_read_ahead(
      0, order.size(), [&](size_t k) { return std::pair(order[k], exponents[order[k]]); },
      [&](std::pair<u32, u64> item, size_t) {
        const auto [index, exponent] = item;
        rank += exponent != previous;
        distinct[rank] = previous = exponent;
        ranks[index] = rank;
      });
  return size_t{rank} + 1;
}

Buffer<u64> merge_exponents(std::span<const List> lists, size_t* ranks, const Context& context) {
  if (lists.size() == 2) return merge_two(lists[0], lists[1], ranks);
  size_t total = 0;
  for (const List list : lists) total += list.size();
  // Every piece searches every list, so it must be much longer than their number.
  const size_t piece_size = larger(context.thresholds->sparse_interval_terms, 4 * lists.size());
  const std::vector<u64> bounds = choose_bounds(lists, total, total / piece_size);

  std::vector<Piece> pieces(bounds.size() + 1);
  parallel_for(context, pieces.size(), [&](size_t i) {
    pieces[i] = Piece(lists, bounds, i);
    pieces[i].rank();
  });
  std::vector<size_t> firsts{0};
  for (const Piece& piece : pieces) firsts.push_back(firsts.back() + piece.distinct_count());
  Buffer<u64> merged(firsts.back());
  parallel_for(context, pieces.size(),
               [&](size_t i) { pieces[i].write(firsts[i], merged.data(), ranks); });
  return merged;
}

}  // namespace polymul::detail
