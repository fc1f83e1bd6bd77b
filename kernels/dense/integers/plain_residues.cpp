#include "dense/integers/plain_residues.hpp"

#include "base/workspace.hpp"
#include "dense/integers/job.hpp"

namespace polymul::detail {

PlainResidues::PlainResidues(size_t bits, const Context& context)
    : bits_(bits),
      context_(context),
      kernels_(integer_kernels(context.isa)),
      basis_(prime_basis(context.isa, primes_for_bits(bits), kernels_.most_digit_bits)) {
  for (size_t i = 0; i < primes_for_bits(bits); ++i) {
    transforms_.emplace_back(ntt::prime_at<u64>(i), ntt::least_size<u64>(context.isa), context);
  }
}

void PlainResidues::for_strips(size_t total,
                               FunctionRef<void(size_t, size_t, ResidueRows)> task) const {
  constexpr size_t cached_words = 4096;
  const size_t strip = (cached_words / size() / kernels_.tile | 1) * kernels_.tile;
  const double nanoseconds = static_cast<double>(total) * residue_conversion_time(size());
  share_stage(context_, ceil_div(total, strip), nanoseconds, {}, [&](size_t first, size_t end) {
    const Scratch<u64> room(size() * strip);
    for (size_t begin = first * strip; begin < end * strip; begin += strip) {
      task(begin, smaller(strip, total - begin), {room.data(), strip});
    }
  });
}

std::vector<Buffer<u64>> PlainResidues::reduce(const IntegerSpan& values) const {
  std::vector<Buffer<u64>> rows(size());
  for (Buffer<u64>& row : rows) row = Buffer<u64>(values.size);
  const unsigned digit_bits = kernels_.most_digit_bits;
  const Reduction reduction =
      basis_->weights.reduction(0, size(), digits_for_bits(values.bits, digit_bits));
  for_strips(values.size, [&](size_t begin, size_t count, ResidueRows room) {
    reduce_whole(room, values.subspan(begin, count), reduction, digit_bits, false, kernels_);
    for (size_t i = 0; i < size(); ++i) {
      // Only a product with a factor other than 1 is in the range that can be stored.
      const u64 minus_one = transforms_[i].modulus() - 1;
      transforms_[i].scale(room[i], room[i], count, minus_one);
      transforms_[i].store(&rows[i][begin], room[i], count, minus_one);
    }
  });
  return rows;
}

IntegerArray PlainResidues::reconstruct(std::span<const Buffer<u64>> rows) const {
  IntegerArray out(rows[0].size(), width_for_bits(bits_));
  for_strips(out.size(), [&](size_t begin, size_t count, ResidueRows room) {
    for (size_t i = 0; i < size(); ++i) {
      transforms_[i].load(room[i], {&rows[i][begin], count, ntt::Encoding::reduced},
                          round_up(count, kernels_.tile), basis_->inverses[i]);
    }
    reconstruct_whole(out, begin, count, room, *basis_, context_);
  });
  out.seal(context_);
  return out;
}

}  // namespace polymul::detail
