#include "dense/values/limbs.hpp"

#include <algorithm>

namespace polymul::detail {
namespace {

mp_size_t count_of(size_t size) { return static_cast<mp_size_t>(size); }

/// Adds `up` - `down` to the limbs from `first` on.
void carry_into(Slot slot, size_t first, u64 up, u64 down) {
  if (first == slot.size() || up == down) return;
  u64* rest = slot.data() + first;
  if (up > down) {
    mpn_add_1(rest, rest, count_of(slot.size() - first), up - down);
  } else {
    mpn_sub_1(rest, rest, count_of(slot.size() - first), down - up);
  }
}

}  // namespace

bool operator==(IntegerView a, IntegerView b) {
  a = a.trimmed();
  b = b.trimmed();
  return std::equal(a.limbs, a.limbs + a.size, b.limbs, b.limbs + b.size);
}

size_t width_of(const mpz_class& value) {
  const size_t size = mpz_size(value.get_mpz_t());
  if (size == 0) return 1;
  return size + (mpz_getlimbn(value.get_mpz_t(), count_of(size - 1)) >> 63);
}

void store(Slot slot, const mpz_class& value) {
  const size_t copied = smaller(slot.size(), mpz_size(value.get_mpz_t()));
  std::copy_n(mpz_limbs_read(value.get_mpz_t()), copied, slot.data());
  std::fill(slot.data() + copied, slot.data() + slot.size(), 0);
  if (sgn(value) < 0) negate_in_place(slot);
}

void assign(mpz_class& target, IntegerView value) {
  value = value.trimmed();
  if (value.size == 1) {
    target = static_cast<i64>(value.limbs[0]);
    return;
  }
  const mp_size_t size = count_of(value.size);
  u64* limbs = mpz_limbs_write(target.get_mpz_t(), size);
  if (value.is_negative()) {
    mpn_neg(limbs, value.limbs, size);
  } else {
    mpn_copyi(limbs, value.limbs, size);
  }
  mpz_limbs_finish(target.get_mpz_t(), value.is_negative() ? -size : size);
}

mpz_class to_mpz(IntegerView value) {
  mpz_class result;
  assign(result, value);
  return result;
}

void negate_in_place(Slot slot) { mpn_neg(slot.data(), slot.data(), count_of(slot.size())); }

// Read as unsigned, the n limbs of a negative value are too large by 2^(64 n). Each function below
// works on unsigned limbs and then takes that excess back.

void add_to(Slot slot, IntegerView value) {
  const size_t size = smaller(slot.size(), value.size);
  const u64 negative = value.fill() & 1;
  carry_into(slot, size, mpn_add_n(slot.data(), slot.data(), value.limbs, count_of(size)),
             negative);
}

void subtract_from(Slot slot, IntegerView value) {
  const size_t size = smaller(slot.size(), value.size);
  const u64 negative = value.fill() & 1;
  carry_into(slot, size, negative,
             mpn_sub_n(slot.data(), slot.data(), value.limbs, count_of(size)));
}

static void add_unsigned_multiple(Slot slot, IntegerView value, u64 times, bool subtracts) {
  const size_t size = smaller(slot.size(), value.size);
  const u64 surplus = value.fill() & times;
  if (subtracts) {
    carry_into(slot, size, surplus, mpn_submul_1(slot.data(), value.limbs, count_of(size), times));
  } else {
    carry_into(slot, size, mpn_addmul_1(slot.data(), value.limbs, count_of(size), times), surplus);
  }
}

void add_multiple(Slot slot, IntegerView value, i64 factor) {
  add_unsigned_multiple(slot, value, magnitude(factor), factor < 0);
}

void subtract_multiple(Slot slot, IntegerView value, i64 factor) {
  add_unsigned_multiple(slot, value, magnitude(factor), factor >= 0);
}

void multiply_limbs(u64* out, IntegerView a, IntegerView b) {
  if (a.size < b.size) std::swap(a, b);
  mpn_mul(out, a.limbs, count_of(a.size), b.limbs, count_of(b.size));
  if (a.is_negative()) mpn_sub_n(out + a.size, out + a.size, b.limbs, count_of(b.size));
  if (b.is_negative()) mpn_sub_n(out + b.size, out + b.size, a.limbs, count_of(a.size));
}

}  // namespace polymul::detail
