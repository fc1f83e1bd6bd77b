// FLINT's contenders in the races of many factors. Without FLINT they enter nothing.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>

#include "many/probe.hpp"
#include "many/workloads.hpp"
#include "support/race.hpp"

#ifdef POLYMUL_HAVE_FLINT
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#endif

namespace polymul::bench {

#ifdef POLYMUL_HAVE_FLINT

/// An fmpz_mpoly in one variable.
class FlintPoly {
 public:
  FlintPoly() { fmpz_mpoly_init(poly_, context()); }
  ~FlintPoly() { fmpz_mpoly_clear(poly_, context()); }
  FlintPoly(const FlintPoly&) = delete;
  FlintPoly& operator=(const FlintPoly&) = delete;

  void assign(const Poly& f) {
    fmpz_t coefficient;
    fmpz_init(coefficient);
    for (std::size_t i = f.term_count(); i-- > 0;) {
      const Term<Integers> term = f.term(i);
      fmpz_set_mpz(coefficient, term.coefficient.get_mpz_t());
      fmpz_mpoly_push_term_fmpz_ui(poly_, coefficient, &term.exponent, context());
    }
    fmpz_clear(coefficient);
  }

  /// The product of two or more factors, in a balanced tree.
  void multiply(std::span<const FlintPoly> factors) {
    const auto product_of = [](std::span<const FlintPoly> half, FlintPoly& room) {
      if (half.size() == 1) return half.data();
      room.multiply(half);
      return static_cast<const FlintPoly*>(&room);
    };
    FlintPoly left;
    FlintPoly right;
    fmpz_mpoly_mul(poly_, product_of(factors.first(factors.size() / 2), left)->poly_,
                   product_of(factors.subspan(factors.size() / 2), right)->poly_, context());
  }

  [[nodiscard]] std::uint64_t value_at(const Probe& probe) const {
    std::uint64_t sum = 0;
    for (slong i = 0; i < poly_->length; ++i) {
      sum = probe.add_term(sum, fmpz_fdiv_ui(poly_->coeffs + i, Probe::prime),
                           fmpz_mpoly_get_term_var_exp_ui(poly_, i, 0, context()));
    }
    return sum;
  }

 private:
  static const fmpz_mpoly_ctx_struct* context() {
    static const fmpz_mpoly_ctx_struct one_variable = [] {
      fmpz_mpoly_ctx_struct made;
      fmpz_mpoly_ctx_init(&made, 1, ORD_LEX);
      return made;
    }();
    return &one_variable;
  }

  fmpz_mpoly_t poly_;
};

/// Like ours, each call frees the last result and makes a fresh one.
inline void enter_flint_product(Race& race, const Workload& factors, const Poly& ours,
                                const Probe& probe) {
  const auto theirs = std::make_shared<std::vector<FlintPoly>>(factors.size());
  for (std::size_t i = 0; i < factors.size(); ++i) (*theirs)[i].assign(factors[i]);
  const auto result = std::make_shared<std::optional<FlintPoly>>();
  race.peer(
      "FLINT", [=] { result->emplace().multiply(*theirs); },
      [result, &ours, &probe] { return (*result)->value_at(probe) == probe.value_of(ours); });
}

inline void enter_flint_roots(Race& race, const std::vector<std::uint32_t>& roots,
                              const Dense<Mod32>& ours) {
  nmod_t modulus;
  nmod_init(&modulus, ours.ring().modulus());
  const auto wide = std::make_shared<std::vector<ulong>>(roots.begin(), roots.end());
  const auto out = std::make_shared<std::vector<ulong>>(roots.size() + 1);
  race.peer(
      "FLINT",
      [=] {
        _nmod_poly_product_roots_nmod_vec(out->data(), wide->data(),
                                          static_cast<slong>(wide->size()), modulus);
      },
      [out, &ours] { return std::ranges::equal(*out, ours.coefficients()); });
}

#else

inline void enter_flint_product(Race&, const Workload&, const Poly&, const Probe&) {}
inline void enter_flint_roots(Race&, const std::vector<std::uint32_t>&, const Dense<Mod32>&) {}

#endif

}  // namespace polymul::bench
