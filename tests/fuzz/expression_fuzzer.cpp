#include "fuzz/checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  polymul::fuzz::check_expression({reinterpret_cast<const char*>(data), size});
  return 0;
}
