// FLINT and NTL read what we write, and we read what they write.
#include <gtest/gtest.h>

#include <sstream>

#include "polymul/text.hpp"

#ifdef POLYMUL_HAVE_NTL
#include <NTL/ZZX.h>
#include <NTL/lzz_pX.h>
#endif
#ifdef POLYMUL_HAVE_FLINT
#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/nmod_poly.h>
#endif

namespace polymul {
namespace {

/// `square` has the peer read a text, square it and print the result.
template <class R, class Square>
void expect_agreement(const R& ring, Format format, const char* expression, Square square) {
  for (const char* text : {expression, "0", "-1"}) {
    const Sparse<R> f = parse(ring, text);
    const std::string theirs = square(to_string(f, {format}));
    EXPECT_EQ(theirs, to_string(f * f, {format}));
    EXPECT_EQ(read_sparse(ring, Document(theirs, {format})).at(0), f * f);
  }
}

[[maybe_unused]] constexpr const char* integral = "(3x - 2^70)^5 - x^9";

TEST(Peers, FlintExchangesText) {
#ifdef POLYMUL_HAVE_FLINT
  const auto take = [](char* text) {
    std::string copy = text;
    flint_free(text);
    return copy;
  };
  fmpz_poly_t integers;
  fmpz_poly_init(integers);
  expect_agreement(Integers{}, Format::flint, integral, [&](const std::string& text) {
    EXPECT_EQ(fmpz_poly_set_str(integers, text.c_str()), 0);
    fmpz_poly_mul(integers, integers, integers);
    return take(fmpz_poly_get_str(integers));
  });
  fmpz_poly_clear(integers);

  fmpq_poly_t fractions;
  fmpq_poly_init(fractions);
  expect_agreement(Rationals{}, Format::flint, "(x/3 - 5/7)^4 + x^7", [&](const std::string& text) {
    EXPECT_EQ(fmpq_poly_set_str(fractions, text.c_str()), 0);
    fmpq_poly_mul(fractions, fractions, fractions);
    return take(fmpq_poly_get_str(fractions));
  });
  fmpq_poly_clear(fractions);

  const Mod64 ring(UINT64_MAX - 58);
  nmod_poly_t residues;
  nmod_poly_init(residues, ring.modulus());
  expect_agreement(ring, Format::flint, integral, [&](const std::string& text) {
    EXPECT_EQ(nmod_poly_set_str(residues, text.c_str()), 1);
    nmod_poly_mul(residues, residues, residues);
    return take(nmod_poly_get_str(residues));
  });
  nmod_poly_clear(residues);
#else
  GTEST_SKIP() << "FLINT is not installed";
#endif
}

TEST(Peers, NtlExchangesText) {
#ifdef POLYMUL_HAVE_NTL
  const auto square_in = [](auto f) {
    return [f](const std::string& text) mutable {
      EXPECT_TRUE(std::istringstream(text) >> f);
      std::ostringstream out;
      out << f * f;
      return out.str();
    };
  };
  expect_agreement(Integers{}, Format::ntl, integral, square_in(NTL::ZZX()));
  NTL::zz_p::init(998244353);
  expect_agreement(Mod32(998244353), Format::ntl, integral, square_in(NTL::zz_pX()));
#else
  GTEST_SKIP() << "NTL is not installed";
#endif
}

}  // namespace
}  // namespace polymul
