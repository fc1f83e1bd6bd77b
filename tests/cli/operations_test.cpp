#include "cli/shell.hpp"

namespace polymul::testing {
namespace {

using Operations = Shell;

TEST_F(Operations, ExpandsSeries) {
  expect_prints("polymul series -n 9 --to list '1/(1-x-x^2)'", "1 1 2 3 5 8 13 21 34");
  expect_prints("polymul series -n 5 --to list '(1-sqrt(1-4*x))/(2*x)'", "1 1 2 5 14");
  expect_prints("polymul series 'exp(x)' -n4 --to list", "1 1 1/2 1/6");
  expect_prints("polymul series -n 3 '-n/(1-n)'", "-n^2 - n + O(n^3)");
  expect_prints("polymul series -n 2 'exp(0.5x)'", "0.5*x + 1.0 + O(x^2)");
  expect_prints("polymul series -n 3 'sin(x)' | polymul series -n 3 - --to list", "0 1 0");
  expect_prints("polymul series -n 3 --ring mod:10 --to list '1/(3+x)'", "7 1 3");
  expect_fails(1, "polymul series -n 3 --ring mod:10 '1/(2+x)'", "2 has no inverse");
  expect_fails(1, "polymul series -n 1000000000000 '1/(1-x)'", "memory");
  for (const std::string text : {"exp(x)", "1/(1-3x)", "sqrt(1+x)", "sin(x)"}) {
    expect_fails(1, "timeout 60 polymul series -n 100000000 '" + text + "'", "memory");
  }
  expect_fails(2, "polymul series x", "-n");
  expect_fails(2, "polymul series -n -1 x", "number of terms");
}

TEST_F(Operations, ComposesAndEvaluates) {
  expect_prints("echo 'y^2 + 1' >f; echo 't - 1' | polymul compose f -", "t^2 - 2*t + 2");
  expect_prints("echo 1 1 1 | polymul compose - - --to list", "3 3 4 2 1");
  expect_prints("echo 'x^2 + 1' | polymul eval --at -3/2 -", "13/4");
  expect_prints("echo 1 0 1 | polymul eval --at 0.5 -", "1.25");
  expect_prints("echo 'x^(10^18) + 1' | polymul eval --ring mod:7 --at 3 -", "5");
  expect_fails(1, "echo 'x^(10^18) + 1' | polymul eval --at 3 -", "memory");
  expect_fails(1, "echo x | polymul eval --at x -", "not a number");
  expect_fails(2, "polymul compose f", "FILE");
}

TEST_F(Operations, Rationalizes) {
  expect_prints("polymul rationalize --max-denominator 1000 3.141592653589793", "355/113");
  expect_prints("polymul rationalize -0.333333333333", "-1/3");
  expect_prints("polymul rationalize --max-denominator 10^30 1e-25",
                "1/10000000000000000000000000");
  expect_fails(1, "polymul rationalize --ring mod:7 0.5", "can only be rat");
  expect_fails(1, "polymul rationalize nan", "nan");
  expect_fails(1, "polymul rationalize 1/0", "zero");
  expect_fails(2, "polymul rationalize --max-denominator 0 1", "1 or more");
}

TEST_F(Operations, InfoNamesTheProfileOrWhyThereIsNone) {
  expect_prints(
      "echo '{' >bad; POLYMUL_TUNING=bad polymul info | grep -c 'profile: .*defaults.*bad'", "1");
}

}  // namespace
}  // namespace polymul::testing
