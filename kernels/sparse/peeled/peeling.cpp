// Each throw has half as many buckets as there are terms left. One throw alone frees few of them,
// but a term that is taken out leaves others alone in earlier throws, and about three throws start
// an avalanche.
#include "sparse/peeled/peeling.hpp"

#include <algorithm>

#include "sparse/read_ahead.hpp"

namespace polymul::detail {
namespace {

bool is_prime(u32 n) {
  for (u32 divisor = 2; divisor * divisor <= n; ++divisor) {
    if (n % divisor == 0) return false;
  }
  return true;
}

/// It has a prime that no earlier throw has used.
Throw next_throw(size_t terms_left, std::span<const Throw> throws) {
  constexpr size_t spare_buckets = 50;  // They make one throw enough for the last few terms.
  auto prime = static_cast<u32>(terms_left / 2 + spare_buckets);
  const auto is_used = [&](const Throw& earlier) { return earlier.modulus.n == prime; };
  while (!is_prime(prime) || std::any_of(throws.begin(), throws.end(), is_used)) ++prime;
  return {make_modulus(prime), throws.empty() ? 0 : throws.back().first + throws.back().modulus.n};
}

/// How many terms a bucket holds, above the sum of their numbers: which is the term itself, once
/// there is only one. A carry out of the sum only makes a crowded bucket look more crowded.
class Bucket {
 public:
  void add(u32 term) { word_ += one + term; }
  void remove(u32 term) { word_ -= one + term; }
  [[nodiscard]] bool has_one() const { return word_ / one == 1; }
  [[nodiscard]] u32 term() const { return static_cast<u32>(word_); }

 private:
  static constexpr u64 one = u64{1} << 32;
  u64 word_ = 0;
};

class Peeler {
 public:
  explicit Peeler(Exponents exponents)
      : exponents_(exponents),
        plan_{.throws = {}, .steps = Buffer<Peeling::Step>(exponents.size()), .round_ends = {}},
        is_solved_(Buffer<bool>::zeros(exponents.size())) {}

  std::optional<Peeling> run() {
    constexpr size_t most_throws = 12;
    while (solved_ < exponents_.size()) {
      if (plan_.throws.size() == most_throws) return {};
      add_throw();
      while (lone_count_ > 0) take_out(solve_lone_terms());
    }
    plan_.bucket_count = buckets_.size();
    return std::move(plan_);
  }

 private:
  void add_throw() {
    const Throw latest =
        plan_.throws.emplace_back(next_throw(exponents_.size() - solved_, plan_.throws));
    buckets_.resize(latest.first + latest.modulus.n);
    lone_ = Buffer<u32>(buckets_.size() + 1);
    for_each_read_ahead(
        0, exponents_.size(), [&](size_t term) { return latest.bucket_of(exponents_[term]); },
        [&](size_t bucket, size_t term) {
          if (!is_solved_[term]) buckets_[bucket].add(static_cast<u32>(term));
        });
    for (size_t bucket = latest.first; bucket < buckets_.size(); ++bucket) offer(bucket);
  }

  /// A bucket comes down to one term at most once, so there is room.
  void offer(size_t bucket) {
    lone_[lone_count_] = static_cast<u32>(bucket);
    lone_count_ += buckets_[bucket].has_one();
  }

  /// Returns the new steps. A term may be alone in several buckets, and a bucket empty by now.
  std::span<const Peeling::Step> solve_lone_terms() {
    Peeling::Step* const first = plan_.steps.data() + solved_;
    Peeling::Step* last = first;
    for (size_t i = 0; i < lone_count_; ++i) {
      const Bucket bucket = buckets_[lone_[i]];
      if (!bucket.has_one() || std::exchange(is_solved_[bucket.term()], true)) continue;
      *last++ = {exponents_[bucket.term()], bucket.term(), lone_[i]};
    }
    lone_count_ = 0;
    solved_ += static_cast<size_t>(last - first);
    plan_.round_ends.push_back(solved_);
    return {first, last};
  }

  void take_out(std::span<const Peeling::Step> steps) {
    for (const Throw each : plan_.throws) {
      for_each_read_ahead(
          0, steps.size(),
          [&](size_t i) {
            const size_t bucket = each.bucket_of(steps[i].exponent);
            __builtin_prefetch(&buckets_[bucket]);
            return bucket;
          },
          [&](size_t bucket, size_t i) {
            buckets_[bucket].remove(steps[i].term);
            offer(bucket);
          });
    }
  }

  Exponents exponents_;
  Peeling plan_;
  Buffer<bool> is_solved_;
  size_t solved_ = 0;
  std::vector<Bucket> buckets_;
  Buffer<u32> lone_;  ///< Buckets that came down to one term since the last were solved.
  size_t lone_count_ = 0;
};

}  // namespace

Throw first_throw(size_t terms) { return next_throw(terms, {}); }

std::optional<Peeling> plan_peeling(Exponents exponents) { return Peeler(exponents).run(); }

}  // namespace polymul::detail
