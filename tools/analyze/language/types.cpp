#include "language/types.hpp"

#include <algorithm>
#include <set>

#include "components.hpp"
#include "limits.hpp"

namespace polymul::analyze {
namespace {

using Kind = Type::Kind;

/// How many of its parts need an object of size 0 for `type` to have one.
std::size_t empty_parts_needed(const Type& type) {
  if (type.kind == Kind::atom) return type.size;
  if (type.kind == Kind::product) return type.parts.size();
  return type.is_collection() && type.card.least == 0 ? 0 : 1;
}

/// The parts that can make up the whole size of an object of `type`.
std::vector<TypeId> parts_of_full_size(const Type& type, const std::vector<bool>& size_zero) {
  if (type.is_collection()) {
    const bool alone = type.card.most >= 1 && (type.card.least <= 1 || size_zero[type.parts[0]]);
    return alone ? type.parts : std::vector<TypeId>{};
  }
  if (type.kind != Kind::product) return type.parts;
  std::vector<TypeId> solid = type.parts;
  std::erase_if(solid, [&](TypeId part) { return size_zero[part]; });
  if (solid.size() > 1) return {};
  return solid.empty() ? type.parts : solid;
}

void check_collection(const Type& type, bool has_empty_component, bool labelled) {
  const bool bounded = type.card.most != unbounded;
  if (has_empty_component && !bounded && type.kind != Kind::set) {
    throw Refusal(type.place, "this " + type.name +
                                  " has infinitely many objects of one size, because a component "
                                  "can have size 0");
  }
  if (has_empty_component && labelled && type.kind != Kind::sequence) {
    throw Refusal(type.place, "the components of a labelled " + type.name + " cannot have size 0");
  }
  if (has_empty_component && !bounded) {
    throw Refusal(type.place, "a set whose components can have size 0 needs a bound, card <= k");
  }
  if (!labelled && (type.kind == Kind::set || type.kind == Kind::multiset) &&
      (bounded ? type.card.most : type.card.least) > limits::polya_cardinality) {
    throw Refusal(type.place, "the cardinality of an unlabelled " + type.name + " may be at most " +
                                  std::to_string(limits::polya_cardinality));
  }
}

}  // namespace

std::vector<TypeId> alternatives(const Specification& specification, TypeId type) {
  std::vector<TypeId> found{type};
  std::set<TypeId> seen{type};
  for (std::size_t i = 0; i < found.size(); ++i) {
    const Type& next = specification.types[found[i]];
    if (!next.is_union()) continue;
    for (const TypeId part : next.parts) {
      if (seen.insert(part).second) found.push_back(part);
    }
  }
  return found;
}

bool includes(const Specification& specification, TypeId outer, TypeId inner) {
  return std::ranges::count(alternatives(specification, outer), inner) > 0;
}

std::vector<bool> types_with_size_zero(const Specification& specification) {
  const auto& types = specification.types;
  std::vector<std::vector<TypeId>> users(types.size());
  std::vector<std::size_t> needed(types.size());
  std::vector<TypeId> found;
  for (TypeId id = 0; id < types.size(); ++id) {
    for (const TypeId part : types[id].parts) users[part].push_back(id);
    needed[id] = empty_parts_needed(types[id]);
    if (needed[id] == 0) found.push_back(id);
  }
  std::vector<bool> size_zero(types.size());
  for (std::size_t i = 0; i < found.size(); ++i) {
    size_zero[found[i]] = true;
    for (const TypeId user : users[found[i]]) {
      if (needed[user] > 0 && --needed[user] == 0) found.push_back(user);
    }
  }
  return size_zero;
}

// Infinitely many objects of one size are either ever wider, in a collection with components of
// size 0, or ever deeper, through a cycle of types that adds no size.
void check_well_founded(const Specification& specification) {
  const auto& types = specification.types;
  const std::vector<bool> size_zero = types_with_size_zero(specification);
  Dependencies same_size;
  for (const Type& type : types) same_size.push_back(parts_of_full_size(type, size_zero));
  for (const Component& component : components(same_size)) {
    for (const TypeId id : component.vertices) {
      if (!component.cyclic || types[id].kind != Kind::name) continue;
      throw Refusal(types[id].place, "the type " + quote(types[id].name) +
                                         " contains itself with no gain in size, which allows "
                                         "infinitely many objects of one size");
    }
  }
  for (const Type& type : types) {
    if (!type.is_collection()) continue;
    check_collection(type, size_zero[type.parts[0]], specification.labelled);
  }
}

}  // namespace polymul::analyze
