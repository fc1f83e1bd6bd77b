// How a call runs: threads, algorithm, progress and cancellation.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>

namespace polymul {

/// A forced algorithm runs, or the call throws std::invalid_argument.
enum class Algorithm : std::uint8_t {
  automatic,
  schoolbook,
  karatsuba,
  transform,  ///< NTT or FFT.
  kronecker,  ///< One GMP product. Integers and Rationals only.
  sparse,     ///< Term by term, skipping zeros. Dense and Sparse values only.
};

/// The enumerator's name.
std::string to_string(Algorithm algorithm);

/// The inverse of to_string. Throws std::invalid_argument, listing the names.
Algorithm parse_algorithm(std::string_view name);

class Tuning;

namespace detail {
struct Context;
}

/// Collects what the calls that it is given to did. Safe to share between threads.
class Statistics {
 public:
  /// Whether some product was handed to `algorithm`.
  [[nodiscard]] bool used(Algorithm algorithm) const noexcept;

  /// The names of the algorithms used, separated by ", "; "none" if there were none.
  [[nodiscard]] std::string algorithms() const;

 private:
  friend detail::Context;
  std::atomic<std::uint32_t> used_{0};
};

struct Options {
  /// The most threads to use; 0 means all. Results never depend on it.
  unsigned threads = 0;

  Algorithm algorithm = Algorithm::automatic;

  /// Long calls of polymul/arithmetic.hpp, and writing, report the estimated fraction done, rising
  /// from 0 to 1. It is called from any thread, one call at a time. What it throws ends the call.
  std::function<void(double)> progress{};

  /// Once a stop is requested, a long call soon throws Cancelled.
  std::stop_token stop{};

  /// If not null, receives what the call did.
  Statistics* statistics = nullptr;

  /// If not null, used instead of active_tuning().
  const Tuning* tuning = nullptr;
};

/// Thrown by a call that Options::stop ended. Its operands are unchanged.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("the computation was cancelled") {}
};

}  // namespace polymul
