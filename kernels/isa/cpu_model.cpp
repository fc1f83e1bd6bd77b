#include "isa/cpu_model.hpp"

#if defined(__x86_64__)
#include <cpuid.h>

#include <array>
#include <bit>
#else
#include <fstream>
#endif

namespace polymul::detail {
namespace {

#if defined(__x86_64__)
/// Not the brand name: virtual machines give one name to several generations.
std::string raw_model() {
  unsigned signature = 0;
  unsigned unused = 0;
  unsigned first = 0;
  unsigned second = 0;
  unsigned third = 0;
  __get_cpuid(0, &unused, &first, &third, &second);
  const auto vendor = std::bit_cast<std::array<char, 12>>(std::array{first, second, third});
  __get_cpuid(1, &signature, &unused, &unused, &unused);
  const unsigned family = (signature >> 8 & 0xF) + (signature >> 20 & 0xFF);
  const unsigned model = (signature >> 4 & 0xF) | (signature >> 12 & 0xF0);
  return std::string(vendor.begin(), vendor.end()) + " family " + std::to_string(family) +
         " model " + std::to_string(model);
}
#else
std::string raw_model() {
  std::string identifier = "unknown";
  std::ifstream("/sys/devices/system/cpu/cpu0/regs/identification/midr_el1") >> identifier;
  return "MIDR " + identifier;
}
#endif

}  // namespace

std::string cpu_model() {
  std::string model = raw_model();
  std::erase_if(model, [](char letter) { return letter < ' ' || letter > '~'; });
  return model;
}

}  // namespace polymul::detail
