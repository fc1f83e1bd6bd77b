// The top levels of a product tree, without leaving the residues. A product of two integer
// polynomials pads its coefficients to twice their width, and converts both ways. Here only the
// factors are reduced, which are narrow, and only the result is reconstructed.
//
//                 exponent ->
//     prime 0   | f0 | f1 | f2 | f3 |        | f0 f1 f2 f3           |
//     prime 1   | f0 | f1 | f2 | f3 |   ->   |                       |
//     prime 2   | f0 | f1 | f2 | f3 |        |    |             |    |
//                                             '--' '-----------' '--'   bands
//
// Coefficients are narrower towards the ends, so a band takes only the primes that it needs.
#include "algebra/joint_product.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "base/limits.hpp"
#include "base/parallel.hpp"
#include "base/workspace.hpp"
#include "dense/integers/envelope.hpp"
#include "dense/integers/grouped_basis.hpp"
#include "dense/ntt/many.hpp"

namespace polymul::detail {
namespace {

constexpr double impossible = __builtin_inf();

/// Reducing, multiplying and reconstructing, which take about equally long.
constexpr double joint_stages = 3;

/// The primes that recover any |x| <= 2^bits with |x| / M < 0.46, or more than can be gathered.
size_t primes_to_hold(size_t bits) {
  if (primes_for_bits(bits) <= most_basis_primes) return primes_for_bits(bits);
  size_t count = 0;
  for (double held = 0; held < static_cast<double>(bits) + 1.2 && count <= most_gathered_primes;) {
    held += std::log2(static_cast<double>(ntt::prime_at<u64>(count++).p));
  }
  return count;
}

/// The way back from the first few primes.
class Recovery {
 public:
  Recovery(size_t primes, const Context& context) {
    const IntegerKernels& kernels = integer_kernels(context.isa);
    if (primes <= most_basis_primes) {
      direct_ = prime_basis(context.isa, primes, kernels.most_digit_bits);
      inverses_ = direct_->inverses;
    } else {
      grouped_.emplace(plan_groups(primes, kernels), context.isa);
      inverses_ = cofactor_inverses(primes);
    }
  }

  [[nodiscard]] u64 inverse(size_t prime) const { return inverses_[prime]; }

  void reconstruct(IntegerArray& out, size_t first, size_t count, ResidueRows rows,
                   const Context& context) const {
    grouped_ ? grouped_->reconstruct(out, first, count, rows.from(first))
             : reconstruct_whole(out, first, count, rows.from(first), *direct_, context);
  }

 private:
  std::shared_ptr<const PrimeBasis> direct_;
  std::optional<GroupedBasis> grouped_;
  std::vector<u64> inverses_;
};

/// Whole tiles of exponents.
struct Band {
  size_t begin;
  size_t end;
  size_t primes;
};

/// With a few numbers of primes, since each has constants of its own.
std::vector<Band> bands_of(std::span<const size_t> bits, size_t tile) {
  constexpr size_t steps = 16;
  const size_t widest = *std::ranges::max_element(bits);
  const size_t step = ceil_div(widest, steps);
  std::vector<Band> bands;
  size_t present = 0;
  for (size_t begin = 0; begin < bits.size(); begin += tile) {
    const size_t needed =
        *std::ranges::max_element(bits.subspan(begin, smaller(tile, bits.size() - begin)));
    const size_t level = widest - (widest - needed) / step * step;
    if (level != std::exchange(present, level))
      bands.push_back({begin, begin, primes_to_hold(level)});
    bands.back().end += tile;
  }
  return bands;
}

class JointProduct {
 public:
  JointProduct(std::span<const IntegerSpan> factors, const Context& context)
      : factors_(factors), context_(context), kernels_(integer_kernels(context.isa)) {
    std::vector<Shape> shapes;
    for (const IntegerSpan& factor : factors) {
      shapes.push_back({factor.size, factor.bits});
      sizes_.push_back(factor.size);
      starts_.push_back(starts_.back() + round_up(factor.size, kernels_.tile));
      size_ += factor.size - 1;
    }
    nanoseconds_ = joint_time(shapes, context);
  }

  IntegerArray multiply(Progress progress) {
    const Scratch<size_t> bits(size_);
    bound_product(bits.data(), factors_, context_);
    bands_ = bands_of(bits.span(), kernels_.tile);
    primes_ = std::ranges::max(bands_, {}, &Band::primes).primes;
    // An odd number of tiles, for the caches.
    const size_t stride = starts_.back() | kernels_.tile;
    require_memory(peak_bytes(bits.span(), stride), "the product");
    const Scratch<u64> residues(primes_ * stride);
    const ResidueRows rows{residues.data(), stride};
    IntegerArray out;
    const auto prepare_result = [&] {
      prepare_recoveries();
      out = IntegerArray::with_widths(size_, [&](size_t i) { return width_for_bits(bits[i]); });
    };

    parallel_invoke(context_, prepare_result, [&] { reduce(rows, progress.part(0.15)); });
    share(primes_, progress.part(0.5), [&](size_t begin, size_t end) {
      for (size_t prime = begin; prime < end; ++prime) multiply_row(rows[prime], prime);
    });
    reconstruct(out, rows, progress.part(0.35));
    out.seal(context_);
    return out;
  }

 private:
  /// The residues, the result, and each thread's transforms are all held at once.
  [[nodiscard]] double peak_bytes(std::span<const size_t> bits, size_t stride) const {
    constexpr size_t transforms = 5;
    const size_t threads = smaller<size_t>(thread_count(context_), primes_);
    size_t words = primes_ * stride + threads * transforms * ntt::many_shape(sizes_, context_).size;
    for (const size_t each : bits) words += width_for_bits(each) + 1;
    return static_cast<double>(words) * sizeof(u64);
  }

