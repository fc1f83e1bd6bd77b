// series, compose, eval and rationalize.
#include "input.hpp"
#include "job.hpp"
#include "polymul/convert.hpp"
#include "polymul/polynomials.hpp"

namespace polymul::cli {
namespace {

Input read_series(const Request& request) {
  ReadStyle style = read_style(request);
  style.series = request.from == Format::automatic || request.from == Format::expr;
  const std::string& text = request.operands[0];
  return text == "-" ? read_file(text, style) : Input{"", Document(text, style)};
}

void expand_series(const Request& request) {
  Job job(request);
  const std::vector inputs{read_series(request)};
  const Ring implied = implied_ring(inputs);
  std::visit(
      [&](const auto& ring) {
        const Options options = job.begin_computing("expanding");
        job.deliver(series::read(ring, inputs[0].document, request.terms.value(), options),
                    common_variable(inputs));
      },
      request.ring.value_or(std::holds_alternative<Integers>(implied) ? Rationals{} : implied));
}

void compose_files(const Request& request) {
  Job job(request);
  std::vector<Input> inputs = read_files(request.operands, read_style(request));
  // The outer polynomial's variable is replaced, so it may have any name.
  const std::string variable =
      common_variable({inputs[inputs[1].document.variable().empty() ? 0 : 1]});
  with_values(request, inputs, [&](const auto& /*ring*/, auto read) {
    const auto values = read(job.begin_reading());
    job.deliver(compose(values[0], values[1], job.begin_computing("composing")), variable);
  });
}

Input read_number(const std::string& name, const std::string& text) {
  std::optional<Document> document;
  naming_errors(name, [&] {
    document.emplace(text, ReadStyle{.format = Format::expr});
    if (!document->variable().empty()) throw std::runtime_error("'" + text + "' is not a number");
  });
  return {name, document.value()};
}

void evaluate_file(const Request& request) {
  Job job(request);
  const Input point = read_number("--at", request.point);
  std::vector inputs{read_file(request.operands[0], read_style(request)), point};
  with_values(request, inputs, [&]<class R>(const R& ring, auto read) {
    const auto values = read(job.begin_reading());
    const Options options = job.begin_computing("evaluating");
    job.deliver(Dense<R>(ring, {evaluate(values[0], values[1].coefficient(0), options)}), "x");
  });
}

void rationalize_number(const Request& request) {
  if (request.ring && !std::holds_alternative<Rationals>(*request.ring)) {
    throw std::invalid_argument("rationalize gives a fraction, so --ring can only be rat");
  }
  Job job(request);
  const Input number = read_number("", request.operands[0]);
  const mpq_class value = read_sparse(Rationals{}, number.document).at(0).coefficient(0);
  job.begin_computing("rationalizing");
  job.deliver(Dense<Rationals>(Rationals{}, {rationalize(value, request.max_denominator)}), "x");
}

}  // namespace

std::vector<Command> operation_commands() {
  return {
      {"series",
       "Expand an expression as a power series",
       "polymul series -n 9 --to list '1/(1 - x - x^2)'",
       {.name = "EXPR",
        .description = "An expression that may divide, and call sqrt, log, exp, sin, cos and more",
        .least = 1,
        .may_start_with_minus = true},
       expand_series,
       OwnOption::terms},
      {"compose",
       "Put the second polynomial into the first",
       "polymul compose outer.txt inner.txt",
       {.name = "FILE", .description = "The outer polynomial, then the inner one", .least = 2},
       compose_files},
      {"eval",
       "Evaluate a polynomial at a number",
       "echo 'x^2 + 1' | polymul eval --at 3/2 -",
       {.name = "FILE", .description = "One polynomial", .least = 1},
       evaluate_file,
       OwnOption::point},
      {"rationalize",
       "Find the closest fraction with a small denominator",
       "polymul rationalize --max-denominator 1000 3.14159265358979",
       {.name = "NUMBER",
        .description = "A decimal or a fraction, which is read exactly",
        .least = 1,
        .may_start_with_minus = true},
       rationalize_number,
       OwnOption::max_denominator},
  };
}

}  // namespace polymul::cli
