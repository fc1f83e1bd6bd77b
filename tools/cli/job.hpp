// What every command that yields a polynomial does around its arithmetic: it shows progress, times
// the stages, writes the result and reports on it.
#pragma once

#include <bit>
#include <utility>

#include "command.hpp"
#include "output.hpp"
#include "progress_bar.hpp"

namespace polymul::cli {

/// The length in bits of a coefficient's size; for a fraction, of its longer half.
size_t bits_of(const mpz_class& value);
size_t bits_of(const mpq_class& value);

template <std::integral Word>
size_t bits_of(Word value) {
  const auto word = static_cast<std::uint64_t>(value);
  return static_cast<size_t>(std::bit_width(std::cmp_less(value, 0) ? 0 - word : word));
}

/// For a float, the bits of precision.
template <std::floating_point Float>
size_t bits_of(Float /*value*/) {
  return std::numeric_limits<Float>::digits;
}

template <Polynomial P>
size_t largest_bits(const P& f) {
  size_t bits = 0;
  if constexpr (requires { f.size(); }) {
    for (size_t i = 0; i < f.size(); ++i) bits = std::max(bits, bits_of(f.coefficient(i)));
  } else {
    for (size_t i = 0; i < f.term_count(); ++i)
      bits = std::max(bits, bits_of(f.term(i).coefficient));
  }
  return bits;
}

class Job {
 public:
  /// Opens the output, so that a bad path is refused before the work.
  explicit Job(const Request& request);

  /// For turning text into values. The forced algorithm does not apply to that.
  Options begin_reading();

  /// For the arithmetic, which the progress bar calls `stage`.
  Options begin_computing(const char* stage);

  template <Polynomial P>
  void deliver(const P& result, const std::string& variable) {
    const Options options = begin_writing();
    write(output_.stream(), result, {request_.to, request_.order, variable, request_.terms},
          options);
    finish_writing();
    if (request_.stats) {
      print_stats(result.ring(), result.degree(), result.term_count(), largest_bits(result));
    }
  }

 private:
  Options begin(const char* stage);
  Options begin_writing();
  void finish_writing();
  void print_stats(const Ring& ring, std::uint64_t degree, size_t terms, size_t bits) const;

  const Request& request_;
  Output output_;
  ProgressBar bar_;
  Statistics statistics_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point read_;
  Clock::time_point computed_;
  Clock::time_point written_;
};

}  // namespace polymul::cli
