// The sizes at which the library changes algorithm, as measured by polymul-tune. They decide speed,
// and the last bits of float results, but never exactness. docs/tuning.md has the file format.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace polymul {

/// A profile cannot be read or written, is damaged, or was made for another CPU.
class TuningError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

namespace detail {
struct Thresholds;
struct TuningAccess;
}  // namespace detail

/// A value for every threshold. Pass it to a call through Options::tuning.
class Tuning {
 public:
  struct Threshold {
    std::string name;
    std::uint64_t value;
    std::uint64_t least;
    std::uint64_t most;
  };

  /// The defaults of the instruction set in use.
  Tuning();

  /// Both throw TuningError. Unknown keys are ignored, missing thresholds take their defaults, and
  /// values outside a threshold's range are moved to its nearer end.
  static Tuning load(const std::filesystem::path& file);
  static Tuning from_json(std::string_view json);

  /// Replaces `file` only once the new one is whole, creating its folder. Throws TuningError.
  void save(const std::filesystem::path& file) const;
  [[nodiscard]] std::string to_json() const;

  /// Which thresholds there are may differ between releases.
  [[nodiscard]] std::vector<Threshold> thresholds() const;

  /// A copy with one threshold changed, within its range. An unknown name changes nothing.
  [[nodiscard]] Tuning with(std::string_view name, std::uint64_t value) const;

 private:
  friend detail::TuningAccess;
  std::shared_ptr<const detail::Thresholds> values_;
};

/// What calls use when Options::tuning is null.
struct ActiveTuning {
  Tuning tuning;
  std::filesystem::path file;  ///< The profile in use; empty if there is none.
  std::string description;     ///< One line: where the values come from, and why.
};

/// Found once per process: the file that POLYMUL_TUNING names, else default_tuning_file(), else the
/// built-in values. An empty POLYMUL_TUNING skips both files. A profile that cannot be used is no
/// error here; the description says what was wrong with it.
const ActiveTuning& active_tuning();

/// polymul/tuning.json in XDG_CONFIG_HOME, else in ~/.config; empty if neither is known.
std::filesystem::path default_tuning_file();

}  // namespace polymul
