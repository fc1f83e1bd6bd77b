// Each constructor has a rule for exactly k components, and a closed form for any number.
//
//   card <= m:  the sum of the first rule         card >= m:  the closed form less that sum
//
// The for_all rule is the derivative of the counting rule, where b(z^i) has the derivative
// i t(z^i). For k components, the for_one rule is the for_all rule over k.
#include "equations/collections.hpp"

#include <numeric>

namespace polymul::analyze {
namespace {

using Kind = Operation::Kind;

mpq_class fraction(std::uint64_t numerator, std::uint64_t denominator) {
  return mpq_class(numerator) / denominator;
}

std::uint64_t totient(std::uint64_t n) {
  std::uint64_t count = 0;
  for (std::uint64_t i = 1; i <= n; ++i) count += std::gcd(i, n) == 1 ? 1 : 0;
  return count;
}

class Rules {
 public:
  Rules(System& system, const Type& type, bool labelled, Tally tally, const Series& b,
        const Series& t)
      : system_(system), kind_(type.kind), labelled_(labelled), tally_(tally), b_(b), t_(t) {}

  Series exactly(std::uint64_t k) {
    if (k == 0) return counting() && !is_cycle() ? one_ : Series();
    return fraction(1, tally_ == Tally::for_one ? k : 1) * count_or_for_all(k);
  }

  Series any_number() {
    if (kind_ == Type::Kind::sequence) {
      const Series c = geometric(b_);
      return counting() ? c : times(t_, tally_ == Tally::for_all ? times(c, c) : c);
    }
    if (!is_cycle()) return labelled_ ? labelled_sets() : unlabelled_sets();
    Series cycles = labelled_
                        ? labelled_cycles()
                        : dilations(labelled_cycles(), Weight::totient, tally_ != Tally::for_all);
    if (kind_ == Type::Kind::cycle) return cycles;
    return fraction(1, 2) * (cycles + (labelled_ ? exactly(1) + exactly(2) : reflections()));
  }

 private:
  bool counting() const { return tally_ == Tally::count; }
  bool is_cycle() const { return kind_ == Type::Kind::cycle || kind_ == Type::Kind::ucycle; }
  Weight set_weight() const { return kind_ == Type::Kind::set ? Weight::alternating : Weight::one; }

  Series times(const Series& f, const Series& g) { return system_.product(f, g); }
  Series geometric(const Series& f) { return system_.apply({.kind = Kind::geometric}, f); }
  Series over_b(const Series& f) { return system_.apply({.kind = Kind::quotient}, f, b_); }

  Series dilations(const Series& f, Weight weight, bool over_k) {
    return system_.apply({.kind = Kind::dilations, .weight = weight, .step = over_k ? 1U : 0U}, f);
  }

  /// b(z^step)^exponent, or its derivative if this is a cost.
  Series repeated(std::uint64_t step, std::uint64_t exponent) {
    const Series base = system_.dilate(b_, step);
    if (counting()) return system_.power(base, exponent);
    if (exponent == 0) return {};
    return mpq_class(step * exponent) *
           times(system_.dilate(t_, step), system_.power(base, exponent - 1));
  }

  Series count_or_for_all(std::uint64_t k) {
    if (kind_ == Type::Kind::sequence) return repeated(1, k);
    if (!is_cycle()) {
      if (!labelled_) return sets_of(k, counting() ? b_ : t_, counting() ? k : 1);
      return mpq_class(1, mpz_class::factorial(k)) * repeated(1, k);
    }
    Series cycles = fraction(1, k) * repeated(1, k);
    for (std::uint64_t d = 2; d <= k && !labelled_; ++d) {
      if (k % d == 0) cycles += fraction(totient(d), k) * repeated(d, k / d);
    }
    if (kind_ == Type::Kind::cycle || k <= 2) return cycles;
    if (labelled_) return fraction(1, 2) * cycles;
    const Series reflected = k % 2 == 1
                                 ? mirrored(1, k / 2)
                                 : fraction(1, 2) * (mirrored(0, k / 2) + mirrored(2, k / 2 - 1));
    return fraction(1, 2) * (cycles + reflected);
  }

