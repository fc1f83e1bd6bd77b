// The coefficients of one node modulo a prime, produced one at a time.
//
// For n >= 1, coefficient n of every operation is
//
//   something that depends on coefficients below n  +  constants times its operands' coefficients n
//
// The first part is the costly one, and prepare() finds it once. evaluate() adds the second.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "equations/system.hpp"
#include "solve/field.hpp"
#include "solve/functions.hpp"
#include "solve/relaxed_product.hpp"

namespace polymul::analyze {

/// What the streams of one computation share.
struct StreamContext {
  Workspace workspace;
  std::vector<Residues> values;  ///< By node. No array moves while a stream reads it.
  Residues inverses{};           ///< Of 1 to the order, once a stream needs them.
};

class Stream {
 public:
  /// The node is no quotient or power sum. Its array and its operands' are allocated.
  Stream(const Node& node, NodeId id, std::size_t order, StreamContext& context);

  /// The nodes whose coefficient n evaluate(n) reads: for n = 0, or after start() for any n >= 1.
  [[nodiscard]] std::vector<NodeId> current_operands() const;

  /// Call it once every node has its coefficient 0.
  void start();

  /// Call it for n = 1, 2, ... in turn, once every node has its coefficients below n.
  void prepare(std::size_t n);

  [[nodiscard]] Residue evaluate(std::size_t n) const;

  [[nodiscard]] bool is_unknown() const { return is_unknown_; }
  Residues& values() { return *values_; }

 private:
  struct Term {
    NodeId node;
    Residue factor;
    std::uint64_t shift = 0;
  };

  [[nodiscard]] const Field& field() const { return context_->workspace.field; }
  [[nodiscard]] const Residues& f() const { return context_->values[operation_.f]; }
  [[nodiscard]] const Residues& g() const { return context_->values[operation_.g]; }
  [[nodiscard]] Residue combine(Residue start, const std::vector<Term>& terms, std::size_t n) const;
  void prepare_dilations();
  Residue earlier_terms(std::size_t n);

  Operation operation_;
  bool is_unknown_;
  bool started_ = false;
  std::size_t order_;
  StreamContext* context_;
  Residues* values_;

  Residue prepared_ = 0;
  std::vector<Term> current_;  ///< Terms that read coefficient n.
  std::vector<Term> delayed_;  ///< Terms of a sum that read earlier ones.
  std::optional<RelaxedProduct> product_;
  std::optional<RandomComponent> random_component_;
  Residues derivative_;  ///< z d/dz of the exponent of an exp, or of a log itself.
  Residues weights_;     ///< Of dilations, by k.
  Residues ahead_;       ///< What the dilations with k >= 2 add to each coefficient.
};

}  // namespace polymul::analyze
