// Any text is refused, or gives a series whose first terms do not depend on how many are asked for.
#include "fuzz/checks.hpp"
#include "polymul/series.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace polymul;
  const Mod32 ring(998244353);
  fuzz::is_accepted([&] {
    const Document document({reinterpret_cast<const char*>(data), size}, {.series = true});
    if (!fuzz::is_cheap(document) || std::ranges::count(data, data + size, '^') > 3) return;
    for (const detail::Node& node :
         std::get<detail::Expression>(detail::DocumentAccess::data(document).entries[0]).nodes) {
      if (node.argument > 99) return;
    }
    const Dense<Mod32> longer = series::read(ring, document, 12, {.threads = 1});
    if (series::read(ring, document, 3, {.threads = 1}) != series::truncate(longer, 3)) {
      throw fuzz::Violation{"two precisions disagree"};
    }
  });
  return 0;
}
