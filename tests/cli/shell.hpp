// Runs shell commands in a fresh folder, with the program under test on the PATH.
#pragma once

#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace polymul::testing {

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

class Shell : public ::testing::Test {
 protected:
  Shell() {
    if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot make " + folder_);
    std::filesystem::create_directory(folder_ + "/work");
    const std::filesystem::path program = POLYMUL_PROGRAM;
    std::filesystem::create_symlink(program, folder_ / program.filename());
  }
  ~Shell() override { std::filesystem::remove_all(folder_); }

  [[nodiscard]] Outcome run(const std::string& script) const {
    std::ofstream(folder_ + "/script") << script;
    const int status = std::system(("cd '" + folder_ + "/work' && PATH='" + folder_ +
                                    "':$PATH bash ../script </dev/null >../out 2>../err")
                                       .c_str());
    return {WEXITSTATUS(status), contents("out"), contents("err")};
  }

  void expect_prints(const std::string& script, const std::string& expected) const {
    const Outcome outcome = run(script);
    EXPECT_EQ(outcome.status, 0) << script;
    EXPECT_EQ(outcome.out, expected + "\n") << script;
    EXPECT_EQ(outcome.err, "") << script;
  }

  /// With one line on standard error that has `words` in it, and nothing on standard output.
  void expect_fails(int status, const std::string& script, const std::string& words) const {
    const Outcome outcome = run(script);
    EXPECT_EQ(outcome.status, status) << script;
    EXPECT_EQ(outcome.out, "") << script;
    EXPECT_NE(outcome.err.find(words), std::string::npos) << script << "\n" << outcome.err;
    EXPECT_EQ(outcome.err.find('\n') + 1, outcome.err.size()) << script << "\n" << outcome.err;
  }

 private:
  [[nodiscard]] std::string contents(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(folder_ + "/" + name).rdbuf();
    return text.str();
  }

  std::string folder_ = std::filesystem::temp_directory_path() / "polymul-test-XXXXXX";
};

}  // namespace polymul::testing
