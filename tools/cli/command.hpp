// What the command line asks for, and the commands that it can name.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "polymul/text.hpp"
#include "ring_choice.hpp"

namespace polymul::cli {

struct Request {
  std::vector<std::string> operands;
  std::optional<Ring> ring;
  Format from = Format::automatic;
  Format to = Format::expr;
  Order order = Order::ascending;
  DecimalMark decimal_mark = DecimalMark::automatic;
  unsigned threads = 0;
  Algorithm algorithm = Algorithm::automatic;
  std::string output = "-";
  bool stats = false;
  std::optional<std::size_t> terms;  ///< Of a series.
  std::string point;
  mpz_class max_denominator = 1'000'000;
};

/// An option that one command alone takes.
enum class OwnOption : std::uint8_t { none, terms, point, max_denominator };

struct Operands {
  const char* name = "";
  const char* description = "";
  int least = 0;
  bool repeats = false;
  bool may_start_with_minus = false;  ///< As the expression -x^2 does.
};

struct Command {
  const char* name;
  const char* description;
  const char* example;
  Operands operands;
  void (*run)(const Request&);
  OwnOption own_option = OwnOption::none;
};

// One function, and one file, for each group of commands.
std::vector<Command> arithmetic_commands();
std::vector<Command> operation_commands();
std::vector<Command> info_commands();

enum ExitStatus : std::uint8_t { done = 0, failed = 1, wrong_usage = 2 };

/// Runs the command that the arguments name. What that command throws is passed on.
ExitStatus run_command_line(std::vector<std::string> arguments);

/// Writes one line to standard error.
void report(std::string message);

}  // namespace polymul::cli
