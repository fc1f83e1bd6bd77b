// Modulo x^p - 1 the operands are short and dense, and each coefficient of their product is the sum
// of the true terms in one bucket. With a few primes p, some term is always alone in a bucket: it
// is read off, and subtracted from its other buckets. The idea is van der Hoeven's; here the
// exponents are known beforehand, so nothing is left to chance.
//
//   a + b x^3 + c x^5     modulo x^3 - 1   | a + b |   | c |
//                         modulo x^2 - 1   | a | b + c |          c, then b, then a
#include "sparse/peeled/product.hpp"

#include <functional>

#include "base/parallel.hpp"
#include "dense/values/product.hpp"
#include "sparse/peeled/peeling.hpp"

namespace polymul::detail {
namespace {

/// An array of zeros that values are added to and subtracted from. Integers all get one width.
template <CoreRing R>
class Sums {
 public:
  Sums(const R& ring, size_t size, size_t /*bits*/)
      : ring_(ring), words_(Coefficients<R>::zeros(size)) {}

  Value<R> operator[](size_t index) const { return words_[index]; }
  void add(size_t index, Value<R> value) {
    words_[index] = scalar_add(ring_, words_[index], value);
  }
  void subtract(size_t index, Value<R> value) {
    words_[index] = scalar_subtract(ring_, words_[index], value);
  }
  Coefficients<R> finish() { return std::move(words_); }

 private:
  R ring_;
  Coefficients<R> words_;
};

/// Arithmetic wraps around, and every value that is read is in [-2^bits, 2^bits).
template <>
class Sums<Integers> {
 public:
  Sums(const Integers& /*ring*/, size_t size, size_t bits) : values_(size, width_for_bits(bits)) {
    values_.set_to_zero();
  }

  IntegerView operator[](size_t index) const { return {limbs_ + index * width_, width_}; }
  void add(size_t index, IntegerView value) { combine(index, value, std::plus<u128>(), add_to); }
  void subtract(size_t index, IntegerView value) {
    combine(index, value, std::minus<u128>(), subtract_from);
  }

  IntegerArray finish() {
    values_.seal();
    return std::move(values_);
  }

 private:
  /// One or two limbs are too few to repay a call of GMP.
  template <class Narrow, class Wide>
  POLYMUL_INLINE void combine(size_t index, IntegerView value, Narrow narrow, Wide wide) {
    u64* limbs = limbs_ + index * width_;
    if (width_ == 1) {
      limbs[0] = low_word(narrow(limbs[0], value.limbs[0]));
    } else if (width_ == 2) {
      const u64 high = value.size > 1 ? value.limbs[1] : value.fill();
      const u128 result =
          narrow(u128{limbs[1]} << 64 | limbs[0], u128{high} << 64 | value.limbs[0]);
      limbs[0] = low_word(result);
      limbs[1] = high_word(result);
    } else {
      wide({limbs, width_}, value);
    }
  }

  IntegerArray values_;
  u64* limbs_ = values_.limbs();
  size_t width_ = values_.width();
};

template <CoreRing R>
size_t bits_of(const Sparse<R>& f) {
  if constexpr (WordRing<R>) {
    return 0;
  } else {
    return coefficients_of(f).bits();
  }
}

/// f modulo x^p - 1, after its exponents are counted in steps from the least.
template <CoreRing R>
Coefficients<R> wrap(const Sparse<R>& f, u64 step, Modulus32 p) {
  const Exponents exponents = exponents_of(f);
  const Coefficients<R>& values = coefficients_of(f);
  Sums<R> wrapped(f.ring(), p.n, bits_of(f) + bit_length(values.size()));
  for (size_t i = 0; i < values.size(); ++i) {
    wrapped.add(p.reduce((exponents[i] - exponents[0]) / step), values[i]);
  }
  return wrapped.finish();
}

}  // namespace

template <CoreRing R>
  requires(!FloatRing<R>)
std::optional<Sparse<R>> multiply_by_peeling(const Sparse<R>& f, const Sparse<R>& g,
                                             const Runs& sums, u64 step, const Context& context,
                                             Progress progress) {
  Buffer<u64> exponents = sums.exponents();
  const auto product_of = [&](const Throw& each) {
    const Coefficients<R> a = wrap(f, step, each.modulus);
    const auto times_a = [&](const Coefficients<R>& b) {
      return multiply_coefficients(f.ring(), a, b, 0, 2 * a.size() - 1, context);
    };
    return ValueAccess::data(f) == ValueAccess::data(g) ? times_a(a)
                                                        : times_a(wrap(g, step, each.modulus));
  };
  std::optional<Peeling> plan;
  Coefficients<R> first_product;
  parallel_invoke(
      context, [&] { plan = plan_peeling(exponents); },
      [&] { first_product = product_of(first_throw(exponents.size())); });
  if (!plan) return {};
  context.record(Algorithm::sparse);

  const R& ring = f.ring();
  // A true coefficient is a sum of at most one product for each term of either operand.
  const size_t bits = bits_of(f) + bits_of(g) + bit_length(smaller(f.term_count(), g.term_count()));
  Sums<R> buckets(ring, plan->bucket_count, bits);
  parallel_for(context, plan->throws.size(), [&](size_t index) {
    const Throw each = plan->throws[index];
    const size_t p = each.modulus.n;
    const Coefficients<R> product = index == 0 ? std::move(first_product) : product_of(each);
    for (size_t k = 0; k < product.size(); ++k)
      buckets.add(each.first + (k < p ? k : k - p), product[k]);
    progress.part(static_cast<double>(p) / static_cast<double>(plan->bucket_count)).finish();
  });

  Sums<R> terms(ring, exponents.size(), bits);
  for (const auto [exponent, term, alone_in] : plan->steps) {
    // Its own bucket is not read again, so it can keep the value for the others.
    for (const Throw& each : plan->throws) {
      const size_t bucket = each.bucket_of(exponent);
      if (bucket != alone_in) buckets.subtract(bucket, buckets[alone_in]);
    }
    terms.add(term, buckets[alone_in]);
  }
  const u64 low = exponents_of(f).front() + exponents_of(g).front();
  for (u64& exponent : exponents) exponent = low + exponent * step;
  return make_sparse(ring, std::move(exponents), terms.finish());
}

#define POLYMUL_INSTANTIATE(R)                           \
  template std::optional<Sparse<R>> multiply_by_peeling( \
      const Sparse<R>&, const Sparse<R>&, const Runs&, u64, const Context&, Progress);
POLYMUL_INSTANTIATE(Wrap64)
POLYMUL_INSTANTIATE(Mod32)
POLYMUL_INSTANTIATE(Mod64)
POLYMUL_INSTANTIATE(Integers)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul::detail
