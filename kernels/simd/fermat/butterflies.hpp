// Butterflies whose roots are powers of y, and so cost nothing. Each run of places has a loop of
// its own, in which the signs are constants.
#pragma once

#include "isa/fermat_kernels.hpp"
#include "simd/fft/butterflies.hpp"
#include "simd/lanes/fermat_lanes.hpp"

namespace polymul::detail::POLYMUL_SET::fermat {

struct ComplexWords {
  Words re;
  Words im;

  POLYMUL_INLINE ComplexWords operator+(ComplexWords b) const { return {re + b.re, im + b.im}; }
  POLYMUL_INLINE ComplexWords operator-(ComplexWords b) const { return {re - b.re, im - b.im}; }

  /// Keeps the compiler from regrouping sums that are used twice.
  [[nodiscard]] POLYMUL_INLINE ComplexWords pinned() const {
    return {in_register(re), in_register(im)};
  }

  /// Times i^quarters.
  template <int quarters>
  [[nodiscard]] POLYMUL_INLINE ComplexWords turned() const {
    if constexpr ((quarters & 3) == 0) return *this;
    if constexpr ((quarters & 3) == 1) return {-im, re};
    if constexpr ((quarters & 3) == 2) return {-re, -im};
    return {im, -re};
  }
};

template <Direction direction, int q1, int q2, int q3, class Read, class Write>
POLYMUL_INLINE void butterfly(Read read, Write write) {
  constexpr int quarter = direction == Direction::split ? 1 : -1;
  const ComplexWords x0 = read(0);
  const ComplexWords x2 = read(2).template turned<q2>();
  const ComplexWords even_sum = (x0 + x2).pinned();
  const ComplexWords even_difference = (x0 - x2).pinned();
  const ComplexWords x1 = read(1);
  const ComplexWords x3 = read(3).template turned<q3 - q1>();
  const ComplexWords odd_sum = (x1 + x3).pinned().turned<q1>();
  const ComplexWords odd_difference = (x1 - x3).pinned().turned<q1 + quarter>();
  write(0, even_sum + odd_sum);
  write(1, (even_difference + odd_difference).turned<-q1>());
  write(2, (even_sum - odd_sum).turned<-q2>());
  write(3, (even_difference - odd_difference).turned<-q3>());
}

/// The real words of four residues, from one place on.
struct Places {
  u32* x[4];
  size_t half;

  [[nodiscard]] POLYMUL_INLINE ComplexWords read(size_t j, size_t p) const {
    return {load_once(x[j] + p), load_once(x[j] + half + p)};
  }
};

template <Direction direction, int q1, int q2, int q3>
[[gnu::noinline]] void last_butterflies(u32* x0, u32* x1, u32* x2, u32* x3, size_t half,
                                        size_t count) {
  const Places places{{x0, x1, x2, x3}, half};
  ComplexWords last[4];
  butterfly<direction, q1, q2, q3>([&](size_t j) { return places.read(j, 0); },
                                   [&](size_t j, ComplexWords value) { last[j] = value; });
#pragma GCC unroll 1
  for (size_t j = 0; j < 4; ++j) {
    store_first(places.x[j], last[j].re, count);
    store_first(places.x[j] + half, last[j].im, count);
  }
}

template <Direction direction, int q1, int q2, int q3>
POLYMUL_INLINE void run_butterflies(const Places& places, size_t length, const u32* ahead) {
  const size_t whole = length - length % lanes<u32>;
  for (size_t p = 0; p != whole; p += lanes<u32>) {
    if constexpr (lanes<u32> > 1) __builtin_prefetch(ahead + p, 0, 2);
    butterfly<direction, q1, q2, q3>([&](size_t j) { return places.read(j, p); },
                                     [&](size_t j, ComplexWords value) {
                                       store(places.x[j] + p, value.re);
                                       store(places.x[j] + places.half + p, value.im);
                                     });
  }
  if (whole == length) return;
  last_butterflies<direction, q1, q2, q3>(places.x[0] + whole, places.x[1] + whole,
                                          places.x[2] + whole, places.x[3] + whole, places.half,
                                          length - whole);
}

template <Direction direction>
void pass_of_four(const FermatPass& pass) {
  const size_t distance = pass.distance * pass.stride;
  Upcoming& upcoming = *pass.upcoming;
  for (size_t j = 0; j < pass.count; ++j) {
    u32* const x = pass.residues + j * pass.stride;
    const auto* ahead =
        upcoming.next == upcoming.end ? x : static_cast<const u32*>(*upcoming.next++);
    for (const auto& [words, length, wraps] : pass.turn->runs) {
      if (length == 0) break;
      const Places places{{x + words[0], x + distance + words[1], x + 2 * distance + words[2],
                           x + 3 * distance + words[3]},
                          pass.digits / 2};
      const u32* const from = ahead + words[0];
      switch (wraps) {
        case 0:
          run_butterflies<direction, 0, 0, 0>(places, length, from);
          break;
        case 1:
          run_butterflies<direction, 0, 0, 1>(places, length, from);
          break;
        case 11:
          run_butterflies<direction, 0, 1, 1>(places, length, from);
          break;
        case 12:
          run_butterflies<direction, 0, 1, 2>(places, length, from);
          break;
        case 111:
          run_butterflies<direction, 1, 1, 1>(places, length, from);
          break;
        case 112:
          run_butterflies<direction, 1, 1, 2>(places, length, from);
          break;
        case 122:
          run_butterflies<direction, 1, 2, 2>(places, length, from);
          break;
        default:
          run_butterflies<direction, 1, 2, 3>(places, length, from);
      }
    }
  }
}

inline void pair(u32* x0, u32* x1, size_t digits) {
#pragma GCC unroll 2
  for (size_t t = 0; t < digits; t += lanes<u32>) {
    const Words first = load_once(x0 + t);
    const Words second = load_once(x1 + t);
    store(x0 + t, first + second);
    store(x1 + t, first - second);
  }
}

}  // namespace polymul::detail::POLYMUL_SET::fermat
