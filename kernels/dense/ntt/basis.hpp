// The primes of one product, and the way back from their residues to the ring.
#pragma once

#include <array>

#include "dense/ntt/bounds.hpp"
#include "dense/ntt/transform.hpp"

namespace polymul::detail::ntt {

/// One array of coefficients for each prime, `stride` words apart.
template <class Word>
struct Rows {
  Word* data;
  size_t stride;

  Word* operator[](size_t prime) const { return data + prime * stride; }
  [[nodiscard]] Rows from(size_t column) const { return {data + column, stride}; }
};

/// `count` rounded up to whole cache lines, and so to whole vectors.
template <class Word>
size_t aligned_words(size_t count) {
  return round_up(count, 64 / sizeof(Word));
}

template <class Word>
class Basis {
 public:
  /// The ring's own modulus alone.
  Basis(const Target& target, const Prime<Word>& modulus, size_t reach, const Context& context);

  /// The first `count` primes of the family, which suffice for `bound`.
  Basis(const Target& target, size_t count, const Bound& bound, size_t reach,
        const Context& context);

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] bool is_direct() const { return is_direct_; }
  const Transform<Word>& operator[](size_t prime) const { return transforms_[prime]; }

  /// What the residues modulo a prime must be multiplied by, at any point before reconstruct.
  [[nodiscard]] Word factor(size_t prime) const { return is_direct_ ? 1 : factors_[prime]; }

  /// Writes `count` coefficients of the ring. Throws std::overflow_error if one must fit and does
  /// not.
  void reconstruct(void* out, Rows<Word> rows, size_t count) const;

 private:
  void reconstruct_range(void* out, Rows<Word> rows, size_t count) const;

  Target target_;
  const Context& context_;
  size_t size_;
  bool is_direct_;
  bool may_overflow_ = false;
  std::array<Transform<Word>, most_crt_primes> transforms_;
  std::array<Word, most_crt_primes> factors_;
  CrtConstants constants_;
};

/// Throws the std::overflow_error of Int64.
[[noreturn]] void throw_overflow();

/// Calls run(basis, plan) with the cheapest basis, where plan = make_plan(Word{}) has a reach().
/// That is the ring's own modulus if it has the roots, and else what find_bound(reach) asks for.
template <class FindBound, class MakePlan, class Run>
void with_basis(const Target& target, const Context& context, FindBound find_bound,
                MakePlan make_plan, Run run) {
  const auto run_directly = [&]<class Word>(Word word) {
    if (!may_be_prime<Word>(target.modulus)) return false;
    const auto plan = make_plan(word);
    const auto prime = as_prime<Word>(target.modulus, plan.reach(), context.isa);
    if (prime) run(Basis<Word>(target, *prime, plan.reach(), context), plan);
    return prime.has_value();
  };
  if (run_directly(u32{}) || run_directly(u64{})) return;

  const auto narrow_plan = make_plan(u32{});
  const Bound bound = find_bound(narrow_plan.reach());
  const PrimeChoice primes = choose_primes(bound, narrow_plan.reach(), context);
  if (primes.is_wide) {
    const auto plan = make_plan(u64{});
    run(Basis<u64>(target, primes.count, bound, plan.reach(), context), plan);
  } else {
    run(Basis<u32>(target, primes.count, bound, narrow_plan.reach(), context), narrow_plan);
  }
}

/// The same, with the bound taken from the job's operands.
template <class MakePlan, class Run>
void with_basis(const Job& job, const Sums& sums, const Context& context, MakePlan make_plan,
                Run run) {
  const auto find_bound = [&](size_t reach) { return measure_bound(job, sums, reach, context); };
  with_basis(job.target, context, find_bound, make_plan, run);
}

}  // namespace polymul::detail::ntt
