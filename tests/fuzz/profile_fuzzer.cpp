// Any bytes are refused, or give a profile that reads back the same and multiplies rightly.
#include <cstdlib>

#include "polymul/polymul.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace polymul;
  Tuning tuning;
  try {
    tuning = Tuning::from_json({reinterpret_cast<const char*>(data), size});
  } catch (const TuningError&) {
    return 0;
  }
  if (Tuning::from_json(tuning.to_json()).to_json() != tuning.to_json()) std::abort();

  const std::vector<std::uint32_t> ones(200, 1);
  std::vector<std::uint32_t> triangle(2 * ones.size() - 1);
  multiply(Mod32{1'000'000'007}, triangle, ones, ones, {.threads = 1, .tuning = &tuning});
  for (std::size_t k = 0; k < triangle.size(); ++k) {
    if (triangle[k] != std::min(k + 1, triangle.size() - k)) std::abort();
  }
  return 0;
}
