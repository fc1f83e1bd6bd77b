// Counts allocations by replacing operator new, so it is a program of its own.
#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <new>

#include "base/pages.hpp"
#include "base/sanitizer.hpp"
#include "polymul/arrays.hpp"
#include "polymul/runtime.hpp"
#include "support/reference.hpp"

namespace {

std::atomic<std::size_t> allocations{0};

void* counted(void* block) {
  ++allocations;
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

}  // namespace

void* operator new(std::size_t bytes) { return counted(std::malloc(bytes + 1)); }
void* operator new(std::size_t bytes, std::align_val_t alignment) {
  const auto unit = static_cast<std::size_t>(alignment);
  return counted(std::aligned_alloc(unit, (bytes / unit + 1) * unit));
}
[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*bytes*/) noexcept { operator delete(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept {
  operator delete(block);
}

namespace polymul::test {
namespace {

/// Rises with every use of the heap and of fresh pages.
std::size_t memory_requests() { return allocations + detail::mapped_page_bytes(); }

template <class R>
void check_karatsuba(const R& ring, const std::vector<Value<R>>& a,
                     const std::vector<Value<R>>& b) {
  std::vector<Value<R>> out(a.size() + b.size() - 1);
  std::vector<Value<R>> scratch(karatsuba_scratch_size(ring, a.size(), b.size()));
  release_memory();  // Else the workspace could be used unseen.
  const std::size_t before = memory_requests();
  karatsuba(ring, out, a, b, scratch);
  EXPECT_EQ(memory_requests(), before);
  if constexpr (!FloatRing<R>) {
    EXPECT_EQ(out, reference_product(ring, a, b));
  }
}

template <class Check>
void on_word_rings(Check check) {
  check(Float32{});
  check(Float64{});
  check(Int64{});
  check(Wrap64{});
  check(Mod32{998244353});
  check(Mod32{1000000007});
  check(Mod64{~0ULL - 58});
}

TEST(Allocation, TheCounterSeesTheHeapAndTheWorkspace) {
  const std::size_t at_start = memory_requests();
  const std::vector<std::uint64_t> ones(100, 1);
  std::vector<std::uint64_t> out(199);
  EXPECT_GT(memory_requests(), at_start);
  release_memory();
  const std::size_t before = memory_requests();
  multiply(Wrap64{}, out, ones, ones, {.threads = 1, .algorithm = Algorithm::karatsuba});
  EXPECT_GT(memory_requests(), before);
}

TEST(Allocation, KaratsubaHasNone) {
  std::mt19937_64 random(1);
  on_word_rings([&](const auto& ring) {
    check_karatsuba(ring, random_words(ring, 1601, random), random_words(ring, 1200, random));
    check_karatsuba(ring, random_words(ring, 801, random), random_words(ring, 2500, random));
  });

  // Large enough that no bound rules out an overflow, so the result is checked modulo a prime.
  std::vector<std::int64_t> alternating(600, 1LL << 30);
  for (std::size_t i = 0; i < alternating.size(); i += 2) alternating[i] *= -1;
  check_karatsuba(Int64{}, alternating, std::vector<std::int64_t>(600, 1LL << 30));
}

TEST(Allocation, ARepeatedProductHasNone) {
  if (detail::address_sanitizer) GTEST_SKIP() << "every buffer is a heap block of its own";
  std::mt19937_64 random(2);
  on_word_rings([&]<class R>(const R& ring) {
    for (const std::size_t n : {10, 300, 5000, 200000}) {
      const auto a = random_words(ring, n, random);
      const auto b = random_words(ring, n / 2, random);
      std::vector<Value<R>> out(a.size() + b.size() - 1);
      multiply(ring, out, a, b, {.threads = 1});
      const std::size_t before = memory_requests();
      multiply(ring, out, a, b, {.threads = 1});
      EXPECT_EQ(memory_requests(), before) << n;
    }
  });
}

}  // namespace
}  // namespace polymul::test
