// A window of which only some outputs are still wanted.
#pragma once

#include <bit>
#include <cstring>

#include "dense/fft/trim.hpp"

namespace polymul::detail::fft {

using Flag = unsigned char;

/// The product is to be added to each output whose flag is 1. The other flags are 0.
struct Pending {
  Window<double> window;
  std::span<Flag> flags;

  /// `part` is a part or a share of the window.
  [[nodiscard]] Pending narrowed(const Window<double>& part) const {
    return {part, flags.subspan(offset_in(window, part), part.out.size())};
  }

  /// The first wanted output from `from` on, or the size.
  [[nodiscard]] size_t next_wanted(size_t from) const {
    const void* found = std::memchr(flags.data() + from, 1, flags.size() - from);
    return found == nullptr ? flags.size()
                            : static_cast<size_t>(static_cast<const Flag*>(found) - flags.data());
  }

  /// One past the last wanted output in [begin, end), or `begin`.
  [[nodiscard]] size_t wanted_end(size_t begin, size_t end) const {
    if (std::memchr(flags.data() + begin, 1, end - begin) == nullptr) return begin;
    while (flags[end - 1] == 0) --end;
    return end;
  }

  /// Calls visit(begin, end) on each run of wanted outputs, bridging gaps of up to `gap`.
  template <class Visit>
  void for_each_run(size_t gap, Visit visit) const {
    for (size_t begin = next_wanted(0); begin < flags.size();) {
      size_t end = begin;
      for (size_t reached = begin + 1; reached != end;) {
        end = reached;
        reached = wanted_end(end, smaller(flags.size(), end + gap + 1));
      }
      visit(begin, end);
      begin = next_wanted(end);
    }
  }

  /// Adds values[i] to output begin + i where that is wanted and is_trusted(i), and wants it no
  /// more. It has no branches, since the flags may be as good as random.
  template <class IsTrusted>
  void settle(size_t begin, std::span<const double> values, IsTrusted is_trusted) const {
    double* out = window.out.data() + begin;
    Flag* wanted = flags.data() + begin;
    for (size_t i = 0; i < values.size(); ++i) {
      const u64 taken = wanted[i] & static_cast<u64>(is_trusted(i));
      out[i] += std::bit_cast<double>(std::bit_cast<u64>(values[i]) & -taken);
      wanted[i] ^= static_cast<Flag>(taken);
    }
  }

  void settle(size_t begin, std::span<const double> values) const {
    settle(begin, values, [](size_t) { return true; });
  }
};

}  // namespace polymul::detail::fft
