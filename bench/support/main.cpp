// The command line of every benchmark program.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <stdexcept>

#include "polymul/runtime.hpp"
#include "support/peers.hpp"
#include "support/race.hpp"
#include "support/report.hpp"

namespace polymul::bench {
namespace {

RaceRules rules;
std::vector<unsigned> thread_counts{1};
std::vector<Outcome> outcomes;
bool any_failed = false;

void print_help() {
  std::puts(
      "Races polymul against its peers. A ratio is the fastest peer's time over polymul's.\n"
      "  --benchmark_filter=REGEX  run only these cases; --benchmark_list_tests names them\n"
      "  --benchmark_out=FILE      also write JSON\n"
      "  --threads=N,N...          thread counts, for polymul and peers alike (default 1)\n"
      "  --rounds=N                the fewest rounds of a case (default 3)\n"
      "  --seconds=S               the least time of a case, per contender (default 0.03)\n"
      "  --only=NAME               run one contender, such as polymul or FLINT, to profile it\n"
      "The exit status is 1 if a case fails, results differ, or no case matches.");
}

template <class Number>
Number parse_positive(std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size() || !(number > 0)) {
    throw std::invalid_argument("'" + std::string(text) + "' is not a positive number");
  }
  return number;
}

std::vector<unsigned> parse_list(std::string_view text) {
  std::vector<unsigned> numbers;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::size_t end = std::min(text.find(',', begin), text.size());
    numbers.push_back(parse_positive<unsigned>(text.substr(begin, end - begin)));
    begin = end + 1;
  }
  return numbers;
}

void parse_flag(std::string_view argument) {
  const std::string_view flag = argument.substr(0, argument.find('=') + 1);
  const std::string_view value = argument.substr(flag.size());
  if (flag == "--threads=") {
    thread_counts = parse_list(value);
  } else if (flag == "--rounds=") {
    rules.rounds = parse_positive<int>(value);
  } else if (flag == "--seconds=") {
    rules.seconds = parse_positive<double>(value);
  } else if (flag == "--only=") {
    rules.only = value;
  } else {
    throw std::invalid_argument("unknown argument '" + std::string(argument) + "'; see --help");
  }
}

RaceResult run_case(const std::function<void(Race&)>& body, unsigned threads) {
  Race race(rules, threads);
  body(race);
  const RaceResult& result = race.result();
  if (!result.disagreeing.empty()) {
    throw std::runtime_error("the result of " + result.disagreeing + " differs from polymul's");
  }
  return result;
}

int run(int argc, char** argv) {
  const bool writes_json = std::any_of(argv, argv + argc, [](std::string_view argument) {
    return argument.starts_with("--benchmark_out=");
  });
  benchmark::Initialize(&argc, argv, print_help);
  std::for_each(argv + 1, argv + argc, parse_flag);

  benchmark::AddCustomContext("polymul", std::string(version()));
  benchmark::AddCustomContext("instruction set", std::string(instruction_set()));
  benchmark::AddCustomContext("compiler", __VERSION__);
  for (const auto& [peer, text] : peer_versions()) benchmark::AddCustomContext(peer, text);
  add_cases();

  ConsoleReport console(outcomes);
  JsonReport json(outcomes);
  const auto matched = benchmark::RunSpecifiedBenchmarks(&console, writes_json ? &json : nullptr);
  benchmark::Shutdown();
  return any_failed || matched == 0 ? 1 : 0;
}

}  // namespace

void add_case(const std::string& suite, const std::string& name,
              const std::function<void(Race&)>& body) {
  for (const unsigned threads : thread_counts) {
    const auto measure = [=](benchmark::State& state) {
      while (state.KeepRunning()) {
        try {
          outcomes.push_back({suite, name, threads, run_case(body, threads)});
          publish(outcomes.back().result, state);
        } catch (const std::exception& error) {
          any_failed = true;
          state.SkipWithError(error.what());
        }
      }
    };
    const std::string title = suite + "/" + name + "/threads:" + std::to_string(threads);
    benchmark::RegisterBenchmark(title.c_str(), measure)->Iterations(1)->UseManualTime();
  }
}

}  // namespace polymul::bench

int main(int argc, char** argv) {
  try {
    return polymul::bench::run(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s: %s\n", argv[0], error.what());
    return 2;
  }
}
