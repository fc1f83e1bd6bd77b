#include "support/race.hpp"

#include <gtest/gtest.h>

#include <mutex>
#include <set>
#include <thread>

#include "support/side_by_side.hpp"

namespace polymul::bench {
namespace {

const RaceRules brief{.seconds = 1e-6, .rounds = 1, .only = ""};

TEST(Race, NamesAContenderWhoseResultDiffers) {
  int ours = 0;
  int right = 0;
  int wrong = 0;
  Race race(brief, 1);
  race.ours([&] { ours = 6; });
  race.variant("wrong", [&] { wrong = 7; }, [&] { return wrong == ours; });
  race.peer("right", [&] { right = 6; }, [&] { return right == ours; });
  race.run();
  EXPECT_EQ(race.result().disagreeing, "wrong");
  EXPECT_EQ(race.result().timings.size(), 3U);
}

TEST(Race, RunsOnlyTheContenderAskedFor) {
  bool ours_ran = false;
  bool peer_ran = false;
  RaceRules rules = brief;
  rules.only = "FLINT";
  Race race(rules, 1);
  race.ours([&] { ours_ran = true; });
  race.peer("FLINT", [&] { peer_ran = true; }, [] { return false; });
  race.run();
  EXPECT_FALSE(ours_ran);
  EXPECT_TRUE(peer_ran);
  EXPECT_EQ(race.result().disagreeing, "");
  EXPECT_EQ(race.result().ratio(), 0);
}

TEST(Race, TakesTheRatioAgainstTheFastestPeerAndNoVariant) {
  RaceResult result;
  result.timings = {{"polymul", Timing::Role::ours, 2},
                    {"slow", Timing::Role::peer, 10},
                    {"fast", Timing::Role::peer, 6},
                    {"fold", Timing::Role::variant, 1}};
  EXPECT_EQ(result.ratio(), 3);
}

TEST(Race, RunsSerialCallsSideBySideOnlyOnSeveralThreads) {
  for (const unsigned threads : {1U, 3U}) {
    std::mutex mutex;
    std::set<std::thread::id> callers;
    Race race(brief, threads);
    race.ours([] {});
    race.side_by_side([&](const Options& options) {
      EXPECT_EQ(options.threads, 1U);
      const std::lock_guard lock(mutex);
      callers.insert(std::this_thread::get_id());
    });
    race.run();
    EXPECT_EQ(callers.size() >= threads, threads > 1);
    EXPECT_EQ(race.result().figures.contains("machine gain"), threads > 1);
    EXPECT_EQ(race.result().figures.contains("median gain"), threads > 1);
  }
}

TEST(Race, WorkersOfUnequalSpeedAddTheirRates) {
  EXPECT_DOUBLE_EQ(shared_seconds(std::vector{3.0, 6.0}), 2);
}

TEST(Race, AMedianRatioIgnoresSlowSpellsAndOneLuckyBatch) {
  EXPECT_EQ(median_ratio(std::vector{2.0, 6.0, 0.5, 4.0}, std::vector{1.0, 3.0, 1.0}), 2);
}

}  // namespace
}  // namespace polymul::bench
