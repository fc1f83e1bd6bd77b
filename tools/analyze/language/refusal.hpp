// The error for a specification that cannot be analysed.
#pragma once

#include <compare>
#include <cstddef>
#include <stdexcept>
#include <string>

namespace polymul::analyze {

/// Lines and columns count from 1.
struct Place {
  std::size_t line = 1;
  std::size_t column = 1;
  std::strong_ordering operator<=>(const Place&) const = default;
};

/// what() is "LINE:COLUMN: reason".
class Refusal : public std::runtime_error {
 public:
  Refusal(Place place, const std::string& reason)
      : std::runtime_error(std::to_string(place.line) + ":" + std::to_string(place.column) + ": " +
                           reason) {}
};

/// A name as messages show it.
inline std::string quote(const std::string& name) { return "'" + name + "'"; }

}  // namespace polymul::analyze
