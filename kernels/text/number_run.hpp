// A sequence of checked numbers, cut into blocks that threads convert independently.
#pragma once

#include <vector>

#include "base/parallel.hpp"
#include "text/number.hpp"

namespace polymul::detail {

class NumberRun {
 public:
  /// A run that remembers each number.
  NumberRun() = default;

  /// A run whose numbers follow each other in `text` with only fillers between them. They are found
  /// again when needed, which is quicker than remembering them and takes no memory.
  explicit NumberRun(Text text) : text_end_(end_of(text)) {}

  void push_back(const Number& number) {
    if (room_ <= 0) open_block(number);
    room_ -= static_cast<i64>(number.digits.size()) + weight_of_a_number;
    kind_ = larger(kind_, number.kind);
    ++size_;
    if (text_end_ == nullptr) remembered_.push_back(number);
  }

  /// A short cut through the usual large file. It takes integers from the start of `text` for as
  /// long as exactly one separator or line end follows each, and returns the rest to be read cell
  /// by cell. Only for a run that is found in its text.
  Text take_plain_integers(Text text, char separator);

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] NumberKind kind() const { return kind_; }

  /// Calls task(index, number) for each number, on any thread.
  template <class Task>
  void for_each(const Context& context, const Task& task) const {
    parallel_for(context, blocks_.size(), [&](size_t block) {
      const Task own = task;  // So that what it captures can stay in registers.
      const size_t end = block + 1 < blocks_.size() ? blocks_[block + 1].first : size_;
      const char* const text_end = text_end_;
      Number number = blocks_[block].number;
      for (size_t index = blocks_[block].first;;) {
        own(index, number);
        if (++index == end) return;
        number = text_end == nullptr ? remembered_[index] : number_after(number, text_end);
      }
    });
  }

 private:
  // A block's weight, in digits, is many times the cost of a task.
  static constexpr i64 block_weight = 1 << 16;
  static constexpr i64 weight_of_a_number = 16;

  struct Block {
    size_t first;
    Number number;
  };

  POLYMUL_INLINE static Number number_after(const Number& number, const char* text_end) {
    const char* at = end_of(number.digits) + 1;
    while (is_filler(*at)) ++at;
    return scan_signed(Text(at, text_end));
  }

  void open_block(Number number);

  const char* text_end_ = nullptr;
  std::vector<Number> remembered_;
  std::vector<Block> blocks_;
  i64 room_ = 0;
  size_t size_ = 0;
  NumberKind kind_ = NumberKind::integer;
};

}  // namespace polymul::detail
