#include "sparse/terms/assembler.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstring>
#include <numeric>
#include <random>

namespace polymul::test {
namespace {

using namespace detail;

size_t assembled_bytes = 0;

void copy_and_count(void* to, const void* from, size_t bytes) {
  std::memcpy(to, from, bytes);
  assembled_bytes += bytes;
}

/// Joins 40 pieces that hold 0, 1, 2 ... between them, some none. One thread plays all the workers,
/// in a random order of steps. Returns how many items there were.
size_t assemble(size_t workers, std::mt19937_64& random) {
  constexpr size_t count = 40;
  std::vector<u64> starts{0};
  while (starts.size() <= count) starts.push_back(starts.back() + random() % 5);
  struct Worker {
    Assembler<u64>::Desk desk;
    size_t piece;
    u64 item;
  };
  std::vector<Worker> team(workers);
  size_t next = 0;
  const auto take_piece = [&](Worker& worker) {
    worker.piece = next++;
    worker.item = starts[smaller(worker.piece, count)];
  };
  std::ranges::for_each(team, take_piece);

  TermList<u64> result;
  Assembler<u64> assembler(result, count, copy_and_count);
  while (next < count + workers) {
    Worker& worker = team[random() % workers];
    if (worker.piece >= count) continue;
    if (worker.item < starts[worker.piece + 1]) {
      TermList<u64>& out = assembler.list_for(worker.piece, worker.desk);
      out.exponents.append({&worker.item, 1});
      out.words.append({&worker.item, 1});
      ++worker.item;
    } else {
      assembler.deliver(worker.piece, worker.desk);
      take_piece(worker);
    }
  }
  for (Worker& worker : team) assembler.copy_placed(worker.desk);

  std::vector<u64> expected(starts.back());
  std::iota(expected.begin(), expected.end(), 0);
  EXPECT_TRUE(std::ranges::equal(result.exponents.finish(), expected));
  EXPECT_TRUE(std::ranges::equal(result.words.finish(), expected));
  return expected.size();
}

TEST(Assembler, KeepsTheOrderHoweverWorkersInterleave) {
  std::mt19937_64 random(1);
  for (size_t round = 0; round < 300; ++round) assemble(2 + round % 5, random);
}

TEST(Assembler, CopiesNothingForAWorkerThatNeverWaits) {
  std::mt19937_64 random(2);
  assembled_bytes = 0;
  EXPECT_GT(assemble(1, random), 0U);
  EXPECT_EQ(assembled_bytes, 0U);
}

}  // namespace
}  // namespace polymul::test
