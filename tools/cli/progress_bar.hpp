#pragma once

#include <atomic>
#include <chrono>
#include <thread>

namespace polymul::cli {

using Clock = std::chrono::steady_clock;

/// One line on standard error, if that is a terminal and the job has run for a second:
///   multiplying [############                  ]  41%  3 s
/// It has its own thread, so the time moves on between reports. The line is erased at the end.
class ProgressBar {
 public:
  /// Shows a new stage, with no fraction until one is reported. `stage` outlives the bar.
  void begin(const char* stage);

  /// From any thread.
  void report(double fraction) { fraction_ = fraction; }

  void hide() { painter_ = {}; }

 private:
  void paint_until(const std::stop_token& stop) const;
  void paint() const;

  static constexpr double unknown = -1;

  Clock::time_point start_;
  std::atomic<const char*> stage_ = nullptr;
  std::atomic<double> fraction_ = unknown;
  std::jthread painter_;
};

}  // namespace polymul::cli
