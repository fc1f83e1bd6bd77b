// The polymul-analyze program. docs/analyze.md is its manual.
//
//   file -> language/ -> Specification -> equations/ -> System -> solve/ -> Table -> report
#include <gmp.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <system_error>

#include "command_line.hpp"
#include "equations/analysis.hpp"
#include "equations/print.hpp"
#include "limits.hpp"
#include "report.hpp"
#include "solve/tables.hpp"

namespace polymul::analyze {
namespace {

enum Status { done, failed, misused };

constexpr const char* no_memory = "polymul-analyze: the job does not fit in memory\n";

Status fail(Status status, std::string message) {
  std::ranges::replace(message, '\n', ' ');
  std::fprintf(stderr, "polymul-analyze: %s\n", message.c_str());
  return status;
}

/// GMP can neither throw nor go on without the memory; left alone, it aborts.
void* reallocate(void* block, std::size_t /*old_size*/, std::size_t size) {
  if (void* moved = std::realloc(block, size)) return moved;
  std::fputs(no_memory, stderr);
  std::_Exit(failed);
}

std::string read_file(const std::string& path) {
  const auto close = [](std::FILE* opened) { std::fclose(opened); };
  const std::unique_ptr<std::FILE, decltype(close)> file(
      path == "-" ? stdin : std::fopen(path.c_str(), "rb"));
  std::string bytes;
  while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    char buffer[1 << 16];
    bytes.append(buffer, std::fread(buffer, 1, sizeof buffer, file.get()));
    if (bytes.size() > limits::file_bytes) {
      throw std::length_error("a specification may have at most " +
                              std::to_string(limits::file_bytes >> 20) + " MiB");
    }
  }
  if (!file || std::ferror(file.get()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot read " + path);
  }
  return bytes;
}

template <class Entry>
const Entry& look_up(const std::map<std::string, Entry>& entries, const std::string& name,
                     const std::string& kind) {
  if (entries.contains(name)) return entries.at(name);
  constexpr std::size_t longest_list = 200;
  std::string known;
  for (const auto& entry : entries) known += (known.empty() ? "" : ", ") + entry.first;
  if (known.size() > longest_list) known = known.substr(0, longest_list) + "...";
  throw std::invalid_argument("unknown " + kind + " " + quote(name) + "; the file defines " +
                              (known.empty() ? "none" : known));
}

void answer(const Request& request, const Analysis& analysis) {
  Question question{.order = request.order, .threads = request.threads};
  if (request.type) {
    question.count = look_up(analysis.types, *request.type, "type");
  } else if (request.procedure) {
    const auto& series = look_up(analysis.procedures, *request.procedure, "procedure");
    question.count = series.count;
    question.cost = series.cost;
  } else {
    std::cout << print_equations(analysis.system);
    return;
  }
  if (request.prime) {
    write_table(std::cout, modular_table(analysis, question, *request.prime));
  } else {
    write_table(std::cout, exact_table(analysis, question));
  }
}

Status run(int argc, const char* const* argv) {
  if (const auto request = parse_command_line(argc, argv)) {
    try {
      answer(*request, derive_equations(read_specification(read_file(request->file))));
    } catch (const Refusal& refusal) {
      return fail(failed,
                  (request->file == "-" ? "<stdin>" : request->file) + ":" + refusal.what());
    }
  }
  if (!std::cout.flush()) {
    throw std::system_error(errno, std::generic_category(), "cannot write the result");
  }
  return done;
}

}  // namespace
}  // namespace polymul::analyze

int main(int argc, char** argv) {
  using namespace polymul::analyze;
  mp_set_memory_functions([](std::size_t size) { return reallocate(nullptr, 0, size); }, reallocate,
                          nullptr);
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
  std::ios::sync_with_stdio(false);
  try {
    return run(argc, argv);
  } catch (const UsageError& error) {
    return fail(misused, std::string(error.what()) + " (see --help)");
  } catch (const std::bad_alloc&) {
    std::fputs(no_memory, stderr);
    return failed;
  } catch (const std::exception& error) {
    return fail(failed, error.what());
  }
}
