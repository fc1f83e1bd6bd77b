// The words in which a node of a column's transform may differ from its guess.
//
//     low half      | ####....###..... |      Halves are compared as their butterfly aligns them.
//     high half     | ..####.......##. |
//     either        | ######..###..##. |
//     both          | ..##............ |
//
// An arc is a longest run of such words. Its part of the difference is one signed integer, whatever
// carries the words hold. A node of size s is scaled by s / rows, and there that integer is s v,
// for a v below 2^(48 length) / 3s in magnitude. A whole circle stands for any residue.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "dense/integers/fermat/plan.hpp"

namespace polymul::detail::fermat {

class Support {
 public:
  /// Words of the high half from the last run's end on, and the half that they are credited to.
  struct Run {
    u32 end;
    bool is_high;
  };

  /// Of a column whose first exponent is in field 0, and whose coefficient m is below 2^bits[m] in
  /// magnitude. There is at least one, and they wrap around the table at most once.
  Support(const Plan& plan, std::span<const size_t> bits);

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] size_t words() const { return words_; }

  /// In residues.
  [[nodiscard]] double area() const;

  /// Those of the sum, where low or y^turn high has words, and of the difference, where both
  /// y^-turn low and high have.
  [[nodiscard]] std::pair<Support, Support> split(size_t turn) const;

  /// How many words the second of those has. Zero for a single residue.
  [[nodiscard]] size_t overlap(size_t turn) const;

  /// The runs of residue `index` of the high half. A word goes to the half whose arc there ends
  /// later, so the other's arcs are cut only where what is left of them lies in both.
  [[nodiscard]] std::vector<Run> credit(size_t index, size_t turn) const;

 private:
  Support(size_t size, size_t words) : size_(size), words_(words), flags_(size * words) {}

  /// Calls task(low, high, length) on stretches of flags that the turn aligns, from the halves'
  /// starts.
  template <class Task>
  void for_stretches(size_t turn, Task task) const;

  [[nodiscard]] const std::uint8_t* high_half() const { return flags_.data() + size_ / 2 * words_; }

  size_t size_;
  size_t words_;
  std::vector<std::uint8_t> flags_;  ///< 0 or 1, residue by residue.
};

}  // namespace polymul::detail::fermat
