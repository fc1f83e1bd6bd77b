// The tuner's plan and judgement, and the program. Nothing here depends on a measured time.
#include <set>

#include "cli/shell.hpp"
#include "plan.hpp"
#include "search.hpp"

namespace polymul::tune {
namespace {

TEST(Plan, TunesEveryThresholdOnce) {
  std::multiset<std::string> planned;
  for (const Stage& stage : tuning_plan())
    planned.insert(stage.thresholds.begin(), stage.thresholds.end());
  std::multiset<std::string> existing;
  for (const Tuning::Threshold& threshold : Tuning().thresholds()) existing.insert(threshold.name);
  EXPECT_EQ(planned, existing);
}

TEST(Candidates, StartWithThePresentValueAndStayInRange) {
  using Values = std::vector<std::uint64_t>;
  EXPECT_EQ(candidates_for({"", 100, 1, 1000}, true), (Values{100, 60, 160}));
  EXPECT_EQ(candidates_for({"", 100, 80, 120}, false), (Values{100, 80, 85, 120}));
  EXPECT_EQ(candidates_for({"", 1, 1, 1}, false), Values{1});
}

TEST(Judgement, TakesTheLeastLossOverAllSizes) {
  // Candidate 1 wins at the first size, by more than candidate 2 wins at any.
  const Times times{{1, 10, 100}, {0.7, 13, 130}, {0.9, 9, 90}};
  const Verdict verdict = judge(times, times);
  EXPECT_EQ(verdict.candidate, 2U);
  EXPECT_NEAR(verdict.gain, 0.1, 1e-12);
}

TEST(Judgement, PassesOverAValueThatSpoilsOneSize) {
  const Times times{{1, 1}, {0.5, 1.2}, {0.9, 1}};
  EXPECT_EQ(judge(times, times).candidate, 2U);
}

TEST(Judgement, KeepsThePresentValueUnlessAGainIsConfirmed) {
  EXPECT_EQ(judge({{1}, {0.5}}, {{1}, {1.02}}).candidate, 0U);
  EXPECT_EQ(judge({{1}, {0.995}}, {{1}, {0.995}}).candidate, 0U);
}

TEST(Judgement, IgnoresSlowSpellsAndOneLuckyBatch) {
  const std::vector<Times> rounds{{{2}, {3}, {1}}, {{20}, {30}, {10}}, {{4}, {1}, {2}}};
  EXPECT_EQ(typical_times(rounds), (Times{{1}, {1.5}, {0.5}}));
}

TEST(Race, GivesEveryCandidateTurnsEvenWithNoTimeLeft) {
  const std::vector<Tuning> candidates(3);
  std::set<const Tuning*> seen;
  const Workloads workloads{[&](const Options& options) { seen.insert(options.tuning); }};
  EXPECT_LT(race(candidates, workloads, 1, Clock::now()).candidate, candidates.size());
  EXPECT_EQ(seen.size(), candidates.size());
}

using Program = testing::Shell;

TEST_F(Program, SavesAProfileInTheConfigurationFolder) {
  const testing::Outcome outcome =
      run("XDG_CONFIG_HOME=$PWD/config polymul-tune --seconds 0.05 >log && ls -A config/polymul "
          ">&2 && cat config/polymul/tuning.json");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "tuning.json\n");
  EXPECT_EQ(Tuning::from_json(outcome.out).to_json(), outcome.out);
}

TEST_F(Program, RefusesABadPlaceBeforeItStarts) {
  expect_fails(1, "touch file; polymul-tune -o file/below.json", "cannot be written");
  expect_fails(1, "polymul-tune -o .", "cannot be written");
  expect_fails(1, "env -u HOME -u XDG_CONFIG_HOME polymul-tune", "-o");
  EXPECT_EQ(run("polymul-tune --slow").status, 2);
}

}  // namespace
}  // namespace polymul::tune
