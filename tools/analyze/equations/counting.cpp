#include "equations/counting.hpp"

#include <utility>

#include "components.hpp"
#include "equations/collections.hpp"

namespace polymul::analyze {

Counting::Counting(const Specification& specification, System& system)
    : specification_(specification),
      system_(system),
      unknowns_(specification.types.size()),
      counts_(specification.types.size()) {
  const auto& types = specification.types;
  Dependencies uses;
  for (TypeId id = 0; id < types.size(); ++id) {
    uses.push_back(types[id].parts);
    if (types[id].kind != Type::Kind::name) continue;
    unknowns_[id] = system.declare("c_" + types[id].name);
    counts_[id] = Monomial{unknowns_[id]};
  }
  for (const Component& component : components(uses)) {
    for (const TypeId id : component.vertices) {
      if (types[id].kind == Type::Kind::name) define(id, component.cyclic);
    }
  }
}

void Counting::define(TypeId name, bool recursive) {
  Series definition = count(specification_.types[name].parts[0]);
  if (!recursive && definition.is_short_polynomial()) counts_[name] = definition;
  system_.define(unknowns_[name], std::move(definition));
}

Series Counting::count(TypeId id) {
  if (counts_[id]) return *counts_[id];
  const Type& type = specification_.types[id];
  Series result;
  if (type.kind == Type::Kind::atom) {
    const mpz_class orders =
        specification_.labelled ? mpz_class::factorial(type.size) : mpz_class(1);
    result.add({unit, type.size}, mpq_class(1, orders));
  } else if (type.kind == Type::Kind::choice) {
    for (const TypeId part : type.parts) result += count(part);
  } else if (type.kind == Type::Kind::product) {
    result = Series::constant(1);
    for (const TypeId part : type.parts) result = system_.product(result, count(part));
  } else {
    result = collection_series(system_, type, specification_.labelled, Tally::count,
                               count(type.parts[0]), {});
  }
  counts_[id] = result;
  return result;
}

Series Counting::count(const Shape& shape) {
  std::vector<Series> parts;
  parts.reserve(shape.parts.size());
  for (const Shape& part : shape.parts) parts.push_back(count(part));
  return combine(shape, parts);
}

Series Counting::lift(const Shape& shape, std::span<const std::size_t> path, const Series& cost) {
  if (path.empty()) return cost;
  std::vector<Series> parts;
  for (const Shape& part : shape.parts) {
    parts.push_back(parts.size() == path[0] ? lift(part, path.subspan(1), cost) : count(part));
  }
  return combine(shape, parts);
}

Series Counting::combine(const Shape& shape, const std::vector<Series>& parts) {
  const Type& type = specification_.types[shape.type()];
  Series result = Series::constant(1);
  if (parts.empty()) {
    result = count(shape.type());
  } else if (type.is_collection()) {
    result = collection_series(system_, type, specification_.labelled, shape.tally,
                               count(type.parts[0]), parts[0]);
  } else {
    for (const Series& part : parts) result = system_.product(result, part);
  }
  for (const SizeTest& test : shape.tests) result = system_.select(result, test);
  return result;
}

}  // namespace polymul::analyze
