#include <cmath>

#include "text/cases.hpp"

namespace polymul::testing {
namespace {

constexpr ReadStyle expr{.format = Format::expr};

template <class R>
std::string expand(const R& ring, std::string_view text) {
  return to_string(parse(ring, text));
}

TEST(Expression, ReadsEachSpellingOfOnePolynomial) {
  const Sparse<Rationals> f(Rationals{}, {{3, 5}, {1, mpq_class(-1, 2)}, {0, 1}});
  for (const char* text : {"5*x^3 - x/2 + 1", "5*x**3 - 1/2*x + 1", "1 - x/2 + 5 x^3",
                           "5X^3 − X/2 + 1", "5·x³ – 0.5×x + 1;", "５x^３ - x÷2 + 1  # a remark"}) {
    EXPECT_EQ(parse(Rationals{}, text), f) << text;
  }
  EXPECT_EQ(to_string(f), "5*x^3 - 1/2*x + 1");
}

TEST(Expression, BindsAsInMathematics) {
  expect_reads({{"x^2 + (-1)*x + 1", "x^2 - x + 1"},
                {"-x^2", "-x^2"},
                {"(-x)^2", "x^2"},
                {"-2^2", "-4"},
                {"2(x+1)(x-1)", "2*x^2 - 2"},
                {"x(x+1)", "x^2 + x"},
                {"3t^2 + t", "3*t^2 + t"},
                {"θ² + 2θ", "θ^2 + 2*θ"},
                {"x^2^3", "x^8"},
                {"(x^2)^3", "x^6"},
                {"(2x)^3", "8*x^3"},
                {"2^3x", "8*x"},
                {"x¹²", "x^12"},
                {"1 - (x - 1) - -x", "2"},
                {"2*-x", "-2*x"},
                {"x/2/3", "1/6*x"},
                {"x^4/2", "1/2*x^4"},
                {"2/3^2", "2/9"},
                {"2/3²", "2/9"},
                {"3/1.5", "2"},
                {"12/2*3", "18"},
                {"(x+1)*x/2*x", "1/2*x^3 + 1/2*x^2"},
                {"2^-2 + 10^(-1)*x", "1/10*x + 1/4"},
                {"x^(2^100/2^98 - 1)", "x^3"},
                {"x^1e3 + x^2.0", "x^1000 + x^2"},
                {"x^((-1)^18446744073709551615 + 2)", "x"},
                {"0^0 + x^0 + 0*x", "2"},
                {"0.1 + 1e-3*x + .5x^2 + 2.E2x^3", "200*x^3 + 1/2*x^2 + 1/1000*x + 1/10"},
                {"007*x", "7*x"},
                {"x^18446744073709551615", "x^18446744073709551615"},
                {"(x^(10^9)+1)^2", "x^2000000000 + 2*x^1000000000 + 1"},
                {"x^2 +\n x\n - 1", "x^2 + x - 1"},
                {"f(x) = x + 1", "x + 1"},
                {"%12 = x + 1", "x + 1"},
                {"Mod(1, 7)*x^2 + Mod(3, 7)", "x^2 + 3 mod 7"},
                {"Mod(x - 1, 7)^2", "x^2 + 5*x + 1 mod 7"}},
               expr);
}

TEST(Expression, TellsTheVariableEFromPowersOfTen) {
  expect_refusals({{"e^2+2e+1", "number or a sum"},
                   {"1.5E-3 + E", "number or a sum"},
                   {"E^2 + 1.5 E-30", "number or a sum"}},
                  expr);
  expect_reads({{"e^2 + 2e + 1", "e^2 + 2*e + 1"},
                {"e^2+2*e+1", "e^2 + 2*e + 1"},
                {"2E+1 e + 1e2", "20*e + 100"},
                {"2e+1 E", "20*E"},
                {"2.*^+1*e", "20*e"},
                {"2e+1", "20"}},
               expr);
  const Sparse<Float64> f(Float64{}, {{0, -1e-30}, {1, 1e22}});
  for (const char* variable : {"e", "E"})
    EXPECT_TRUE(parse(Float64{}, to_string(f, {.variable = variable})) == f);
}

TEST(Expression, NamesWhatIsWrong) {
  expect_refusals({{"x*y", "'x' and 'y'"},
                   {"x + X", "'x' and 'X'"},
                   {"", "empty"},
                   {"x +", "column 4"},
                   {"(x + 1", "')'"},
                   {"x + 1)", "has no '('"},
                   {"x + * 1", "'*'"},
                   {"x^^2", "'^'"},
                   {"x 2", "operator"},
                   {"(x+1)2", "operator"},
                   {"1 2", "--from list"},
                   {"1.2.3", "operator"},
                   {"x = 1", "'='"},
                   {"x + 1\nx + 2", "line 2, column 1"},
                   {"sqrt(2)", "function 'sqrt'"},
                   {"0x10", "hexadecimal"},
                   {"x^x", "variable"},
                   {"x^(1/2)", "whole number"},
                   {"x^-1", "negative power"},
                   {"1/(1 - x)", "constant"},
                   {"1 + x + ... + x^9", "left out"},
                   {"x + nan", "f64"},
                   {"x + \x01", "\\x01"},
                   {"Mod(1, 7)*x + Mod(1, 5)", "two moduli"},
                   {"Mod(x, x^2 + 1)", "modulus"},
                   {"x^Mod(1, 7)", "residue"}},
                  expr);
  expect_refusals<std::domain_error>({{"1/0", "zero"},
                                      {"x/(x - x)", "zero"},
                                      {"0^-1", "zero"},
                                      {"x^(1/0)", "zero"},
                                      {"x^(0^-1)", "zero"},
                                      {"Mod(1, 10)/2", "'2' has no inverse modulo 10"}},
                                     expr);
}

TEST(Expression, CountsLinesAndCharactersOfTheOriginalText) {
  for (const char* text : {"x +\r\n x² − ?", "x + \\\n x² − ?", "# é\n x² − ?"}) {
    try {
      parse(Integers{}, text);
      ADD_FAILURE() << text;
    } catch (const ParseError& error) {
      EXPECT_EQ(error.line(), 2U) << text;
      EXPECT_EQ(error.column(), 7U) << text;
    }
  }
}

TEST(Expression, RefusesWhatIsPastALimit) {
  expect_refusals<std::overflow_error>({{"9^9^9^9", "2^64 - 1"},
                                        {"x^18446744073709551616", "2^64 - 1"},
                                        {"x⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹", "2^64 - 1"},
                                        {"x^(2^63)*x^(2^63)", "exponent"},
                                        {"(x^(2^63))^2", "exponent"}});
  expect_refusals<std::length_error>({{"(1+x)^(10^12)", "memory"},
                                      {"2^(10^15)", ""},
                                      {"1e999999999", "limit"},
                                      {"1e-99999999999999999999999*x", "limit"}});
}

TEST(Expression, NestsToTheLimitAndNoFurther) {
  const auto nested = [](size_t depth) {
    return std::string(depth, '(') + "x" + std::string(depth, ')');
  };
  std::string tower = "1";
  for (int i = 0; i < 100'000; ++i) tower += "^1";
  expect_reads({{nested(2000), "x"}, {std::string(100'001, '-') + "x", "-x"}});
  expect_refusals({{nested(2001), "nesting limit"},
                   {nested(100'000), "nesting limit"},
                   {tower, "nesting limit"}});
}

TEST(Expression, ReadsAMillionTerms) {
  std::string text = "0";
  for (int i = 0; i < 1'000'000; ++i) text += "+2x^" + std::to_string(i % 500'000);
  const Sparse<Integers> f = parse(Integers{}, text);
  EXPECT_EQ(f.term_count(), 500'000U);
  EXPECT_EQ(f.coefficient(499'999), 4);
}

TEST(Expression, AsksOnlyTheResultToBeAnInteger) {
  EXPECT_EQ(expand(Integers{}, "x/2 + x/2 + 1.0 + 2e2"), "x + 201");
  EXPECT_EQ(expand(Integers{}, "x/2 - x/2"), "0");
  EXPECT_THROW(parse(Integers{}, "x + 1/2"), ParseError);
  EXPECT_THROW(parse(Int64{}, "0.5*x"), ParseError);
  EXPECT_EQ(expand(Int64{}, "(2^63 - 1)*x - 2^63"), "9223372036854775807*x - 9223372036854775808");
  EXPECT_THROW(parse(Int64{}, "2^63"), std::overflow_error);
}

TEST(Expression, ReducesResidues) {
  EXPECT_EQ(expand(Mod32(7), "x/2 - 1 + 3/4*x^2 + 10^30*x^3"), "x^3 + 6*x^2 + 4*x + 6");
  EXPECT_EQ(expand(Mod32(7), "x^(3 + 5)"), "x^8");
  EXPECT_EQ(expand(Mod32(6), "(1+2x)(1+3x)"), "5*x + 1");
  EXPECT_EQ(expand(Mod32(1), "x^0/2"), "0");
  EXPECT_EQ(expand(Wrap64{}, "18446744073709551617*x - 1/3"), "x + 6148914691236517205");
  EXPECT_THROW(parse(Wrap64{}, "x/2"), std::domain_error);
  EXPECT_THROW(parse(Mod32(7), "0.5"), ParseError);
  EXPECT_THROW(parse(Mod32(5), "Mod(1, 7)"), ParseError);
  EXPECT_THROW(parse(Integers{}, "Mod(1, 7)"), ParseError);
}

TEST(Expression, ReadsFloatsAsOtherProgramsPrintThem) {
  EXPECT_EQ(expand(Float64{}, "1.0 + 2.0·x + 3.0·x²"), "3.0*x^2 + 2.0*x + 1.0");
  EXPECT_EQ(expand(Float64{}, "1.5 E-30*x"), "1.5e-30*x");
  EXPECT_EQ(expand(Float64{}, "1.5*^-30*x + 2*^3"), "1.5e-30*x + 2000.0");
  EXPECT_EQ(expand(Float64{}, "-Infinity*x + NaN"), "-inf*x + nan");
  EXPECT_EQ(parse(Float64{}, "5*x/3").coefficient(1), 5.0 / 3);
  EXPECT_EQ(parse(Float32{}, "1/3").coefficient(0), 1.0F / 3);
  EXPECT_EQ(parse(Float64{}, "5e-324").coefficient(0), std::ldexp(1.0, -1074));
  for (const char* text : {"1e999", "1e-999", "1e39"}) {
    EXPECT_THROW(parse(Float32{}, text), std::overflow_error) << text;
  }
  EXPECT_THROW(parse(Float64{}, "1e-999"), std::overflow_error);
}

}  // namespace
}  // namespace polymul::testing
