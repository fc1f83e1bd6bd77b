#include "dense/words/arguments.hpp"

#include <stdexcept>
#include <string>

namespace polymul::detail {

void throw_wrong_size(const char* name, size_t size, const char* relation, size_t needed) {
  throw std::invalid_argument(std::string(name) + " has " + std::to_string(size) +
                              " coefficients but must have " + relation + std::to_string(needed));
}

void throw_overlap(const char* written, const char* other) {
  throw std::invalid_argument(std::string(written) + " overlaps " + other);
}

}  // namespace polymul::detail
