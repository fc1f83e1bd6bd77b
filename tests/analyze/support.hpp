// Short ways to the analyzer's answers.
#pragma once

#include <fstream>
#include <sstream>
#include <string>

#include "solve/tables.hpp"

namespace polymul::analyze {

inline const std::string analyzer_folder = POLYMUL_SOURCE_DIR "/tools/analyze/";

inline constexpr const char* example_names[] = {
    "automaton",          "binary_trees", "differentiation", "functional_graphs",
    "integer_partitions", "permutations", "rooted_trees",    "set_partitions"};

inline std::string contents(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

inline std::string example(const std::string& name) {
  return contents(analyzer_folder + "examples/" + name + ".adl");
}

inline Analysis analyse(const std::string& text) {
  return derive_equations(read_specification(text));
}

/// About the type or the procedure of that name.
inline Question ask(const Analysis& analysis, const std::string& name, std::size_t order) {
  if (analysis.types.contains(name)) return {analysis.types.at(name), {}, order, 1};
  const auto& [count, cost] = analysis.procedures.at(name);
  return {count, cost, order, 1};
}

inline ExactTable exact(const std::string& text, const std::string& name, std::size_t order) {
  const Analysis analysis = analyse(text);
  return exact_table(analysis, ask(analysis, name, order));
}

}  // namespace polymul::analyze
