// The texts that a command reads, and what they imply together.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "command.hpp"

namespace polymul::cli {

struct Input {
  std::string name;  ///< For messages. Empty for text from the command line.
  Document document;
};

ReadStyle read_style(const Request& request, bool one_per_line = false);

/// A path of "-" is standard input.
Input read_file(const std::string& path, const ReadStyle& style);
std::vector<Input> read_files(const std::vector<std::string>& paths, const ReadStyle& style);

/// Runs `step`, and puts `name` before the message of any error.
void naming_errors(const std::string& name, const std::function<void()>& step);

/// The ring of a stated modulus, or else the simplest one that has all the numbers.
Ring implied_ring(const std::vector<Input>& inputs);

/// "x" if no input names one. Throws if they name two.
std::string common_variable(const std::vector<Input>& inputs);

/// Frees each text once it is read.
template <Polynomial P>
std::vector<P> read_values(const typename P::ring_type& ring, std::vector<Input>& inputs,
                           const Options& options) {
  std::vector<P> values;
  for (Input& held : inputs) {
    const Input input = std::move(held);
    naming_errors(input.name, [&] {
      std::vector<P> more;
      if constexpr (requires(P f) { f.size(); }) {
        more = read_dense(ring, input.document, options);
      } else {
        more = read_sparse(ring, input.document, options);
      }
      for (P& value : more) values.push_back(std::move(value));
    });
  }
  return values;
}

/// Calls use(ring, read), where read(options) uses up the inputs and returns their polynomials:
/// Dense if all of them list every coefficient, and otherwise Sparse.
template <class Use>
void with_values(const Request& request, std::vector<Input>& inputs, Use use) {
  const bool dense =
      std::ranges::all_of(inputs, [](const Input& input) { return input.document.is_dense(); });
  std::visit(
      [&]<class R>(const R& ring) {
        if (dense) {
          use(ring,
              [&](const Options& options) { return read_values<Dense<R>>(ring, inputs, options); });
        } else {
          use(ring, [&](const Options& options) {
            return read_values<Sparse<R>>(ring, inputs, options);
          });
        }
      },
      request.ring.value_or(implied_ring(inputs)));
}

}  // namespace polymul::cli
