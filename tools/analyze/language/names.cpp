#include "language/names.hpp"

#include <algorithm>

namespace polymul::analyze {
namespace {

using Kind = Instruction::Kind;

std::size_t occurrences(const Pattern& pattern, const std::string& name) {
  std::size_t count = pattern.name == name ? 1 : 0;
  for (const Pattern& part : pattern.parts) count += occurrences(part, name);
  return count;
}

class Resolver {
 public:
  Resolver(const Specification& specification, Procedure& procedure)
      : specification_(specification), procedure_(procedure) {}

  void run() {
    scope_ = {{procedure_.parameter, 0}};
    instruction(procedure_.body);
  }

 private:
  struct Variable {
    std::string name;
    Slot slot;
    /// It is a type's name in a pattern. As an argument or a subject it stands for what it matched.
    bool implicit = false;
  };

  const Variable* find(const std::string& name) const {
    const auto found = std::find_if(scope_.rbegin(), scope_.rend(), [&](const Variable& variable) {
      return variable.name == name;
    });
    return found == scope_.rend() ? nullptr : &*found;
  }

  bool is_explicit_variable(const std::string& name) const {
    const Variable* variable = find(name);
    return variable != nullptr && !variable->implicit;
  }

  Slot declare(const std::string& name, bool implicit) {
    scope_.push_back({name, procedure_.slot_count, implicit});
    return procedure_.slot_count++;
  }

  void bind(Pattern& pattern, const Pattern& whole) {
    for (Pattern& part : pattern.parts) bind(part, whole);
    const std::string& name = pattern.name;
    if (name.empty()) return;
    const bool is_unique = occurrences(whole, name) == 1;
    if (specification_.type_names.contains(name)) {
      pattern.type = specification_.type_names.at(name);
      if (is_unique && !is_explicit_variable(name)) pattern.slot = declare(name, true);
    } else if (pattern.must_be_type) {
      throw Refusal(pattern.place, "unknown name " + quote(name) + ": no type defines it");
    } else if (!is_unique) {
      throw Refusal(pattern.place, "the variable " + quote(name) + " occurs twice in one pattern");
    } else {
      pattern.slot = declare(name, false);
    }
  }

  void instruction(Instruction& step) {
    if (step.kind == Kind::operation) return term(step, false);
    if (step.kind != Kind::block) {
      const Variable* subject = find(step.name);
      if (subject == nullptr) {
        throw Refusal(step.place, "unknown name " + quote(step.name) + ": no such variable here");
      }
      step.subject = subject->slot;
    }
    const std::size_t outer = scope_.size();
    for (std::size_t i = 0; i < step.parts.size(); ++i) {
      if (step.kind == Kind::case_of) bind(step.patterns[i], step.patterns[i]);
      if (!step.component_name.empty()) step.component = declare(step.component_name, false);
      instruction(step.parts[i]);
      scope_.resize(outer);
    }
  }

  /// An argument is what a procedure is called on, or a part of that.
  void term(Instruction& step, bool is_argument) {
    const std::string& name = step.name;
    if (step.parts.empty() && (is_argument ? find(name) != nullptr : is_explicit_variable(name))) {
      step.kind = Kind::variable;
      step.subject = find(name)->slot;
      return;
    }
    const bool is_measured = specification_.measures.contains(name);
    if (is_measured) step.measure = specification_.measures.at(name);
    if (specification_.procedure_names.contains(name)) {
      step.kind = Kind::call;
      step.target = specification_.procedure_names.at(name);
      if (step.parts.size() != 1) throw Refusal(step.place, quote(name) + " takes one argument");
    } else if (specification_.type_names.contains(name)) {
      step.kind = Kind::construct;
      step.target = specification_.type_names.at(name);
    } else if (!is_measured && (name != "nil" || is_argument)) {
      throw Refusal(step.place, "unknown name " + quote(name) +
                                    ": it is no variable, type, procedure or measured name");
    }
    if (is_argument) check_argument(step);
    for (Instruction& part : step.parts) term(part, is_argument || step.kind == Kind::call);
  }

  void check_argument(const Instruction& step) const {
    if (step.kind != Kind::construct) {
      throw Refusal(step.place,
                    "a call on another call's result cannot be analysed: nothing is "
                    "known of what " +
                        quote(step.name) + " returns");
    }
    const auto& types = specification_.types;
    if (types[types[step.target].parts[0]].kind != Type::Kind::atom) {
      throw Refusal(step.place, quote(step.name) + " is a type, not an atom or a variable");
    }
  }

  const Specification& specification_;
  Procedure& procedure_;
  std::vector<Variable> scope_;
};

}  // namespace

void resolve_names(Specification& specification) {
  for (Procedure& procedure : specification.procedures) {
    if (specification.type_names.contains(procedure.name)) {
      throw Refusal(procedure.place, quote(procedure.name) + " names both a type and a procedure");
    }
    Resolver(specification, procedure).run();
  }
}

}  // namespace polymul::analyze
