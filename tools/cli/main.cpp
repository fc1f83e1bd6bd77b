// The polymul program. docs/program.md is its manual.
#include <gmp.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "command.hpp"
#include "output.hpp"

namespace polymul::cli {
namespace {

constexpr const char* out_of_memory = "the job does not fit in memory";

/// The library refuses what it can foresee will not fit. For the rest, GMP would abort.
void* checked(void* block) {
  if (block != nullptr) return block;
  Output::discard_unfinished();
  std::fprintf(stderr, "polymul: %s\n", out_of_memory);
  _exit(failed);
}

void prepare_process() {
  mp_set_memory_functions(
      [](size_t bytes) { return checked(std::malloc(bytes)); },
      [](void* block, size_t /*old*/, size_t bytes) { return checked(std::realloc(block, bytes)); },
      nullptr);
  // A closed pipe and a file size limit then show as write errors.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

}  // namespace

void report(std::string message) {
  std::ranges::replace(message, '\n', ' ');
  std::fprintf(stderr, "polymul: %s\n", message.c_str());
}

}  // namespace polymul::cli

int main(int argc, char** argv) {
  using namespace polymul::cli;
  prepare_process();
  try {
    return run_command_line({argv + std::min(argc, 1), argv + argc});
  } catch (const std::bad_alloc&) {
    report(out_of_memory);
  } catch (const std::exception& error) {
    report(error.what());
  }
  return failed;
}
