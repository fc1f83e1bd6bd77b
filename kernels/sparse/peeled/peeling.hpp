// Which residues of a polynomial determine its terms, and in what order. It depends on the
// exponents alone.
#pragma once

#include <vector>

#include "sparse/peeled/runs.hpp"

namespace polymul::detail {

/// Terms and buckets are numbered in 32 bits.
inline constexpr size_t most_peeled_terms = size_t{1} << 28;

inline constexpr size_t most_throws = 12;

/// A throw drops all terms into buckets by their exponents modulo a prime.
struct Peeling {
  /// Steps whose terms are alone in their buckets of one throw, once those of earlier rounds are
  /// taken out.
  struct Round {
    size_t source;  ///< That throw.
    size_t end;
  };

  struct Step {
    u64 exponent;
    u32 term;
    u32 bucket;
  };

  Buffer<u64> exponents;
  std::vector<Modulus32> throws;
  std::vector<Round> rounds;
  Buffer<Step> steps;  ///< One for each term.
};

/// Makes a Peeling one throw at a time, so that work on a throw can start as soon as it is chosen.
class Peeler {
 public:
  /// For the terms at the places that `runs` number. It borrows them.
  Peeler(const Runs& runs, Progression places);

  [[nodiscard]] bool is_done() const { return solved_ == plan_.steps.size(); }

  /// A prime that no earlier throw has used, and that does not divide the places' step.
  [[nodiscard]] Modulus32 next_throw() const;

  /// Solves all the terms that it can. For at most most_throws throws.
  void add_throw(Modulus32 prime);

  [[nodiscard]] const Peeling& plan() const { return plan_; }

  /// Ends the use of the plan.
  [[nodiscard]] Buffer<u64> take_exponents() { return std::move(plan_.exponents); }

 private:
  /// The terms of one throw that are yet to be taken out.
  struct Tally {
    Buffer<u64> buckets;
    Buffer<u32> lone;  ///< Buckets that came down to one term since the throw's last round.
    size_t lone_count = 0;
  };

  std::span<const Peeling::Step> solve_lone_terms(size_t source);
  void take_out(std::span<const Peeling::Step> steps, size_t target);

  const Runs& runs_;
  Progression places_;
  Peeling plan_;
  Buffer<bool> is_solved_;
  size_t solved_ = 0;
  std::vector<Tally> tallies_;
};

}  // namespace polymul::detail
