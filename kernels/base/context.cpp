#include "base/context.hpp"

#include <array>

namespace polymul {
namespace {

constexpr std::array<std::string_view, 6> algorithm_names{"automatic", "schoolbook", "karatsuba",
                                                          "transform", "kronecker",  "sparse"};

std::uint32_t bit_of(Algorithm algorithm) { return 1U << (static_cast<unsigned>(algorithm) % 32); }

template <class Predicate>
std::string names_where(Predicate wanted) {
  std::string names;
  for (std::size_t i = 0; i < algorithm_names.size(); ++i) {
    if (!wanted(static_cast<Algorithm>(i))) continue;
    if (!names.empty()) names += ", ";
    names += algorithm_names[i];
  }
  return names.empty() ? "none" : names;
}

}  // namespace

std::string to_string(Algorithm algorithm) {
  const auto index = static_cast<std::size_t>(algorithm);
  return std::string(index < algorithm_names.size() ? algorithm_names[index] : "unknown");
}

Algorithm parse_algorithm(std::string_view name) {
  for (std::size_t i = 0; i < algorithm_names.size(); ++i) {
    if (algorithm_names[i] == name) return static_cast<Algorithm>(i);
  }
  throw std::invalid_argument("unknown algorithm '" + std::string(name) + "'; choose from " +
                              names_where([](Algorithm) { return true; }));
}

bool Statistics::used(Algorithm algorithm) const noexcept {
  return (used_.load(std::memory_order_relaxed) & bit_of(algorithm)) != 0;
}

std::string Statistics::algorithms() const {
  return names_where([this](Algorithm algorithm) { return used(algorithm); });
}

namespace detail {

void Context::record(Statistics& statistics, Algorithm used) {
  // Reading first keeps the cache line shared while many threads run tiny products.
  if (!statistics.used(used)) statistics.used_.fetch_or(bit_of(used), std::memory_order_relaxed);
}

void throw_unsupported(Algorithm algorithm, const char* operands) {
  throw std::invalid_argument("the " + to_string(algorithm) + " algorithm does not apply to " +
                              operands);
}

}  // namespace detail
}  // namespace polymul
