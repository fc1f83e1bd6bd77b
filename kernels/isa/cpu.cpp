#include "isa/cpu.hpp"

#include <array>
#include <atomic>
#include <cstdlib>
#include <string>

#include "base/thresholds.hpp"
#include "polymul/runtime.hpp"
#include "polymul/tuning.hpp"

namespace polymul {
namespace detail {
namespace {

constexpr std::array<std::string_view, isa_count> isa_names{"scalar", "avx2", "avx512",
                                                            "avx512ifma", "neon"};

#if defined(__x86_64__)
// __builtin_cpu_supports also checks that the system saves the wide registers.
[[maybe_unused]] bool has_avx2() {
  __builtin_cpu_init();
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
         __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
}

[[maybe_unused]] bool has_avx512() {
  return has_avx2() && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512cd") &&
         __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
         __builtin_cpu_supports("avx512vl");
}
#endif

bool runs_here(Isa isa) {
#ifdef POLYMUL_EMULATED_AVX512  // Only in the test programs of tools/emulate.
  if (isa == Isa::avx512 || isa == Isa::avx512ifma) return has_avx2();
#endif
#ifdef POLYMUL_HAS_AVX2
  if (isa == Isa::avx2) return has_avx2();
#endif
#ifdef POLYMUL_HAS_AVX512
  if (isa == Isa::avx512) return has_avx512();
#endif
#ifdef POLYMUL_HAS_AVX512IFMA
  if (isa == Isa::avx512ifma) return has_avx512() && __builtin_cpu_supports("avx512ifma");
#endif
#ifdef POLYMUL_HAS_NEON
  if (isa == Isa::neon) return true;
#endif
  return isa == Isa::scalar;
}

/// Orders the sets of all architectures by width, so that any name caps any CPU.
int rank_of(Isa isa) { return isa == Isa::neon ? 1 : 2 * static_cast<int>(isa); }

Isa environment_cap() {
  const char* name = std::getenv("POLYMUL_ISA");
  if (name == nullptr || *name == '\0') return Isa::avx512ifma;
  for (size_t i = 0; i < isa_count; ++i) {
    if (isa_names[i] == name) return static_cast<Isa>(i);
  }
  throw std::invalid_argument("POLYMUL_ISA is '" + std::string(name) +
                              "'; choose from scalar, avx2, avx512, avx512ifma, neon");
}

constinit std::atomic<const Thresholds*> loaded_thresholds{nullptr};

bool is_usable(Isa isa) { return runs_here(isa) && rank_of(isa) <= rank_of(environment_cap()); }

}  // namespace

std::string_view name_of(Isa isa) { return isa_names[static_cast<size_t>(isa)]; }

std::vector<Isa> usable_isas() {
  std::vector<Isa> usable;
  for (size_t i = 0; i < isa_count; ++i) {
    if (is_usable(static_cast<Isa>(i))) usable.push_back(static_cast<Isa>(i));
  }
  return usable;
}

Isa best_isa() {
  static const Isa best = [] {
    size_t index = isa_count - 1;
    while (!is_usable(static_cast<Isa>(index))) --index;
    return static_cast<Isa>(index);
  }();
  return best;
}

Context detect_context() {
  loaded_thresholds = &thresholds_of(active_tuning().tuning);
  return context_without_loading();
}

Context context_without_loading() {
  const Isa isa = best_isa();
  const Thresholds* loaded = loaded_thresholds;
  return {.isa = isa, .thresholds = loaded != nullptr ? loaded : &default_thresholds(isa)};
}

}  // namespace detail

std::string_view version() noexcept { return POLYMUL_VERSION; }

std::string_view instruction_set() { return detail::name_of(detail::best_isa()); }

}  // namespace polymul
