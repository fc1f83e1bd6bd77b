// Runs each procedure on shapes instead of objects.
//
//   case, if       split the shape, and add the costs on the pieces
//   forall/forone  single out a component in the shape
//   measured name  its measure times the count of the shape
//   call           one unknown for each procedure and shape of its argument, lifted to the input
//
// Patterns look only so deep, so there are finitely many unknowns. A call on a constructed value
// has none: its body is expanded in place, and that may never end.
#include "equations/analysis.hpp"

#include <algorithm>
#include <utility>

#include "components.hpp"
#include "equations/counting.hpp"
#include "equations/narrowing.hpp"
#include "language/types.hpp"
#include "limits.hpp"

namespace polymul::analyze {
namespace {

using Kind = Instruction::Kind;
using Variables = std::vector<Binding>;

void bind_variables(const Pattern& pattern, const Binding& value, Variables& variables) {
  if (pattern.slot) variables[*pattern.slot] = value;
  for (std::size_t i = 0; i < pattern.parts.size(); ++i) {
    bind_variables(pattern.parts[i], value.part(i), variables);
  }
}

Binding evaluate(const Instruction& argument, const Variables& variables) {
  if (argument.kind == Kind::variable) return variables[argument.subject];
  if (argument.parts.empty()) return {.atom = argument.target};
  Binding product;
  product.parts.push_back({.atom = argument.target});
  for (const Instruction& part : argument.parts) product.parts.push_back(evaluate(part, variables));
  return product;
}

std::size_t leaf_count(const Binding& value) {
  std::size_t count = value.parts.empty() ? 1 : 0;
  for (const Binding& part : value.parts) count += leaf_count(part);
  return count;
}

class Deriver {
 public:
  explicit Deriver(const Specification& specification)
      : specification_(specification),
        size_zero_(types_with_size_zero(specification)),
        counting_(specification, result_.system),
        narrowing_(specification),
        expansion_counts_(specification.procedures.size()) {}

  Analysis run() && {
    result_.labelled = specification_.labelled;
    for (const auto& [name, id] : specification_.type_names) {
      result_.types[name] = counting_.unknown(id);
    }
    for (const auto& measure : specification_.measures) {
      result_.measure_denominator = lcm(result_.measure_denominator, measure.second.get_den());
    }
    for (std::size_t i = 0; i < specification_.procedures.size(); ++i) add_procedure(i);
    try {
      for (; current_ < expansions_.size(); ++current_) define_current();
    } catch (const Refusal&) {
      check_descent();  // An endless recursion is the cause of whatever it ran into.
      throw;
    }
    check_descent();
    check_patterns();
    return std::move(result_);
  }

 private:
  /// A procedure on one shape of input.
  struct Expansion {
    std::size_t procedure;
    const Shape* input;
    NodeId cost;
    /// Its calls on the whole input, by the expansion that they call.
    std::map<std::size_t, const Instruction*> level_calls{};
  };

  void add_procedure(std::size_t index) {
    const Procedure& procedure = specification_.procedures[index];
    const Shape input(procedure.type);
    NodeId count = counting_.unknown(procedure.type);
    if (specification_.types[procedure.type].kind != Type::Kind::name) {
      count = result_.system.declare("inputs_" + procedure.name);
      result_.system.define(count, counting_.count(input));
    }
    result_.procedures[procedure.name] = {count, expansions_[expansion(index, input)].cost};
  }

  std::size_t expansion(std::size_t procedure, const Shape& input) {
    const auto [entry, is_new] = known_.emplace(std::pair(procedure, input), expansions_.size());
    if (is_new) {
      const std::size_t number = expansion_counts_[procedure]++;
      const std::string name = "t" + (number == 0 ? "" : std::to_string(number)) + "_" +
                               specification_.procedures[procedure].name;
      expansions_.push_back({procedure, &entry->first.second, result_.system.declare(name)});
    }
    return entry->second;
  }

  void define_current() {
    const NodeId unknown = expansions_[current_].cost;
    result_.system.define(unknown,
                          body(expansions_[current_].procedure, *expansions_[current_].input, {}));
  }

  Series body(std::size_t index, const Shape& input, Binding argument) {
    const Procedure& procedure = specification_.procedures[index];
    Variables variables(procedure.slot_count);
    variables[0] = std::move(argument);
    return cost(procedure.body, input, variables);
  }

  Series cost(const Instruction& step, const Shape& input, Variables& variables) {
    narrowing_.spend(step.place);
    ++depth_;
    Series total = cost_by_kind(step, input, variables);
    --depth_;
    return total;
  }

  Series cost_by_kind(const Instruction& step, const Shape& input, Variables& variables) {
    if (step.kind == Kind::case_of) return case_cost(step, input, variables);
    if (step.kind == Kind::if_size) return if_cost(step, input, variables);
    if (step.kind == Kind::for_all || step.kind == Kind::for_one) {
      return loop_cost(step, input, variables);
    }
    Series total;
    if (step.measure != 0) total = step.measure * counting_.count(input);
    for (const Instruction& part : step.parts) total += cost(part, input, variables);
    if (step.kind == Kind::call) total += call_cost(step, input, variables);
    return total;
  }

  Series case_cost(const Instruction& step, const Shape& input, Variables& variables) {
    const Binding subject = variables[step.subject];
    std::vector<Shape> unmatched{input};
    Series total;
    for (std::size_t arm = 0; arm < step.parts.size(); ++arm) {
      const Pattern& pattern = step.patterns[arm];
      if (subject.is_input() && !can_match_[&pattern]) {
        const Shape declared(input.at(subject.path).chain[0]);
        can_match_[&pattern] = !narrowing_.match(declared, {}, pattern).matching.empty();
      }
      for (const Shape& candidate : std::exchange(unmatched, {})) {
        Split split = narrowing_.match(candidate, subject, pattern);
        for (Shape& other : split.others) unmatched.push_back(std::move(other));
        for (const Shape& matching : split.matching) {
          can_match_[&pattern] = true;
          bind_variables(pattern, subject, variables);
          total += cost(step.parts[arm], matching, variables);
        }
      }
    }
    return total;
  }

