// Joins pieces of a list that finish in any order. A piece has its place once all before it have
// finished, and the thread that made it then copies it out of its own cache. So copies run side by
// side, and little more than the result is ever held. Once all before it are copied too, the rest
// of a piece is written straight into the result, which no other thread then touches.
//
//   result  | 0 | 1 | 2 |        waiting  | 4 |        being computed  | 3 |  | 5 |
#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <shared_mutex>
#include <utility>
#include <vector>

#include "sparse/terms/term_list.hpp"

namespace polymul::detail {

template <class Word>
class Assembler {
 public:
  using List = TermList<Word>;

  /// What one thread holds.
  struct alignas(128) Desk {
    List blank;  ///< For the next piece.
    std::vector<std::pair<size_t, List>> waiting;
    std::vector<List> spare;

    /// Whether some other thread holds it up, so that each further piece takes a new list.
    [[nodiscard]] bool is_held_up() const { return waiting.size() > 1; }
  };

  Assembler(List& result, size_t count, CopyBytes copy)
      : result_(result), copy_(copy), sizes_(count), places_(count) {}

  /// The list that the next terms of the unfinished piece `index` are appended to.
  List& list_for(size_t index, Desk& desk) {
    copy_placed(desk);
    if (copied_ != index) return desk.blank;
    const auto end = result_.sizes();
    result_.extend(desk.blank.sizes());
    result_.move_in(end, desk.blank, copy_);
    return result_;
  }

  /// Takes desk.blank as the rest of piece `index`, and leaves an empty list there.
  void deliver(size_t index, Desk& desk) {
    place(index, desk.blank.sizes());
    desk.waiting.emplace_back(index, std::exchange(desk.blank, {}));
    copy_placed(desk);
    if (desk.spare.empty()) return;
    desk.blank = std::move(desk.spare.back());
    desk.spare.pop_back();
  }

  /// Call it once more for each desk, after all pieces are delivered.
  void copy_placed(Desk& desk) {
    const std::shared_lock stay(moving_);
    auto piece = desk.waiting.begin();
    for (; piece != desk.waiting.end() && piece->first < placed_; ++piece) {
      result_.move_in(places_[piece->first], piece->second, copy_);
      ++copied_;
      desk.spare.push_back(std::move(piece->second));
    }
    desk.waiting.erase(desk.waiting.begin(), piece);
  }

 private:
  void place(size_t index, typename List::Sizes sizes) {
    const std::lock_guard lock(placing_);
    sizes_[index] = sizes;
    for (size_t next = placed_; next < sizes_.size() && sizes_[next]; placed_ = ++next) {
      std::unique_lock move(moving_, std::defer_lock);
      if (!result_.has_room(*sizes_[next])) move.lock();
      places_[next] = result_.sizes();
      result_.extend(*sizes_[next]);
    }
  }

  List& result_;
  CopyBytes copy_;
  std::mutex placing_;
  std::shared_mutex moving_;  ///< Held alone while the result moves to a larger buffer.
  std::vector<std::optional<typename List::Sizes>> sizes_;
  std::vector<typename List::Sizes> places_;
  std::atomic<size_t> placed_ = 0;
  std::atomic<size_t> copied_ = 0;
};

}  // namespace polymul::detail