  /// The arrangements that a reflection keeps, with `fixed` components on its axis.
  Series mirrored(std::uint64_t fixed, std::uint64_t pairs) {
    Series result = times(repeated(1, fixed), system_.power(system_.dilate(b_, 2), pairs));
    if (!counting()) result += times(system_.power(b_, fixed), repeated(2, pairs));
    return result;
  }

  /// The sum of ±f(z^i) c[k - i] / divisor, where c[j] counts the sets of j components. By Newton's
  /// identities it is c[k] for f = b and divisor k.
  Series sets_of(std::uint64_t k, const Series& f, std::uint64_t divisor) {
    while (set_counts_.size() < k) {
      set_counts_.push_back(sets_of(set_counts_.size(), b_, set_counts_.size()));
    }
    Series sum;
    for (std::uint64_t i = 1; i <= k; ++i) {
      const int sign = kind_ == Type::Kind::set && i % 2 == 0 ? -1 : 1;
      sum.add_multiple(times(system_.dilate(f, i), set_counts_[k - i]), mpq_class(sign) / divisor);
    }
    return sum;
  }

  Series labelled_sets() {
    const Series c = system_.apply({.kind = Kind::exp}, b_);
    return counting() ? c : times(t_, tally_ == Tally::for_all ? c : over_b(c - one_));
  }

  Series unlabelled_sets() {
    if (tally_ == Tally::for_one) {
      return system_.apply({.kind = Kind::choose, .weight = set_weight()}, t_, b_);
    }
    const Series c = system_.apply({.kind = Kind::exp}, dilations(b_, set_weight(), true));
    return counting() ? c : times(c, dilations(t_, set_weight(), false));
  }

  Series labelled_cycles() {
    if (tally_ == Tally::for_all) return times(t_, geometric(b_));
    const Series c = system_.apply({.kind = Kind::log}, b_);
    return counting() ? c : times(t_, over_b(c));
  }

  /// The mean over reflections of the arrangements kept, summed over all lengths. With y = b(z^2),
  /// the count is b y^j for length 2j + 1, and (y^j + b^2 y^(j-1)) / 2 for length 2j.
  Series reflections() {
    const Series y = system_.dilate(b_, 2);
    const Series pairs = geometric(y);
    const Series b2 = times(b_, b_);
    const Series axes = b_ + fraction(1, 2) * (b2 + y);
    if (counting()) return times(axes, pairs);
    const Series t2 = system_.dilate(t_, 2);
    if (tally_ == Tally::for_all) {
      return times(t_ + times(t_, b_) + t2, pairs) +
             mpq_class(2) * times(times(t2, axes), times(pairs, pairs));
    }
    const auto power_sum = [&](std::uint64_t step, std::uint64_t first) {
      return system_.apply({.kind = Kind::power_sum, .step = step, .first = first}, one_, y);
    };
    const Series odd =
        times(t_, one_ + times(y, power_sum(2, 1))) + times(t2, times(b_, pairs - power_sum(2, 1)));
    const Series even = times(t_, times(b_, power_sum(1, 0))) +
                        times(t2, pairs + times(b2, pairs - power_sum(1, 1)));
    return odd + fraction(1, 2) * even;
  }

  System& system_;
  Type::Kind kind_;
  bool labelled_;
  Tally tally_;
  const Series& b_;
  const Series& t_;
  const Series one_ = Series::constant(1);
  std::vector<Series> set_counts_{one_};
};

}  // namespace

Series collection_series(System& system, const Type& type, bool labelled, Tally tally,
                         const Series& b, const Series& t) {
  if (tally != Tally::count && t.is_zero()) return {};
  Rules rules(system, type, labelled, tally, b, t);
  Series result;
  if (type.card.most == unbounded) {
    result = rules.any_number();
    for (std::uint64_t k = 0; k < type.card.least; ++k) result -= rules.exactly(k);
  } else {
    for (std::uint64_t k = type.card.least; k <= type.card.most; ++k) result += rules.exactly(k);
  }
  return result;
}

}  // namespace polymul::analyze
