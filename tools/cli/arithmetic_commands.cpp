// expand, mul, product and sum.
#include "input.hpp"
#include "job.hpp"

namespace polymul::cli {
namespace {

enum class Operation : std::uint8_t { expand, multiply, add };

void run(Operation operation, const Request& request, std::vector<Input> inputs, Job& job) {
  const std::string variable = common_variable(inputs);
  with_values(request, inputs, [&](const auto& ring, auto read) {
    const auto compute = [&] {
      if (operation == Operation::expand) return read(job.begin_computing("expanding")).front();
      const auto values = read(job.begin_reading());
      if (operation == Operation::add) return sum(ring, values, job.begin_computing("adding"));
      return product(ring, values, job.begin_computing("multiplying"));
    };
    job.deliver(compute(), variable);
  });
}

void run_on_files(Operation operation, const Request& request, bool one_per_line) {
  Job job(request);
  std::vector<Input> inputs = read_files(request.operands, read_style(request, one_per_line));
  const std::string empty_input = inputs[0].document.size() == 0 ? inputs[0].name : "";
  run(operation, request, std::move(inputs), job);
  if (!empty_input.empty()) report("warning: " + empty_input + " holds no polynomials");
}

/// What is both an expression and a list, as "3 -1" is, is an expression here.
Document read_operand(const std::string& text, const Request& request) {
  const ReadStyle style = read_style(request);
  if (style.format != Format::automatic) return Document(text, style);
  try {
    return Document(text, {.format = Format::expr});
  } catch (const ParseError&) {
    return Document(text, style);
  }
}

void expand(const Request& request) {
  const std::string& text = request.operands[0];
  if (text == "-") return run_on_files(Operation::expand, request, false);
  Job job(request);
  run(Operation::expand, request, {{"", read_operand(text, request)}}, job);
}

}  // namespace

std::vector<Command> arithmetic_commands() {
  const Operands lines{"FILE", "One polynomial a line", 1};
  return {
      {"expand",
       "Expand an expression",
       "polymul expand '(1 + x)^5 - 2x/3'",
       {.name = "EXPR",
        .description = "An expression in one variable, or - for a polynomial on standard input",
        .least = 1,
        .may_start_with_minus = true},
       expand},
      {"mul",
       "Multiply files that hold one polynomial each",
       "polymul mul --ring mod:998244353 --to list a.txt b.txt -o c.txt",
       {.name = "FILE", .description = "One polynomial a file", .least = 2, .repeats = true},
       [](const Request& request) { run_on_files(Operation::multiply, request, false); }},
      {"product", "Multiply the lines of a file", "polymul product factors.txt --stats", lines,
       [](const Request& request) { run_on_files(Operation::multiply, request, true); }},
      {"sum", "Add the lines of a file", "printf '1 2 3\\n[4, 5]\\n' | polymul sum -", lines,
       [](const Request& request) { run_on_files(Operation::add, request, true); }},
  };
}

}  // namespace polymul::cli
