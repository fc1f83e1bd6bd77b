// The counting series of types and of shapes.
#pragma once

#include <span>
#include <vector>

#include "equations/shape.hpp"
#include "equations/system.hpp"
#include "language/specification.hpp"

namespace polymul::analyze {

class Counting {
 public:
  /// Adds an unknown and its equation to `system` for each named type.
  Counting(const Specification& specification, System& system);

  [[nodiscard]] NodeId unknown(TypeId name) const { return unknowns_[name]; }

  /// Counts the objects of a shape. Inside `forall` each counts once for every component that fits
  /// the shape, and inside `forone` by the chance of drawing such a component.
  Series count(const Shape& shape);

  /// The cost on `shape` of something that costs `cost` on the shape at `path` inside it.
  Series lift(const Shape& shape, std::span<const std::size_t> path, const Series& cost);

 private:
  void define(TypeId name, bool recursive);
  Series count(TypeId id);
  Series combine(const Shape& shape, const std::vector<Series>& parts);

  const Specification& specification_;
  System& system_;
  std::vector<NodeId> unknowns_;
  std::vector<std::optional<Series>> counts_;
};

}  // namespace polymul::analyze
