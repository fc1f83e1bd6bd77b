#include "ring_choice.hpp"

#include <array>
#include <charconv>
#include <stdexcept>

namespace polymul::cli {
namespace {

constexpr std::string_view modular_prefix = "mod:";

constexpr std::array<std::pair<std::string_view, Ring>, 6> plain_rings{{{"int", Integers{}},
                                                                        {"rat", Rationals{}},
                                                                        {"wrap64", Wrap64{}},
                                                                        {"i64", Int64{}},
                                                                        {"f64", Float64{}},
                                                                        {"f32", Float32{}}}};

}  // namespace

Ring modular_ring(std::uint64_t modulus) {
  return modulus <= UINT32_MAX ? Ring(Mod32(modulus)) : Ring(Mod64(modulus));
}

Ring parse_ring(std::string_view name) {
  for (const auto& [known, ring] : plain_rings) {
    if (name == known) return ring;
  }
  if (!name.starts_with(modular_prefix)) {
    throw std::invalid_argument("unknown ring '" + std::string(name) + "'; choose from " +
                                ring_names);
  }
  std::uint64_t modulus = 0;
  const char* end = name.data() + name.size();
  const auto [stop, error] = std::from_chars(name.data() + modular_prefix.size(), end, modulus);
  if (error != std::errc() || stop != end || modulus == 0) {
    throw std::invalid_argument("the modulus in '" + std::string(name) +
                                "' must be a number from 1 to 2^64 - 1, in digits; wrap64 is "
                                "the ring modulo 2^64");
  }
  return modular_ring(modulus);
}

std::string name_of(const Ring& ring) {
  for (const auto& [name, known] : plain_rings) {
    if (ring.index() == known.index()) return std::string(name);
  }
  const auto* narrow = std::get_if<Mod32>(&ring);
  return std::string(modular_prefix) +
         std::to_string(narrow != nullptr ? narrow->modulus() : std::get<Mod64>(ring).modulus());
}

}  // namespace polymul::cli
