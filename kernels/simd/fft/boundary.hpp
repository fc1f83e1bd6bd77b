// The first and last pass of a transform, which read and write the caller's arrays directly.
//
//   real, modulo x^2n + 1:     | f0 ... f(n-1) | fn ... f(2n-1) |
//   complex, modulo x^n - i:     real parts      imaginary parts
#pragma once

#include "simd/fft/butterflies.hpp"

namespace polymul::detail::POLYMUL_SET {

/// Hides a running index from the optimiser, which would keep a counter and a pointer for each of
/// eight streams, and run out of registers.
POLYMUL_INLINE size_t opaque(size_t index) {
  asm("" : "+r"(index));
  return index;
}

/// Reads vectors at multiples of the width, padded with zeros, and sums their squares.
template <class T>
class PaddedReader {
 public:
  POLYMUL_INLINE explicit PaddedReader(fft::Source<T> source)
      : data_(source.data), whole_(source.count - source.count % Cell::width) {
    T edge[lanes<T>];
    store(edge, load_first(data_ + whole_, source.count - whole_));
    edge_ = load_doubles(edge);
  }

  /// For a vector that lies wholly in the source.
  POLYMUL_INLINE Cell::Real inside(size_t index, Cell::Real& squares) const {
    const Cell::Real value = load_doubles(data_ + index);
    squares = fma(value, value, squares);
    return value;
  }

  POLYMUL_INLINE Cell::Real at(size_t index, Cell::Real& squares) const {
    Cell::Real value = 0.0;
    if (index < whole_) [[likely]] {
      value = load_doubles(data_ + index);
    } else if (index == whole_) {
      value = edge_;
    }
    squares = fma(value, value, squares);
    return value;
  }

 private:
  const T* data_;
  size_t whole_;
  Cell::Real edge_;
};

POLYMUL_INLINE double sum_of_lanes(Cell::Real value) {
  double items[Cell::width];
  store(items, value);
  for (size_t half = Cell::width / 2; half != 0; half /= 2) {
    for (size_t i = 0; i < half; ++i) items[i] += items[i + half];
  }
  return items[0];
}

template <size_t radix, class T>
POLYMUL_INLINE double enter_with_radix(const fft::Pass pass, fft::Source<T> source) {
  const ComplexButterfly<radix> butterfly(pass.roots);
  const PaddedReader<T> reader(source);
  const size_t step = pass.stride * Cell::width;
  Cell::Real total = 0.0;
  // Operands of about equal length fill only the real parts.
  const size_t complex_end =
      smaller(pass.end, ceil_div(excess(source.count, radix * step), Cell::width));
  size_t j = pass.begin;
  for (; j < complex_end; ++j) {
    Cell::Real squares = 0.0;
    const auto read = [&](size_t r) __attribute__((always_inline)) {
      const size_t index = opaque(opaque(j * Cell::width) + r * step);
      return Cell{reader.inside(index, squares), reader.at(index + radix * step, squares)};
    };
    butterfly.split(read, Strided{pass.cells + j * Cell::doubles, pass.stride});
    total += squares;
  }
  for (; j < pass.end; ++j) {
    Cell::Real squares = 0.0;
    const auto read = [&](size_t r) __attribute__((always_inline)) {
      return reader.at(opaque(opaque(j * Cell::width) + r * step), squares);
    };
    butterfly.split(read, Strided{pass.cells + j * Cell::doubles, pass.stride});
    total += squares;
  }
  return sum_of_lanes(total);
}

/// Splits the root node, of radix 2 or 4. Returns the sum of the squares of what it read.
template <class T>
double enter(size_t radix, const fft::Pass& pass, fft::Source<T> source) {
  return radix == 2 ? enter_with_radix<2>(pass, source) : enter_with_radix<4>(pass, source);
}

/// The vectors, two at most, that straddle an end of the sink. They wait until the loop is over,
/// because a call inside it would evict every register.
template <class T>
struct Straddlers {
  T items[2][Cell::width];
  size_t offsets[2];  ///< In the sink. One may have wrapped below zero.

  [[gnu::noinline]] void deliver(size_t count, T* data, size_t size) const {
    for (size_t v = 0; v < count; ++v) {
#pragma GCC unroll 1
      for (size_t i = 0; i < Cell::width; ++i) {
        if (offsets[v] + i < size) data[offsets[v] + i] = items[v][i];
      }
    }
  }
};

template <size_t radix, class T>
POLYMUL_INLINE void leave_with_radix(const fft::Pass pass, const fft::Sink<T> sink) {
  const Cell::Real scale = sink.scale;
  ComplexButterfly<radix> butterfly(pass.roots);
  butterfly.scale_twiddles(scale);
  const size_t step = pass.stride * Cell::width;
  const size_t whole = excess(sink.count, Cell::width - 1);
  Straddlers<T> straddlers;
  size_t waiting = 0;
  const auto put = [&](size_t offset, Cell::Real value) __attribute__((always_inline)) {
    if (offset < whole) [[likely]] {
      store_doubles(sink.data + offset, value);
    } else if (offset + (Cell::width - 1) < sink.count + (Cell::width - 1)) [[unlikely]] {
      store_doubles(straddlers.items[waiting], value);
      straddlers.offsets[waiting++] = offset;
    }
  };
  for (size_t j = pass.begin; j < pass.end; ++j) {
    const auto write = [&](size_t r, Cell value) __attribute__((always_inline)) {
      if (r == 0) value = value * scale;
      const size_t offset = opaque(opaque(j * Cell::width - sink.first) + r * step);
      put(offset, value.re);
      put(opaque(offset + radix * step), value.im);
    };
    butterfly.join(Strided{pass.cells + j * Cell::doubles, pass.stride}, write);
  }
  if (waiting != 0) straddlers.deliver(waiting, sink.data, sink.count);
}

/// Joins the root node, of radix 2 or 4.
template <class T>
void leave(size_t radix, const fft::Pass& pass, const fft::Sink<T>& sink) {
  radix == 2 ? leave_with_radix<2>(pass, sink) : leave_with_radix<4>(pass, sink);
}

/// The index of the first value whose magnitude is below `floor`, or `count`. None may be NaN.
template <class T>
size_t find_below(const T* values, size_t count, T floor) {
  constexpr size_t group = 4 * lanes<T>;
  const auto has_small = [&](const T* from) {
    const auto size = [&](size_t v) { return abs(load(from + v * lanes<T>)); };
    return any(min(min(size(0), size(1)), min(size(2), size(3))) < broadcast(floor));
  };
  size_t index = 0;
  while (index + group <= count && !has_small(values + index)) index += group;
  if (index + group > count && count >= group && !has_small(values + count - group)) return count;
  while (index < count && __builtin_fabs(values[index]) >= floor) ++index;
  return index;
}

}  // namespace polymul::detail::POLYMUL_SET
