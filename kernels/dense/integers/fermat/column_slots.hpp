// The slots of a product's window that one column fills.
#pragma once

#include "dense/integers/fermat/converter.hpp"
#include "dense/integers/fermat/plan.hpp"

namespace polymul::detail::fermat {

/// For one thread.
class ColumnSlots {
 public:
  /// `out` is to hold the coefficients from `first` on.
  ColumnSlots(const Plan& plan, IntegerArray& out, size_t first, const Context& context);

  /// Turns to another column.
  void locate(size_t column);

  /// Spoils the words, which have bias_for_packing. The column's first exponent is in field 0.
  void store(size_t row, u64* words) const;

 private:
  struct Target {
    Slot slot;
    size_t field;
  };

  const Plan& plan_;
  IntegerArray& out_;
  size_t first_;
  bool streams_;
  FieldReader reader_;
  Scratch<Target> targets_;
  size_t count_ = 0;
  size_t first_row_ = 0;  ///< The first target's.
};

}  // namespace polymul::detail::fermat
