#include "workloads.hpp"

#include <random>

#include "polymul/polymul.hpp"

namespace polymul::tune {
namespace {

using std::size_t;
using std::uint64_t;

const Mod32& transform_prime() {
  static const Mod32 ring{998244353};
  return ring;
}

std::vector<size_t> list_of(Lengths lengths) {
  std::vector<size_t> list{static_cast<size_t>(lengths.least)};
  while (true) {
    const auto next = std::max(
        list.back() + 1, static_cast<size_t>(static_cast<double>(list.back()) * lengths.ratio));
    if (static_cast<double>(next) > lengths.most) return list;
    list.push_back(next);
  }
}

/// The same operands on every run.
class Operands {
 public:
  template <WordRing R>
  std::vector<Value<R>> words(const R& ring, size_t size) {
    std::vector<Value<R>> values(size);
    for (Value<R>& value : values) {
      if constexpr (FloatRing<R>) {
        value = std::uniform_real_distribution<Value<R>>(-1, 1)(bits_);
      } else if constexpr (ModularRing<R>) {
        value = static_cast<Value<R>>(bits_() % ring.modulus());
      } else {
        value = static_cast<Value<R>>(bits_()) >> (std::same_as<R, Int64> ? 44 : 0);
      }
    }
    return values;
  }

  mpz_class integer(size_t bits) { return big_.get_z_bits(bits) - big_.get_z_bits(bits); }

  Dense<Integers> dense(size_t size, size_t bits) {
    std::vector<mpz_class> values(size);
    for (mpz_class& value : values) value = integer(bits);
    return {Integers{}, values};
  }

  Sparse<Integers> sparse(size_t count, uint64_t span, size_t bits) {
    std::vector<Term<Integers>> terms(count);
    for (Term<Integers>& term : terms) term = {bits_() % span, integer(bits)};
    return {Integers{}, terms};
  }

