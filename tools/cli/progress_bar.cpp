#include "progress_bar.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <string>

namespace polymul::cli {
namespace {

using namespace std::chrono_literals;

constexpr auto first_paint = 1s;
constexpr auto between_paints = 100ms;
constexpr size_t bar_width = 30;

/// A line that wraps could not be painted over.
size_t usable_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1U : 79;
}

void replace_line(const std::string& line) { std::fprintf(stderr, "\r%s\033[K", line.c_str()); }

}  // namespace

void ProgressBar::begin(const char* stage) {
  fraction_ = unknown;
  if (stage_.exchange(stage) != nullptr || isatty(STDERR_FILENO) != 1) return;
  start_ = Clock::now();
  painter_ = std::jthread([this](const std::stop_token& stop) { paint_until(stop); });
}

void ProgressBar::paint_until(const std::stop_token& stop) const {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any wake;
  const auto sleep = [&](Clock::duration time) {
    return !wake.wait_for(lock, stop, time, [&] { return stop.stop_requested(); });
  };
  if (!sleep(first_paint)) return;
  do {
    paint();
  } while (sleep(between_paints));
  replace_line("");
}

void ProgressBar::paint() const {
  std::string line = stage_.load();
  if (const double fraction = std::min(fraction_.load(), 1.0); fraction >= 0) {
    const auto filled = static_cast<size_t>(fraction * bar_width);
    line += " [" + std::string(filled, '#') + std::string(bar_width - filled, ' ') + "] " +
            std::to_string(static_cast<int>(100 * fraction)) + "%";
  }
  line += "  " + std::to_string((Clock::now() - start_) / 1s) + " s";
  replace_line(line.substr(0, usable_columns()));
}

}  // namespace polymul::cli
