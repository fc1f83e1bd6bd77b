#include "equations/narrowing.hpp"

#include <algorithm>
#include <iterator>

#include "language/types.hpp"
#include "limits.hpp"

namespace polymul::analyze {
namespace {

void append(std::vector<Shape>& to, std::vector<Shape> from) {
  std::ranges::move(from, std::back_inserter(to));
}

Split decided(const Shape& input, bool matches) {
  Split split;
  (matches ? split.matching : split.others).push_back(input);
  return split;
}

void check_depth(std::size_t depth, Place place) {
  if (depth > limits::nesting) {
    throw Refusal(place, "the types here are nested more than " + std::to_string(limits::nesting) +
                             " levels deep");
  }
}

}  // namespace

void Narrowing::spend(Place place) {
  if (++steps_ > limits::expansion_steps) {
    throw Refusal(place, "the expansion is too large, or never ends: it is past " +
                             std::to_string(limits::expansion_steps) + " steps");
  }
}

std::vector<Shape> Narrowing::narrowed(const Shape& input, const Path& path, Place place) {
  check_depth(input.at(path).chain.size(), place);
  std::vector<Shape> result;
  for (const TypeId part : specification_.types[input.at(path).type()].parts) {
    spend(place);
    result.emplace_back(input).at(path).chain.push_back(part);
  }
  return result;
}

std::vector<Shape> Narrowing::constructors(const Shape& input, const Path& path, Place place) {
  if (!specification_.types[input.at(path).type()].is_union()) return {input};
  std::vector<Shape> result;
  for (const Shape& next : narrowed(input, path, place)) {
    append(result, constructors(next, path, place));
  }
  return result;
}

bool Narrowing::is_known_as(const Shape& shape, TypeId type) const {
  return std::ranges::count(shape.chain, type) > 0 ||
         includes(specification_, type, shape.chain[0]);
}

bool Narrowing::is_built_as(const Binding& value, TypeId type) const {
  if (value.atom) return includes(specification_, type, *value.atom);
  return std::ranges::any_of(alternatives(specification_, type), [&](TypeId id) {
    const Type& product = specification_.types[id];
    return product.kind == Type::Kind::product && product.parts.size() == value.parts.size() &&
           is_built_as(value.parts[0], product.parts[0]);
  });
}

Split Narrowing::match(const Shape& input, const Binding& value, const Pattern& pattern) {
  spend(pattern.place);
  if (!pattern.type && pattern.parts.empty()) return decided(input, true);
  if (!value.is_input()) {
    if (pattern.type) return decided(input, is_built_as(value, *pattern.type));
    if (value.parts.size() != pattern.parts.size()) return decided(input, false);
    return match_parts(input, value, pattern);
  }
  const Shape& shape = input.at(value.path);
  const Type& type = specification_.types[shape.type()];
  if (pattern.type) {
    if (is_known_as(shape, *pattern.type)) return decided(input, true);
    if (!includes(specification_, shape.type(), *pattern.type)) return decided(input, false);
  }
  if (type.is_union()) return match_alternatives(input, value, pattern);
  if (type.kind != Type::Kind::product || type.parts.size() != pattern.parts.size()) {
    return decided(input, false);
  }
  Shape opened = input;
  if (shape.parts.empty()) {
    for (const TypeId part : type.parts) opened.at(value.path).parts.emplace_back(part);
  }
  Split split = match_parts(opened, value, pattern);
  return split.matching.empty() ? decided(input, false) : std::move(split);
}

Split Narrowing::match_alternatives(const Shape& input, const Binding& value,
                                    const Pattern& pattern) {
  Split result;
  for (const Shape& next : narrowed(input, value.path, pattern.place)) {
    Split split = match(next, value, pattern);
    append(result.matching, std::move(split.matching));
    append(result.others, std::move(split.others));
  }
  return result.matching.empty() ? decided(input, false) : std::move(result);
}

Split Narrowing::match_parts(const Shape& input, const Binding& value, const Pattern& pattern) {
  Split result = decided(input, true);
  for (std::size_t i = 0; i < pattern.parts.size(); ++i) {
    for (const Shape& candidate : std::exchange(result.matching, {})) {
      Split split = match(candidate, value.part(i), pattern.parts[i]);
      append(result.matching, std::move(split.matching));
      append(result.others, std::move(split.others));
    }
  }
  return result;
}

bool Narrowing::fits(const Shape& input, const Binding& value, TypeId type, Place place) {
  return value.is_input() ? fits(input.at(value.path), type, place) : is_built_as(value, type);
}

bool Narrowing::fits(const Shape& shape, TypeId type, Place place) {
  spend(place);
  if (is_known_as(shape, type) || includes(specification_, type, shape.type())) return true;
  if (!specification_.types[shape.type()].is_union()) {
    return std::ranges::any_of(alternatives(specification_, type),
                               [&](TypeId id) { return fits_constructor(shape, id, place); });
  }
  // Recursive types fit unless some finite path through them shows otherwise.
  const auto [assumption, is_new] = assumed_to_fit_.emplace(shape.type(), type);
  if (!is_new) return true;
  check_depth(assumed_to_fit_.size(), place);
  const bool all_fit = std::ranges::all_of(
      narrowed(shape, {}, place), [&](const Shape& next) { return fits(next, type, place); });
  assumed_to_fit_.erase(assumption);
  return all_fit;
}

bool Narrowing::fits_constructor(const Shape& shape, TypeId type, Place place) {
  const Type& given = specification_.types[shape.type()];
  const Type& wanted = specification_.types[type];
  if (given.kind != wanted.kind || given.kind == Type::Kind::atom ||
      given.parts.size() != wanted.parts.size() || given.card.least < wanted.card.least ||
      given.card.most > wanted.card.most) {
    return false;
  }
  const bool is_open = given.kind == Type::Kind::product && !shape.parts.empty();
  for (std::size_t i = 0; i < given.parts.size(); ++i) {
    if (!fits(is_open ? shape.parts[i] : Shape(given.parts[i]), wanted.parts[i], place)) {
      return false;
    }
  }
  return true;
}

}  // namespace polymul::analyze
