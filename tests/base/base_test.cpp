// Word arithmetic, memory, threads and thresholds.
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <cfenv>
#include <random>

#include "base/blocks.hpp"
#include "base/buffer.hpp"
#include "base/limits.hpp"
#include "base/pages.hpp"
#include "base/parallel.hpp"
#include "base/rounding.hpp"
#include "base/sanitizer.hpp"
#include "base/thresholds.hpp"
#include "base/workspace.hpp"
#include "polymul/runtime.hpp"

namespace polymul::detail {
namespace {

TEST(Moduli, ReduceAsDivisionDoes) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 100000; ++round) {
    const u64 near_power = (u64{1} << random() % 64) + random() % 3 - 1;
    const u64 n = larger<u64>(1, round % 2 == 0 ? random() >> random() % 64 : near_power);
    const u64 high = round % 3 == 0 ? n - 1 : random() % n;
    const u64 low = round % 5 == 0 ? ~u64{0} : random();
    ASSERT_EQ(make_modulus(n).reduce(high, low), low_word((u128{high} << 64 | low) % n));
    ASSERT_EQ(add_mod(high, low % n, n), low_word((u128{high} + low % n) % n));
    ASSERT_EQ(sub_mod(high, low % n, n), low_word((u128{high} + n - low % n) % n));
    if (n >> 32 == 0) {
      ASSERT_EQ(make_modulus(static_cast<u32>(n)).reduce(low), low % n);
    }
  }
}

TEST(Buffers, KeepTheirContentsWhileOthersComeAndGo) {
  std::mt19937_64 random(2);
  std::vector<Buffer<u64>> buffers(8);
  constexpr size_t step = 4099;
  for (int round = 0; round < 200; ++round) {
    const size_t slot = random() % buffers.size();
    Buffer<u64>& buffer = buffers[slot];
    buffer.shrink(random() % (buffer.size() + 1));
    for (size_t i = 0; i < buffer.size(); i += step) ASSERT_EQ(buffer[i], slot + i);
    buffer = Buffer<u64>(random() % (page_bytes / 2));
    for (size_t i = 0; i < buffer.size(); i += step) buffer[i] = slot + i;
  }
  buffers.clear();
  release_memory();
  EXPECT_EQ(cached_page_bytes(), 0U);
  EXPECT_EQ(cached_block_bytes(), 0U);
}

TEST(Buffers, ShrinkAcrossEveryKindOfMemory) {
  const std::vector<size_t> sizes{0,
                                  1,
                                  least_block_bytes - 1,
                                  least_block_bytes,
                                  least_block_bytes + 1,
                                  page_bytes / 2 + 1,
                                  page_bytes - 1,
                                  page_bytes,
                                  page_bytes + 1};
  for (const size_t size : sizes) {
    for (const size_t kept : sizes) {
      Buffer<char> buffer(size);
      std::ranges::fill(buffer, 'a');
      buffer.shrink(kept);
      EXPECT_EQ(std::ranges::count(buffer, 'a'), smaller(size, kept)) << size << " to " << kept;
      EXPECT_EQ(reinterpret_cast<std::uintptr_t>(buffer.data()) % 16, 0U);
    }
  }
}

TEST(Blocks, AreReusedOnlyWhereTheyFitClosely) {
  drop_cached_blocks();
  constexpr size_t bytes = 5 * least_block_bytes;
  release_block(acquire_block(bytes));
  for (const auto& [asked, given] : {std::pair{bytes + 1, bytes + 1},
                                     {bytes, bytes},
                                     {bytes / 5 * 4, bytes},
                                     {bytes / 5 * 4 - 1, bytes / 5 * 4 - 1}}) {
    void* const block = acquire_block(asked);
    EXPECT_EQ(block_capacity(block), given);
    release_block(block);
  }
}

TEST(Blocks, AreKeptUpToALimit) {
  for (const size_t bytes : {least_block_bytes, page_bytes - 1}) {
    std::vector<void*> blocks(200);
    for (void*& block : blocks) block = acquire_block(bytes);
    std::ranges::for_each(blocks, release_block);
    EXPECT_GE(cached_block_bytes(), 10 * bytes);
    EXPECT_LE(cached_block_bytes(), smaller(most_cached_block_bytes, 100 * bytes));
  }
}

