// Splits a shape by the patterns that its objects match.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "equations/shape.hpp"
#include "language/specification.hpp"

namespace polymul::analyze {

/// What a variable holds: a part of the input, an atom, or a product of other values.
struct Binding {
  Path path{};
  std::optional<TypeId> atom{};
  std::vector<Binding> parts{};

  [[nodiscard]] bool is_input() const { return !atom && parts.empty(); }

  /// A component, if this is a product.
  [[nodiscard]] Binding part(std::size_t index) const {
    return is_input() ? Binding{extended(path, index)} : parts[index];
  }
};

/// Shapes with no object in common, which together have all the objects of the shape that was
/// split.
struct Split {
  std::vector<Shape> matching;
  std::vector<Shape> others;
};

class Narrowing {
 public:
  explicit Narrowing(const Specification& specification) : specification_(specification) {}

  /// Splits `input` by whether `value` matches `pattern`.
  Split match(const Shape& input, const Binding& value, const Pattern& pattern);

  /// Splits `input` until what is at `path` is no name or union.
  std::vector<Shape> constructors(const Shape& input, const Path& path, Place place);

  /// Whether a procedure whose parameter has `type` takes `value`. It takes the type's own objects,
  /// and those of constructors that are written like the type's.
  bool fits(const Shape& input, const Binding& value, TypeId type, Place place);

  /// Counts one step of the derivation, and throws Refusal when there have been too many.
  void spend(Place place);

 private:
  std::vector<Shape> narrowed(const Shape& input, const Path& path, Place place);
  Split match_alternatives(const Shape& input, const Binding& value, const Pattern& pattern);
  Split match_parts(const Shape& input, const Binding& value, const Pattern& pattern);
  [[nodiscard]] bool is_known_as(const Shape& shape, TypeId type) const;
  [[nodiscard]] bool is_built_as(const Binding& value, TypeId type) const;
  bool fits(const Shape& shape, TypeId type, Place place);
  bool fits_constructor(const Shape& shape, TypeId type, Place place);

  const Specification& specification_;
  std::set<std::pair<TypeId, TypeId>> assumed_to_fit_;
  std::size_t steps_ = 0;
};

}  // namespace polymul::analyze
