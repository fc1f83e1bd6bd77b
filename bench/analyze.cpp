// polymul-analyze on its examples, from the text of the file to the table of numbers.
#include <fstream>
#include <sstream>

#include "solve/tables.hpp"
#include "support/race.hpp"

namespace polymul::bench {
namespace {

using namespace analyze;

constexpr std::uint64_t exactly = 0;

/// `name` is a type to count or a procedure to cost.
void add_example(const std::string& file, const std::string& name, std::size_t order,
                 std::uint64_t prime) {
  const std::string ring = prime == exactly ? "exact" : std::to_string(prime);
  add_case(
      "analyze", file + "/" + name + "/" + ring + "/" + std::to_string(order), [=](Race& race) {
        std::ostringstream text;
        text
            << std::ifstream(POLYMUL_SOURCE_DIR "/tools/analyze/examples/" + file + ".adl").rdbuf();
        race.ours([&] {
          const Analysis analysis = derive_equations(read_specification(text.str()));
          Question question{.order = order, .threads = race.options().threads};
          if (analysis.types.contains(name)) {
            question.count = analysis.types.at(name);
          } else {
            question.count = analysis.procedures.at(name).count;
            question.cost = analysis.procedures.at(name).cost;
          }
          if (prime == exactly) {
            exact_table(analysis, question);
          } else {
            modular_table(analysis, question, prime);
          }
        });
        race.run();
      });
}

}  // namespace

void add_cases() {
  for (const std::size_t order : {100'000, 1'000'000}) {
    add_example("rooted_trees", "tree", order, 998244353);
  }
  for (const std::size_t order : {2000, 4000})
    add_example("differentiation", "diff", order, exactly);
  add_example("functional_graphs", "components", 1000, exactly);
  add_example("integer_partitions", "partition", 20'000, exactly);
  add_example("rooted_trees", "descend", 200, exactly);
}

}  // namespace polymul::bench
