// All nodes advance together, one coefficient at a time.
//
//   for each n:  prepare every stream  ->  evaluate them, operands first
//
// The order of evaluation can have cycles that cancel: c = z + 1/(1 - c) - 1 - c seems to need c[n]
// for c[n]. In a well-founded system the unknowns' true dependencies have no cycle, so updating all
// the unknowns on such a cycle together settles at least one more of them each round.
#include "solve/solver.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "components.hpp"
#include "limits.hpp"
#include "solve/functions.hpp"
#include "solve/stream.hpp"

namespace polymul::analyze {
namespace {

using Kind = Operation::Kind;

bool needs_whole_operand(const Operation& operation) { return operation.kind >= Kind::quotient; }

class Solver {
 public:
  Solver(const System& system, const Field& field, unsigned threads)
      : system_(system), context_{{field, threads}, std::vector<Residues>(system.nodes().size())} {}

  std::vector<Residues> run(const std::vector<NodeId>& targets, std::size_t order) && {
    solve_functions(system_.needed_by(targets), order);
    advance(targets, order);
    std::vector<Residues> result;
    result.reserve(targets.size());
    for (const NodeId target : targets) {
      result.emplace_back(std::move(context_.values[target])).resize(order + 1);
    }
    return result;
  }

 private:
  /// Streams that are evaluated together: one, or all those on some cycle.
  struct Stage {
    std::vector<Stream*> expressions;
    std::vector<Stream*> unknowns;  ///< Empty unless there is a cycle.
  };

  /// Finds the operands that are needed whole, then the quotients and power sums.
  void solve_functions(const std::vector<bool>& needed, std::size_t order) {
    std::vector<NodeId> functions;
    std::vector<NodeId> operands;
    for (NodeId id = 0; id < needed.size(); ++id) {
      const Operation& operation = system_.nodes()[id].operation;
      if (!needed[id] || !needs_whole_operand(operation)) continue;
      operands.push_back(operation.g);
      if (operation.kind == Kind::quotient) operands.push_back(operation.f);
      if (operation.kind != Kind::choose) functions.push_back(id);
    }
    auto& values = context_.values;
    // Dividing by g loses as many coefficients as g has leading zeros. Mostly that is one.
    std::size_t lost = functions.empty() ? 0 : 1;
    for (std::size_t spare = SIZE_MAX; spare != lost;) {
      spare = lost;
      values.assign(values.size(), {});
      advance(operands, order + spare);
      for (const NodeId id : functions) {
        lost = std::max(lost, valuation(values[system_.nodes()[id].operation.g], order));
      }
    }
    for (const NodeId id : functions) {
      const Operation& op = system_.nodes()[id].operation;
      values[id] = op.kind == Kind::quotient
                       ? quotient(values[op.f], values[op.g], order, context_.workspace)
                       : power_sum(values[op.g], op.step, op.first, order, context_.workspace);
    }
  }

  /// Finds every node that the targets need and that has no value yet.
  void advance(const std::vector<NodeId>& targets, std::size_t order) {
    context_.values[unit].resize(order + 1);
    context_.values[unit][0] = 1;
    const std::vector<bool> needed = system_.needed_by(targets);
    std::vector<NodeId> ids;
    for (NodeId id = 0; id < needed.size(); ++id) {
      if (!needed[id] || !context_.values[id].empty()) continue;
      ids.push_back(id);
      context_.values[id].resize(order + 1);
    }
    if (ids.empty()) return;
    std::vector<Stream> streams;
    streams.reserve(ids.size());
    for (const NodeId id : ids) streams.emplace_back(system_.nodes()[id], id, order, context_);

    for (const Stage& stage : schedule(ids, streams)) evaluate(stage, 0);
    for (Stream& stream : streams) stream.start();
    const std::vector<Stage> stages = schedule(ids, streams);
    for (std::size_t n = 1; n <= order; ++n) {
      for (Stream& stream : streams) stream.prepare(n);
      for (const Stage& stage : stages) evaluate(stage, n);
    }
  }

  static std::vector<Stage> schedule(const std::vector<NodeId>& ids, std::vector<Stream>& streams) {
    Dependencies reads(streams.size());
    for (std::size_t i = 0; i < streams.size(); ++i) {
      for (const NodeId operand : streams[i].current_operands()) {
        const auto found = std::ranges::lower_bound(ids, operand);
        if (found != ids.end() && *found == operand) reads[i].push_back(found - ids.begin());
      }
    }
    std::vector<Stage> stages;
    for (const Component& component : components(reads)) {
      Stage& stage = stages.emplace_back();
      for (const std::size_t i : component.vertices) {
        const bool is_iterated = component.cyclic && streams[i].is_unknown();
        (is_iterated ? stage.unknowns : stage.expressions).push_back(&streams[i]);
      }
    }
    return stages;
  }

  void evaluate(const Stage& stage, std::size_t n) {
    for (std::size_t round = 0; round <= stage.unknowns.size(); ++round) {
      for (Stream* stream : stage.expressions) stream->values()[n] = stream->evaluate(n);
      updates_.clear();
      for (const Stream* unknown : stage.unknowns) updates_.push_back(unknown->evaluate(n));
      bool changed = false;
      for (std::size_t i = 0; i < updates_.size(); ++i) {
        changed |= std::exchange(stage.unknowns[i]->values()[n], updates_[i]) != updates_[i];
      }
      if (!changed) return;
    }
    throw std::logic_error("the equations do not determine coefficient " + std::to_string(n));
  }

  const System& system_;
  StreamContext context_;
  Residues updates_;
};

}  // namespace

std::vector<Residues> solve(const System& system, const std::vector<NodeId>& targets,
                            std::size_t order, const Field& field, unsigned threads) {
  return Solver(system, field, threads).run(targets, order);
}

double bytes_to_solve(const System& system, const std::vector<NodeId>& targets, std::size_t order) {
  constexpr double arrays_for_multiplying = 8;
  const std::vector<bool> needed = system.needed_by(targets);
  double arrays = arrays_for_multiplying;
  for (NodeId id = 0; id < needed.size(); ++id) {
    if (!needed[id]) continue;
    const Kind kind = system.nodes()[id].operation.kind;
    if (kind > Kind::quotient && order > limits::polya_choice_order) {
      throw std::length_error(
          "n may be at most " + std::to_string(limits::polya_choice_order) +
          " with 'forone' over an unlabelled set, multiset or ucycle, unless it has card <= k");
    }
    arrays += kind == Kind::sum ? 1 : kind == Kind::product ? 2 : 3;
  }
  return arrays * static_cast<double>((order + 1) * sizeof(Residue));
}

}  // namespace polymul::analyze
