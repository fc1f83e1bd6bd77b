#include "dense/words/int64.hpp"

#include "dense/values/scalars.hpp"
#include "dense/words/karatsuba_driver.hpp"
#include "dense/words/schoolbook_driver.hpp"

namespace polymul::detail {
namespace {

using Job = SchoolbookJob<u64>;

Job unsigned_job_of(const Window<i64>& window) {
  const auto [out, first, count, a, n, b, m] = job_of(window);
  return {reinterpret_cast<u64*>(out),     first, count, reinterpret_cast<const u64*>(a), n,
          reinterpret_cast<const u64*>(b), m};
}

/// No partial sum exceeds 2^sum_bits in magnitude.
unsigned sum_bits(const Job& job, const Context& context) {
  const auto signed_bits = word_kernels(context.isa).signed_bits;
  return signed_bits(job.a, job.n) + signed_bits(job.b, job.m) + ceil_log2(job.m);
}

/// The sum of squares, or the most that fits.
u128 squared_norm(const u64* x, size_t size) {
  u128 sum = 0;
  for (size_t i = 0; i < size; ++i) {
    const u64 value = magnitude(static_cast<i64>(x[i]));
    if (__builtin_add_overflow(sum, wide_product(value, value), &sum)) return ~u128{0};
  }
  return sum;
}

/// By the bound on bits, or else by Cauchy and Schwarz: no coefficient exceeds |a| |b|.
bool surely_fits(const Job& job, unsigned bits) {
  u128 bound = 0;
  return bits < 63 ||
         (!__builtin_mul_overflow(squared_norm(job.a, job.n), squared_norm(job.b, job.m), &bound) &&
          bound < u128{1} << 126);
}

/// Sums each coefficient exactly, as total + wraps * 2^128.
void checked_schoolbook(const Job& job, NoModulus /*none*/) {
  for (size_t k = job.first; k < job.first + job.count; ++k) {
    i128 total = 0;
    i64 wraps = 0;
    for (size_t j = excess(k, job.n - 1); j < smaller(job.m, k + 1); ++j) {
      const i128 term = i128{static_cast<i64>(job.a[k - j])} * static_cast<i64>(job.b[j]);
      if (__builtin_add_overflow(total, term, &total)) wraps += term < 0 ? -1 : 1;
    }
    if (wraps != 0 || total != static_cast<i64>(total)) throw_coefficient_overflow();
    job.out[k - job.first] = static_cast<u64>(total);
  }
}

/// A check on blocks of length h takes 8h + 2 ceil(log2 h) items of scratch.
constexpr size_t check_scratch_per_item = 10;

u64 residue_of(u64 word, const Modulus64& modulus) {
  const u64 residue = modulus.reduce(magnitude(static_cast<i64>(word)));
  return static_cast<i64>(word) < 0 ? sub_mod<u64>(0, residue, modulus.n) : residue;
}

/// Whether job.out is the product modulo the ring's modulus. It goes through the product in blocks
/// of length h, so that it needs no room for the whole of it.
bool agrees_modulo(const Mod64& ring, const Job& job, size_t h, u64* scratch,
                   const Context& context) {
  const auto ops = word_ops(ring, context);
  u64* const a_block = scratch;
  u64* const b_block = a_block + h;
  u64* const product = b_block + h;
  u64* const sum = product + 2 * h;
  const auto load = [&](u64* block, const u64* from, size_t left) {
    const size_t size = smaller(h, left);
    for (size_t i = 0; i < size; ++i) block[i] = residue_of(from[i], ops.modulus);
    return size;
  };

  std::fill_n(sum, 2 * h, 0);
  const size_t end = job.first + job.count;
  for (size_t k = 0; k < end; k += h) {
    context.check_cancelled();
    for (size_t j = round_up(excess(k, job.n - 1), h); j < job.m && j <= k; j += h) {
      const size_t n = load(a_block, job.a + (k - j), job.n - (k - j));
      const size_t m = load(b_block, job.b + j, job.m - j);
      karatsuba_in_place<decltype(ops), u64>(ops, product, a_block, n, b_block, m, sum + 2 * h);
      ops.add(sum, product, n + m - 1);
    }
    for (size_t i = larger(k, job.first); i < smaller(k + h, end); ++i) {
      if (sum[i - k] != residue_of(job.out[i - job.first], ops.modulus)) return false;
    }
    std::copy_n(sum + h, h, sum);
    std::fill_n(sum + h, h, 0);
  }
  return true;
}

/// job.out holds the product modulo 2^64, and differs from the true one by at most 2^(bits + 1).
/// If they also agree modulo coprime odd numbers whose product with 2^64 exceeds that, they are
/// equal. 2^52 - 1, 2^52 - 3 and 2^52 - 5 are such numbers, enough for any length below 2^64.
void require_unwrapped(const Job& job, unsigned bits, std::span<u64> scratch,
                       const Context& context) {
  const size_t block = smaller(job.m, scratch.size() / check_scratch_per_item);
  if (block < smaller<size_t>(job.m, 16)) return checked_schoolbook(job, {});
  u64 modulus = (u64{1} << 52) - 1;
  for (unsigned covered = 64; covered <= bits + 1; covered += 51, modulus -= 2) {
    if (!agrees_modulo(Mod64{modulus}, job, block, scratch.data(), context))
      throw_coefficient_overflow();
  }
}

}  // namespace

void int64_window(const Window<i64>& window, const Context& context) {
  const Job job = unsigned_job_of(window);
  auto ops = word_ops(Wrap64{}, context).suited_to(job);
  const unsigned bits = sum_bits(job, context);
  const bool is_small = bits < small_sum_bits;

  // Karatsuba's differences outgrow doubles, which multiply about three times as fast as words.
  if (runs_karatsuba(job, ops.threshold, context.algorithm, is_small ? 3 : 1)) {
    run_karatsuba(ops, job, context);
    if (surely_fits(job, bits)) return;
    const Scratch<u64> scratch(check_scratch_per_item * job.m);
    return require_unwrapped(job, bits, scratch.span(), context);
  }
  if (is_small) {
    ops.block_schoolbook = word_kernels(context.isa).small_signed_schoolbook;
  } else if (!surely_fits(job, bits)) {
    ops.block_schoolbook = checked_schoolbook;
    ops.tiny = 0;
  }
  run_schoolbook(ops, job, context);
}

void int64_karatsuba_in_place(const Window<i64>& window, std::span<i64> scratch,
                              const Context& context) {
  const Job job = unsigned_job_of(window);
  const std::span words(reinterpret_cast<u64*>(scratch.data()), scratch.size());
  karatsuba_in_place(word_ops(Wrap64{}, context).suited_to(job), job.out, job.a, job.n, job.b,
                     job.m, words.data());
  const unsigned bits = sum_bits(job, context);
  if (!surely_fits(job, bits)) require_unwrapped(job, bits, words, context);
}

}  // namespace polymul::detail
