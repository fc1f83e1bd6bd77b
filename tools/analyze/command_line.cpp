#include "command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>
#include <climits>

#include "polymul/runtime.hpp"

namespace polymul::analyze {
namespace {

constexpr const char* examples = R"(Examples:
  polymul-analyze differentiation.adl --equations
  polymul-analyze differentiation.adl --cost diff -n 10
  polymul-analyze rooted_trees.adl --count tree -n 100000 --ring mod:998244353
  echo 'type tree = leaf | node(tree, tree); leaf = atom(0); node = atom(1);' |
    polymul-analyze - --count tree -n 10

The language is described in docs/analyze.md.
Exit status: 0 done; 1 bad input or a result that cannot be had; 2 wrong usage.)";

/// Decimal digits only, so that 010 is ten. What does not fit becomes 2^64 - 1.
std::uint64_t natural_number(const std::string& option, const std::string& text) {
  std::uint64_t value = UINT64_MAX;
  const char* end = text.data() + text.size();
  if (text.empty() || std::from_chars(text.data(), end, value).ptr != end) {
    throw UsageError(option + " needs a whole number in decimal digits, not '" + text + "'");
  }
  return value;
}

std::optional<std::uint64_t> modulus(const std::string& ring) {
  if (ring == "int" || ring == "rat") return std::nullopt;
  if (!ring.starts_with("mod:"))
    throw UsageError("--ring is int, rat or mod:P, not '" + ring + "'");
  const std::uint64_t value = natural_number("--ring mod:P", ring.substr(4));
  if (value == UINT64_MAX) throw UsageError("--ring mod:P needs a prime below 2^64");
  return value;
}

}  // namespace

std::optional<Request> parse_command_line(int argc, const char* const* argv) {
  CLI::App app("Exact counts and average costs, from a specification of types and procedures.",
               "polymul-analyze");
  app.footer(examples);
  app.set_version_flag("--version", "polymul-analyze " + std::string(version()));

  Request request;
  std::string name;
  std::string order = "0";
  std::string ring = "rat";
  std::string threads = "0";
  app.add_option("FILE", request.file, "The specification; - is standard input")
      ->required()
      ->type_name("");
  auto* equations =
      app.add_flag("--equations")->description("Print the system, as PARI/GP and Maple read it");
  auto* count = app.add_option("--count", name, "Print the counts for sizes 0 to N on one line")
                    ->type_name("TYPE");
  auto* cost = app.add_option("--cost", name,
                              "Print size, count, total cost, exact mean and decimal mean, one "
                              "size a line")
                   ->type_name("PROCEDURE");
  auto* size = app.add_option("-n", order, "The largest size")->type_name("N");
  app.add_option("--ring", ring, "int or rat: exact (default); mod:P: modulo the prime P, no means")
      ->type_name("RING");
  app.add_option("--threads", threads, "The most threads to use (default: all)")->type_name("N");

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& done) {
    app.exit(done);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  if (equations->count() + count->count() + cost->count() != 1) {
    throw UsageError("give one of --equations, --count TYPE and --cost PROCEDURE");
  }
  if (equations->empty() && size->empty()) throw UsageError("give the largest size with -n N");
  if (!count->empty()) request.type = name;
  if (!cost->empty()) request.procedure = name;
  request.order = natural_number("-n", order);
  request.prime = modulus(ring);
  request.threads = static_cast<unsigned>(
      std::min<std::uint64_t>(natural_number("--threads", threads), UINT_MAX));
  return request;
}

}  // namespace polymul::analyze
