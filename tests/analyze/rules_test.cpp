// Every rule against the brute-force interpreter, and the solver against known sequences.
#include <gtest/gtest.h>

#include <random>

#include "analyze/brute_force.hpp"
#include "analyze/support.hpp"
#include "report.hpp"

namespace polymul::analyze {
namespace {

using std::string;

constexpr const char* collections[] = {"sequence", "set", "multiset", "cycle", "ucycle"};

/// Checks all its types and procedures, up to size `largest`.
void expect_enumeration(const string& text, unsigned largest) {
  SCOPED_TRACE(text);
  const Specification specification = read_specification(text);
  const Analysis analysis = derive_equations(specification);
  const BruteForce reference(specification, largest);
  for (const auto& [name, type] : specification.type_names) {
    const ExactTable table = exact_table(analysis, ask(analysis, name, largest));
    for (unsigned n = 0; n <= largest; ++n) {
      ASSERT_EQ(table.counts[n], reference.count(type, n)) << name << " at size " << n;
    }
  }
  for (const Procedure& procedure : specification.procedures) {
    const ExactTable table = exact_table(analysis, ask(analysis, procedure.name, largest));
    for (unsigned n = 0; n <= largest; ++n) {
      ASSERT_EQ(table.counts[n], reference.count(procedure.type, n));
      ASSERT_EQ(table.totals[n], reference.total_cost(procedure, n))
          << procedure.name << " at size " << n;
    }
  }
}

/// A collection of `parts`, with both loops over it.
string loops(const string& collection, const string& parts, const string& atom) {
  return "type all = " + collection + "; part = " + parts + "; a, b = " + atom +
         "(1); c = " + atom + "(2); e = " + atom + R"((0);
    procedure weigh(p: part); begin tick; if size(p) mod 2 = 1 then tock end;
    procedure each(s: all); forall p in s do weigh(p);
    procedure any(s: all); forone p in s do weigh(p);
    measure tick: 1; tock: 1000;)";
}

TEST(Rules, EveryCollectionWithEveryCardinality) {
  for (const string kind : collections) {
    for (const string card : {"", ", card >= 1", ", card >= 3", ", card <= 1", ", card <= 4",
                              ", card = 2", ", card = 5", ", card = 6, card >= 2"}) {
      const string collection = kind + "(part" + card + ")";
      expect_enumeration(loops(collection, "a | b | c | a(c) | b(c) | c(c)", "atom"), 7);
      expect_enumeration(loops(collection, "a | c | a(b)", "latom"), 5);
    }
  }
}

TEST(Rules, ComponentsThatStartAtALargerSize) {
  for (const string kind : collections) {
    expect_enumeration(loops(kind + "(part)", "a(c) | b(c) | c(c)", "atom"), 13);
    expect_enumeration(loops(kind + "(part)", "c | a(c)", "latom"), 6);
    expect_enumeration(loops(kind + "(part)", "c(c, c, c)", "latom"), 3);
  }
}

TEST(Rules, ComponentsOfSizeZero) {
  for (const string kind : collections) {
    expect_enumeration(loops(kind + "(part, card <= 4)", "e | e(e) | a | c", "atom"), 6);
  }
  expect_enumeration(loops("sequence(part, card <= 3)", "e | a | c", "latom"), 4);
  expect_enumeration(loops("sequence(part, card = 0)", "e | a", "atom"), 2);
}

TEST(Rules, RecursionThroughCollections) {
  for (const string kind : collections) {
    for (const string atom : {"atom", "latom"}) {
      const string rest = "leaf = " + atom + "(1); node = " + atom + R"((0);
        procedure each(t: tree); case t of node(s): forall u in s each(u); leaf: tick end;
        procedure any(t: tree); begin tick; case t of node(s): forone u in s any(u) end end;
        measure tick: 1;)";
      for (const string card : {"card >= 2", "card >= 2, card <= 3"}) {
        expect_enumeration("type tree = leaf | node(" + kind + "(tree, " + card + "));" + rest,
                           atom == "atom" ? 7 : 4);
      }
    }
  }
}

TEST(Rules, Examples) {
  for (const char* name : example_names) {
    const string text = example(name);
    expect_enumeration(text, read_specification(text).labelled ? 5 : 7);
  }
}

