#include "equations/print.hpp"

#include <algorithm>
#include <map>

namespace polymul::analyze {
namespace {

using Kind = Operation::Kind;
using std::to_string;

std::string raised(const std::string& base, std::uint64_t exponent) {
  return exponent == 1 ? base : base + "^" + to_string(exponent);
}

class Printer {
 public:
  explicit Printer(const System& system) : nodes_(system.nodes()), names_(nodes_.size()) {
    std::vector<NodeId> unknowns;
    for (NodeId id = 0; id < nodes_.size(); ++id) {
      if (nodes_[id].is_unknown()) unknowns.push_back(id);
    }
    choose_names(system.needed_by(unknowns));
  }

  std::string equations() const {
    std::string text;
    for (const bool unknowns : {true, false}) {
      for (NodeId id = 0; id < nodes_.size(); ++id) {
        if (names_[id].empty() || nodes_[id].is_unknown() != unknowns) continue;
        text += names_[id] + "(z) = " + expansion(id) + ";\n";
      }
    }
    return text;
  }

 private:
  /// Names what an operator takes as a function, and what would else be written out twice or
  /// nested too deeply.
  void choose_names(const std::vector<bool>& needed) {
    constexpr std::size_t deepest = 16;
    std::vector<std::size_t> uses(nodes_.size());
    std::vector<bool> must_name(nodes_.size());
    for (NodeId id = 0; id < nodes_.size(); ++id) {
      if (!needed[id]) continue;
      const Operation& operation = nodes_[id].operation;
      const bool by_name = operation.kind == Kind::dilate || operation.kind == Kind::dilations ||
                           operation.kind == Kind::select || operation.kind == Kind::choose;
      for (const NodeId operand : nodes_[id].operands()) ++uses[operand];
      if (by_name) must_name[operation.f] = true;
      if (operation.kind == Kind::choose) must_name[operation.g] = true;
    }
    std::vector<std::size_t> depths(nodes_.size());
    std::size_t count = 0;
    for (NodeId id = 0; id < nodes_.size(); ++id) {
      names_[id] = nodes_[id].name;
      if ((!needed[id] && !must_name[id]) || nodes_[id].is_unknown()) continue;
      for (const NodeId operand : nodes_[id].operands()) {
        depths[id] = std::max(depths[id], depths[operand] + 1);
      }
      const Kind kind = nodes_[id].operation.kind;
      const bool is_brief = kind == Kind::product || kind == Kind::dilate;
      if (must_name[id] || (uses[id] > 1 && !is_brief) || depths[id] > deepest) {
        names_[id] = "s" + to_string(++count);
        depths[id] = 0;
      }
    }
  }

  /// Safe as an argument of a function.
  std::string expression(NodeId id) const {
    return names_[id].empty() ? expansion(id) : names_[id] + "(z)";
  }

  /// Safe beside any operator, except that a product is not safe before ^ or after /.
  std::string factor(NodeId id) const {
    const Kind kind = nodes_[id].operation.kind;
    const bool is_open = kind == Kind::sum || kind == Kind::geometric || kind == Kind::quotient;
    return names_[id].empty() && is_open ? "(" + expansion(id) + ")" : expression(id);
  }

  std::string base(NodeId id) const {
    const bool is_product = names_[id].empty() && nodes_[id].operation.kind == Kind::product;
    return is_product ? "(" + expansion(id) + ")" : factor(id);
  }

  std::string sum(const Series& series) const {
    std::string text;
    for (const auto& [monomial, coefficient] : series.terms()) {
      std::string term = mpq_class(abs(coefficient)).get_str();
      const auto multiply = [&](const std::string& by) {
        term = term == "1" ? by : term + "*" + by;
      };
      if (monomial.shift != 0) multiply(raised("z", monomial.shift));
      if (monomial.node != unit) multiply(factor(monomial.node));
      if (text.empty()) {
        text = coefficient < 0 ? "-" + term : term;
      } else {
        text += (coefficient < 0 ? " - " : " + ") + term;
      }
    }
    return text.empty() ? "0" : text;
  }

  void collect_factors(NodeId product, std::map<NodeId, std::uint64_t>& exponents) const {
    for (const NodeId operand : nodes_[product].operands()) {
      if (names_[operand].empty() && nodes_[operand].operation.kind == Kind::product) {
        collect_factors(operand, exponents);
      } else {
        ++exponents[operand];
      }
    }
  }

  std::string product(NodeId id) const {
    std::map<NodeId, std::uint64_t> exponents;
    collect_factors(id, exponents);
    std::string text;
    for (const auto& [operand, exponent] : exponents) {
      text += (text.empty() ? "" : "*") + raised(factor(operand), exponent);
    }
    return text;
  }

  std::string expansion(NodeId id) const {
    if (id == unit) return "1";
    const auto& [kind, f, g, weight, step, first, last] = nodes_[id].operation;
    switch (kind) {
      case Kind::sum:
        return sum(nodes_[id].definition);
      case Kind::product:
        return product(id);
      case Kind::geometric:
        return "1/(1 - " + factor(f) + ")";
      case Kind::exp:
        return "exp(" + expression(f) + ")";
      case Kind::log:
        return "log(1/(1 - " + factor(f) + "))";
      case Kind::dilate:
        return names_[f] + "(" + raised("z", step) + ")";
      case Kind::dilations: {
        constexpr const char* weights[] = {"", "(-1)^(k-1)*", "eulerphi(k)*"};
        return std::string("infinite_sum(k -> ") + weights[static_cast<int>(weight)] + names_[f] +
               (step == 0 ? "(z^k))" : "(z^k)/k)");
      }
      case Kind::select:
        return "select_terms(" + names_[f] + ", z, " + to_string(first) + ", " +
               (last == unbounded ? "infinity" : to_string(last)) + ", " + to_string(step) + ")";
      case Kind::quotient:
        return factor(f) + "/" + base(g);
      case Kind::power_sum:
        return "infinite_sum(k -> " + base(g) + "^(k-1)/(" + to_string(step) + "*k + " +
               to_string(first) + "))";
      case Kind::choose:
        break;
    }
    return (weight == Weight::one ? "forone_multiset(" : "forone_set(") + names_[g] + ", " +
           names_[f] + ", z)";
  }

  const std::vector<Node>& nodes_;
  std::vector<std::string> names_;  ///< Empty for a node that is written out where it is used.
};

}  // namespace

std::string print_equations(const System& system) { return Printer(system).equations(); }

}  // namespace polymul::analyze
