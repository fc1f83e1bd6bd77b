#pragma once

#include <cfenv>

#include "base/word.hpp"

namespace polymul::detail {

/// Holds this thread at round-to-nearest with subnormals kept and no traps, and puts the caller's
/// settings back. A driver needs one around any kernel that does exact arithmetic in doubles.
class StandardRounding {
 public:
  StandardRounding() : saved_(read()) {
    if (saved_ != standard()) write(standard());
  }
  ~StandardRounding() {
    if (saved_ != standard()) write(saved_);
  }
  StandardRounding(const StandardRounding&) = delete;
  StandardRounding& operator=(const StandardRounding&) = delete;

 private:
  [[nodiscard]] u64 standard() const { return (saved_ & ~unusual) | usual; }

#if defined(__x86_64__)
  static constexpr u64 unusual = 0xE040;  // MXCSR: flush to zero, rounding, denormals are zero
  static constexpr u64 usual = 0x1F80;    // Every exception masked
  static u64 read() { return __builtin_ia32_stmxcsr(); }
  static void write(u64 control) { __builtin_ia32_ldmxcsr(static_cast<u32>(control)); }
#elif defined(__aarch64__)
  static constexpr u64 unusual = 0x1C09F00;  // FPCR: flush to zero, rounding, traps
  static constexpr u64 usual = 0;
  static u64 read() {
    u64 control = 0;
    asm volatile("mrs %0, fpcr" : "=r"(control));
    return control;
  }
  static void write(u64 control) { asm volatile("msr fpcr, %0" : : "r"(control) : "memory"); }
#else
  static constexpr u64 unusual = ~u64{0};  // Only the rounding mode is portable.
  static constexpr u64 usual = FE_TONEAREST;
  static u64 read() { return static_cast<u64>(std::fegetround()); }
  static void write(u64 control) { std::fesetround(static_cast<int>(control)); }
#endif

  u64 saved_;
};

}  // namespace polymul::detail
