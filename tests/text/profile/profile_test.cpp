// Reading, writing and finding tuning profiles.
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <fstream>

#include "polymul/arrays.hpp"
#include "polymul/tuning.hpp"

namespace polymul {
namespace {

namespace fs = std::filesystem;

Tuning::Threshold threshold_of(const Tuning& tuning, std::string_view name) {
  for (const Tuning::Threshold& threshold : tuning.thresholds()) {
    if (threshold.name == name) return threshold;
  }
  throw std::out_of_range(std::string(name));
}

std::uint64_t read_value(const std::string& number) {
  const std::string json = R"({"version": 1, "thresholds": {"karatsuba_mod32": )" + number + "}}";
  return threshold_of(Tuning::from_json(json), "karatsuba_mod32").value;
}

template <class Call>
std::string error_of(Call call) {
  try {
    call();
  } catch (const TuningError& error) {
    return error.what();
  }
  return "no error";
}

class Profiles : public testing::Test {
 protected:
  void SetUp() override {
    std::string pattern = fs::temp_directory_path() / "polymul-XXXXXX";
    ASSERT_NE(mkdtemp(pattern.data()), nullptr);
    folder = pattern;
  }
  void TearDown() override { fs::remove_all(folder); }

  fs::path folder;
};

TEST_F(Profiles, ReadBackWhatWasSaved) {
  const Tuning tuning = Tuning().with("karatsuba_mod32", 77).with("no_such_threshold", 1);
  const fs::path file = folder / "new/folder/tuning.json";
  Tuning().save(file);
  fs::create_symlink(file, folder / "link");
  tuning.save(folder / "link");
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(Tuning::load(file).to_json(), tuning.to_json());
  EXPECT_EQ(threshold_of(Tuning::load(file), "karatsuba_mod32").value, 77U);
  EXPECT_EQ(std::distance(fs::directory_iterator(file.parent_path()), {}), 1);
}

TEST_F(Profiles, IgnoreUnknownKeysAndDefaultMissingOnes) {
  const std::string json =
      "\xEF\xBB\xBF{\"version\": 1,\r\n\"note\": [1], \"thresholds\": {\"later\": \"x\"}}";
  EXPECT_EQ(Tuning::from_json(json).to_json(), Tuning().to_json());
}

TEST_F(Profiles, MoveExtremeValuesIntoRange) {
  const Tuning::Threshold range = threshold_of(Tuning(), "karatsuba_mod32");
  for (const char* low : {"0", "-1", "-1e300", "0.5"}) EXPECT_EQ(read_value(low), range.least);
  for (const char* high : {"18446744073709551615", "18446744073709551616", "1e300"})
    EXPECT_EQ(read_value(high), range.most);
}

TEST_F(Profiles, SurviveAnEditor) {
  const std::string expected = Tuning().with("karatsuba_mod32", 77).to_json();
  const std::string edited =
      "// Mine.\r\n{\"version\": 1.0, \"thresholds\": {\"karatsuba_mod32\": 77.0}}";
  std::string utf16 = "\xFF\xFE";
  for (const char c : edited) utf16 += {c, '\0'};
  EXPECT_EQ(Tuning::from_json(edited).to_json(), expected);
  EXPECT_EQ(Tuning::from_json(utf16).to_json(), expected);
}

TEST_F(Profiles, SayWhyTheyCannotBeUsed) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "damaged"},
      {R"({"version": 1, "thresh)", "damaged"},
      {std::string(100000, '['), "damaged"},
      {"[1]", "damaged"},
      {R"({"version": "1"})", "damaged"},
      {R"({"version": 1, "thresholds": 3})", "damaged"},
      {R"({"version": 1, "thresholds": {"karatsuba_mod32": "9"}})", "karatsuba_mod32"},
      {R"({"version": 1, "thresholds": {"karatsuba_mod32": 1e999}})", "damaged"},
      {R"({"version": 2})", "later release"},
      {R"({"version": 1, "cpu": "Z80"})", "another CPU"},
      {R"({"version": 1, "instruction_set": "mmx"})", "another CPU"}};
  for (const auto& [json, reason] : cases) {
    std::ofstream(folder / "p") << json;
    EXPECT_NE(error_of([&] { Tuning::load(folder / "p"); }).find(reason), std::string::npos)
        << reason;
  }
  ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
  for (const fs::path& file : {folder / "missing", folder / "pipe", folder}) {
    EXPECT_TRUE(
        error_of([&] { Tuning::load(file); }).starts_with(file.string() + ": cannot be read"));
  }
  for (const fs::path& file : {folder / "p/below", folder / "pipe", folder}) {
    EXPECT_TRUE(
        error_of([&] { Tuning().save(file); }).starts_with(file.string() + ": cannot be written"));
  }
}

TEST_F(Profiles, SteerACallThatIsGivenOne) {
  const std::vector<std::uint32_t> ones(20, 1);
  std::vector<std::uint32_t> out(39);
  for (const auto& [threshold, expected] : {std::pair{4, "karatsuba"}, {20, "schoolbook"}}) {
    const Tuning tuning = Tuning().with("karatsuba_mod32", threshold).with("ntt_shortest", 1000);
    Statistics statistics;
    multiply(Mod32{7}, out, ones, std::vector(ones),
             {.statistics = &statistics, .tuning = &tuning});
    EXPECT_EQ(statistics.algorithms(), expected);
  }
}

}  // namespace
}  // namespace polymul
