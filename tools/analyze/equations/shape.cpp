#include "equations/shape.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace polymul::analyze {

const Shape& Shape::at(const Path& path) const {
  const Shape* shape = this;
  for (const std::size_t index : path) shape = &shape->parts[index];
  return *shape;
}

Shape& Shape::at(const Path& path) { return const_cast<Shape&>(std::as_const(*this).at(path)); }

bool Shape::has_possible_size() const {
  constexpr std::uint64_t longest_period = 1 << 16;
  // Between the places where a test starts or stops, the outcome repeats with this period.
  std::uint64_t period = 1;
  std::vector<std::uint64_t> starts{0};
  for (const SizeTest& test : tests) {
    if (test.step > longest_period) return true;
    period = std::lcm(period, test.step);
    if (period > longest_period) return true;
    starts.push_back(test.first);
    if (test.last != unbounded) starts.push_back(test.last + 1);
  }
  for (const std::uint64_t start : starts) {
    for (std::uint64_t size = start; size < start + period; ++size) {
      if (std::ranges::all_of(tests, [&](const SizeTest& test) { return test.holds(size); })) {
        return true;
      }
    }
  }
  return false;
}

std::strong_ordering operator<=>(const Shape& a, const Shape& b) {
  const auto own = std::tie(a.chain, a.tally, a.tests) <=> std::tie(b.chain, b.tally, b.tests);
  if (own != 0) return own;
  return std::lexicographical_compare_three_way(a.parts.begin(), a.parts.end(), b.parts.begin(),
                                                b.parts.end());
}

Path extended(Path path, std::size_t index) {
  path.push_back(index);
  return path;
}

}  // namespace polymul::analyze
