// The roots of one prime's tree. Root j is the product of generator d over the set bits d of j,
// where generator d has order 2^(d + 2). So the table for a small tree begins that for a large one,
// and root (j 2^d + k) = root (j 2^d) * root k for k < 2^d.
#pragma once

#include <array>
#include <memory>

#include "base/buffer.hpp"
#include "dense/ntt/primes.hpp"

namespace polymul::detail::ntt {

/// Never changes once built.
template <class Word>
class RootTable {
 public:
  /// Holds the first `size` roots, a power of two that the prime's order allows.
  RootTable(const Prime<Word>& prime, size_t size, Isa isa);

  [[nodiscard]] bool serves(const Prime<Word>& prime, Isa isa) const {
    return field_.p == prime.p && source_root_ == prime.root && isa_ == isa;
  }

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] size_t bytes() const { return sizeof(*this) + words_.size() * sizeof(Word); }
  [[nodiscard]] const FamilyKernels<Word>& kernels() const { return kernels_; }
  [[nodiscard]] const Field<Word>& field() const { return field_; }
  [[nodiscard]] const Modulus64& modulus() const { return modulus_; }
  [[nodiscard]] Roots<Word> roots() const { return {words_.data(), words_.data() + room()}; }

  /// The root of any node, in [0, p).
  [[nodiscard]] Word plain_root(size_t node) const;

  /// The root of any node, from the table or beyond it.
  [[nodiscard]] Root<Word> root(size_t node) const {
    return node < size_ ? roots()[node] : kernels_.make_root(field_, plain_root(node));
  }

  /// Writes the roots under `node`, a subtree of `leaves` leaves, as if it were node 1. Both arrays
  /// have room for leaves + lanes words, and leaves <= 2 size().
  void copy_subtree(Word* values, Word* quotients, size_t node, size_t leaves) const;

  /// 2^radix_bits / 2^halvings modulo p.
  [[nodiscard]] Word radix_over(unsigned halvings) const { return radix_over_[halvings]; }

 private:
  static constexpr size_t most_order = 50;

  [[nodiscard]] size_t room() const { return size_ + kernels_.lanes; }

  const FamilyKernels<Word>& kernels_;
  Field<Word> field_;
  Modulus64 modulus_;
  Word source_root_;
  Isa isa_;
  size_t size_;
  Buffer<Word> words_;
  std::array<Word, most_order> generators_{};
  std::array<Word, most_order> radix_over_{};
};

/// A table of at least `size` roots, shared with other calls. The tables that no call is using are
/// bounded in all, and go on release_memory().
template <class Word>
std::shared_ptr<const RootTable<Word>> root_table(const Prime<Word>& prime, size_t size, Isa isa);

}  // namespace polymul::detail::ntt
