#include "text/cases.hpp"

namespace polymul::testing {
namespace {

constexpr std::string_view cubic = "5*x^3 - x + 1";
constexpr ReadStyle lines{.one_per_line = true};

void expect_cubic(std::initializer_list<std::string_view> texts, const ReadStyle& style = {}) {
  for (const std::string_view text : texts) expect_reads({{text, cubic}}, style);
}

std::string widen(std::u16string_view text, size_t unit_bytes, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    std::string one(unit_bytes, '\0');
    one[0] = static_cast<char>(unit & 0xFF);
    one[1] = static_cast<char>(unit >> 8);
    bytes += big_endian ? std::string(one.rbegin(), one.rend()) : one;
  }
  return bytes;
}

TEST(Document, ReadsLists) {
  expect_cubic({"[1 -1 0 5]",
                "[1, -1, 0, 5]",
                "1 -1 0 5",
                "1;-1;0;5",
                "1,-1,0,5",
                "1\t-1\t0\t5",
                "1\n-1\n0\n5\n",
                "[ 1. -1.  0.\n  5.]",
                "{1, -1, 0, 5}",
                "(1, -1, 0, 5)",
                "array([ 1, -1,  0,  5], dtype=int32)",
                "[1, -1, 0, 5]~",
                "p = [1, -1, 0, 5];",
                "1, -1,\n0, 5",
                "+1 −1 -0 5 0 0",
                "\"1\",\"-1\",\"0\",\"5\"",
                "1, -1, 0, 5;",
                "1,-1,0,5,,\n,,,\n",
                "1;\n-1;\n0;\n5;",
                "[1.0 E0, -10.0 E-1, 0.E-38, 5]",
                "# c\n1.000000000000000000e+00\n-1.0e+00\n0.0e+00\n5.0e+00\n"});
  expect_cubic({"5 0 -1 1", "[5, 0, -1, 1]"}, {.order = Order::descending});
  expect_cubic({"1 -1\n0 5", "1 -1 0\n5"}, {.format = Format::list});
  expect_cubic({"[1 -1 0 5]"}, {.format = Format::ntl, .order = Order::descending});
  expect_reads({{"[]", "0"},
                {"0", "0"},
                {"3 -1", "-x + 3"},
                {"3 - 1", "2"},
                {"1 -2*x", "-2*x + 1"},
                {"1/2 -3", "-3*x + 1/2"},
                {"[1,5]", "5*x + 1"},
                {"[Mod(1, 7), Mod(10, 7)]", "3*x + 1 mod 7"}});
}

TEST(Document, RefusesDamagedLists) {
  expect_refusals({{"[0. 1. 2. ... 7. 8. 9.]", "middle left out"},
                   {"0, 1, …, 9", "middle left out"},
                   {"[1 2 3", "never closed"},
                   {"[1 2] 3", "after the end"},
                   {"[[1, 2], [3, 4]]", "not a number"},
                   {"1,,3", "empty"},
                   {",1,3", "empty"},
                   {"1\t\t3", "empty"},
                   {"1 2 n/a 4", "column 5: 'n/a' is not a number"},
                   {"1\n#DIV/0!\n3", "not a number"},
                   {"#N/A\n2\n3", "line 1"},
                   {"n/a\n2\n3", "'n/a' is not a number"},
                   {"null\n2\n3", "'null' is not a number"},
                   {"coefficient\n\"\"\n2\n3", "line 2, column 1: a cell is empty"},
                   {"1\n\"\"\n3", "empty"},
                   {"-\n2\n3", "line 3"},
                   {"a2,a1,a0\n1,2,3", "--order descending"},
                   {"coefficient,note\n1,a\n,b", "empty"},
                   {"5\n(1200)\n3", "not a number"},
                   {"1 2 3\n4 5 6", "--from list"},
                   {"1\n2\n3 4", "line 3"},
                   {"1\n2\u00A0000\n3", "thousands"},
                   {"1 2 x", "not a number"},
                   {" \n\n", "empty"}});
}

TEST(Document, ChecksLongListsAsClosely) {
  // Long plain lists are checked in stretches of 2^14 bytes. Faults are put around the first seam.
  for (const std::string separator : {" ", "\n", ",", "; "}) {
    const std::string unit = "-12" + separator + "3" + separator;
    std::string clean;
    while (clean.size() < 17'000) clean += unit;
    const Dense<Int64> f = read_dense(Int64{}, Document(clean)).at(0);
    ASSERT_EQ(f.size(), clean.size() / unit.size() * 2);
    for (size_t i = 0; i < f.size(); ++i) ASSERT_EQ(f.coefficient(i), i % 2 == 0 ? -12 : 3);

    for (size_t at = (1 << 14) - 8; at < (1 << 14) + 8; ++at) {
      for (const char c : std::string_view("-.0 ,;\nx")) {
        const auto outcome = [&](const char* first) -> std::string {
          try {
            const Document document(first + std::string(clean).replace(at, 1, 1, c).substr(3));
            return to_string(read_dense(Float64{}, document).at(0), {Format::list});
          } catch (const ParseError& error) {
            return std::to_string(error.line()) + ":" + std::to_string(error.column());
          }
        };
        // A list that opens with a decimal is read cell by cell throughout.
        ASSERT_TRUE(outcome("100") == outcome("1e2")) << separator << at << c;
      }
    }
  }
}

TEST(Document, ReadsFlintOnlyWhenAsked) {
  const ReadStyle flint{.format = Format::flint, .order = Order::descending};
  expect_reads({{"4  1 -1 0 5", cubic},
                {"4 1 -1 0 5", cubic},
                {"4 7  1 6 0 5", "5*x^3 + 6*x + 1 mod 7"},
                {"4 7 1 6 0 5", "5*x^3 + 6*x + 1 mod 7"},
                {"2  1/2 -3", "-3*x + 1/2"},
                {"0", "0"},
                {"0 7", "0 mod 7"}},
               flint);
  expect_refusals({{"4  1 -1 0", "length is 4, but 3"},
                   {"4  1 -1 0 5 6", "length is 4, but 5"},
                   {"4 7  1 6 0", "length is 4, but 3"},
                   {"1 0  5", "modulus"},
                   {"999999999999999  1", "length"}},
                  flint);
  expect_refusals({{"4  1 -1 0 5", "--from"}, {"4 7  1 6 0 5", "FLINT"}});
  expect_reads({{"2  1 3", "3*x^2 + x + 2"}}, {.format = Format::list});
  expect_reads({{"2  1  3", "3*x^2 + x + 2"}, {"2 1 3", "3*x^2 + x + 2"}});
}

TEST(Document, ReadsTerms) {
  expect_reads({{"4\n0 2.0\n1 0.0\n2 3.0\n3 4.0", "4*x^3 + 3*x^2 + 2"},
                {"1\n1000000000000 1", "x^1000000000000"},
                {"exponent,coefficient\n3,5", "5*x^3"}});
  expect_cubic(
      {"4\n3 2\n0 1\n1 -1\n3 3", "0 1\n1 -1\n3 5", "0,1\n1,-1\n3,5", "0.0;1\n1e0;-1\n3;5",
       "Coefficient\tExponent\n1\t0\n-1\t1\n5\t3", "# coefficient exponent\n1 0\n-1 1\n5 3",
       "id,power,note,coeff\n7,0,\"a, b\",1\n8,1,,-1\n9,3,c;d,5", ",coefficient\n0,1\n1,-1\n3,5",
       "k,c\n0,1,\n1,-1,\n,,\n3,5,\n", "sep=;\nexponent;coefficient\n(-);(-)\n0;1\n1;-1\n3;5",
       "Coefficients by degree\n0 1\n1 -1\n3 5"});
  expect_refusals({{"4\n0 2\n1 3", "count of terms is 4, but 2"},
                   {"1\n0 2\n1 3", "count of terms is 1, but 2"},
                   {"0 2\n-1 3", "exponent"},
                   {"0 2\n1.5 3", "exponent"},
                   {"0 2\n18446744073709551616 3", "exponent"},
                   {"0 2\n1\n2 3", "line 2"},
                   {"0,\n1,-1\n3,5", "line 1"},
                   {"0 2\n1 3 4", "line 2"},
                   {"exponent,coefficient\n2,\n0,1\n1,1", "line 2"},
                   {"exponent,coefficient\n0,1,200", "line 2"},
                   {"exponent,coefficient\n0,about 2\n1,1", "not a number"},
                   {"exponent,coefficient\n", "no data"},
                   {"exponent\n0\n1\n3", "none of coefficients"}});
}

TEST(Document, SettlesCommasOrAsks) {
  constexpr std::string_view halves = "5/2*x + 3/2";
  expect_reads({{"1,5;2,5", halves},
                {"1,5\t2,5", halves},
                {"1.500;2.5", halves},
                {"\"1,5\"\n\"2,5\"", halves},
                {"\"1,5\",\"2,5\"", halves},
                {"0;1,5\n1;2,5", halves},
                {"x,y\n1,5\n2,5", "5*x^2 + 5*x"}});
  expect_refusals({{"1,5\n2,5", "ambiguous"},
                   {"1,5", "--from"},
                   {"1,5\n2\n3,25", "ambiguous"},
                   {"1,234.5\n2,000.5", "ambiguous"},
                   {"1,5 2,5", "--decimal-mark comma"},
                   {"1,000,000", "--decimal-mark point"},
                   {"0\t1,200\n1\t5", "ambiguous"},
                   {"1,5;1.200", "point"},
                   {"1.200;1,5", "comma"},
                   {"0;2\n3.000;1.200", "ambiguous"},
                   {"1.200,5;3", "thousands"},
                   {"1 200;3", "thousands"}});
  expect_reads({{"1,5\n2,5", halves}, {"1,5 2,5", halves}}, {.decimal_mark = DecimalMark::comma});
  expect_reads({{"1,5\n2,5", "5*x^2 + 5*x"}}, {.format = Format::terms});
  expect_reads({{"1,5", "5*x + 1"}}, {.format = Format::list});
  expect_refusals({{"1,5\n2,5", "--decimal-mark"}}, {.format = Format::list});
}

TEST(Document, ReadsEachEncodingAndLineEnd) {
  EXPECT_EQ(decode_text(widen(u"\uFEFFé − 1\r\n#\r", 2, true)), "é - 1\n#\n");
  for (const size_t unit_bytes : {2U, 4U}) {
    for (const bool big_endian : {false, true}) {
      expect_cubic({widen(u"\uFEFF5x³ − x + 1\r\n", unit_bytes, big_endian),
                    widen(u"1\r\n-1\r\n0\r\n5", unit_bytes, big_endian)});
    }
  }
  expect_cubic({"\uFEFF1 -1 0 5",
                "Donn\xE9"
                "es\n5\xB7x\xB3 \x96 x + 1",
                "1\r-1\r0\r5", "\n\n1\r\n \n-1\n\n0\r\n5\n\n", "5*x^3 - \\\nx + 1;",
                "5*x^\\\r\n3 - x + 1", "# C:\\data\\\n1 -1 0 5", "```text\n1 -1 0 5\n```\n",
                "1\u00A0-1 0 5 # the end"});
  expect_refusals({{widen(u"\uFEFF1 2 34", 2, false).substr(0, 13), "not a number"}});
}

TEST(Document, PassesOverTitles) {
  for (const std::string title :
       {"coefficients", "Results", "My polynomial", "Table 1", "Factors of x^4 - 1",
        "Données d'été", "Report, March 2024\n", "Exported: 2024-03-01 10:30\nRows: 4\n",
        "Report\n------", "1000 random trees", "Коэффициенты"}) {
    for (const ReadStyle& style : {ReadStyle{}, lines}) {
      expect_cubic({title + "\n1 -1 0 5", title + "\n5*x^3 - x + 1"}, style);
    }
    expect_cubic({title + "\n1\n-1\n0\n5"});
  }
  expect_cubic({"a0,a1,a2,a3\n1,-1,0,5", "a0,a1,a2,a3\n-,-,-,-\n1,-1,0,5",
                "coefficient\n-\n1\n-1\n0\n5",
                "Remarks,coefficient\nchecked,1\n,-1\n2,0\n\"a, b\",5"});
}

TEST(Document, NeverDropsALineThatCouldBeData) {
  expect_reads({{"x\n2\nx + 1", "x | 2 | x + 1"},
                {"theta\ntheta + 1", "theta | theta + 1"},
                {"2 theta\n3", "2*theta | 3"},
                {"theta - 1\n3", "theta - 1 | 3"}},
               lines);
  for (const std::string first :
       {"x +", "x -", "x - y", "x y", "x - oops", "2x - oops", "x*y", "y", "sin(x)", "x^2 + 1 oops",
        "First factor: x + 1", "First factor: x - 1", "about 5", "n = 5", "1 2 three", "n/a",
        "Coefficients: 1 2 3\n"}) {
    expect_refusals({{first + "\nx + 2", ""}, {first + "\n2*x + 2", ""}}, lines);
  }
  expect_refusals({{"theta\n2\n3", "could be a title or data"}}, lines);
  expect_refusals({{"about 5\n2\n3", "could be a title or data"}, {"x\n2\n3", "line 2"}});
}

TEST(Document, ReadsOnePolynomialALine) {
  expect_reads(
      {{"x + 1\n\n[1 2]\n# no\n3 4;\n\"x - 1\",\n5", "x + 1 | 2*x + 1 | 4*x + 3 | x - 1 | 5"},
       {"1,2\n1,2,1", "2*x + 1 | x^2 + 2*x + 1"},
       {"f = 2\ng = t\nh = T + 1", "2 | t | t + 1"},
       {"exponent,coefficient\n0,1\n1,2", "2*x + 1"},
       {"# nothing\n", ""}},
      lines);
  expect_refusals({{"x + 1\ny + 1", "'x' and 'y'"},
                   {"x + 1\nx +\n1", "line 2"},
                   {"x + 1\n3 -1", "list or a sum"},
                   {"1,5\n2,5", "ambiguous"},
                   {"2\n0 1\n1 1", "--from terms"}},
                  lines);
  expect_reads({{"2\n0 1\n1 1\n0\n1\n5 2", "x + 1 | 0 | 2*x^5"}},
               {.format = Format::terms, .one_per_line = true});
}

TEST(Document, TakesNoProseForAHeader) {
  const std::string pairs = "\n1, 2\n3, 4";
  for (const std::string prose :
       {"# coefficients, degree 0 first", "# coefficients of f; powers ascending",
        "# coefficient list, degree <= 1", "# values, index (0-based)",
        "Coefficients, degree ascending"}) {
    expect_refusals({{prose + pairs, "or be a remark"}}, lines);
    expect_refusals({{prose + pairs, "or be a remark"},
                     {prose + "\n\"1\", \"2\"\n\"3\", \"4\"", "or be a remark"}});
    expect_reads({{prose + pairs, "2*x + 1 | 4*x + 3"}},
                 {.format = Format::list, .one_per_line = true});
    expect_reads({{prose + "\n1, 2, 3", "3*x^2 + 2*x + 1"}, {prose + "\nx + 1", "x + 1"}});
  }
  expect_reads({{"# coefficients, ascending" + pairs, "2*x + 1 | 4*x + 3"}}, lines);
  expect_reads({{"# coefficients, ascending\n1, 2", "2*x + 1"},
                {"# exponent (0-based), coefficient" + pairs, "4*x^3 + 2*x"},
                {"# coefficients, degree 3\nexponent,coefficient" + pairs, "4*x^3 + 2*x"}});
  for (const std::string names : {"coefficient, exponent", "# coefficients a_k, exponent k_i",
                                  "# coefficient a(n), exponent n", "coeffs, power [n]",
                                  "# coefficients in volts, exponent value", "# coef, e"}) {
    expect_reads({{names + pairs, "3*x^4 + x^2"}});
  }
}

TEST(Document, TellsTheVariableEFromPowersOfTenOnOtherLines) {
  expect_refusals({{"e^2+1\n2e+1", "number or a sum"},
                   {"e^2+1;\n\"2e+1\";", "number or a sum"},
                   {"3*(2e-1)\ne + 1", "number or a sum"}},
                  lines);
  expect_reads({{"e^2+1\n2E+1\n[2e+1 1]", "e^2 + 1 | 20 | e + 20"}}, lines);
}

TEST(Document, SuggestsARing) {
  for (const char* text : {"x^2.0 + x^(4/2)", "1 2", "1\n1.0 2"}) {
    EXPECT_EQ(Document(text).number_kind(), NumberKind::integer) << text;
  }
  for (const char* text : {"x/2", "2^-1", "1 1/2"}) {
    EXPECT_EQ(Document(text).number_kind(), NumberKind::fraction) << text;
  }
  for (const char* text : {"x/2 + 1.", "1e3", "1 nan", "1,5;2"}) {
    EXPECT_EQ(Document(text).number_kind(), NumberKind::decimal) << text;
  }
  EXPECT_TRUE(Document("1 2").is_dense());
  EXPECT_FALSE(Document("0 1\n9 2").is_dense());
}

TEST(Document, RefusesANumberThatTheRingLacks) {
  const auto read = [](const auto& ring, const char* text) {
    return to_string(read_dense(ring, Document(text)).at(0), {Format::list});
  };
  EXPECT_EQ(read(Int64{}, "-9223372036854775808 9223372036854775807 000000000000000000001 2e3"),
            "-9223372036854775808 9223372036854775807 1 2000");
  EXPECT_THROW(read(Int64{}, "0 9223372036854775808"), std::overflow_error);
  EXPECT_THROW(read(Int64{}, "0 18446744073709551617"), std::overflow_error);
  EXPECT_EQ(read(Integers{}, "1.0 -6/3 1e40"), "1 -2 1" + std::string(40, '0'));
  EXPECT_THROW(read(Integers{}, "1 2.5"), ParseError);
  EXPECT_THROW(read(Integers{}, "1 inf"), ParseError);
  EXPECT_THROW(read(Mod32(10), "1 1/2"), std::domain_error);
  EXPECT_THROW(read(Float64{}, "1 1e400"), std::overflow_error);
  EXPECT_THROW(read(Integers{}, "x^(10^15)"), std::length_error);
}

}  // namespace
}  // namespace polymul::testing
