// The reader's refusals, and the program as a user runs it.
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "analyze/support.hpp"
#include "equations/print.hpp"
#include "report.hpp"

namespace polymul::analyze {
namespace {

using std::string;

struct Outcome {
  int status;
  string out;
  string error;
};

/// Runs a shell command in the examples' folder.
Outcome shell(const string& command, const string& input) {
  const string stem = testing::TempDir() + "polymul_analyze_" + std::to_string(getpid());
  std::ofstream(stem + ".in", std::ios::binary) << input;
  const string line = "cd '" + analyzer_folder + "examples' && { " + command + "; } <'" + stem +
                      ".in' >'" + stem + ".out' 2>'" + stem + ".err'";
  const int status = std::system(line.c_str());
  Outcome outcome{WEXITSTATUS(status), contents(stem + ".out"), contents(stem + ".err")};
  for (const char* suffix : {".in", ".out", ".err"}) std::remove((stem + suffix).c_str());
  return outcome;
}

Outcome run(const string& arguments, const string& input = "") {
  return shell("'" POLYMUL_PROGRAM "' " + arguments, input);
}

void expect_failure(const Outcome& outcome, int status, const string& reason) {
  EXPECT_EQ(outcome.status, status) << reason;
  EXPECT_EQ(outcome.out, "");
  EXPECT_NE(outcome.error.find(reason), string::npos) << outcome.error;
  EXPECT_EQ(std::ranges::count(outcome.error, '\n'), 1) << outcome.error;
}

void expect_refusal(const string& text, const string& place, const string& reason) {
  try {
    analyse(text);
    ADD_FAILURE() << "accepted: " << text;
  } catch (const Refusal& refusal) {
    const string message = refusal.what();
    EXPECT_TRUE(message.starts_with(place + ":")) << message;
    EXPECT_NE(message.find(reason), string::npos) << message;
  }
}

TEST(Refusals, Types) {
  const string atoms = "type a = atom(1); e = atom(0);\n";
  for (const auto& [text, reason] : {
           std::pair("b = latom(1);", "mixed atoms"),
           {"t = a(u);", "unknown name 'u'"},
           {"t = a | t;", "infinitely many"},
           {"t = a | e(u); u = product(t, sequence(a));", "infinitely many"},
           {"t = a | set(t, card >= 1);", "infinitely many"},
           {"t = e | product(t, t);", "infinitely many"},
           {"t = sequence(a | e);", "infinitely many"},
           {"t = multiset(sequence(a));", "infinitely many"},
           {"t = cycle(e, card >= 2);", "infinitely many"},
           {"t = set(a | e);", "needs a bound"},
           {"t = cycle(a, card = 0);", "no such collection"},
           {"t = set(a, card <= 201);", "at most 200"},
           {"t = atom(99999999999999999999);", "at most"},
           {"a = atom(2);", "defined twice"},
           {"t = a a;", "expected ';'"},
           {"t = a * a;", "unexpected character '*'"},
           {"{ t = a;", "never closed"},
       }) {
    expect_refusal(atoms + text, "2", reason);
  }
  expect_refusal("type e = latom(0);\nt = set(e, card = 2);", "2:5", "cannot have size 0");
  expect_refusal("% nothing", "1", "no type");
  expect_refusal("type t = " + string(100'000, '('), "1", "levels deep");
}

TEST(Refusals, Procedures) {
  const string head =
      "type e = x | f(e) | g(e, e) | h(s); s = set(e); x, f, g, h = atom(1); measure tick: 1;\n"
      "procedure q(t: e); p(t); procedure r(v: s); tick; procedure p(t: e);\n";
  for (const auto& [body, reason] : {
           std::pair("case t of f(a): p(p(a)) end", "another call's result"),
           {"case t of f(a): p(f(p(a))) end", "another call's result"},
           {"case p(t) of x: tick end", "result of a call"},
           {"p(f(t))", "never ends"},
           {"p(g(t, t))", "never ends"},
           {"case t of g(g(a, b), c): p(g(a, g(b, c))) end", "never ends"},
           {"p(t)", "without descending"},
           {"case t of f(a): p(t) end", "without descending"},
           {"if size(t) <= 3 then p(t)", "without descending"},
           {"tock", "unknown name 'tock'"},
           {"p(u)", "unknown name 'u'"},
           {"case t of y: tick end", "unknown name 'y'"},
           {"forall a in u do tick", "unknown name 'u'"},
           {"forall a in t do tick", "not always a sequence"},
           {"r(t)", "type of its parameter"},
           {"case t of g(a): tick end", "matches no object"},
           {"case t of g(a, a): tick end", "twice"},
           {"case t of h(v): forall a in v forone b in v tick end", "another loop"},
           {"if size(t) mod 0 = 0 then tick", "modulus"},
           {"begin tick tick end", "expected ';' or 'end'"},
       }) {
    expect_refusal(head + body, "3", reason);
  }
  expect_refusal(head + "q(t)", "2", "without descending");
  expect_refusal(head + "tick;\nprocedure w(v: s); forall a in v do w(v)", "4",
                 "without descending");
}

TEST(Reading, SpellingsOfOneFile) {
  const string plain = "type t = a | a(set(t, card >= 2));\na = atom(1);\n";
  string utf16 = "\xff\xfe";
  for (const char c : plain) utf16 += {c, '\0'};
  for (const string& text : {
           utf16,
           "\xef\xbb\xbf" + plain,
           "% caf\xe9\r\n" + plain,
           string("# one\rTYPE t = a | a(Set(t, CARD \u2265 2)); // two\r\na = Atom(01) -- three"),
           string("{ a\nb } type t = (* c *) a | /* d */ product(a, set((t), card > 1));"
                  "type\u00a0a = atom(1);"),
       }) {
    EXPECT_EQ(exact(text, "t", 12).counts, exact(plain, "t", 12).counts);
  }
  expect_refusal("type a = atom(1);\r\n\r\n  b = c;\r\n", "3:7", "unknown name");
}

TEST(Reading, KeywordsCanBeNames) {
  const string text = "type function = set(Cycle); Cycle = cycle(size); size = latom(1);";
  EXPECT_EQ(exact(text, "function", 5).counts[5], 120);
}

TEST(Reading, LongChainsOfNames) {
  string text = "type a = atom(1); t20000 = a;";
  for (int i = 0; i < 20000; ++i) {
    text += "t" + std::to_string(i) + " = t" + std::to_string(i + 1) + ";";
  }
  EXPECT_EQ(exact(text, "t0", 1).counts[1], 1);
}

TEST(Report, Decimals) {
  EXPECT_EQ(decimal(0), "0");
  EXPECT_EQ(decimal(mpq_class(2, 3)), "0.666666666667");
  EXPECT_EQ(decimal(mpz_class(1) << 2000), "1.14813069527e+602");
}

TEST(Program, Tables) {
  EXPECT_EQ(run("rooted_trees.adl --count tree -n 010").out, "0 1 1 2 4 9 20 48 115 286 719\n");
  EXPECT_EQ(run("rooted_trees.adl --count tree -n 7 --ring mod:7").out, "0 1 1 2 4 2 6 6\n");
  EXPECT_EQ(run("- --count word -n 0", example("automaton")).out, "1\n");
  EXPECT_EQ(run("differentiation.adl --cost diff -n 3").out,
            "0 0 0 - -\n1 3 3 1 1\n2 3 12 4 4\n3 21 114 38/7 5.42857142857\n");
  EXPECT_EQ(run("differentiation.adl --cost diff -n 3 --ring mod:11").out,
            "0 0 0\n1 3 3\n2 3 1\n3 10 4\n");
  EXPECT_NE(run("--help").out.find("Examples:"), string::npos);
}

TEST(Program, Failures) {
  const string trees = "rooted_trees.adl --count tree ";
  expect_failure(run("- --equations", "\ntype t = u;"), 1, "<stdin>:2:10: unknown name 'u'");
  expect_failure(run("missing.adl --equations"), 1, "cannot read missing.adl");
  expect_failure(run(". --equations"), 1, "cannot read .");
  expect_failure(run("rooted_trees.adl --count bush -n 3"), 1, "defines node, tree");
  expect_failure(run(trees + "-n 3 --ring mod:91"), 1, "not a prime");
  expect_failure(run(trees + "-n 99999999999999999999999"), 1, "at most");
  expect_failure(run(trees + "-n 1000000"), 1, "too large");
  expect_failure(run(trees + "-n 1000000 --ring mod:7"), 1, "divide by 7");
  expect_failure(run(trees + "-n 3 >/dev/full"), 1, "cannot write");
  expect_failure(run("rooted_trees.adl --cost descend -n 401"), 1, "at most 400");
  expect_failure(run("set_partitions.adl --cost random_block -n 9 --ring mod:2"), 1, "denominator");
  expect_failure(run(trees), 2, "-n N");
  expect_failure(run(trees + "-n -1"), 2, "whole number");
  expect_failure(run(trees + "-n 3 --equations"), 2, "one of");
  expect_failure(run(trees + "-n 3 --ring f64"), 2, "--ring");
}

/// Has PARI/GP put our series into each printed equation, as functions of z.
void expect_equations_hold(const string& text) {
  constexpr std::size_t terms = 9;
  const Analysis analysis = analyse(text);
  const string equations = print_equations(analysis.system);
  string script = contents(analyzer_folder + "operators.gp") + "default(seriesprecision, 16);\n";
  script += equations;
  std::vector<string> names;
  for (NodeId id = 0; id < analysis.system.nodes().size(); ++id) {
    const string& name = analysis.system.nodes()[id].name;
    if (name.empty()) continue;
    // Asked for as a cost, a count comes out the same.
    const auto totals = exact_table(analysis, {unit, id, terms + 3, 1}).totals;
    script += "right_" + name + " = " + name + ";\n" + name + "(z) = subst(0";
    for (std::size_t n = 0; n < totals.size(); ++n) {
      script += " + " + totals[n].get_str() + "*'z^" + std::to_string(n) +
                (analysis.labelled ? "/" + std::to_string(n) + "!" : "");
    }
    script += " + O('z^" + std::to_string(totals.size()) + "), 'z, z);\n";
    names.push_back(name);
  }
  string all_true;
  for (const string& name : names) {
    all_true += "1\n";
    script += "print(valuation(right_" + name + "(z) - " + name +
              "(z), z) >= " + std::to_string(terms) + ");\n";
  }
  const Outcome outcome = shell("gp -q -f -s 64M", script);
  EXPECT_EQ(outcome.out, all_true) << equations << outcome.error;
}

TEST(Program, PariReadsTheEquationsAndTheyHold) {
  if (shell("command -v gp", "").status != 0) GTEST_SKIP() << "PARI/GP is not installed";
  for (const char* name : example_names) expect_equations_hold(example(name));
  for (const string atom : {"atom", "latom"}) {
    expect_equations_hold("type I = " + atom + R"((1); sum = I | I(sum, sum);
      ring = ucycle(sum); bag = set(sum, card >= 2); few = multiset(I | I(I), card <= 3);
      procedure exp(r: ring); forone u in r do if size(u) > 1 then tick;
      procedure log(p: product(bag, few, cycle(I))); case p of (b, f, c):
        begin forone u in b do tick; forall u in f do tick; forone u in c do tick end
      end;
      measure tick: 3/2;)");
  }
}

}  // namespace
}  // namespace polymul::analyze
