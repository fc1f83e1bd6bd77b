// The rows that a product needs. Its coefficients seldom fill the table, in number or in bits, and
// every word that is known to be zero is one that need not be computed.
//
//                     low, high              The sum has unknown words where either half has. Once
//                    /         \_            it is known, so is the difference, but for the words
//              low + high     low - high     where both have. Level by level, nodes thus become
//                 kept        /       \_     nearly full or empty, as in a polar code. An empty
//                          kept    dropped   one needs no rows.
#pragma once

#include <vector>

#include "dense/integers/fermat/support.hpp"
#include "dense/integers/fermat/transform.hpp"

namespace polymul::detail::fermat {

class Truncation {
 public:
  /// A column modulo x^size - y^exponent. A difference is held times y^-turn of its parent, and
  /// those factors add up to a node's lag.
  struct Node {
    size_t size;
    size_t exponent;
    size_t kept;  ///< Its rows that are computed.

    /// The sum and the difference. None if it is dropped, or kept whole with a size of 4^k.
    std::vector<Node> children{};

    /// For each residue of the difference, if that needs a guess.
    std::vector<std::vector<Support::Run>> runs{};

    [[nodiscard]] bool needs_guess() const { return kept < size; }
    [[nodiscard]] size_t turn() const { return children[0].exponent; }
  };

  struct Row {
    size_t place;  ///< In the columns' transform.
    size_t turn;   ///< Times y^turn, it lags as its node does. Below 2 words.
  };

  struct Place {
    u32 row;  ///< Among the kept ones, if it is kept.
    u32 kept_before;
  };

  /// `down` is the columns' transform, and `guess_cost` as in plan.hpp. Nodes up to `searched_size`
  /// try every division, in a time that grows with its square.
  Truncation(const Support& support, const Transform& down, double guess_cost,
             size_t searched_size);

  [[nodiscard]] const Node& root() const { return root_; }

  /// The kept ones, in the order of the nodes.
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

  /// For each place, and then their end.
  [[nodiscard]] const Place* places() const { return places_.data(); }

 private:
  /// In kept rows.
  [[nodiscard]] double cost_of(const Node& node) const;

  [[nodiscard]] Node keep(size_t size, size_t exponent) const;
  [[nodiscard]] Node divide(const Support& support, size_t exponent) const;
  static void credit_runs(Node& node, const Support& support);
  void list_rows(const Node& node, size_t lag, const Transform& down);

  size_t words_;
  double guess_cost_;
  size_t searched_size_;
  Node root_;
  std::vector<Row> rows_;
  std::vector<Place> places_;
};

}  // namespace polymul::detail::fermat
