#include "solve/tables.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "limits.hpp"
#include "polymul/runtime.hpp"
#include "solve/memory.hpp"
#include "solve/remainders.hpp"
#include "solve/solver.hpp"

namespace polymul::analyze {
namespace {

std::vector<NodeId> targets(const Question& question) {
  std::vector<NodeId> nodes{question.count};
  if (question.cost) nodes.push_back(*question.cost);
  return nodes;
}

/// The memory that one prime takes. Throws if that is too much, or the order is past a limit.
double checked_bytes(const Analysis& analysis, const Question& question) {
  if (question.order > limits::order) {
    throw std::length_error("n may be at most " + std::to_string(limits::order));
  }
  const double bytes = bytes_to_solve(analysis.system, targets(question), question.order);
  require_memory(bytes);
  return bytes;
}

/// Throws NoInverse if the prime is too small.
ModularTable solve_modulo(const Analysis& analysis, const Question& question, const Field& field,
                          unsigned threads) {
  auto series = solve(analysis.system, targets(question), question.order, field, threads);
  if (analysis.labelled) {
    Residue factorial = 1;
    for (std::size_t n = 1; n <= question.order; ++n) {
      factorial = field.multiply(factorial, n);
      for (Residues& values : series) values[n] = field.multiply(values[n], factorial);
    }
  }
  series.resize(2);
  return {std::move(series[0]), std::move(series[1])};
}

mpz_class power(const mpz_class& base, std::size_t exponent) {
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

/// A multiple of the denominator of every total.
///
/// An instruction is reached with a chance 1 / (k1 k2 ...), where the k are the cardinalities of
/// different collections in one object of size n. If their components all have a size, the k - 1
/// sum to at most n, so a prime p divides the product at most n / (p - 1) times. For the others:
/// a chain of calls passes through one equation at most once for each size.
mpz_class common_denominator(const Analysis& analysis, const Question& question) {
  if (!question.cost) return 1;
  const std::size_t n = question.order;
  const std::vector<bool> needed = analysis.system.needed_by({*question.cost});
  mpz_class result = analysis.measure_denominator;
  std::uint64_t largest = 0;
  for (const Draw& draw : analysis.draws) {
    if (!needed[draw.unknown]) continue;
    if (draw.size_zero) {
      mpz_class multiple = 1;
      for (std::uint64_t k = 2; k <= draw.most; ++k) multiple = lcm(multiple, mpz_class(k));
      result *= power(multiple, n + 1);
    } else {
      largest = std::max(largest, std::min<std::uint64_t>(draw.most, n));
    }
  }
  for (std::uint64_t p = 2; p <= largest; ++p) {
    if (is_prime(p)) result *= power(p, n / (p - 1));
  }
  return result;
}

/// The counts, then the totals times `denominator`.
std::vector<mpz_class> solve_exactly(const Analysis& analysis, const Question& question,
                                     const mpz_class& denominator) {
  // Half of the memory is for the primes in progress, and the rest for residues and results.
  const double memory = memory_limit();
  const unsigned asked = question.threads == 0 ? available_threads() : question.threads;
  const double affordable = std::max(1.0, memory / 2 / checked_bytes(analysis, question));
  const auto threads =
      static_cast<unsigned>(std::min<double>(std::min(asked, available_threads()), affordable));
  const auto residues_modulo = [&](const Field& field) -> Residues {
    try {
      auto [residues, totals] = solve_modulo(analysis, question, field, 1);
      const Residue scale = field.reduce(denominator);
      residues.reserve(residues.size() + totals.size());
      for (const Residue total : totals) residues.push_back(field.multiply(total, scale));
      return std::move(residues);
    } catch (const NoInverse&) {
      return {};
    }
  };
  return reconstruct(residues_modulo, threads, std::min(2.0 * limits::exact_bytes, memory / 2));
}

/// Refuses an answer that is too large, judging by how the numbers grow at much smaller sizes.
void check_growth(const Analysis& analysis, const Question& question) {
  constexpr double steepest_growth = 1.1;  // About that of log n!.
  Question trial = question;
  for (trial.order = 128; trial.order <= question.order / 8; trial.order *= 8) {
    const auto numbers = solve_exactly(analysis, trial, common_denominator(analysis, trial));
    double bits[2] = {1, 1};  // The most up to half the trial's order, and up to all of it.
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const auto size = static_cast<double>(mpz_sizeinbase(numbers[i].get_mpz_t(), 2));
      if (i % (trial.order + 1) <= trial.order / 2) bits[0] = std::max(bits[0], size);
      bits[1] = std::max(bits[1], size);
    }
    // Numbers that still fit a word say little about their growth.
    const double growth =
        bits[1] < 64 ? 0 : std::min(std::log2(bits[1] / bits[0]), steepest_growth);
    const double ratio = static_cast<double>(question.order) / static_cast<double>(trial.order);
    const double bytes_each = bits[1] * std::pow(ratio, growth) / 8;
    const double count = static_cast<double>(numbers.size()) * ratio;
    if (count * bytes_each > limits::exact_bytes) {
      throw std::length_error("the exact answer is too large: its numbers would take more than " +
                              std::to_string(limits::exact_bytes >> 20) + " MiB");
    }
    constexpr double bytes_around_a_number = 64;
    require_memory(count * (2.5 * bytes_each + bytes_around_a_number));
  }
}

ModularTable reduce(const ExactTable& exact, const Field& field) {
  ModularTable table;
  for (const mpz_class& count : exact.counts) table.counts.push_back(field.reduce(count));
  for (const mpq_class& total : exact.totals) {
    if (field.reduce(total.get_den()) == 0) {
      throw std::domain_error("the total cost for size " + std::to_string(table.totals.size()) +
                              " is a fraction whose denominator is a multiple of " +
                              std::to_string(field.prime()));
    }
    table.totals.push_back(field.reduce(total));
  }
  return table;
}

}  // namespace

ExactTable exact_table(const Analysis& analysis, const Question& question) {
  checked_bytes(analysis, question);
  check_growth(analysis, question);
  const mpz_class denominator = common_denominator(analysis, question);
  ExactTable table{solve_exactly(analysis, question, denominator), {}};
  for (std::size_t i = question.order + 1; i < table.counts.size(); ++i) {
    table.totals.emplace_back(std::exchange(table.counts[i], {}), denominator).canonicalize();
  }
  table.counts.resize(question.order + 1);
  return table;
}

ModularTable modular_table(const Analysis& analysis, const Question& question,
                           std::uint64_t prime) {
  if (!is_prime(prime)) {
    throw std::invalid_argument("the modulus " + std::to_string(prime) + " is not a prime");
  }
  checked_bytes(analysis, question);
  const Field field(prime);
  try {
    return solve_modulo(analysis, question, field, question.threads);
  } catch (const NoInverse&) {  // NOLINT(bugprone-empty-catch): the exact numbers still reduce.
  }
  try {
    return reduce(exact_table(analysis, question), field);
  } catch (const std::length_error& error) {
    throw std::length_error("the equations divide by " + std::to_string(prime) +
                            ", so they must be solved exactly, and " + error.what());
  }
}

}  // namespace polymul::analyze
