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

// A bucket counts its terms above the sum of their numbers: which is the term itself, once there is
// only one. A carry out of the sum only makes a crowded bucket look more crowded.
constexpr u64 one_term = u64{1} << 32;

bool has_one_term(u64 bucket) { return bucket / one_term == 1; }

}  // namespace

Peeler::Peeler(const Runs& runs, Progression places) : runs_(runs), places_(places) {
  plan_.steps = Buffer<Peeling::Step>(static_cast<size_t>(runs.total()));
}

Modulus32 Peeler::next_throw() const {
  constexpr size_t spare_buckets = 50;  // They make one throw enough for the last few terms.
  auto prime = static_cast<u32>((plan_.steps.size() - solved_) / 2 + spare_buckets);
  const auto is_used = [&](const Modulus32& earlier) { return earlier.n == prime; };
  while (!is_prime(prime) || places_.step % prime == 0 ||
         std::ranges::any_of(plan_.throws, is_used))
    ++prime;
  return make_modulus(prime);
}

void Peeler::add_throw(Modulus32 prime) {
  if (plan_.throws.empty()) {
    plan_.exponents = runs_.exponents(places_);
    is_solved_ = Buffer<bool>::zeros(plan_.exponents.size());
  }
  const Exponents exponents = plan_.exponents;
  plan_.throws.push_back(prime);
  // A bucket comes down to one term at most once, and the list is written one past its end.
  Tally latest{Buffer<u64>::zeros(prime.n), Buffer<u32>(prime.n + 1)};
  for_each_read_ahead(
      0, exponents.size(), [&](size_t term) { return prime.reduce(exponents[term]); },
      [&](size_t bucket, size_t term) {
        latest.buckets[bucket] += is_solved_[term] ? 0 : one_term + term;
      });
  for (u32 bucket = 0; bucket < prime.n; ++bucket) {
    latest.lone[latest.lone_count] = bucket;
    latest.lone_count += has_one_term(latest.buckets[bucket]);
  }
  tallies_.push_back(std::move(latest));

  while (true) {
    const auto richest = std::ranges::max_element(tallies_, {}, &Tally::lone_count);
    if (richest->lone_count == 0) break;
    const auto source = static_cast<size_t>(richest - tallies_.begin());
    const auto steps = solve_lone_terms(source);
    for (size_t target = 0; target < tallies_.size(); ++target) {
      if (target != source) take_out(steps, target);
    }
  }
  if (is_done()) tallies_.clear();
}

/// Returns the new round. A listed bucket may be empty by now. A term stays in the bucket that
/// solves it, where no other will come by.
std::span<const Peeling::Step> Peeler::solve_lone_terms(size_t source) {
  Tally& tally = tallies_[source];
  size_t count = 0;
  for (const u32 bucket : std::span(tally.lone.data(), std::exchange(tally.lone_count, 0))) {
    tally.lone[count] = bucket;
    count += has_one_term(tally.buckets[bucket]);
  }
  Peeling::Step* const steps = plan_.steps.data() + solved_;
  for_each_read_ahead(
      0, count,
      [&](size_t i) {
        const auto term = static_cast<u32>(tally.buckets[tally.lone[i]]);
        return Peeling::Step{plan_.exponents[term], term, tally.lone[i]};
      },
      [&](Peeling::Step step, size_t i) {
        steps[i] = step;
        is_solved_[step.term] = true;
      });
  solved_ += count;
  plan_.rounds.push_back({source, solved_});
  return {steps, count};
}

void Peeler::take_out(std::span<const Peeling::Step> steps, size_t target) {
  Tally& tally = tallies_[target];
  u64* const buckets = tally.buckets.data();
  u32* next_lone = tally.lone.data() + tally.lone_count;
  for_each_read_ahead(
      0, steps.size(),
      [&, prime = plan_.throws[target]](size_t i) {
        const u32 bucket = prime.reduce(steps[i].exponent);
        __builtin_prefetch(buckets + bucket);
        return bucket;
      },
      [&](u32 bucket, size_t i) {
        *next_lone = bucket;
        next_lone += has_one_term(buckets[bucket] -= one_term + steps[i].term);
      });
  tally.lone_count = static_cast<size_t>(next_lone - tally.lone.data());
}

}  // namespace polymul::detail