TEST(Workspace, NestsAlignedAndApart) {
  const Scratch<char> odd(3);
  const Scratch<char> most(page_bytes - 100);
  const Scratch<char> spilled(1000);
  std::fill(odd.begin(), odd.end(), 'a');
  std::fill(most.begin(), most.end(), 'b');
  std::fill(spilled.begin(), spilled.end(), 'c');
  release_memory();
  for (const auto& [scratch, letter] : {std::pair{&odd, 'a'}, {&most, 'b'}, {&spilled, 'c'}}) {
    EXPECT_EQ(reinterpret_cast<std::uintptr_t>(scratch->data()) % 64, 0U);
    EXPECT_EQ(std::count(scratch->begin(), scratch->end(), letter), std::ssize(*scratch));
  }
}

TEST(Limits, RefuseWhatCannotFit) {
  EXPECT_THROW(Buffer<u64>(size_t{1} << 50), std::length_error);
  EXPECT_THROW(Buffer<u64>(size_t{1} << 61), std::length_error);
  EXPECT_THROW(Scratch<u64>(size_t{1} << 61), std::length_error);
  EXPECT_THROW(require_memory(1e300 * 1e300, "a test"), std::length_error);
}

TEST(Limits, FollowTheAddressSpaceLimit) {
  rlimit before{};
  getrlimit(RLIMIT_AS, &before);
  rlimit lowered{size_t{1} << 30, before.rlim_max};
  if (!address_sanitizer) {
    setrlimit(RLIMIT_AS, &lowered);
    getrlimit(RLIMIT_AS, &lowered);
  }
  if (address_sanitizer || lowered.rlim_cur == before.rlim_cur)
    GTEST_SKIP() << "the limit cannot be lowered here";
  EXPECT_THROW(require_memory(1 << 30, "a test"), std::length_error);
  setrlimit(RLIMIT_AS, &before);
  EXPECT_NO_THROW(require_memory(1 << 30, "a test"));
}

TEST(Parallel, CoversEveryIndexOnce) {
  for (const size_t grain : {size_t{1}, size_t{7}, SIZE_MAX}) {
    std::vector<int> visits(100);
    parallel_ranges({.threads = 0}, visits.size(), grain, [&](size_t begin, size_t end) {
      for (; begin < end; ++begin) ++visits[begin];
    });
    EXPECT_EQ(visits, std::vector<int>(100, 1));
  }
}

TEST(Parallel, PassesOnAnException) {
  EXPECT_THROW(parallel_invoke(
                   {.threads = 0}, [] {}, [] { throw std::domain_error("from a task"); }),
               std::domain_error);
}

TEST(Parallel, FinishesInsideACancelledGroupOfTheCaller) {
  std::atomic<int> done = 0;
  tbb::task_group group;
  group.run_and_wait([&] {
    group.cancel();
    parallel_for({.threads = 0}, 100, [&](size_t) { ++done; });
  });
  EXPECT_EQ(done, 100);
}

TEST(Parallel, KeepsToTheThreadLimitAndTheCallersRounding) {
  tbb::task_arena(4).execute([] {
    for (const int mode : {FE_UPWARD, FE_TONEAREST, FE_DOWNWARD, FE_TONEAREST}) {
      std::fesetround(mode);
      parallel_for({.threads = 2}, 50, [&](size_t) {
        EXPECT_EQ(available_threads(), 2U);
        EXPECT_EQ(std::fegetround(), mode);
      });
    }
  });
}

TEST(Rounding, IsStandardInsideTheGuardOnly) {
  const auto rounds_up = [] {
    const volatile double tiny = 1e-30;
    const volatile double sum = 1 + tiny;
    return sum > 1;
  };
  std::fesetround(FE_UPWARD);
  {
    const StandardRounding guard;
    EXPECT_FALSE(rounds_up());
  }
  EXPECT_TRUE(rounds_up());
  std::fesetround(FE_TONEAREST);
}

TEST(Thresholds, HaveDefaultsInTheirRanges) {
  for (size_t isa = 0; isa < isa_count; ++isa) {
    for (const ThresholdEntry& entry : threshold_entries()) {
      const size_t value = default_thresholds(static_cast<Isa>(isa)).*entry.member;
      EXPECT_TRUE(entry.least <= value && value <= entry.most) << entry.name;
    }
  }
}

TEST(Algorithms, ReadBackFromTheirNames) {
  for (const char* name :
       {"automatic", "schoolbook", "karatsuba", "transform", "kronecker", "sparse"}) {
    EXPECT_EQ(to_string(parse_algorithm(name)), name);
  }
  EXPECT_THROW(parse_algorithm("fast"), std::invalid_argument);
}

}  // namespace
}  // namespace polymul::detail
