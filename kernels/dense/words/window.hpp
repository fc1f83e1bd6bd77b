#pragma once

#include <span>

#include "base/rings.hpp"

namespace polymul::detail {

/// The job of every word-size driver: out[i] = coefficient first + i of a * b.
///
/// No span is empty, `out` overlaps neither input, and the window lies inside the product.
/// Residues in the inputs may be of any size; those in the output are reduced.
template <class T>
struct Window {
  std::span<T> out;
  size_t first;
  std::span<const T> a;
  std::span<const T> b;

  [[nodiscard]] size_t product_size() const { return a.size() + b.size() - 1; }
  [[nodiscard]] bool is_whole() const { return out.size() == product_size(); }
  [[nodiscard]] bool is_square() const { return a.data() == b.data() && a.size() == b.size(); }
};

}  // namespace polymul::detail
