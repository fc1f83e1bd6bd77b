// What a public call settles once and hands down to every driver.
#pragma once

#include "base/isa.hpp"
#include "polymul/options.hpp"

namespace polymul::detail {

struct Thresholds;

/// Cheap to copy. It borrows from the Options that it was made from.
struct Context {
  Isa isa = Isa::scalar;
  Algorithm algorithm = Algorithm::automatic;
  unsigned threads = 1;  ///< 0 means all; thread_count() resolves it.
  const Thresholds* thresholds = nullptr;
  const Options* options = nullptr;  ///< May be null.

  [[nodiscard]] Context serial() const {
    Context copy = *this;
    copy.threads = 1;
    return copy;
  }

  [[nodiscard]] Context with(Algorithm forced) const {
    Context copy = *this;
    copy.algorithm = forced;
    return copy;
  }

  /// Throws Cancelled if the caller asked to stop. Call it between pieces of a long job.
  void check_cancelled() const {
    if (options != nullptr && options->stop.stop_requested()) throw Cancelled();
  }

  /// Tells the caller's Statistics that `used` runs.
  void record(Algorithm used) const {
    if (options != nullptr && options->statistics != nullptr) record(*options->statistics, used);
  }

 private:
  static void record(Statistics& statistics, Algorithm used);
};

/// Throws std::invalid_argument: the forced `algorithm` does not apply to `operands`.
[[noreturn]] void throw_unsupported(Algorithm algorithm, const char* operands);

}  // namespace polymul::detail
