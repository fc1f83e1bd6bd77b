#include <algorithm>

#include "command.hpp"
#include "output.hpp"
#include "polymul/runtime.hpp"
#include "polymul/tuning.hpp"

namespace polymul::cli {
namespace {

void info(const Request& request) {
  const std::string_view kernels = instruction_set();
  const unsigned available = available_threads();
  Output output(request.output);
  output.stream() << "version: " << version() << "\ninstruction set: " << kernels << "\nthreads: "
                  << (request.threads == 0 ? available : std::min(request.threads, available))
                  << "\nprofile: " << active_tuning().description << '\n';
  output.commit();
}

}  // namespace

std::vector<Command> info_commands() {
  return {
      {"info", "Show the instruction set, threads and tuning profile", "polymul info", {}, info}};
}

}  // namespace polymul::cli