  static Path subject_path(const Instruction& step, const Variables& variables) {
    if (!variables[step.subject].is_input()) {
      throw Refusal(step.place,
                    quote(step.name) + " holds a constructed value, which only 'case' can examine");
    }
    return variables[step.subject].path;
  }

  Series if_cost(const Instruction& step, const Shape& input, Variables& variables) {
    const Path path = subject_path(step, variables);
    std::vector<Shape> branches(2, input);
    SizeTest test = step.test;
    for (Shape& branch : branches) {
      branch.at(path).tests.insert(test);
      test.negated = !test.negated;
    }
    for (const std::size_t i : {0U, 1U}) {
      if (!branches[i].at(path).has_possible_size()) {
        return cost(step.parts[1 - i], input, variables);
      }
    }
    const Series if_true = cost(step.parts[0], branches[0], variables);
    return if_true + cost(step.parts[1], branches[1], variables);
  }

  Series loop_cost(const Instruction& step, const Shape& input, Variables& variables) {
    const Path path = subject_path(step, variables);
    Series total;
    for (Shape& marked : narrowing_.constructors(input, path, step.place)) {
      Shape& collection = marked.at(path);
      const Type& type = specification_.types[collection.type()];
      if (!type.is_collection()) {
        throw Refusal(step.place, quote(step.name) +
                                      " is not always a sequence, set, multiset or cycle; take it "
                                      "apart with 'case' first");
      }
      if (collection.tally != Tally::count) {
        throw Refusal(step.place, "a loop over " + quote(step.name) +
                                      " inside another loop over it cannot be analysed");
      }
      collection.tally = step.kind == Kind::for_all ? Tally::for_all : Tally::for_one;
      collection.parts.emplace_back(type.parts[0]);
      if (step.kind == Kind::for_one) {
        result_.draws.push_back(
            {expansions_[current_].cost, type.card.most, size_zero_[type.parts[0]]});
      }
      variables[step.component] = {extended(path, 0)};
      total += cost(step.parts[0], marked, variables);
    }
    return total;
  }

  Series call_cost(const Instruction& call, const Shape& input, const Variables& variables) {
    Binding argument = evaluate(call.parts[0], variables);
    const Procedure& callee = specification_.procedures[call.target];
    if (!narrowing_.fits(input, argument, callee.type, call.place)) {
      throw Refusal(call.place, "the argument of " + quote(call.name) +
                                    " is not always of the type of its parameter " +
                                    quote(callee.parameter));
    }
    if (!argument.is_input()) return expand_in_place(call, input, std::move(argument));
    const Shape& shape = input.at(argument.path);
    const std::size_t index = expansion(call.target, shape);
    if (argument.path.empty()) note_level_call(call, index);
    return counting_.lift(input, argument.path, Monomial{expansions_[index].cost});
  }

  void note_level_call(const Instruction& call, std::size_t callee) {
    expansions_[current_].level_calls.emplace(callee, &call);
    // Inside a loop over the input, the callee has another shape but runs the same loop again.
    if (call.target == expansions_[current_].procedure &&
        expansions_[callee].input->tally != Tally::count) {
      expansions_[current_].level_calls.emplace(current_, &call);
    }
  }

  Series expand_in_place(const Instruction& call, const Shape& input, Binding argument) {
    if (depth_ > limits::expansion_depth || leaf_count(argument) > limits::nesting) {
      throw Refusal(call.place, "the expansion of " + quote(call.name) +
                                    " never ends: it is called on one constructed value after "
                                    "another");
    }
    return body(call.target, input, std::move(argument));
  }

  void check_descent() const {
    Dependencies level_calls;
    for (const Expansion& caller : expansions_) {
      auto& callees = level_calls.emplace_back();
      for (const auto& call : caller.level_calls) callees.push_back(call.first);
    }
    for (const Component& component : components(level_calls)) {
      for (const auto& [callee, call] : expansions_[component.vertices[0]].level_calls) {
        if (!std::ranges::binary_search(component.vertices, callee)) continue;
        throw Refusal(call->place, quote(call->name) +
                                       " recurses without descending into its argument, so its "
                                       "expansion never ends");
      }
    }
  }

  void check_patterns() const {
    const Pattern* first = nullptr;
    for (const auto& [pattern, can_match] : can_match_) {
      if (!can_match && (first == nullptr || pattern->place < first->place)) first = pattern;
    }
    if (first != nullptr) {
      throw Refusal(first->place,
                    "this pattern matches no object of the variable's type; check its number of "
                    "components, and that no variable in it has a type's name");
    }
  }

  const Specification& specification_;
  std::vector<bool> size_zero_;
  Analysis result_;
  Counting counting_;
  Narrowing narrowing_;

  std::vector<Expansion> expansions_;
  std::map<std::pair<std::size_t, Shape>, std::size_t> known_;
  std::vector<std::size_t> expansion_counts_;  ///< By procedure.
  std::map<const Pattern*, bool> can_match_;
  std::size_t current_ = 0;  ///< The expansion being defined.
  std::size_t depth_ = 0;    ///< Of the instructions that are open in it.
};

}  // namespace

Analysis derive_equations(const Specification& specification) {
  return Deriver(specification).run();
}

}  // namespace polymul::analyze
