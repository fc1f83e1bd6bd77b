#include "language/specification.hpp"

#include <utility>

#include "language/names.hpp"
#include "language/parser.hpp"
#include "language/types.hpp"
#include "polymul/text.hpp"

namespace polymul::analyze {

Specification read_specification(std::string bytes) {
  Specification specification = parse_declarations(decode_text(std::move(bytes)));
  resolve_names(specification);
  check_well_founded(specification);
  return specification;
}

}  // namespace polymul::analyze
