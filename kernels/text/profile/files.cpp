// Profiles on disk, and the one that a process starts with.
#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <random>
#include <system_error>

#include "polymul/tuning.hpp"

#ifdef POLYMUL_BAKED_PROFILE_HEADER
#include POLYMUL_BAKED_PROFILE_HEADER
#endif

namespace polymul {
namespace {

namespace fs = std::filesystem;

#ifdef POLYMUL_BAKED_PROFILE_HEADER
constexpr std::string_view baked_profile(baked_profile_bytes, sizeof baked_profile_bytes - 1);
#else
constexpr std::string_view baked_profile;
#endif

constexpr std::uintmax_t largest_profile = 1 << 20;

std::string read_profile(const fs::path& file) {
  // file_size refuses pipes and devices, which could block or never end.
  std::error_code error;
  const std::uintmax_t size = fs::file_size(file, error);
  if (error) throw TuningError("cannot be read: " + error.message());
  if (size > largest_profile) throw TuningError("damaged: it is larger than 1 MiB");
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw TuningError("cannot be read: " + std::generic_category().message(errno));
  return {std::istreambuf_iterator<char>(stream), {}};
}

/// Writes a file that did not exist, through to the disk.
std::error_code write_new_file(const fs::path& file, std::string_view text) {
  const int descriptor = open(file.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) return {errno, std::generic_category()};
  int failure = 0;
  while (!text.empty() && failure == 0) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EINTR) {
      failure = errno;
    }
  }
  if (failure == 0 && fsync(descriptor) != 0) failure = errno;
  if (close(descriptor) != 0 && failure == 0) failure = errno;
  return {failure, std::generic_category()};
}

std::error_code replace_file(const fs::path& name, std::string_view text) {
  std::error_code error;
  const fs::path file =
      fs::weakly_canonical(fs::absolute(name, error), error);  // Links stay links.
  if (!error) fs::create_directories(file.parent_path(), error);
  if (error) return error;
  std::error_code ignored;
  if (fs::is_other(file, ignored)) return std::make_error_code(std::errc::not_supported);
  const fs::path partial = file.string() + '.' + std::to_string(std::random_device()());
  error = write_new_file(partial, text);
  if (!error) fs::rename(partial, file, error);
  if (error) fs::remove(partial, ignored);
  return error;
}

ActiveTuning built_in_tuning(const std::string& reason) {
  if (baked_profile.empty()) return {{}, {}, "defaults (" + reason + ")"};
  try {
    return {Tuning::from_json(baked_profile), {}, "the built-in profile (" + reason + ")"};
  } catch (const TuningError& error) {
    return {{}, {}, "defaults (" + reason + "; the built-in profile: " + error.what() + ")"};
  }
}

ActiveTuning find_tuning() {
  const char* named = std::getenv("POLYMUL_TUNING");
  if (named != nullptr && *named == '\0') return built_in_tuning("POLYMUL_TUNING is empty");
  const fs::path file = named != nullptr ? named : default_tuning_file();
  if (file.empty()) return built_in_tuning("neither XDG_CONFIG_HOME nor HOME is set");
  try {
    return {Tuning::load(file), file, file.string()};
  } catch (const TuningError& error) {
    return built_in_tuning(error.what());
  }
}

}  // namespace

Tuning Tuning::load(const fs::path& file) {
  try {
    return from_json(read_profile(file));
  } catch (const TuningError& error) {
    throw TuningError(file.string() + ": " + error.what());
  }
}

void Tuning::save(const fs::path& file) const {
  if (const std::error_code error = replace_file(file, to_json())) {
    throw TuningError(file.string() + ": cannot be written: " + error.message());
  }
}

const ActiveTuning& active_tuning() {
  // Never destroyed, because a caller's static destructors may still multiply.
  static const auto* const active = new ActiveTuning(find_tuning());
  return *active;
}

fs::path default_tuning_file() {
  // The XDG specification has relative paths ignored.
  const char* folder = std::getenv("XDG_CONFIG_HOME");
  if (folder != nullptr && *folder == '/') return fs::path(folder) / "polymul/tuning.json";
  const char* home = std::getenv("HOME");
  return home != nullptr && *home != '\0' ? fs::path(home) / ".config/polymul/tuning.json"
                                          : fs::path();
}

}  // namespace polymul
