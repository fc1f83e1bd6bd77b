// Words stay small enough. In units of the largest unpacked word, a restored node of size s has
// words up to s, and so its guess up to rows - s. A sum is never dropped, so two halves of a guess
// are added only for s >= 4. That leaves room below 2^63 for what cuts and halvings add, which is
// less than 2^51 in all.
#include "dense/integers/fermat/recovery.hpp"

#include <algorithm>

#include "dense/integers/fermat/converter.hpp"

namespace polymul::detail::fermat {
namespace {

static_assert(2 * (most_side - 4) * (Converter::most_unpacked << 7) < high_bias - (u64{1} << 52));

u64 times_sign(u64 value, std::int32_t sign) { return value * static_cast<u64>(sign); }

}  // namespace

Recovery::Recovery(const Truncation& truncation, const Guesses& guesses, const Transform& down,
                   size_t words, Isa isa)
    : root_(truncation.root()),
      guesses_(guesses),
      down_(down),
      words_(words),
      kernels_(fermat_kernels(isa)),
      x_(root_.size * (root_.needs_guess() ? 2 : 1), words) {
  if (root_.needs_guess()) std::fill_n(x_[root_.size], words, 0);
}

void Recovery::run(Visit fill, Visit empty) const {
  restore(root_, guesses_, 0, 0, fill, [&](size_t i) { empty(i, x_[i]); });
}

/// Each residue goes on to the parent while it is in the first cache.
void Recovery::restore(const Node& node, const Guesses& guesses, size_t first, size_t first_row,
                       Visit fill, Transform::Visit empty) const {
  if (node.kept == 0) {
    for (size_t j = 0; j < node.size; ++j) {
      carry_once(x_[first + j], guess(node.size, j));
      empty(first + j);
    }
    return;
  }
  if (node.children.empty()) {
    return down_.backward(
        x_, first, node.size, node.exponent,
        [&](size_t i) { fill(first_row + (i - first), x_[i]); }, empty);
  }
  const size_t half = node.size / 2;
  for (size_t j = 0; j < guesses.of_sum.size(); ++j) {
    kernels_.add_pieces(x_[first], words_, guesses.of_sum[j].pieces.data(), x_[0]);
    halve(guess(half, j), x_[first]);
  }
  restore(node.children[0], guesses.children[0], first, first_row, fill, [&](size_t i) {
    if (!guesses.of_difference.empty())
      guess_difference(guess(half, i - first), guesses.of_difference[i - first], node.size);
  });
  const u64 bias = &node == &root_ ? bias_for_packing : 0;
  restore(node.children[1], guesses.children[1], first + half, first_row + node.children[0].kept,
          fill, [&](size_t i) {
            kernels_.pair(x_[i - half], x_[i], words_, node.turn(), bias);
            empty(i - half);
            empty(i);
          });
}

/// What has to move from the unknown's word at a cut to the one below, to leave a multiple of
/// `size` above the cut and about half of that at most below it. The word below is read as a
/// fraction of the one above, to 32 bits.
u64 Recovery::carry_at(const Guesses::Cut& cut, size_t size) const {
  const auto word_of = [words = x_[0]](const Guesses::Unknown& unknown, int shift) {
    const auto term = [&](SignedWord word) {
      return times_sign(static_cast<u64>(static_cast<i64>(words[word.index]) >> shift), word.sign);
    };
    return 2 * term(unknown.sum) - term(unknown.low) - term(unknown.high);
  };
  constexpr int fraction_bits = 32;
  const u64 below = word_of(cut.below, fermat_word_bits - fraction_bits);
  const auto carry =
      static_cast<u64>(static_cast<i64>(below + (size << (fraction_bits - 1))) >> fraction_bits);
  return ((word_of(cut.above, 0) + carry) & (size - 1)) - carry;
}

void Recovery::guess_difference(u64* out, const Guesses::Formula& formula, size_t size) const {
  if (formula.pieces.empty()) {
    // The unknown is twice the sum, which can hold the carries itself.
    for (const Guesses::Cut& cut : formula.cuts) {
      const auto carry = static_cast<u64>(static_cast<i64>(carry_at(cut, size)) / 2);
      x_[0][cut.above.sum.index] -= times_sign(carry, cut.above.sum.sign);
      x_[0][cut.below.sum.index] += times_sign(carry, cut.below.sum.sign) << fermat_word_bits;
    }
    return;
  }
  for (const Guesses::Cut& cut : formula.cuts) __builtin_prefetch(&cut, 0, 2);
  kernels_.add_pieces(out, words_, formula.pieces.data(), x_[0]);
  for (const Guesses::Cut& cut : formula.cuts)
    out[cut.word] += times_sign(carry_at(cut, size), cut.is_high ? 1 : -1);
}

void Recovery::halve(u64* out, const u64* words) const {
  kernels_.shift_down(out, words, words_, 1);
  out[words_ - 1] = static_cast<u64>(static_cast<i64>(words[words_ - 1]) >> 1) -
                    ((words[0] & 1) << (fermat_word_bits - 1));
}

/// It leaves words below 2^49, which an unpacked residue may have too.
void Recovery::carry_once(u64* out, const u64* words) const {
  kernels_.shift_down(out, words - 1, words_, fermat_word_bits);
  out[0] = words[0] % (u64{1} << fermat_word_bits) -
           static_cast<u64>(static_cast<i64>(words[words_ - 1]) >> fermat_word_bits);
}

}  // namespace polymul::detail::fermat
