// The types and procedures of one file.
#pragma once

#include <gmpxx.h>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "language/refusal.hpp"

namespace polymul::analyze {

using TypeId = std::size_t;  ///< An index into Specification::types.
using Slot = std::size_t;    ///< A variable of a procedure. Its parameter is slot 0.

inline constexpr std::uint64_t unbounded = UINT64_MAX;

/// The number of components that a collection may have.
struct Cardinality {
  std::uint64_t least = 0;
  std::uint64_t most = unbounded;
};

/// One constructor, or one name.
struct Type {
  enum class Kind { name, choice, atom, product, sequence, set, multiset, cycle, ucycle };

  Kind kind = Kind::name;
  Place place{};
  std::string name{};
  std::vector<TypeId> parts{};  ///< A name has one, its definition. So has a collection.
  std::uint64_t size = 0;       ///< Of an atom.
  Cardinality card{};

  /// Whether an object of this type is an object of one of its parts.
  [[nodiscard]] bool is_union() const { return kind == Kind::name || kind == Kind::choice; }
  [[nodiscard]] bool is_collection() const { return kind >= Kind::sequence; }
};

/// Holds for the sizes first, first + step, ... up to last; or, if negated, for all others.
struct SizeTest {
  std::uint64_t first = 0;
  std::uint64_t last = unbounded;
  std::uint64_t step = 1;
  bool negated = false;

  [[nodiscard]] bool holds(std::uint64_t size) const {
    return (first <= size && size <= last && (size - first) % step == 0) != negated;
  }
  std::strong_ordering operator<=>(const SizeTest&) const = default;
};

/// With neither a type nor parts, it matches everything.
struct Pattern {
  Place place{};
  std::string name{};
  bool must_be_type = false;     ///< `name` cannot be a new variable.
  std::vector<Pattern> parts{};  ///< Of a product. `f(a)` has the parts `f` and `a`.
  std::optional<TypeId> type{};
  std::optional<Slot> slot{};  ///< Receives the value that it matches.
};

struct Instruction {
  enum class Kind {
    block,      ///< Runs its parts.
    operation,  ///< name(parts), where the name is no variable, type or procedure.
    variable,   ///< Costs nothing.
    construct,  ///< name(parts), where the name is the type `target`.
    call,       ///< name(parts[0]), where the name is the procedure `target`.
    case_of,    ///< Runs parts[i] for the first patterns[i] that the subject matches.
    if_size,    ///< Runs parts[0] if the subject passes `test`, else parts[1].
    for_all,    ///< Runs parts[0] with each component of the subject in `component`.
    for_one,    ///< Runs parts[0] with a random component of the subject in `component`.
  };

  Kind kind = Kind::block;
  Place place{};
  std::string name{};  ///< What is called, or the subject variable.
  std::vector<Instruction> parts{};
  std::vector<Pattern> patterns{};
  SizeTest test{};
  std::string component_name{};

  // Filled in by resolve_names.
  Slot subject = 0;
  Slot component = 0;
  std::size_t target = 0;
  mpq_class measure{};
};

struct Procedure {
  Place place{};
  std::string name{};
  std::string parameter{};
  TypeId type = 0;
  Instruction body{};
  std::size_t slot_count = 1;
};

struct Specification {
  std::vector<Type> types;
  std::vector<Procedure> procedures;
  std::map<std::string, TypeId> type_names;
  std::map<std::string, std::size_t> procedure_names;
  std::map<std::string, mpq_class> measures;
  bool labelled = false;
};

/// Decodes, parses and checks the contents of a file. Throws Refusal.
Specification read_specification(std::string bytes);

}  // namespace polymul::analyze
