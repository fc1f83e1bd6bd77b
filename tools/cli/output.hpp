// Where the result goes. Every failure to write is a std::system_error.
#pragma once

#include <ostream>
#include <streambuf>
#include <string>

namespace polymul::cli {

/// A regular file is written under another name in its folder and renamed by commit(), so it is
/// either whole or untouched. Devices and pipes are written directly. Only one exists at a time.
class Output : private std::streambuf {
 public:
  /// A path of "-" is standard output.
  explicit Output(const std::string& path);
  ~Output() override;
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  /// Not buffered: the library writes in large pieces.
  std::ostream& stream() { return stream_; }

  /// Whether it is a terminal, or a pipe that may end at one.
  [[nodiscard]] bool may_reach_terminal() const;

  void commit();

  /// Removes the unfinished file, for a process that is about to die. Safe in a signal handler.
  static void discard_unfinished() noexcept;

 private:
  std::streamsize xsputn(const char* bytes, std::streamsize count) override;
  int_type overflow(int_type byte) override;
  void open_beside(const std::string& path, unsigned mode);
  [[noreturn]] void fail() const;

  std::string name_;
  std::string target_;
  std::string temporary_;
  int descriptor_ = -1;
  std::ostream stream_{this};
};

}  // namespace polymul::cli
