// The only file that uses CLI11.
#include <CLI/CLI.hpp>
#include <charconv>

#include "command.hpp"
#include "output.hpp"
#include "polymul/runtime.hpp"

namespace polymul::cli {
namespace {

template <class T>
using Choices = std::vector<std::pair<std::string, T>>;

/// An option whose value goes to `assign`, which throws std::invalid_argument if it is wrong.
CLI::Option* add_option(CLI::App& app, const std::string& name, const std::string& values,
                        const std::string& description,
                        const std::function<void(const std::string&)>& assign) {
  const auto checked = [=](const std::string& value) {
    try {
      assign(value);
    } catch (const std::invalid_argument& error) {
      throw CLI::ValidationError(name, error.what());
    }
  };
  return app.add_option_function<std::string>(name, checked, description)->type_name(values);
}

template <class T>
void add_choice(CLI::App& app, const std::string& name, T& target, const Choices<T>& choices,
                const std::string& description) {
  std::string names;
  for (const auto& choice : choices) names += (names.empty() ? "" : "|") + choice.first;
  add_option(app, name, names, description, [=, &target](const std::string& value) {
    for (const auto& choice : choices) {
      if (choice.first != value) continue;
      target = choice.second;
      return;
    }
    throw std::invalid_argument("unknown value '" + value + "'; choose from " + names);
  });
}

template <class Count>
Count parse_count(const std::string& text, const char* things) {
  Count count = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, count);
  if (error != std::errc() || stop != end) {
    throw std::invalid_argument("'" + text + "' is not a number of " + things);
  }
  return count;
}

mpz_class parse_denominator(const std::string& text) {
  const Sparse<Integers> value = parse(Integers{}, text);
  if (value.degree() > 0 || value.coefficient(0) < 1) {
    throw std::invalid_argument("'" + text + "' is not a whole number of 1 or more");
  }
  return value.coefficient(0);
}

void add_own_option(CLI::App& app, OwnOption option, Request& request) {
  if (option == OwnOption::terms) {
    add_option(app, "-n", "N", "The number of terms", [&](const std::string& text) {
      request.terms = parse_count<std::size_t>(text, "terms");
    })->required();
  } else if (option == OwnOption::point) {
    add_option(app, "--at", "X", "The number to put for the variable",
               [&](const std::string& text) { request.point = text; })
        ->required();
  } else if (option == OwnOption::max_denominator) {
    add_option(app, "--max-denominator", "D", "The largest denominator; default: 1000000",
               [&](const std::string& text) { request.max_denominator = parse_denominator(text); });
  }
}

void add_options(CLI::App& app, Request& request) {
  Choices<Format> formats{{"expr", Format::expr},
                          {"list", Format::list},
                          {"terms", Format::terms},
                          {"flint", Format::flint},
                          {"ntl", Format::ntl}};
  Choices<Format> input_formats = formats;
  input_formats.insert(input_formats.begin(), {"auto", Format::automatic});

  add_option(app, "--ring", ring_names,
             "Default: int; rat for series or if a fraction appears, f64 if a decimal does",
             [&](const std::string& name) { request.ring = parse_ring(name); });
  add_choice(app, "--from", request.from, input_formats, "Format of the input; default: auto");
  add_choice(app, "--to", request.to, formats, "Format of the result; default: expr");
  add_choice<Order>(app, "--order", request.order,
                    {{"ascending", Order::ascending}, {"descending", Order::descending}},
                    "Of lists, read and written; default: ascending, constant term first");
  add_choice<DecimalMark>(app, "--decimal-mark", request.decimal_mark,
                          {{"auto", DecimalMark::automatic},
                           {"point", DecimalMark::point},
                           {"comma", DecimalMark::comma}},
                          "In lists and terms that are read; default: auto");
  add_option(
      app, "--threads", "N", "The most threads to use; default: 0, which is all",
      [&](const std::string& text) { request.threads = parse_count<unsigned>(text, "threads"); });
  add_option(app, "--algorithm", "NAME",
             "automatic (default), schoolbook, karatsuba, transform, kronecker or sparse",
             [&](const std::string& name) {
               request.algorithm = name == "auto" ? Algorithm::automatic : parse_algorithm(name);
             });
  add_option(app, "-o,--output", "FILE", "Write the result here, once it is whole",
             [&](const std::string& path) {
               if (path.empty()) throw std::invalid_argument("the file name is empty");
               request.output = path;
             });
  app.add_flag_callback(
      "--stats", [&] { request.stats = true; },
      "Report degree, terms, bits, algorithm and time on standard error");
}

/// CLI11 would take the operand -x^2 for an option, and split the operand [1,2] in two. So
/// operands pass through it behind a space.
constexpr char shield = ' ';

bool is_short_option(const std::string& argument, const Command* command) {
  if (argument.size() < 2 || argument[0] != '-') return false;
  if (command == nullptr || !command->operands.may_start_with_minus) return true;
  return argument == "-h" || argument[1] == 'o' ||
         (command->own_option == OwnOption::terms && argument[1] == 'n' &&
          argument.find_first_not_of("0123456789", 2) == std::string::npos);
}

void shield_operands(std::vector<std::string>& arguments, const std::vector<Command>& commands) {
  const Command* command = nullptr;
  bool is_value = false;
  bool options_ended = false;
  for (std::string& argument : arguments) {
    if (std::exchange(is_value, false)) continue;
    const bool is_long = argument.starts_with("--");
    if (!options_ended && (is_long || is_short_option(argument, command))) {
      options_ended = argument == "--";
      is_value = argument == "-o" || argument == "-n" ||
                 (is_long && !options_ended && argument != "--stats" &&
                  argument.find('=') == std::string::npos);
    } else if (command != nullptr) {
      argument.insert(0, 1, shield);
    } else {
      for (const Command& candidate : commands) {
        if (argument == candidate.name) command = &candidate;
      }
    }
  }
  std::erase(arguments, "--");
}

void add_command(CLI::App& app, const Command& command, Request& request) {
  CLI::App& parser = *app.add_subcommand(command.name, command.description);
  parser.footer(std::string("Example:\n  ") + command.example);
  const Operands& operands = command.operands;
  if (operands.least > 0) {
    parser.add_option(operands.name, request.operands, operands.description)
        ->type_name("")
        ->required()
        ->expected(operands.least, operands.repeats ? -1 : operands.least);
  }
  add_own_option(parser, command.own_option, request);
  add_options(parser, request);
}

}  // namespace

