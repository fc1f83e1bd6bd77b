#include "support/modular.hpp"

#include <cstdint>
#include <memory>

#include "polymul/arrays.hpp"
#include "support/race.hpp"

#ifdef POLYMUL_HAVE_NTL
#include <NTL/ZZ_pX.h>
#include <NTL/lzz_pX.h>
#endif
#ifdef POLYMUL_HAVE_FLINT
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#endif

namespace polymul::bench {
namespace {

using Words = std::vector<std::uint64_t>;

struct Prime {
  const char* name;
  std::uint64_t value;
};

constexpr Prime primes[] = {{"998244353", 998244353},
                            {"1e9+7", 1'000'000'007},
                            {"2^50-27", (std::uint64_t{1} << 50) - 27},
                            {"2^64-59", std::uint64_t{0} - 59}};

/// What a peer is given, and how it checks its product against ours.
struct Problem {
  std::uint64_t prime;
  Words a;
  Words b;
  std::function<bool(const Words&)> is_our_product;
};

Words random_residues(std::uint64_t prime, std::size_t size, std::mt19937_64& random) {
  Words words(size);
  for (auto& word : words) word = random() % prime;
  return words;
}

#ifdef POLYMUL_HAVE_FLINT
/// Through FLINT's call on bare arrays, which is its cheapest.
void enter_flint(Race& race, const Problem& problem) {
  nmod_t modulus;
  nmod_init(&modulus, problem.prime);
  const auto n = static_cast<slong>(problem.a.size());
  const auto m = static_cast<slong>(problem.b.size());
  const auto out = std::make_shared<Words>(n + m - 1);
  race.peer(
      "FLINT",
      [=, to = out->data(), a = problem.a.data(), b = problem.b.data()] {
        _nmod_poly_mul(to, a, n, b, m, modulus);
      },
      [out, &problem] { return problem.is_our_product(*out); });
}
#endif

#ifdef POLYMUL_HAVE_NTL
template <class Polynomial>
Polynomial to_ntl(const Words& words) {
  Polynomial f;
  f.SetLength(static_cast<long>(words.size()));
  for (long i = 0; i < f.rep.length(); ++i) NTL::conv(f[i], NTL::conv<NTL::ZZ>(words[i]));
  f.normalize();
  return f;
}

template <class Polynomial>
void enter_ntl_as(Race& race, const Problem& problem) {
  const auto out = std::make_shared<Polynomial>();
  race.peer(
      "NTL",
      [out, a = to_ntl<Polynomial>(problem.a), b = to_ntl<Polynomial>(problem.b)] {
        NTL::mul(*out, a, b);
      },
      [out, &problem] {
        Words words(problem.a.size() + problem.b.size() - 1);
        for (long i = 0; i <= NTL::deg(*out); ++i) NTL::conv(words[i], NTL::rep((*out)[i]));
        return problem.is_our_product(words);
      });
}

/// Under NTL's fastest set-up for the prime.
void enter_ntl(Race& race, const Problem& problem) {
  if (problem.prime >= NTL_SP_BOUND) {
    NTL::ZZ_p::init(NTL::conv<NTL::ZZ>(problem.prime));
    enter_ntl_as<NTL::ZZ_pX>(race, problem);
    return;
  }
  const auto prime = static_cast<long>(problem.prime);
  const std::uint64_t longest_transform = std::uint64_t{1} << __builtin_ctzl(prime - 1);
  if (longest_transform >= problem.a.size() + problem.b.size()) {
    NTL::zz_p::UserFFTInit(prime);
  } else {
    NTL::zz_p::init(prime);
  }
  enter_ntl_as<NTL::zz_pX>(race, problem);
}
#endif

template <class Ring>
void race_modular(Race& race, const Ring& ring, Shape shape) {
  std::mt19937_64 random(shape.n);
  std::vector<Value<Ring>> out(shape.product_size());
  const Problem problem{ring.modulus(), random_residues(ring.modulus(), shape.n, random),
                        random_residues(ring.modulus(), shape.m, random),
                        [&](const Words& theirs) { return std::ranges::equal(theirs, out); }};
  const std::vector<Value<Ring>> a(problem.a.begin(), problem.a.end());
  const std::vector<Value<Ring>> b(problem.b.begin(), problem.b.end());

  race.ours([&] { multiply(ring, out, a, b, race.options()); });
#ifdef POLYMUL_HAVE_FLINT
  if (race.wants("FLINT")) enter_flint(race, problem);
#endif
#ifdef POLYMUL_HAVE_NTL
  if (race.wants("NTL")) enter_ntl(race, problem);
#endif
  race.run();
}

}  // namespace

void add_modular_cases(const std::string& suite, std::initializer_list<Shape> shapes) {
  for (const Prime prime : primes) {
    for (const Shape shape : shapes) {
      add_case(suite, std::string(prime.name) + "/" + shape.name(), [=](Race& race) {
        if (prime.value >> 32 == 0) {
          race_modular(race, Mod32{prime.value}, shape);
        } else {
          race_modular(race, Mod64{prime.value}, shape);
        }
      });
    }
  }
}

}  // namespace polymul::bench
