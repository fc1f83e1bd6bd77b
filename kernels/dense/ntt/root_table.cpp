#include "dense/ntt/root_table.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <tuple>

#include "base/caches.hpp"
#include "base/rounding.hpp"

namespace polymul::detail::ntt {

template <class Word>
RootTable<Word>::RootTable(const Prime<Word>& prime, size_t size, Isa isa)
    : kernels_(ntt_family<Word>(isa)),
      field_(kernels_.make_field(prime.p)),
      modulus_(make_modulus(u64{prime.p})),
      source_root_(prime.root),
      isa_(isa),
      size_(size),
      words_(2 * room()) {
  u64 generator = prime.root;
  for (unsigned d = prime.order - 1; d-- > 0; generator = modulus_.multiply(generator, generator)) {
    generators_[d] = static_cast<Word>(generator);
  }
  auto power = static_cast<Word>(power_mod(2, kernels_.radix_bits, modulus_));
  for (Word& entry : radix_over_) entry = std::exchange(power, halve(power, prime.p));

  Word* values = words_.data();
  Word* quotients = values + room();
  std::fill_n(values, kernels_.lanes, field_.one.value);
  quotients[0] = field_.one.quotient;
  for (size_t d = 0, known = 1; known < size; ++d, known *= 2) {
    kernels_.scale_roots(field_, values + known, quotients + known, values, known,
                         kernels_.make_root(field_, generators_[d]));
  }
}

template <class Word>
Word RootTable<Word>::plain_root(size_t node) const {
  if (node == 0) return 1;
  u64 root = generators_[__builtin_ctzll(node)];
  while ((node &= node - 1) != 0)
    root = modulus_.multiply(root, generators_[__builtin_ctzll(node)]);
  return static_cast<Word>(root);
}

template <class Word>
void RootTable<Word>::copy_subtree(Word* values, Word* quotients, size_t node,
                                   size_t leaves) const {
  // The first root of each layer is the square of that of the next.
  std::array<u64, most_order> firsts{};
  const unsigned layers = ceil_log2(leaves);
  firsts[layers - 1] = plain_root(node << (layers - 1));
  for (unsigned d = layers - 1; d > 0; --d) firsts[d - 1] = modulus_.multiply(firsts[d], firsts[d]);
  for (size_t d = 0, count = 1; d < layers; ++d, count *= 2) {
    kernels_.scale_roots(field_, values + count, quotients + count, words_.data(), count,
                         kernels_.make_root(field_, static_cast<Word>(firsts[d])));
  }
}

namespace {

template <class Word>
class TableCache {
 public:
  using Table = std::shared_ptr<const RootTable<Word>>;

  /// Never destroyed, because a caller's static destructors may still multiply.
  static TableCache& instance() {
    static TableCache& cache = *new TableCache;
    return cache;
  }

  Table find_or_build(const Prime<Word>& prime, size_t size, Isa isa) {
    const Key key{prime.p, prime.root, isa};
    {
      const std::lock_guard lock(mutex_);
      const auto found = tables_.find(key);
      if (found != tables_.end() && found->second->size() >= size) return found->second;
    }
    const StandardRounding rounding;
    Table table = std::make_shared<const RootTable<Word>>(prime, size, isa);
    keep(key, table);
    return table;
  }

 private:
  using Key = std::tuple<Word, Word, Isa>;
  static constexpr size_t most_bytes = size_t{64} << 20;

  TableCache() {
    on_release_memory([]() noexcept { instance().clear(); });
  }

  void clear() {
    const std::lock_guard lock(mutex_);
    tables_.clear();
    bytes_ = 0;
  }

  /// Makes room by dropping the smallest primes, which products use least.
  void keep(const Key& key, const Table& table) {
    const std::lock_guard lock(mutex_);
    const auto drop = [this](auto entry) {
      bytes_ -= entry->second->bytes();
      tables_.erase(entry);
    };
    if (const auto old = tables_.find(key); old != tables_.end()) {
      if (old->second->size() >= table->size()) return;
      drop(old);
    }
    while (!tables_.empty() && bytes_ + table->bytes() > most_bytes) drop(tables_.begin());
    tables_.emplace(key, table);
    bytes_ += table->bytes();
  }

  std::mutex mutex_;
  std::map<Key, Table> tables_;
  size_t bytes_ = 0;
};

/// This thread's recent tables, which spare it the lock. They keep no table's roots alive.
template <class Word>
class RecentTables {
 public:
  ~RecentTables() { is_gone = true; }

  /// Null once the thread has begun to end.
  static std::weak_ptr<const RootTable<Word>>* slot_of(Word p) {
    if (is_gone) return nullptr;
    thread_local RecentTables recent;
    constexpr u64 golden_ratio = 0x9E3779B97F4A7C15;
    return &recent.slots_[(p * golden_ratio) >> (64 - slot_bits)];
  }

 private:
  static constexpr unsigned slot_bits = 8;
  static inline constinit thread_local bool is_gone = false;

  std::array<std::weak_ptr<const RootTable<Word>>, size_t{1} << slot_bits> slots_;
};

}  // namespace

template <class Word>
std::shared_ptr<const RootTable<Word>> root_table(const Prime<Word>& prime, size_t size, Isa isa) {
  auto* slot = RecentTables<Word>::slot_of(prime.p);
  auto table = slot == nullptr ? nullptr : slot->lock();
  if (table == nullptr || !table->serves(prime, isa) || table->size() < size) {
    table = TableCache<Word>::instance().find_or_build(prime, size, isa);
    if (slot != nullptr) *slot = table;
  }
  return table;
}

template class RootTable<u32>;
template class RootTable<u64>;
template std::shared_ptr<const RootTable<u32>> root_table(const Prime<u32>&, size_t, Isa);
template std::shared_ptr<const RootTable<u64>> root_table(const Prime<u64>&, size_t, Isa);

}  // namespace polymul::detail::ntt
