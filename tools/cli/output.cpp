#include "output.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <system_error>
#include <utility>

namespace polymul::cli {
namespace {

std::atomic<const char*> unfinished_path = nullptr;

void discard_on_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGABRT}) {
    const auto previous = std::signal(number, [](int received) {
      Output::discard_unfinished();
      std::signal(received, SIG_DFL);
      std::raise(received);
    });
    if (previous == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

/// What `path` leads to, whether or not that exists yet.
std::filesystem::path follow_links(std::filesystem::path path) {
  std::error_code not_a_link;
  while (true) {
    const std::filesystem::path next = std::filesystem::read_symlink(path, not_a_link);
    if (not_a_link) return path;
    path = path.parent_path() / next;
  }
}

unsigned mode_of_new_files() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

bool is_standard_output(const struct stat& file) {
  struct stat out{};
  return fstat(STDOUT_FILENO, &out) == 0 && out.st_dev == file.st_dev && out.st_ino == file.st_ino;
}

}  // namespace

Output::Output(const std::string& path) : name_(path == "-" ? "standard output" : path) {
  stream_.exceptions(std::ios::badbit);
  struct stat status{};
  const bool exists = path != "-" && stat(path.c_str(), &status) == 0;
  if (path == "-" || (exists && is_standard_output(status))) {
    descriptor_ = dup(STDOUT_FILENO);
  } else if (!exists) {
    if (errno == ENOENT) open_beside(path, mode_of_new_files());
  } else if (!S_ISREG(status.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (access(path.c_str(), W_OK) == 0) {
    open_beside(path, status.st_mode & 0777);
  }
  if (descriptor_ < 0) fail();
}

void Output::open_beside(const std::string& path, unsigned mode) {
  const std::filesystem::path target = follow_links(path);
  target_ = target;
  temporary_ = target.parent_path() / ".polymul-XXXXXX";
  discard_on_signals();
  descriptor_ = mkstemp(temporary_.data());
  if (descriptor_ < 0) return;
  unfinished_path = temporary_.c_str();
  fchmod(descriptor_, mode);  // Some file systems have no modes, which is no reason to fail.
}

Output::~Output() {
  if (descriptor_ >= 0) close(descriptor_);
  discard_unfinished();
}

void Output::discard_unfinished() noexcept {
  if (const char* path = unfinished_path.exchange(nullptr)) unlink(path);
}

bool Output::may_reach_terminal() const {
  struct stat status{};
  return isatty(descriptor_) == 1 || (fstat(descriptor_, &status) == 0 && S_ISFIFO(status.st_mode));
}

void Output::commit() {
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  unfinished_path = nullptr;
}

std::streamsize Output::xsputn(const char* bytes, std::streamsize count) {
  for (std::streamsize written = 0; written < count;) {
    const ssize_t step =
        ::write(descriptor_, bytes + written, static_cast<size_t>(count - written));
    if (step >= 0) {
      written += step;
    } else if (errno == EAGAIN) {
      pollfd ready{descriptor_, POLLOUT, 0};
      poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      fail();
    }
  }
  return count;
}

Output::int_type Output::overflow(int_type byte) {
  if (byte == traits_type::eof()) return traits_type::not_eof(byte);
  const char c = traits_type::to_char_type(byte);
  xsputn(&c, 1);
  return byte;
}

void Output::fail() const {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), "cannot write to " + name_);
}

}  // namespace polymul::cli
