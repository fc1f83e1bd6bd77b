#include "job.hpp"

#include <cinttypes>
#include <cstdio>

namespace polymul::cli {

size_t bits_of(const mpz_class& value) {
  return value == 0 ? 0 : mpz_sizeinbase(value.get_mpz_t(), 2);
}

size_t bits_of(const mpq_class& value) {
  return std::max(bits_of(value.get_num()), bits_of(value.get_den()));
}

Job::Job(const Request& request) : request_(request), output_(request.output) {}

Options Job::begin(const char* stage) {
  bar_.begin(stage);
  return {.threads = request_.threads,
          .progress = [this](double fraction) { bar_.report(fraction); }};
}

Options Job::begin_reading() { return begin("reading"); }

Options Job::begin_computing(const char* stage) {
  read_ = Clock::now();
  Options options = begin(stage);
  options.algorithm = request_.algorithm;
  options.statistics = &statistics_;
  return options;
}

Options Job::begin_writing() {
  computed_ = Clock::now();
  if (output_.may_reach_terminal()) bar_.hide();  // It would cut into the result.
  return begin("writing");
}

void Job::finish_writing() {
  output_.stream() << '\n';
  output_.commit();
  written_ = Clock::now();
  bar_.hide();
}

void Job::print_stats(const Ring& ring, std::uint64_t degree, size_t terms, size_t bits) const {
  const auto seconds = [](Clock::duration time) {
    return std::chrono::duration<double>(time).count();
  };
  std::fprintf(stderr,
               "degree: %" PRIu64
               "\nterms: %zu\nbits: %zu\nring: %s\nalgorithm: %s\n"
               "time: %.6f s\nreading: %.6f s\nwriting: %.6f s\n",
               degree, terms, bits, name_of(ring).c_str(), statistics_.algorithms().c_str(),
               seconds(computed_ - read_), seconds(read_ - started_),
               seconds(written_ - computed_));
}

}  // namespace polymul::cli