TEST(Rules, PatternsAndNarrowedCalls) {
  expect_enumeration(R"(
    type e = leaf | f(e) | g(e, e) | product(h, e, sequence(leaf));
         leaf = x | y | twin; twin = x; x, y, f, g, h = atom(1);
    procedure walk(t: e); case t of
      g(f(a), x): begin one; walk(a); other(t) end;
      g(a, g(b, _)), g(f(b), a): begin ten; walk(b); if size(t) <= 5 then other(a) else walk(a) end;
      f(leaf): other(leaf);
      twin: half;
      (h, a, s): begin forall l in s do other(l); forone l in s do walk(a); count(s) end;
      otherwise: other(t)
    end;
    procedure other(t: e); case t of
      f(a): if size(a) mod 3 = 1 then walk(a) else if size(a) <> 2 then ten;
      g(a, b): if size(a) > 1 then case b of leaf: one; otherwise other(b) end;
      x: one
    end;
    procedure count(s: sequence(e)); forall l in s do case l of y: one end;
    measure one: 1; ten: 10; half: 0.5; other: 1/3;)",
                     6);
}

TEST(Rules, CallsOnConstructedValues) {
  expect_enumeration(R"(
    type e = x | f(e) | g(e, e); x, f, g = atom(1);
    function simplify(t: e): e; case t of
      g(a, b): g(simplify(f(a)), twice(g(b, b)));
      f(a): f(simplify(a));
      x: twice(g(x, f(x)))
    end;
    function twice(t: e): e; case t of g(f(a), f(b)): simplify(b); g(x, c): f(c) end;
    measure x: 1; f: 10; g: 100;)",
                     8);
}

TEST(Rules, LoopsThatLookOutside) {
  for (const string kind : collections) {
    for (const string atom : {"atom", "latom"}) {
      expect_enumeration(
          "type pair = product(bag, bag); bag = " + kind + "(a | a(a)); a = " + atom + R"((1);
        procedure look(p: pair); case p of (l, r):
          forone u in l do forall v in r do
            if size(l) >= 2 then if size(v) = 1 then whole(p) else case u of a: tick end
        end;
        procedure whole(p: pair); if size(p) mod 2 = 0 then tick else tock;
        measure tick: 1; tock: 100;)",
          5);
    }
  }
}

TEST(Rules, SizeTestsEndARecursion) {
  expect_enumeration(R"(
    type w = sequence(a | b); a, b = atom(1); dead = a(dead);
    procedure p(s: w); if size(s) mod 4 = 1 then q(s) else tick;
    procedure q(s: w); if size(s) mod 2 = 0 then p(s) else begin tick; tick end;
    measure tick: 1;)",
                     6);
}

TEST(Rules, RandomGrammars) {
  std::mt19937 random(1989);
  const auto pick = [&](std::initializer_list<string> options) {
    return options.begin()[random() % options.size()];
  };
  const auto part = [&] { return pick({"s", "t", "a", "b", "a(t)", "product(s, b)", "a | s"}); };
  const auto collection = [&] {
    const string kind = collections[random() % 5];
    const string of = part();
    return kind + "(" + of + pick({"", ", card >= 2", ", card <= 2", ", card = 3"}) + ")";
  };
  int accepted = 0;
  for (int round = 0; round < 80; ++round) {
    const bool labelled = round % 2 == 1;
    const string atom = labelled ? "latom" : "atom";
    string text = "type a = " + atom + "(1); b = " + atom + pick({"(0)", "(1)", "(2)"});
    text += "; s = a | b(box, t); box = " + collection();
    text += "; t = a(a) | crate; crate = " + collection();
    text += "; procedure p(v: s); case v of a: tick; b(c, d): begin q(d); if size(c) " +
            pick({"<= 2", "= 1", "mod 2 = 0"}) + " then q(d) else ";
    text += pick({"forall", "forone"}) + " u in c do if size(u) = 1 then q(d) end end;";
    text += "procedure q(v: t); case v of crate: " + pick({"forall", "forone"}) +
            " u in v do if size(u) <= 2 then tick; otherwise: tick end; measure tick: 1;";
    try {
      read_specification(text);
    } catch (const Refusal&) {
      continue;
    }
    ++accepted;
    expect_enumeration(text, labelled ? 4 : 6);
  }
  EXPECT_GE(accepted, 25);
}

