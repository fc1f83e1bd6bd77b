#include "dense/integers/prime_basis.hpp"

#include <gmpxx.h>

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

/// Writes `count` balanced digits of `value`, `stride` apart.
void write_digits(u64* digits, size_t stride, size_t count, mpz_class value, unsigned digit_bits,
                  const IntegerKernels& kernels) {
  const u64 half = u64{1} << (digit_bits - 1);
  mpz_class raised;
  for (size_t t = 0; t < count; ++t) {
    value += half;
    mpz_fdiv_r_2exp(raised.get_mpz_t(), value.get_mpz_t(), digit_bits);
    value >>= digit_bits;
    digits[t * stride] = kernels.encode_digit(static_cast<i64>(raised.get_ui() - half));
  }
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
    bytes_ += basis->bytes();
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

PrimeBasis::PrimeBasis(Isa isa, size_t prime_count, unsigned digit_bits)
    : digit_bits_(digit_bits),
      product_digits_(digits_for_bits(prime_count * prime_bits, digit_bits)),
      cofactor_digits_(digits_for_bits((prime_count - 1) * prime_bits, digit_bits)),
      weights_(prime_count * product_digits_),
      digits_((prime_count + 1) * product_digits_) {
  const IntegerKernels& kernels = integer_kernels(isa);
  mpz_class product = 1;
  for (size_t i = 0; i < prime_count; ++i) {
    primes_.push_back(constants_of(ntt::prime_at<u64>(i).p));
    product *= primes_[i].p;
  }
  if (100 * product <= mpz_class(55) << (prime_count * prime_bits)) {
    throw std::logic_error("the transform primes are smaller than the bounds assume");
  }
  write_digits(digits_.data(), prime_count + 1, product_digits_, -product, digit_bits, kernels);

  for (size_t i = 0; i < prime_count; ++i) {
    const u64 p = primes_[i].p;
    const Modulus64 modulus = make_modulus(p);
    const mpz_class cofactor = product / p;
    write_digits(digits_.data() + i + 1, prime_count + 1, product_digits_, cofactor, digit_bits,
                 kernels);
    cofactor_inverses_.push_back(
        ntt::power_mod(mpz_fdiv_ui(cofactor.get_mpz_t(), p), p - 2, modulus));
    u64 weight = ntt::power_mod(2, kernels.residue_shift, modulus);
    for (size_t d = 0; d < product_digits_; ++d) {
      weights_[i * product_digits_ + d] =
          kernels.encode_digit(static_cast<i64>(weight > p / 2 ? weight - p : weight));
      weight = modulus.multiply(weight, u64{1} << digit_bits);
    }
  }
}

std::shared_ptr<const PrimeBasis> prime_basis(Isa isa, size_t prime_count, unsigned digit_bits) {
  return cache().find(isa, prime_count, digit_bits);
}

}  // namespace polymul::detail
