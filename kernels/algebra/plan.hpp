// The order in which many factors are multiplied. It never depends on the threads.
#pragma once

#include <vector>

#include "base/function_ref.hpp"
#include "dense/integers/job.hpp"
#include "sparse/costs.hpp"

namespace polymul::detail {

struct Plan {
  /// The product of the factors at positions [begin, end) of `order`.
  struct Node {
    size_t begin;
    size_t end;
    Outline outline;
    double time = 0;  ///< Estimated nanoseconds, those of its children included.

    /// Indices into `nodes`; both 0 for a single factor.
    size_t left = 0;
    size_t right = 0;

    // At most one of these replaces the product of its two children.

    /// Factors, of which multiply_shifted multiplies the first by each of the others in turn.
    std::vector<size_t> chain{};

    /// Descendants that are multiplied with joint_product.
    std::vector<size_t> joint_parts{};

    [[nodiscard]] size_t size() const { return end - begin; }
  };

  std::vector<size_t> order;
  std::vector<Node> nodes;  ///< The root is the first.
};

/// `pair_time` estimates one product. Only Integers have chains and joint products, and there an
/// outline's bits are those of the sum of its magnitudes. `find_tapers` gives those of tapers.hpp
/// or none, and is called only for a crowd. Throws std::overflow_error if the degrees add up past
/// 2^64 - 1.
Plan plan_product(std::span<const Outline> factors, FunctionRef<std::vector<double>()> find_tapers,
                  FunctionRef<double(const Outline&, const Outline&)> pair_time,
                  bool is_over_integers, const Context& context);

/// Whether finished parts are still best multiplied jointly. A plan has only bounds on their bits,
/// and the time of a product of two falls in steps.
bool is_best_joint(std::span<const Shape> parts, const Context& context);

}  // namespace polymul::detail
