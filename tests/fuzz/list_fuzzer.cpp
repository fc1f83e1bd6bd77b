#include "fuzz/checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  // The last byte picks the format, the order, the decimal mark and the layout.
  polymul::fuzz::check_document({reinterpret_cast<const char*>(data), size - 1}, data[size - 1]);
  return 0;
}
