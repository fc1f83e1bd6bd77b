#include "dense/ntt/kept.hpp"

#include "base/thresholds.hpp"
#include "base/workspace.hpp"
#include "dense/ntt/blocks.hpp"
#include "dense/ntt/crossover.hpp"

namespace polymul::detail::ntt {
namespace {

constexpr size_t alignment = 64;

/// A whole tree for products with b. A much longer operand goes through it in blocks.
template <class Word>
Shape kept_shape(const Job& likely, const Context& context) {
  const size_t whole = product_shape<Word>(likely.product_size(), context).size;
  const Layout layout =
      likely.a.size > likely.b.size ? plan_layout<Word>(likely, context) : Layout{};
  const size_t size = layout.in_blocks ? layout.shape.size : whole;
  return {size, size};
}

}  // namespace

template <class Word>
Word* KeptSpectra::spectra() const {
  const auto address = reinterpret_cast<std::uintptr_t>(storage_.data());
  return reinterpret_cast<Word*>(const_cast<char*>(storage_.data()) + (0 - address) % alignment);
}

KeptSpectra::KeptSpectra(const Target& target, Source b, size_t other_size, const Context& context)
    : isa_(context.isa) {
  const bool is_forced = context.algorithm == Algorithm::transform;
  if (b.size < (is_forced ? 1 : context.thresholds->ntt_shortest)) return;
  // Past this the blocks' size no longer depends on the hint.
  const size_t other = smaller(other_size, 1024 * b.size);
  const Job likely{target, nullptr, other + b.size - 1, 0, {nullptr, other, b.encoding}, b};
  largest_ = largest_in(b, context);
  const auto likely_bound = [&](size_t /*reach*/) {
    const Sums sums{static_cast<double>(b.size), sums_of(likely).is_signed};
    if (!target.must_fit) return bound_of(target.largest_residue(), largest_, sums);
    // Int64: operands as large as b, or any for which no result can overflow.
    return Bound{larger(bound_of(largest_, largest_, sums).magnitude, 0x1p63), true};
  };
  with_basis(
      target, context, likely_bound,
      [&]<class Word>(Word) { return kept_shape<Word>(likely, context); },
      [&]<class Word>(const Basis<Word>& basis, const Shape& shape) {
        is_direct_ = basis.is_direct();
        primes_ = {sizeof(Word) == sizeof(u64), basis.size()};
        size_ = shape.size;
        storage_ = Buffer<char>(basis.size() * size_ * sizeof(Word) + alignment);
        transform_operand(basis, {spectra<Word>(), size_}, size_, b, context);
      });
}

template <class Run>
bool KeptSpectra::with_kept_basis(const Job& job, const Sums& sums, const Context& context,
                                  Run run) const {
  Bound bound = bound_of(job.target.largest_word(), largest_, sums);
  if (!is_direct_ && (job.target.must_fit || !suffices(primes_, bound))) {
    bound = bound_of(largest_in(job.a, context), largest_, sums);
    if (!suffices(primes_, bound)) return false;
  }
  context.record(Algorithm::transform);
  const auto run_as = [&]<class Word>(Word) {
    const Rows<const Word> rows{spectra<Word>(), size_};
    // The search for a root is deterministic, so this is the one that the spectra were made with.
    const auto prime = is_direct_ ? as_prime<Word>(job.target.modulus, size_, isa_) : std::nullopt;
    run(prime ? Basis<Word>(job.target, *prime, size_, context)
              : Basis<Word>(job.target, primes_.count, bound, size_, context),
        rows);
  };
  primes_.is_wide ? run_as(u64{}) : run_as(u32{});
  return true;
}

bool KeptSpectra::multiply(const Job& job, const Context& context) const {
  if (size_ == 0 || context.isa != isa_) return false;
  const Job plain = job.trimmed();
  if (!takes_transforms(plain, kept_share, context)) return false;
  const auto is_cheaper = [&]<class Word>(Word) {
    return cost_by_spectra<Word>(job, size_, context) <= plan_layout<Word>(plain, context).cost;
  };
  return (primes_.is_wide ? is_cheaper(u64{}) : is_cheaper(u32{})) &&
         with_kept_basis(job, sums_of(job), context, [&](const auto& basis, auto rows) {
           multiply_by_spectra(basis, job, rows, size_, context);
         });
}

bool KeptSpectra::multiply(const WrappedJob& job, const Context& context) const {
  const Shape shape = job.node();
  const bool is_node = primes_.is_wide ? job.is_node<u64>(isa_) : job.is_node<u32>(isa_);
  if (!is_node || shape.reach() > size_ || context.isa != isa_) return false;
  return takes_transforms(job.unwrapped(), kept_share / 2, context) &&
         with_kept_basis(job, job.sums(), context,
                         [&]<class Word>(const Basis<Word>& basis, auto kept) {
                           const Scratch<Word> words(basis.size() * shape.size);
                           const Rows<Word> rows{words.data(), shape.size};
                           convolve_by_spectra(basis, rows, shape, job.a, kept, size_);
                           basis.reconstruct(job.out, rows, job.count);
                         });
}

}  // namespace polymul::detail::ntt