 private:
  std::mt19937_64 bits_;
  gmp_randclass big_{gmp_randinit_default};
};

template <WordRing R>
void add_word_products(Workloads& workloads, const R& ring, Lengths lengths, const Ratios& ratios) {
  Operands operands;
  const auto add = [&](size_t n, size_t m) {
    workloads.emplace_back(
        [ring, a = operands.words(ring, n), b = operands.words(ring, m),
         out = std::vector<Value<R>>(n + m - 1)](const Options& options) mutable {
          multiply(ring, out, a, b, options);
        });
  };
  constexpr size_t most_terms = size_t{1} << 23;
  for (const size_t n : list_of(lengths)) {
    for (const size_t ratio : ratios) {
      if (ratio * n * n <= most_terms || ratio == ratios.front()) add(ratio * n, n);
    }
  }
}

template <Polynomial P>
Workload product_of(P f, P g) {
  return [f = std::move(f), g = std::move(g)](const Options& options) { multiply(f, g, options); };
}

/// Over the integers, and modulo a prime.
void add_both_products(Workloads& workloads, const Sparse<Integers>& f, const Sparse<Integers>& g) {
  workloads.push_back(product_of(f, g));
  workloads.push_back(product_of(convert(transform_prime(), f), convert(transform_prime(), g)));
}

}  // namespace

Workloads word_products(const std::vector<Words>& kinds, Lengths lengths, const Ratios& ratios) {
  Workloads workloads;
  const auto add = [&](const auto& ring) { add_word_products(workloads, ring, lengths, ratios); };
  for (const Words kind : kinds) {
    if (kind == Words::float32) add(Float32{});
    if (kind == Words::float64) add(Float64{});
    if (kind == Words::int64) add(Int64{});
    if (kind == Words::wrap64) add(Wrap64{});
    if (kind == Words::transform_prime) add(transform_prime());
    if (kind == Words::mod30) add(Mod32{1000000007});
    if (kind == Words::mod50) add(Mod64{(1ULL << 50) - 27});
    if (kind == Words::mod64) add(Mod64{~0ULL - 58});
  }
  return workloads;
}

Workloads integer_products(const std::vector<size_t>& bits, Lengths lengths, const Ratios& ratios) {
  Operands operands;
  Workloads workloads;
  for (const size_t width : bits) {
    for (const size_t n : list_of(lengths)) {
      for (const size_t ratio : ratios)
        workloads.push_back(product_of(operands.dense(ratio * n, width), operands.dense(n, width)));
    }
  }
  return workloads;
}

Workloads uneven_integer_products() {
  Operands operands;
  Workloads workloads;
  for (const size_t huge : {4, 12, 36}) {
    const Dense<Integers> f =
        operands.dense(4000, 20) + to_dense(operands.sparse(huge, 4000, 4000));
    workloads.push_back(product_of(f, operands.dense(100, 20)));
  }
  return workloads;
}

Workloads sparse_products(size_t terms) {
  Operands operands;
  Workloads workloads;
  for (uint64_t span = terms; span < 100 * terms * terms; span *= 5) {
    add_both_products(workloads, operands.sparse(terms, span, 20),
                      operands.sparse(terms, span, 20));
  }
  for (const size_t rows : {2, 3, 5}) {
    add_both_products(workloads, operands.sparse(rows, 1ULL << 40, 20),
                      operands.sparse(20 * terms, 1ULL << 40, 20));
  }
  return workloads;
}

Workloads sparse_by_dense_products() {
  Operands operands;
  Workloads workloads;
  for (const size_t terms : list_of({3, 400, 2})) {
    add_both_products(workloads, operands.sparse(terms, 2000, 10),
                      to_sparse(operands.dense(3000, 150)));
    workloads.push_back(
        product_of(to_dense(operands.sparse(4, terms, 10)), operands.dense(terms, 10)));
  }
  return workloads;
}

Workloads packed_products() {
  Workloads workloads;
  for (const uint64_t degree : {4, 6, 8, 10}) {
    for (const uint64_t radix : {2 * degree + 1, uint64_t{1000}}) {
      const Sparse<Integers> base(
          Integers{}, {{0, 1}, {1, 1}, {radix, 1}, {radix * radix, 1}, {radix * radix * radix, 1}});
      const Sparse<Integers> f = power(base, degree);
      workloads.push_back(product_of(f, f + base));
    }
  }
  return workloads;
}

Workloads products_of_roots() {
  Operands operands;
  Workloads workloads;
  for (const Mod32& ring : {transform_prime(), Mod32{1000000007}}) {
    for (const size_t n : list_of({12, 30000, 2.5})) {
      workloads.emplace_back([ring, roots = operands.words(ring, n)](const Options& options) {
        from_roots(ring, roots, options);
      });
    }
  }
  return workloads;
}

Workloads products_of_sparse_factors(Lengths counts) {
  Operands operands;
  Workloads workloads;
  for (const size_t count : list_of(counts)) {
    std::vector<Sparse<Integers>> factors(count);
    for (auto& factor : factors) factor = operands.sparse(8, 100, 10);
    workloads.emplace_back(
        [factors](const Options& options) { product(Integers{}, factors, options); });
  }
  return workloads;
}

Workloads word_series() {
  Operands operands;
  Workloads workloads;
  for (const size_t n : list_of({50, 3000, 3})) {
    const Dense<Mod32> f = Dense<Mod32>(transform_prime(), operands.words(transform_prime(), n)) *
                           Dense<Mod32>(transform_prime(), {0, 1});
    workloads.emplace_back([f, n](const Options& options) { series::sin(f, n, options); });
  }
  return workloads;
}

Workloads integer_series() {
  Operands operands;
  Workloads workloads;
  for (const size_t bits : {20, 500}) {
    for (const size_t n : list_of({30, 1000, 3})) {
      const Dense<Integers> g = operands.dense(n, bits);
      workloads.emplace_back(
          [f = g * operands.dense(n, bits), g](const Options& options) { divide(f, g, options); });
    }
  }
  return workloads;
}

Workloads compositions() {
  Operands operands;
  Workloads workloads;
  for (const size_t n : list_of({8, 130, 2})) {
    workloads.emplace_back([f = operands.dense(n, 20), g = operands.dense(12, 10)](
                               const Options& options) { compose(f, g, options); });
  }
  return workloads;
}

}  // namespace polymul::tune
