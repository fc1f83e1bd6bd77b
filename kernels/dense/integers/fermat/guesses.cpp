#include "dense/integers/fermat/guesses.hpp"

#include <algorithm>
#include <span>

namespace polymul::detail::fermat {
namespace {

using Node = Truncation::Node;
using Runs = std::span<const Support::Run>;

/// y^-turn times a residue of the array, negated in the high ones of its runs, times y^-later_turn.
struct View {
  size_t residue;
  size_t turn = 0;
  Runs runs{};
  size_t later_turn = 0;
};

class Writer {
 public:
  Writer(size_t rows, size_t words) : rows_(rows), words_(words) {}

  /// For a node whose residues go from `first` on. An empty guess is zero.
  [[nodiscard]] Guesses write(const Node& node, size_t first, std::span<const View> guess) const {
    Guesses guesses;
    if (node.children.empty()) return guesses;
    const size_t half = node.size / 2;
    const Node& sum = node.children[0];
    const Node& difference = node.children[1];
    const auto guess_at = [&](size_t j) { return guess.empty() ? View{rows_} : guess[j]; };
    std::vector<View> stored;
    for (size_t j = 0; j < half; ++j) stored.push_back({rows_ + half + j});

    for (size_t j = 0; sum.needs_guess() && !guess.empty() && j < half; ++j) {
      Guesses::Formula& formula = guesses.of_sum.emplace_back();
      add_pieces(formula, 0, words_, guess[j], turned(guess[half + j], 2 * words_ - node.turn()));
    }
    guesses.children.push_back(write(sum, first, std::span(stored).first(guesses.of_sum.size())));

    const bool reads_sum = guess.empty() && difference.kept != 0;
    for (size_t j = 0; difference.needs_guess() && j < half; ++j) {
      const View restored{first + j, node.turn()};
      const View low = turned(guess_at(j), node.turn());
      const View high = guess_at(half + j);
      Guesses::Formula& formula = guesses.of_difference.emplace_back();
      formula.cuts = cuts_between(node.runs[j], restored, low, high);
      if (reads_sum) {
        stored[j] = {restored.residue, restored.turn, node.runs[j]};
      } else {
        add_runs(formula, node.runs[j], restored, low, high);
      }
    }
    guesses.children.push_back(write(difference, first + half, stored));
    return guesses;
  }

 private:
  /// Words of a view that are consecutive in the array, and have one sign.
  struct Stretch {
    SignedWord first;
    size_t length;
  };

  [[nodiscard]] View turned(View view, size_t turn) const {
    view.later_turn = (view.later_turn + turn) % (2 * words_);
    return view;
  }

  /// For t < 2 words.
  [[nodiscard]] Stretch stretch_from(const View& view, size_t t) const {
    const size_t middle = add_mod(t, view.later_turn, 2 * words_);
    const size_t middle_word = middle - (middle < words_ ? 0 : words_);
    const auto run = std::ranges::upper_bound(view.runs, middle_word, {}, &Support::Run::end);
    const bool has_run = run != view.runs.end();
    const size_t place = add_mod(middle, view.turn, 2 * words_);
    const size_t word = place - (place < words_ ? 0 : words_);
    return {{static_cast<u32>(view.residue * Residues::stride_for(words_) + word),
             (place >= words_) == (has_run && run->is_high) ? 1 : -1},
            smaller(words_ - word, (has_run ? run->end : words_) - middle_word)};
  }

  void add_pieces(Guesses::Formula& formula, size_t begin, size_t end, const View& a,
                  const View& b) const {
    while (begin != end) {
      const Stretch x = stretch_from(a, begin);
      const Stretch y = stretch_from(b, begin);
      begin = smaller(end, begin + smaller(x.length, y.length));
      formula.pieces.push_back({static_cast<u32>(begin), {x.first, y.first}});
    }
  }

  void add_runs(Guesses::Formula& formula, Runs runs, const View& sum, const View& low,
                const View& high) const {
    size_t begin = 0;
    for (const auto [end, is_high] : runs) {
      add_pieces(formula, begin, end, is_high ? low : sum, turned(is_high ? sum : high, words_));
      begin = end;
    }
  }

  [[nodiscard]] std::vector<Guesses::Cut> cuts_between(Runs runs, const View& sum, const View& low,
                                                       const View& high) const {
    const auto unknown_at = [&](size_t t) {
      return Guesses::Unknown{stretch_from(sum, t).first, stretch_from(low, t).first,
                              stretch_from(high, t).first};
    };
    std::vector<Guesses::Cut> cuts;
    Support::Run before{0, runs.back().is_high};
    for (const Support::Run& run : runs) {
      if (run.is_high != before.is_high) {
        cuts.push_back({before.end, run.is_high,
                        unknown_at(sub_mod<size_t>(before.end, 1, 2 * words_)),
                        unknown_at(before.end)});
      }
      before = run;
    }
    return cuts;
  }

  size_t rows_;
  size_t words_;
};

}  // namespace

Guesses Guesses::of(const Truncation& truncation, size_t words) {
  return Writer(truncation.root().size, words).write(truncation.root(), 0, {});
}

}  // namespace polymul::detail::fermat
