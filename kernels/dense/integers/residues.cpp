// Products by transforms modulo 50-bit primes.
//
// A coefficient is cut into chunks, and so becomes a polynomial in y = 2^(chunk bits). That is
// reduced modulo each prime and evaluated at enough roots of unity to recover a product's chunks.
// Each pair of a prime and a point then has a row, which is an ordinary product of residues:
//
//                            exponent ->
//     prime 0, point 0     | a0 a1 a2 ... | b0 b1 ... |         | c0 c1 c2 ...           |
//     prime 0, point 1     | a0 a1 a2 ... | b0 b1 ... |   ->    | c0 c1 c2 ...           |
//     ...                    '------'                             '------'
//                            a tile goes in                       a tile comes out
//
// With one chunk there is one point, and this is the classical method of many primes. Its
// conversions are quadratic in the width; chunks keep them linear at twice the rows. Either way the
// residues cross memory three times, since a tile and a row each fit in cache.
#include "dense/integers/residues.hpp"

#include <algorithm>
#include <vector>

#include "base/parallel.hpp"
#include "base/rounding.hpp"
#include "base/workspace.hpp"
#include "dense/integers/conversion.hpp"
#include "dense/integers/envelope.hpp"
#include "dense/integers/norm.hpp"
#include "dense/ntt/bounds.hpp"

namespace polymul::detail {
namespace {

using Transform = ntt::Transform<u64>;

ntt::Source lazy_source(const u64* residues, size_t size) {
  return {residues, size, ntt::Encoding::lazy};
}

class ResidueProduct {
 public:
  ResidueProduct(const ResiduePlan& plan, const Context& context) : plan_(plan), context_(context) {
    const size_t reach = larger(plan.row.shape.reach(), plan.chunk_shape.reach());
    // Many rows keep the threads busy by themselves.
    constexpr size_t rows_per_thread = 8;
    const bool has_few_rows = plan.rows() < rows_per_thread * thread_count(context);
    transforms_.reserve(plan.primes);
    for (size_t i = 0; i < plan.primes; ++i) {
      if (reach > ntt::longest_reach(ntt::prime_at<u64>(i), context.isa)) ntt::throw_too_long();
      transforms_.emplace_back(ntt::prime_at<u64>(i), reach,
                               has_few_rows ? context : context.serial());
    }
  }

  /// Writes the job's window to out[offset ...].
  void multiply(IntegerArray& out, size_t offset, const IntegerJob& job, double nanoseconds) const {
    const size_t tile = integer_kernels(context_.isa).tile;
    const size_t a_tiles = ceil_div(job.a.size, tile);
    const size_t b_tiles = ceil_div(job.b.size, tile);
    // One tile to spare, since a window's tiles start anywhere; and an odd number, for the caches.
    const size_t stride = ((a_tiles + b_tiles + 1) | 1) * tile;
    const Scratch<u64> residues(plan_.rows() * stride);
    const ResidueRows rows{residues.data(), stride};
    const Conversion conversion(plan_, transforms_, stride, context_);
    const bool is_square = job.a.is_same(job.b) && plan_.row.block == 0;
    const size_t b_start = is_square ? 0 : a_tiles * tile;

    const auto reduce = [&](const IntegerSpan& values, size_t start, size_t begin, size_t end) {
      end = smaller(end, values.size);
      if (begin < end)
        conversion.reduce(rows.from(start + begin), values.subspan(begin, end - begin));
    };
    const auto stage = [&](size_t count, double share, FunctionRef<void(size_t, size_t)> task) {
      share_stage(context_, count, share * nanoseconds, job.progress.part(share), task);
    };
    stage(is_square ? a_tiles : a_tiles + b_tiles, 0.25, [&](size_t begin, size_t end) {
      reduce(job.a, 0, begin * tile, end * tile);
      reduce(job.b, b_start, excess(begin, a_tiles) * tile, excess(end, a_tiles) * tile);
    });
    stage(plan_.rows(), 0.5, [&](size_t begin, size_t end) {
      const Scratch<u64> x(plan_.row.shape.room());
      const Scratch<u64> spare(plan_.row.shape.size);
      for (size_t row = begin; row < end;) {
        const size_t prime = row / plan_.points;
        const RowJob row_job{transforms_[prime], conversion.factor(prime), job, b_start, x.data(),
                             spare.data()};
        for (; row < smaller(end, (prime + 1) * plan_.points); ++row) {
          plan_.row.block == 0 ? multiply_whole(rows[row], row_job)
                               : multiply_blocks(rows[row], row_job);
          std::fill_n(rows[row] + job.first + job.count, tile, 0);
        }
      }
    });
    stage(ceil_div(job.count, tile), 0.25, [&](size_t begin, size_t end) {
      conversion.reconstruct(out, offset + begin * tile,
                             smaller(end * tile, job.count) - begin * tile,
                             rows.from(job.first + begin * tile));
    });
  }