TEST(Solver, Differentiation) {
  const ExactTable table = exact(example("differentiation"), "diff", 1000);
  const int counts[] = {0, 3, 3, 21, 57, 327, 1263, 6753, 30621};
  const int totals[] = {0, 3, 12, 114, 525, 3711, 19572, 124194, 696585};
  for (int n = 0; n <= 8; ++n) {
    EXPECT_EQ(table.counts[n], counts[n]);
    EXPECT_EQ(table.totals[n], totals[n]);
  }
  EXPECT_EQ(table.totals[10] / table.counts[10], mpq_class(8127604, 263305));
  EXPECT_EQ(decimal(table.totals[1000] / table.counts[1000]), "25832.6631258");
}

TEST(Solver, ClosedFormsAtEverySize) {
  constexpr unsigned order = 300;
  const ExactTable cycles = exact(example("permutations"), "cycles", order);
  const ExactTable mappings = exact(example("functional_graphs"), "mapping", order);
  const ExactTable paths = exact(example("binary_trees"), "path_length", order);
  mpq_class harmonic;
  mpz_class catalan = 1;
  for (unsigned n = 1; n <= order; ++n) {
    harmonic += mpq_class(1, n);
    catalan = catalan * (4 * n - 2) / (n + 1);
    mpz_class n_to_the_n;
    mpz_ui_pow_ui(n_to_the_n.get_mpz_t(), n, n);
    ASSERT_EQ(cycles.totals[n], harmonic * mpz_class::factorial(n)) << n;
    ASSERT_EQ(mappings.counts[n], n_to_the_n) << n;
    ASSERT_EQ(paths.totals[n], (mpz_class(1) << 2 * n) - (3 * n + 1) * catalan) << n;
  }
  EXPECT_EQ(exact(example("integer_partitions"), "partition", 1100).counts[1000],
            mpz_class("24061467864032622473692149727991"));
}

// A body of cost 1 runs once on every collection that is not empty.
TEST(Solver, ForOneAtLargerSizes) {
  for (const string kind : collections) {
    for (const string atom : {"atom", "latom"}) {
      const ExactTable table =
          exact("type all = " + kind + "(sequence(a, card >= 2)); a = " + atom +
                    "(1); procedure p(s: all); forone u in s do tick; measure tick: 1;",
                "p", 70);
      for (std::size_t n = 1; n <= 70; ++n) ASSERT_EQ(table.totals[n], table.counts[n]) << kind;
    }
  }
}

TEST(Solver, ResiduesAgreeWithExactNumbersForAnyPrime) {
  for (const auto& [file, procedure] : {std::pair("differentiation", "diff"),
                                        {"rooted_trees", "leaves"},
                                        {"functional_graphs", "cyclic_points"}}) {
    const Analysis analysis = analyse(example(file));
    Question question = ask(analysis, procedure, 101);
    question.threads = 2;
    const ExactTable expected = exact_table(analysis, question);
    for (const std::uint64_t prime : {2UL, 101UL, 103UL, 998244353UL, UINT64_MAX - 58}) {
      const ModularTable table = modular_table(analysis, question, prime);
      for (std::size_t n = 0; n <= question.order; ++n) {
        ASSERT_EQ(table.counts[n], expected.counts[n] % prime) << file << " " << prime;
        ASSERT_EQ(table.totals[n], expected.totals[n].get_num() % prime) << file << " " << prime;
      }
    }
  }
}

// Exact numbers are rebuilt from the primes among these factors.
TEST(Solver, NumbersThatTheWorkingPrimesDivide) {
  mpz_class multiple = 1;
  for (std::uint64_t i = 1; i <= 100; ++i) multiple *= (1UL << 50) - (i << 26) + 1;
  for (const mpq_class& cost : {mpq_class(multiple), mpq_class(1, multiple)}) {
    const string text =
        "type a = atom(1); procedure p(v: a); tick; measure tick: " + cost.get_str();
    EXPECT_EQ(exact(text, "p", 1).totals[1], cost);
  }
}

}  // namespace
}  // namespace polymul::analyze
