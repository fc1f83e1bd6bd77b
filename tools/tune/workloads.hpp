// The calls that the tuner times. Each family spans the sizes at which its thresholds matter, and
// takes some tens of milliseconds in all.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "polymul/options.hpp"

namespace polymul::tune {

using Workload = std::function<void(const Options&)>;
using Workloads = std::vector<Workload>;

/// Lengths from `least` to `most`, each about `ratio` times the last.
struct Lengths {
  double least;
  double most;
  double ratio;
};

enum class Words : unsigned char {
  float32,
  float64,
  int64,
  wrap64,
  transform_prime,
  mod30,
  mod50,
  mod64
};

using Ratios = std::vector<std::size_t>;

/// Products of arrays of each kind: r n x n, for the first ratio r, and for the others while that
/// is quick.
Workloads word_products(const std::vector<Words>& kinds, Lengths lengths, const Ratios& ratios);

/// r n x n for each ratio r, with coefficients of each of these numbers of bits.
Workloads integer_products(const std::vector<std::size_t>& bits, Lengths lengths,
                           const Ratios& ratios);

/// Small coefficients with a huge one here and there.
Workloads uneven_integer_products();

/// From nearly dense to scattered, over the integers and a modulus.
Workloads sparse_products(std::size_t terms);

/// A few terms by a dense polynomial.
Workloads sparse_by_dense_products();

/// Polynomials in several variables, packed into one.
Workloads packed_products();

Workloads products_of_roots();
Workloads products_of_sparse_factors(Lengths counts);
Workloads word_series();
Workloads integer_series();
Workloads compositions();

}  // namespace polymul::tune
