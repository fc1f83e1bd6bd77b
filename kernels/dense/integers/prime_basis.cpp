#include "dense/integers/prime_basis.hpp"

#include <map>
#include <mutex>
#include <stdexcept>
#include <tuple>

#include "base/caches.hpp"
#include "dense/ntt/primes.hpp"

namespace polymul::detail {
namespace {

PrimeConstants constants_of(u64 p) {
  u64 inverse = p;  // Right to 3 bits, and each step doubles that.
  while (p * inverse != 1) inverse *= 2 - p * inverse;
  return {p, inverse, low_word((u128{1} << 96) / p), 1 / static_cast<double>(p)};
}

class BasisCache {
 public:
  std::shared_ptr<const PrimeBasis> find(Isa isa, size_t prime_count, unsigned digit_bits) {
    const std::tuple key(isa, prime_count, digit_bits);
    const std::lock_guard lock(mutex_);
    if (const auto found = bases_.find(key); found != bases_.end()) return found->second;
    auto basis = std::make_shared<const PrimeBasis>(isa, prime_count, digit_bits);
    if (bytes_ > most_bytes) clear();
    bases_.emplace(key, basis);
    bytes_ += basis->cofactors.bytes() + basis->weights.bytes();
    return basis;
  }

  void drop() {
    const std::lock_guard lock(mutex_);
    clear();
  }

 private:
  static constexpr size_t most_bytes = size_t{8} << 20;

  void clear() {
    bases_.clear();
    bytes_ = 0;
  }

  std::mutex mutex_;
  std::map<std::tuple<Isa, size_t, unsigned>, std::shared_ptr<const PrimeBasis>> bases_;
  size_t bytes_ = 0;
};

/// Never destroyed, because a caller's static destructors may still multiply.
BasisCache& cache() {
  static BasisCache& shared = *[] {
    on_release_memory([]() noexcept { cache().drop(); });
    return new BasisCache;
  }();
  return shared;
}

}  // namespace

std::vector<i64> balanced_digits(const mpz_class& value, size_t count, unsigned digit_bits) {
  const auto limb = [&](size_t index) {
    return u128{mpz_getlimbn(value.get_mpz_t(), static_cast<mp_size_t>(index))};
  };
  // A field of half the base or more becomes negative, and carries one into the next. In the
  // magnitude of a negative value, exactly half stays.
  const u64 mask = (u64{1} << digit_bits) - 1;
  const u64 raise = mask / 2 + (value < 0 ? 0 : 1);
  std::vector<i64> digits(count);
  u64 carry = 0;
  for (size_t t = 0, bit = 0; t < count; ++t, bit += digit_bits) {
    const u64 field = low_word((limb(bit / 64 + 1) << 64 | limb(bit / 64)) >> (bit % 64)) & mask;
    const u64 raised = field + carry + raise;
    carry = raised >> digit_bits;
    digits[t] = static_cast<i64>((raised & mask) - raise) * sgn(value);
  }
  return digits;
}

PrimeWeights::PrimeWeights(Isa isa, size_t prime_count, size_t digits, unsigned digit_bits)
    : digits_(digits), weights_(prime_count * digits) {
  const IntegerKernels& kernels = integer_kernels(isa);
  for (size_t i = 0; i < prime_count; ++i) {
    const u64 p = primes_.emplace_back(constants_of(ntt::prime_at<u64>(i).p)).p;
    const Modulus64 modulus = make_modulus(p);
    u64 weight = ntt::power_mod(2, kernels.residue_shift, modulus);
    for (size_t d = 0; d < digits; ++d) {
      weights_[i * digits + d] =
          kernels.encode_digit(static_cast<i64>(weight > p / 2 ? weight - p : weight));
      weight = modulus.multiply(weight, u64{1} << digit_bits);
    }
  }
}

mpz_class product_of_primes(size_t first, size_t end) {
  mpz_class product = 1;
  for (size_t i = first; i < end; ++i) product *= ntt::prime_at<u64>(i).p;
  return product;
}

std::vector<u64> cofactor_inverses(size_t count) {
  const mpz_class product = product_of_primes(0, count);
  mpz_class cofactor;
  std::vector<u64> inverses(count);
  for (size_t i = 0; i < count; ++i) {
    const u64 p = ntt::prime_at<u64>(i).p;
    mpz_divexact_ui(cofactor.get_mpz_t(), product.get_mpz_t(), p);
    inverses[i] = ntt::power_mod(mpz_fdiv_ui(cofactor.get_mpz_t(), p), p - 2, make_modulus(p));
  }
  return inverses;
}

Cofactors::Cofactors(Isa isa, size_t first, size_t end, unsigned digit_bits)
    : product_(product_of_primes(excess(first, 1), end - 1)),
      rows_(end - first),
      columns_(digits_for_bits((rows_ - 1) * prime_bits, digit_bits)),
      shared_columns_(first == 0 ? digits_for_bits((rows_ - 2) * prime_bits, digit_bits)
                                 : columns_),
      digit_bits_(digit_bits),
      digits_(rows_ * columns_) {
  const IntegerKernels& kernels = integer_kernels(isa);
  for (size_t row = first; row < end; ++row) {
    const mpz_class cofactor =
        row == 0 ? mpz_class(-product_) : product_ / ntt::prime_at<u64>(row - 1).p;
    const std::vector<i64> digits = balanced_digits(cofactor, columns_, digit_bits);
    for (size_t t = 0; t < columns_; ++t) {
      digits_[t * rows_ + row - first] = kernels.encode_digit(digits[t]);
    }
  }
}

PrimeBasis::PrimeBasis(Isa isa, size_t prime_count, unsigned digit_bits)
    : cofactors(isa, 0, prime_count + 1, digit_bits),
      weights(isa, prime_count, cofactors.combination().columns, digit_bits),
      inverses(cofactor_inverses(prime_count)) {
  if (100 * cofactors.product() <= mpz_class(55) << (prime_count * prime_bits)) {
    throw std::logic_error("the transform primes are smaller than the bounds assume");
  }
}

std::shared_ptr<const PrimeBasis> prime_basis(Isa isa, size_t prime_count, unsigned digit_bits) {
  return cache().find(isa, prime_count, digit_bits);
}

}  // namespace polymul::detail
