// What the program is asked to do.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

namespace polymul::analyze {

struct Request {
  std::string file;
  std::optional<std::string> type;       ///< To count.
  std::optional<std::string> procedure;  ///< To cost. With neither, the equations are printed.
  std::size_t order = 0;
  std::optional<std::uint64_t> prime;
  unsigned threads = 0;
};

class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Nothing if the help or the version was asked for; that is then printed. Throws UsageError.
std::optional<Request> parse_command_line(int argc, const char* const* argv);

}  // namespace polymul::analyze