ExitStatus run_command_line(std::vector<std::string> arguments) {
  std::vector<Command> commands;
  for (const auto group : {arithmetic_commands, operation_commands, info_commands}) {
    for (const Command& command : group()) commands.push_back(command);
  }

  Request request;
  CLI::App app("Multiplies polynomials, fast and exactly.", "polymul");
  app.set_version_flag("--version", "polymul " + std::string(version()));
  app.require_subcommand(0, 1);
  std::string footer = "A FILE of - is standard input.\n\nExamples:";
  std::string names;
  for (const Command& command : commands) {
    add_command(app, command, request);
    footer += std::string("\n  ") + command.example;
    names += (names.empty() ? "" : ", ") + std::string(command.name);
  }
  add_options(app, request);
  app.footer(footer + "\n\nExit status: 0 done; 1 bad input or no result; 2 wrong usage.");

  try {
    shield_operands(arguments, commands);
    app.parse(std::vector(arguments.rbegin(), arguments.rend()));
    if (app.get_subcommands().empty()) throw CLI::RequiredError("A command (" + names + ")");
  } catch (const CLI::Success& request_for_text) {
    Output output("-");
    app.exit(request_for_text, output.stream());
    output.commit();
    return done;
  } catch (const CLI::ParseError& error) {
    report(std::string(error.what()) + "; see polymul --help");
    return wrong_usage;
  }

  for (std::string& operand : request.operands) operand.erase(0, 1);
  for (const Command& command : commands) {
    if (app.got_subcommand(command.name)) command.run(request);
  }
  return done;
}

}  // namespace polymul::cli
