// What is known about the inputs that reach an instruction.
//
//   case t of node(s):             tree > product
//     forall b in s do              ├─ node
//       if size(b) <= 3 then        └─ multiset, for_all
//         HERE                          └─ tree, size <= 3
#pragma once

#include <compare>
#include <cstddef>
#include <set>
#include <vector>

#include "equations/collections.hpp"
#include "language/specification.hpp"

namespace polymul::analyze {

/// The indices of the parts that lead from a shape to one inside it.
using Path = std::vector<std::size_t>;

struct Shape {
  explicit Shape(TypeId type) : chain{type} {}

  /// The declared type, then each alternative that it has been narrowed to.
  std::vector<TypeId> chain;

  /// Nothing, a product's components, or the component of a collection that a loop is at.
  std::vector<Shape> parts;

  Tally tally = Tally::count;  ///< Which loop is over this collection.
  std::set<SizeTest> tests;    ///< All hold for its size.

  [[nodiscard]] TypeId type() const { return chain.back(); }
  [[nodiscard]] const Shape& at(const Path& path) const;
  Shape& at(const Path& path);

  /// False only if no size passes all the tests.
  [[nodiscard]] bool has_possible_size() const;

  friend std::strong_ordering operator<=>(const Shape& a, const Shape& b);
  bool operator==(const Shape&) const = default;
};

/// `path`, then `index`.
Path extended(Path path, std::size_t index);

}  // namespace polymul::analyze
