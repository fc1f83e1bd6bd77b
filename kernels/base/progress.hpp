// Progress reports. A call owns one ProgressMeter and hands shares of it down to its steps.
#pragma once

#include <mutex>

#include "base/context.hpp"

namespace polymul::detail {

class ProgressMeter;

/// A step's share of a whole call. The default one reports to nobody.
class Progress {
 public:
  Progress() = default;

  /// The share of a step that is `fraction` of this one.
  [[nodiscard]] Progress part(double fraction) const { return {meter_, share_ * fraction}; }

  /// Reports that this step is done. Call it on a step or on its parts, not on both.
  inline void finish() const;

 private:
  friend ProgressMeter;
  Progress(ProgressMeter* meter, double share) : meter_(meter), share_(share) {}

  ProgressMeter* meter_ = nullptr;
  double share_ = 0;
};

/// Reports 0 when made, then rising fractions, and 1 only from finish().
class ProgressMeter {
 public:
  explicit ProgressMeter(const Options& options) : report_(options.progress) {
    if (report_) report_(0);
  }

  Progress whole() { return report_ ? Progress(this, 1) : Progress(); }

  void advance(double share) {
    constexpr double least_step = 1e-3;
    const std::lock_guard lock(mutex_);
    done_ += share;
    if (done_ < reported_ + least_step || done_ > 1 - least_step) return;
    reported_ = done_;
    report_(done_);
  }

  void finish() const {
    if (report_) report_(1);
  }

 private:
  const std::function<void(double)>& report_;
  std::mutex mutex_;
  double done_ = 0;
  double reported_ = 0;
};

inline void Progress::finish() const {
  if (meter_ != nullptr) meter_->advance(share_);
}

}  // namespace polymul::detail
