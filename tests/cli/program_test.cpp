#include "base/sanitizer.hpp"
#include "cli/shell.hpp"

namespace polymul::testing {
namespace {

using Program = Shell;

TEST_F(Program, ExpandsInTheRingThatTheTextImplies) {
  expect_prints("polymul expand '(1+x)^2'", "x^2 + 2*x + 1");
  expect_prints("polymul expand '5t^3 - t + 1/2'", "5*t^3 - t + 1/2");
  expect_prints("polymul expand '(x + 0.5)/2'", "0.5*x + 0.25");
  expect_prints("polymul expand 'Mod(3, 7)*x - 1' --to flint", "2 7  6 3");
  expect_prints("polymul expand --ring rat '0.1*x'", "1/10*x");
  expect_prints("polymul --ring=mod:18446744073709551615 expand -1", "18446744073709551614");
  expect_prints("for r in int rat mod:7 wrap64 i64 f64 f32; do polymul expand --ring $r 2*4; done",
                "8\n8\n1\n8\n8\n8.0\n8.0");
}

TEST_F(Program, TakesOperandsThatLookLikeSomethingElse) {
  expect_prints("polymul expand -x^2 --to list", "0 0 -1");
  expect_prints("polymul expand --to ntl -- -h", "[0 -1]");
  expect_prints("polymul expand '3 -1'", "2");
  expect_prints("polymul expand '3 -1 2'", "2*x^2 - x + 3");
  expect_prints("polymul expand --from list '3 -1'", "-x + 3");
  expect_prints("polymul expand '[1,2]' --order descending", "x + 2");
  expect_prints("echo x >sum; echo 2 >'[a,b]'; polymul mul sum '[a,b]'", "2*x");
}

TEST_F(Program, CombinesFilesAndLines) {
  expect_prints("echo 1 1 >a; echo 't - 1' >b; echo 1/2 | polymul mul a b -", "1/2*t^2 - 1/2");
  expect_prints("echo 1 2 | polymul mul - - --to terms", "3\n0 1\n1 4\n2 4");
  expect_prints("echo 1 2 0 | polymul expand - --order descending --to list", "1 2 0");
  expect_prints("printf '1 2 3\\n[4, 5]\\n' | polymul sum -", "3*x^2 + 7*x + 5");
  expect_prints("polymul product '" POLYMUL_SOURCE_DIR "/docs/examples/factors.txt'",
                "x^2000012 - x^2000000 + 6*x^1000012 - 6*x^1000000 + 9*x^12 - 9");
  expect_prints("seq 65536 | sed 's/^/x - /' | polymul product - --ring mod:65537",
                "x^65536 + 65536");
  expect_prints("polymul product - 2>&1",
                "1\npolymul: warning: standard input holds no polynomials");
}

TEST_F(Program, ReportsOnTheResultAndItself) {
  const Outcome outcome =
      run("echo 1 0 -16 | polymul mul - - --stats --algorithm karatsuba --threads 1 -o /dev/null");
  EXPECT_EQ(outcome.out, "");
  EXPECT_TRUE(outcome.err.starts_with(
      "degree: 4\nterms: 3\nbits: 9\nring: int\nalgorithm: karatsuba\ntime: "))
      << outcome.err;
  expect_prints("POLYMUL_ISA=scalar polymul info --threads 1 | sed -n 2,3p",
                "instruction set: scalar\nthreads: 1");
  expect_prints("polymul --help | grep -c Examples; polymul mul -h | grep -c Example", "1\n1");
}

TEST_F(Program, RefusesBadInputWithStatus1) {
  expect_fails(1, "printf 'x\\nx + * 1' >a; polymul product a", "a: line 2, column 5");
  expect_fails(1, "polymul expand ''", "empty");
  expect_fails(1, "polymul product nowhere", "cannot open nowhere");
  expect_fails(1, "polymul product .", "cannot read .");
  expect_fails(1, "polymul product /dev/zero", "not text");
  expect_fails(1, "echo x >a; echo y >b; polymul mul a b", "'x' in a and 'y' in b");
  expect_fails(1, "echo 'Mod(1, 5)' >a; echo 'Mod(1, 7)' >b; polymul mul a b", "b: line 1");
  expect_fails(1, "polymul expand --ring int x/2", "not an integer");
  expect_fails(1, "echo 1 4611686018427387904 | polymul mul --ring i64 - -", "");
  expect_fails(1, "echo 1.5 2 | polymul mul --algorithm kronecker - -", "kronecker");
  expect_fails(1, "POLYMUL_ISA=none polymul info", "POLYMUL_ISA");
}

TEST_F(Program, RefusesWrongUsageWithStatus2) {
  expect_fails(2, "polymul", "expand, mul");
  expect_fails(2, "polymul frobnicate", "frobnicate");
  expect_fails(2, "polymul expand", "EXPR");
  expect_fails(2, "polymul expand x + 1", "EXPR");
  expect_fails(2, "polymul mul a", "FILE");
  expect_fails(2, "polymul info a", "a");
  for (const std::string option :
       {"--bogus", "--ring z", "--ring mod:0", "--ring mod:-7", "--ring mod:18446744073709551616",
        "--to auto", "--threads -1", "--algorithm magic", "--order"}) {
    expect_fails(2, "polymul expand x " + option, option.substr(0, option.find(' ')));
  }
}

TEST_F(Program, RefusesQuicklyUnderAMemoryLimit) {
  if (detail::address_sanitizer) GTEST_SKIP() << "AddressSanitizer needs its address space";
  const std::string limited = "ulimit -v 1000000 -t 20; polymul expand --threads 1 ";
  expect_fails(1, limited + "'(1+x)^(10^12)'", "memory");
  expect_fails(1, limited + "'(1+x)^200000'", "memory");
  expect_fails(1, limited + "9^9^9^9", "exponent");
  expect_fails(1, limited + "--ring rat 1e999999999", "limit");
  expect_fails(1, limited + "--to list 'x^(10^15)'", "list");
  expect_fails(1, "printf '%100000s' | tr ' ' '(' >a; " + limited + "- <a", "nesting limit");
  expect_prints("ulimit -v 200000; polymul expand --threads 1 --to list 'x^(3*10^7)' | wc -c",
                "60000002");
}

TEST_F(Program, ReplacesAFileOnlyWithAWholeResult) {
  expect_prints(
      "echo x+1 >a; chmod 640 a; ln -s a link; polymul mul a a -o link\n"
      "cat a; stat -c %a a; readlink link",
      "x^2 + 2*x + 1\n640\na");
  expect_fails(1, "polymul expand 'x +' -o a", "column 4");
  expect_fails(1, "ulimit -f 1; polymul expand '(1+x)^200' -o a", "cannot write to a");
  expect_fails(1, "polymul expand x -o nowhere/a", "cannot write to nowhere/a");
  // The program opens its output before the pipe, so the signal finds the unfinished file.
  expect_prints(
      "mkfifo pipe; polymul product pipe -o a & exec 3>pipe; kill $!; wait $! 2>/dev/null\n"
      "rm pipe; cat a; ls -A",
      "x^2 + 2*x + 1\na\nlink");
  expect_prints("echo 1; polymul expand x -o /dev/stdout", "1\nx");
}

TEST_F(Program, ReportsAFullDiskAndAClosedPipe) {
  expect_fails(1, "polymul expand x >/dev/full", "No space left");
  expect_fails(1, "polymul info -o /dev/full", "No space left");
  expect_fails(1, "polymul --help >/dev/full", "No space left");
  expect_fails(1, "polymul expand x >&-", "standard output");
  expect_fails(1, "set -o pipefail; polymul expand --to list 'x^(10^7)' | true", "Broken pipe");
}

TEST_F(Program, ShowsProgressOnlyOnATerminalAndAfterASecond) {
  if (run("command -v script").status != 0) GTEST_SKIP() << "script(1) is not installed";
  expect_prints("script -qec 'polymul expand x' /dev/null", "x\r");
  // This job takes far more than a second. The job is ended as soon as the bar shows.
  const Outcome outcome = run(R"(cat >job <<'END'
polymul expand --threads 1 '3^(3*10^8)' -o /dev/null &
until grep -qs '[0-9] s' log || ! kill -0 $!; do sleep 0.1; done
kill $!
END
script -qfc 'bash job' log)");
  EXPECT_NE(outcome.out.find(" s\033[K"), std::string::npos) << outcome.out;
}

TEST_F(Program, AgreesWithPari) {
  if (run("command -v gp").status != 0) GTEST_SKIP() << "PARI/GP is not installed";
  for (const std::string f :
       {"(3*x - 2^70)^9 - x^40", "(t/3 - 5/7)^6", "(1.5e-30*x - 0.25)^3 + 1e22*x^9"}) {
    expect_prints("g=$(polymul expand '" + f + "'); echo \"print(normlp(Vec(($g) - (" + f +
                      "))) <= if(type(polcoef($g, 0)) == \\\"t_REAL\\\", 1e-40, 0))\" | gp -qf",
                  "1");
  }
  for (const std::string f : {"(3*x - 2^70)^9", "(t/3 - 5/7)^6", "(Mod(3, 7)*x - Mod(1, 7))^5"}) {
    expect_prints("cmp <(echo '" + f + "' | gp -qf | polymul expand -) <(polymul expand '" + f +
                      "'); echo $?",
                  "0");
  }
  expect_prints("echo '1.5e-30*x + 2.' | gp -qf | polymul expand -", "1.5e-30*x + 2.0");
}

TEST_F(Program, AgreesWithSympy) {
  const Outcome outcome = run(R"(python3 - <<'END'
import subprocess, sys
try:
    from sympy import Poly, expand, sympify
except ImportError:
    sys.exit(77)
def polymul(text):
    return subprocess.check_output(["polymul", "expand", text], text=True)
for text in ["(3*x - 2^70)^9 - x^40", "(t/3 - 5/7)^6"]:
    f = expand(sympify(text))
    assert sympify(polymul(text)) == f
    assert polymul(str(f)) == polymul(text)
floats = Poly(sympify(polymul("1.5e-30*x^2 - 0.1*x + 1e22"))).all_coeffs()
assert [float(c) for c in floats] == [1.5e-30, -0.1, 1e22]
END)"
                              "\n");
  if (outcome.status == 77 || outcome.status == 127) GTEST_SKIP() << "SymPy is not installed";
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

}  // namespace
}  // namespace polymul::testing
