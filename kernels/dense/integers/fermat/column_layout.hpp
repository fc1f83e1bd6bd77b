// Where an operand's coefficients go in the first pass of a column's transform.
//
// Most fill at most half of their field, and half of the fields have none. So a residue below the
// root is put together from copies of the coefficients themselves. A copy is whole vectors of
// words, and lies in them as it does in its field:
//
//     words     |       :       :       :       |       :       |
//     copies    | 0 0 value 0 ............ sign | 0 value 1 sign|
//
// A column's first exponent is taken to be in field 0, so one layout serves all columns.
#pragma once

#include <span>
#include <vector>

#include "dense/integers/fermat/plan.hpp"

namespace polymul::detail::fermat {

class ColumnLayout {
 public:
  /// In bytes, from the start of the first.
  struct Copy {
    u32 begin;
    u32 value;
    u32 end;
  };

  /// The root of the transform has `radix` children.
  ColumnLayout(const Plan& plan, size_t radix, const IntegerSpan& values, Isa isa);

  /// Copy i has room for any of the values i columns ... (i + 1) columns - 1.
  [[nodiscard]] std::span<const Copy> copies() const { return copies_; }

  /// Terms starts()[i] ... starts()[i + 1] - 1 add up to residue i of the children, taken one after
  /// another.
  [[nodiscard]] const FermatTerm* terms() const { return terms_.data(); }
  [[nodiscard]] const size_t* starts() const { return starts_.data(); }

 private:
  std::vector<Copy> copies_;
  std::vector<FermatTerm> terms_;
  std::vector<size_t> starts_;
};

}  // namespace polymul::detail::fermat