 private:
  /// To leave `factor` times coefficient k of the product at row[k], for each k in the window.
  struct RowJob {
    const Transform& transform;
    u64 factor;
    const IntegerJob& job;
    size_t b_start;
    u64* x;
    u64* spare;
  };

  void multiply_whole(u64* row, const RowJob& row_job) const {
    const auto& [transform, factor, job, b_start, x, spare] = row_job;
    transform.convolve(x, spare, plan_.row.shape, lazy_source(row, job.a.size),
                       lazy_source(row + b_start, job.b.size), factor);
    std::copy_n(x + job.first, job.count, row + job.first);
  }

  /// A cyclic product of size block + b.size - 1 wraps only onto outputs below the block. Going
  /// downwards, a block overwrites no input of those that are left.
  void multiply_blocks(u64* row, const RowJob& row_job) const {
    const auto& [transform, factor, job, b_start, x, spare] = row_job;
    const ntt::Shape& shape = plan_.row.shape;
    const size_t block = plan_.row.block;
    transform.forward(spare, shape, lazy_source(row + b_start, job.b.size),
                      transform.times(factor, transform.unit(shape)));
    for (size_t index = ceil_div(job.count, block); index-- > 0;) {
      const size_t low = job.first + index * block;
      const size_t high = smaller(low + block, job.first + job.count);
      const size_t start = excess(low + 1, job.b.size);
      transform.convolve(x, shape, lazy_source(row + start, smaller(high, job.a.size) - start),
                         spare, 1);
      std::copy(x + (low - start), x + (high - start), row + low);
    }
  }

  const ResiduePlan& plan_;
  const Context& context_;
  std::vector<Transform> transforms_;
};

/// One prime in four or fewer is worth a pass over the operands, if the bound only just needs it.
ResiduePlan with_measured_bound(ResiduePlan plan, const IntegerJob& job, const Context& context) {
  constexpr size_t most_primes = 4;
  if (plan.chunks == 1 && plan.primes <= most_primes &&
      primes_for_bits(job.a.bits + job.b.bits) < plan.primes) {
    plan.primes = smaller(
        plan.primes, primes_for_bits(larger(bits_by_norms(job, context), job.a.bits + job.b.bits)));
  }
  return plan;
}

}  // namespace

IntegerArray residue_product(const IntegerJob& any_job, const ResiduePlan& plan,
                             const Context& context) {
  context.record(Algorithm::transform);
  const StandardRounding rounding;
  const IntegerJob job = any_job.longer_first();
  const ResiduePlan measured = with_measured_bound(plan, job, context);
  const ResidueProduct product(measured, context);
  IntegerArray out = Envelope(job).slots();
  const size_t segment = segment_size(job.shape(), plan.row, context);
  const size_t segments = ceil_div(job.count, segment);
  const double time = plan.cost.nanoseconds;
  const double share = 1 / static_cast<double>(segments);
  share_work(context, segments, time, [&](size_t begin, size_t end) {
    for (size_t i = begin * segment; i < end * segment; i += segment) {
      const IntegerJob part{job.a, job.b, job.first + i, smaller(segment, job.count - i),
                            job.progress.part(share)};
      product.multiply(out, i, segments == 1 ? part : part.trimmed(), time * share);
    }
  });
  out.seal(context);
  return out;
}

}  // namespace polymul::detail
