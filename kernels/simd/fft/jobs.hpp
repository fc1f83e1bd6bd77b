// What the drivers hand to the transform kernels.
//
// A spectrum is an array of cells. A cell holds one vector of real parts, then one of imaginary
// parts: `lanes` consecutive complex coefficients.
#pragma once

#include "base/word.hpp"

namespace polymul::detail::fft {

struct Root {
  double re;
  double im;
};

/// Butterflies begin to end - 1 of one node. ComplexButterfly j takes cells j, j + stride, j + 2
/// stride...
struct Pass {
  double* cells;
  size_t stride;
  size_t begin;
  size_t end;
  const Root* roots;  ///< w, w^2 ... w^(radix - 1), where the node is x^(radix s) - w^radix.
};

/// A row of nodes that radix-4 steps take down to single cells.
struct Forest {
  size_t trees;
  size_t tree_cells;  ///< A power of 4, at least 4.
  const Root* roots;  ///< Three a node, level by level.
};

/// The spectra that a walk through a forest works on.
struct Operands {
  double* target;        ///< Is transformed; with a factor, also multiplied and transformed back.
  double* fresh;         ///< Is transformed along the way, unless null.
  const double* factor;  ///< Null, `target`, `fresh`, or a finished transform.
};

/// `count` coefficients, followed by zeros.
template <class T>
struct Source {
  const T* data;
  size_t count;
};

/// Receives `scale` times coefficients first to first + count - 1.
template <class T>
struct Sink {
  T* data;
  size_t first;
  size_t count;
  double scale;
};

}  // namespace polymul::detail::fft
