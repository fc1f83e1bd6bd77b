#pragma once

#include <string>

namespace polymul::detail {

/// Printable ASCII that is the same on CPUs of one design, and differs between designs.
std::string cpu_model();

}  // namespace polymul::detail