  /// Runs one of the stages.
  void share(size_t count, Progress progress, FunctionRef<void(size_t, size_t)> task) const {
    share_stage(context_, count, nanoseconds_ / joint_stages, progress, task);
  }

  void prepare_recoveries() {
    std::vector<size_t> counts;
    for (const Band& band : bands_) {
      if (recoveries_.try_emplace(band.primes).second) counts.push_back(band.primes);
    }
    share(counts.size(), {}, [&](size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) {
        recoveries_.at(counts[i]) = std::make_unique<Recovery>(counts[i], context_);
      }
    });
  }

  void reduce(ResidueRows rows, Progress progress) const {
    const unsigned digit_bits = kernels_.most_digit_bits;
    const size_t digits =
        digits_for_bits(std::ranges::max(factors_, {}, &IntegerSpan::bits).bits, digit_bits);
    const PrimeWeights weights(context_.isa, primes_, digits, digit_bits);
    const bool streams = primes_ * rows.stride * sizeof(u64) >= context_.thresholds->streamed_bytes;
    share(starts_.back() / kernels_.tile, progress, [&](size_t begin, size_t end) {
      for (size_t i = 0; i < factors_.size(); ++i) {
        const size_t low = larger(begin * kernels_.tile, starts_[i]);
        const size_t high = smaller(end * kernels_.tile, starts_[i] + sizes_[i]);
        if (low >= high) continue;
        reduce_whole(rows.from(low), factors_[i].subspan(low - starts_[i], high - low),
                     weights.reduction(0, primes_, digits), digit_bits, streams, kernels_);
      }
    });
  }

  /// Leaves the product in the bands that take this prime, times their inverses.
  void multiply_row(u64* row, size_t prime) const {
    const ntt::Shape shape = ntt::many_shape(sizes_, context_);
    const auto transform =
        ntt::Transform<u64>::unshared(ntt::prime_at<u64>(prime), shape.size, context_.serial());
    const Scratch<u64> x(shape.size);
    const u64 factor =
        ntt::multiply_many(transform, x.data(), row, sizes_, kernels_.tile, context_);
    for (const auto [begin, end, primes] : bands_) {
      if (prime >= primes) continue;
      transform.scale(row + begin, x.data() + begin, end - begin,
                      transform.times(factor, recoveries_.at(primes)->inverse(prime)));
    }
  }

  void reconstruct(IntegerArray& out, ResidueRows rows, Progress progress) const {
    share(ceil_div(size_, kernels_.tile), progress, [&](size_t begin, size_t end) {
      for (const Band& band : bands_) {
        const size_t low = larger(begin * kernels_.tile, band.begin);
        const size_t high = std::min({end * kernels_.tile, band.end, size_});
        if (low < high)
          recoveries_.at(band.primes)->reconstruct(out, low, high - low, rows, context_);
      }
    });
  }

  std::span<const IntegerSpan> factors_;
  const Context& context_;
  const IntegerKernels& kernels_;
  std::vector<size_t> sizes_;
  std::vector<size_t> starts_{0};  ///< Of each factor in a row, and then their end.
  size_t size_ = 1;
  double nanoseconds_;
  std::vector<Band> bands_;
  std::map<size_t, std::unique_ptr<Recovery>> recoveries_;  ///< By their numbers of primes.
  size_t primes_ = 0;
};

}  // namespace

double joint_time(std::span<const Shape> factors, const Context& context) {
  const IntegerKernels& kernels = integer_kernels(context.isa);
  const Thresholds& thresholds = *context.thresholds;
  std::vector<size_t> sizes;
  size_t bits = 0;
  double size = 0;
  double digits = 0;
  for (const Shape& factor : factors) {
    const size_t its_digits = digits_for_bits(factor.bits, kernels.most_digit_bits);
    if (its_digits > most_column_terms) return impossible;
    sizes.push_back(factor.size);
    bits += factor.bits + bit_length(factor.size);
    size += static_cast<double>(round_up(factor.size, kernels.tile));
    digits += static_cast<double>(factor.size) * static_cast<double>(its_digits + 3);
  }
  // Every prime has more than 49 bits, and roots for 2^32 coefficients.
  if (bits + 2 > most_gathered_primes * (prime_bits - 1) || size > 0x1p32) return impossible;

  const size_t count = primes_for_bits(bits);
  const auto primes = static_cast<double>(count);
  const bool is_grouped = count > most_basis_primes;
  const double recovery = is_grouped
                              ? plan_groups(count, kernels).cost
                              : primes * prime_bits / kernels.most_digit_bits * (primes + 11);
  // Products of many factors taper towards their ends, where digits and primes are fewer.
  constexpr double tapering = 0.8;
  const double products = tapering * (digits * (primes + 6) + size * recovery);
  const double transforms = primes * ntt::many_cost(sizes, context);
  const double constants = primes * (is_grouped ? 8000 + 30 * primes : 3000);
  return 1e-3 * (products * static_cast<double>(thresholds.digit_product_time) +
                 transforms * static_cast<double>(thresholds.residue_transform_time)) +
         constants + 0.4 * primes * size;
}

Context joint_context(std::span<const Shape> factors, const Context& context) {
  const double stage_time = joint_time(factors, context) / joint_stages;
  return is_worth_sharing(stage_time, context) ? context : context.serial();
}

IntegerArray joint_product(std::span<const IntegerSpan> factors, const Context& context,
                           Progress progress) {
  context.record(Algorithm::transform);
  return JointProduct(factors, context).multiply(progress);
}

}  // namespace polymul::detail
