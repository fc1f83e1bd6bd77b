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

/// The real words of four residues, from one place on.
struct Places {
  u64* x[4];
  size_t half;

  [[nodiscard]] POLYMUL_INLINE ComplexWords read(size_t j, size_t p) const {
    return {load_once(x[j] + p), load_once(x[j] + half + p)};
  }
};

template <Direction direction, bool is_biased, int q1, int q2, int q3>
struct Butterflies {
  template <class Write>
  POLYMUL_INLINE static void run_one(const Places& places, size_t p, Words bias, Write write) {
    constexpr int quarter = direction == Direction::split ? 1 : -1;
    // Where nothing is turned, each output has x0 once.
    const auto biased_if = [bias](bool is_due, ComplexWords value) {
      return is_biased && is_due ? value + ComplexWords{bias, bias} : value;
    };
    const ComplexWords x0 = biased_if(q3 == 0, places.read(0, p));
    const ComplexWords x2 = places.read(2, p).template turned<q2>();
    const ComplexWords even_sum = (x0 + x2).pinned();
    const ComplexWords even_difference = (x0 - x2).pinned();
    const ComplexWords x1 = places.read(1, p);
    const ComplexWords x3 = places.read(3, p).template turned<q3 - q1>();
    const ComplexWords odd_sum = (x1 + x3).pinned().turned<q1>();
    const ComplexWords odd_difference = (x1 - x3).pinned().turned<q1 + quarter>();
    write(0, biased_if(q3 != 0, even_sum + odd_sum));
    write(1, biased_if(q3 != 0, (even_difference + odd_difference).turned<-q1>()));
    write(2, biased_if(q3 != 0, (even_sum - odd_sum).turned<-q2>()));
    write(3, biased_if(q3 != 0, (even_difference - odd_difference).turned<-q3>()));
  }

  [[gnu::noinline]] static void run_last(u64* x0, u64* x1, u64* x2, u64* x3, size_t half,
                                         size_t count, Words bias) {
    const Places places{{x0, x1, x2, x3}, half};
    ComplexWords last[4];
    run_one(places, 0, bias, [&](size_t j, ComplexWords value) { last[j] = value; });
#pragma GCC unroll 1
    for (size_t j = 0; j < 4; ++j) {
      store_first(places.x[j], last[j].re, count);
      store_first(places.x[j] + half, last[j].im, count);
    }
  }

  POLYMUL_INLINE static void run(const Places& places, size_t length, Words bias) {
    const size_t whole = length - length % lanes<u64>;
    for (size_t p = 0; p != whole; p += lanes<u64>) {
      run_one(places, p, bias, [&](size_t j, ComplexWords value) {
        store(places.x[j] + p, value.re);
        store(places.x[j] + places.half + p, value.im);
      });
    }
    if (whole == length) return;
    run_last(places.x[0] + whole, places.x[1] + whole, places.x[2] + whole, places.x[3] + whole,
             places.half, length - whole, bias);
  }
};

template <Direction direction, bool is_biased>
void run_pass(const FermatPass& pass) {
  const size_t distance = pass.distance * pass.stride;
  const Words bias(pass.bias);
  for (size_t j = 0; j < pass.count; ++j) {
    u64* const x = pass.residues + j * pass.stride;
    for (const FermatRun& cut : pass.turn->runs) {
      if (cut.length == 0) break;
      const Places places{{x + cut.words[0], x + distance + cut.words[1],
                           x + 2 * distance + cut.words[2], x + 3 * distance + cut.words[3]},
                          pass.words / 2};
      const auto run = [&]<int... q>() __attribute__((always_inline)) {
        Butterflies<direction, is_biased, q...>::run(places, cut.length, bias);
      };
      switch (cut.wraps) {
        case 0:
          run.template operator()<0, 0, 0>();
          break;
        case 1:
          run.template operator()<0, 0, 1>();
          break;
        case 11:
          run.template operator()<0, 1, 1>();
          break;
        case 12:
          run.template operator()<0, 1, 2>();
          break;
        case 111:
          run.template operator()<1, 1, 1>();
          break;
        case 112:
          run.template operator()<1, 1, 2>();
          break;
        case 122:
          run.template operator()<1, 2, 2>();
          break;
        default:
          run.template operator()<1, 2, 3>();
      }
    }
  }
}

template <Direction direction>
void pass_of_four(const FermatPass& pass) {
  pass.bias == 0 ? run_pass<direction, false>(pass) : run_pass<direction, true>(pass);
}

}  // namespace polymul::detail::POLYMUL_SET::fermat
