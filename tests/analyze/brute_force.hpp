// Lists every small object of a specification, and runs procedures on them one by one. It shares
// the parser with the analyzer, and knows nothing of series.
#pragma once

#include <algorithm>
#include <bit>
#include <functional>
#include <map>
#include <set>
#include <vector>

#include "language/specification.hpp"

namespace polymul::analyze {

class BruteForce {
 public:
  BruteForce(const Specification& specification, unsigned largest) : spec_(specification) {
    for (Stock stock = 0; stock <= stock_of_size(largest); ++stock) {
      objects_.emplace_back(spec_.types.size());
      for (bool grew = true; grew;) {
        grew = false;
        for (TypeId type = 0; type < spec_.types.size(); ++type) grew |= generate(type, stock);
      }
    }
  }

  [[nodiscard]] mpz_class count(TypeId type, unsigned size) const {
    return objects_[stock_of_size(size)][type].size();
  }

  [[nodiscard]] mpq_class total_cost(const Procedure& procedure, unsigned size) const {
    mpq_class total;
    for (const Object* input : objects_[stock_of_size(size)][procedure.type]) {
      total += call(procedure, input);
    }
    return total;
  }

 private:
  using Kind = Type::Kind;

  /// What an object is made from: its size, or the bit set of its labels.
  using Stock = unsigned;

  struct Object;
  using Objects = std::vector<const Object*>;

  /// Each is stored once, so its address identifies it.
  struct Object {
    TypeId type;
    Stock stock;
    std::size_t alternative;  ///< Of a union, whose one part is the object itself.
    Objects parts;
    auto operator<=>(const Object&) const = default;
  };

  /// The type of a product that a procedure makes.
  static constexpr TypeId constructed = SIZE_MAX;

  Stock stock_of_size(unsigned size) const { return spec_.labelled ? (1U << size) - 1 : size; }
  unsigned size_of(Stock stock) const { return spec_.labelled ? std::popcount(stock) : stock; }

  /// Whether `parts` is the one listing of its collection that is kept.
  static bool is_canonical(Kind kind, const Objects& parts) {
    if (kind == Kind::set && std::ranges::adjacent_find(parts) != parts.end()) return false;
    if (kind == Kind::set || kind == Kind::multiset) return std::ranges::is_sorted(parts);
    if (kind != Kind::cycle && kind != Kind::ucycle) return true;
    Objects turned = parts;
    for (std::size_t turn = 0; turn < parts.size(); ++turn) {
      std::ranges::rotate(turned, turned.begin() + 1);
      if (turned < parts) return false;
      if (kind == Kind::ucycle && Objects(turned.rbegin(), turned.rend()) < parts) return false;
    }
    return true;
  }

  /// Adds to `found` each way to go on from `parts` that uses up `left`.
  void extend(const Type& type, Stock left, Objects& parts, std::vector<Objects>& found) const {
    const bool is_product = type.kind == Kind::product;
    const auto [least, most] =
        is_product ? Cardinality{type.parts.size(), type.parts.size()} : type.card;
    if (left == 0 && parts.size() >= least && is_canonical(type.kind, parts))
      found.push_back(parts);
    if (parts.size() == most) return;
    for (Stock taken = 0; taken <= left; ++taken) {
      if (spec_.labelled && (taken & ~left) != 0) continue;
      for (const Object* part : objects_[taken][type.parts[is_product ? parts.size() : 0]]) {
        parts.push_back(part);
        extend(type, left - taken, parts, found);
        parts.pop_back();
      }
    }
  }

  /// Makes all it can from the objects known so far, and says whether any was new.
  bool generate(TypeId id, Stock stock) {
    const Type& type = spec_.types[id];
    const std::size_t before = store_.size();
    const auto add = [&](std::size_t alternative, const Objects& parts) {
      const auto [object, is_new] = store_.insert({id, stock, alternative, parts});
      if (is_new) objects_[stock][id].push_back(&*object);
    };
    if (type.kind == Kind::atom) {
      if (size_of(stock) == type.size) add(0, {});
    } else if (type.is_union()) {
      for (std::size_t i = 0; i < type.parts.size(); ++i) {
        for (const Object* object : objects_[stock][type.parts[i]]) add(i, {object});
      }
    } else {
      Objects parts;
      std::vector<Objects> found;
      extend(type, stock, parts, found);
      for (const Objects& listing : found) add(0, listing);
    }
    return store_.size() > before;
  }

  bool is_union(const Object* object) const {
    return object->type != constructed && spec_.types[object->type].is_union();
  }

  const Object* unwrapped(const Object* object) const {
    return is_union(object) ? unwrapped(object->parts[0]) : object;
  }

  bool offers(TypeId type, TypeId alternative) const {
    const auto leads_there = [&](TypeId part) { return offers(part, alternative); };
    return type == alternative || (spec_.types[type].is_union() &&
                                   std::ranges::any_of(spec_.types[type].parts, leads_there));
  }

  bool matches(const Pattern& pattern, const Object* object, Objects& variables) const {
    if (pattern.slot) variables[*pattern.slot] = object;
    if (pattern.type) {
      if (offers(*pattern.type, object->type)) return true;
      while (object->type != *pattern.type && is_union(object)) object = object->parts[0];
      return object->type == *pattern.type;
    }
    if (pattern.parts.empty()) return true;
    object = unwrapped(object);
    if (object->type != constructed && spec_.types[object->type].kind != Kind::product)
      return false;
    return std::ranges::equal(
        pattern.parts, object->parts,
        [&](const auto& part, const auto* held) { return matches(part, held, variables); });
  }

  const Object* value(const Instruction& term, const Objects& variables) const {
    if (term.kind == Instruction::Kind::variable) return variables[term.subject];
    const Object* atom = &*store_.insert({spec_.types[term.target].parts[0], 0, 0, {}}).first;
    Objects parts{&*store_.insert({term.target, 0, 0, {atom}}).first};
    for (const Instruction& part : term.parts) parts.push_back(value(part, variables));
    return term.parts.empty() ? parts[0] : &*store_.insert({constructed, 0, 0, parts}).first;
  }

  mpq_class call(const Procedure& procedure, const Object* argument) const {
    Objects variables(procedure.slot_count, argument);
    return run(procedure.body, variables);
  }

  /// The expected cost.
  mpq_class run(const Instruction& step, Objects& variables) const {
    using enum Instruction::Kind;
    const Object* subject = variables[step.subject];
    mpq_class cost = step.measure;
    if (step.kind == case_of) {
      for (std::size_t i = 0; i < step.parts.size(); ++i) {
        if (matches(step.patterns[i], subject, variables)) return run(step.parts[i], variables);
      }
    } else if (step.kind == if_size) {
      cost = run(step.parts[step.test.holds(size_of(subject->stock)) ? 0 : 1], variables);
    } else if (step.kind == for_all || step.kind == for_one) {
      const Objects& parts = unwrapped(subject)->parts;
      for (const Object* part : parts) {
        variables[step.component] = part;
        cost += run(step.parts[0], variables) / (step.kind == for_one ? parts.size() : 1);
      }
    } else {
      for (const Instruction& part : step.parts) cost += run(part, variables);
      if (step.kind == Instruction::Kind::call) {
        cost += this->call(spec_.procedures[step.target], value(step.parts[0], variables));
      }
    }
    return cost;
  }

  const Specification& spec_;
  mutable std::set<Object> store_;
  std::vector<std::vector<Objects>> objects_;  ///< By stock, then by type.
};

}  // namespace polymul::analyze
