// Declarations and types. Words are keywords only where the grammar has them, so that `Cycle` or
// `size` can also be names.
//
//   file        = { "type" {definition} | "measure" {measure} | procedure }
//   definition  = names "=" type ";"
//   measure     = names ":" number ["/" number] ";"
//   procedure   = ("procedure" | "function") name "(" name ":" name ")" [":" name] ";" body ";"
//   type        = factor {"|" factor}
//   factor      = name | "(" type ")" | ("atom" | "latom") "(" number ")"
//               | collection "(" type ["," "card" relation number] ")" | name "(" types ")"
#include "language/parser.hpp"

#include <algorithm>
#include <utility>

#include "language/instruction_parser.hpp"
#include "language/tokens.hpp"
#include "limits.hpp"

namespace polymul::analyze {
namespace {

using Kind = Type::Kind;

constexpr std::pair<std::string_view, Kind> collections[] = {{"sequence", Kind::sequence},
                                                             {"set", Kind::set},
                                                             {"multiset", Kind::multiset},
                                                             {"cycle", Kind::cycle},
                                                             {"ucycle", Kind::ucycle}};

class Parser {
 public:
  explicit Parser(std::string_view text) : tokens_(text) {}

  Specification file() && {
    while (tokens_.peek().kind != Token::Kind::end) declaration();
    if (result_.types.empty()) throw Refusal({}, "the file defines no type");
    for (const Type& type : result_.types) {
      if (type.kind == Kind::name && type.parts.empty()) {
        throw Refusal(type.place, "unknown name " + quote(type.name) + ": no type defines it");
      }
    }
    return std::move(result_);
  }

 private:
  void declaration() {
    if (tokens_.accept("type")) {
      do definition();
      while (list_continues("="));
    } else if (tokens_.accept("measure")) {
      do measure();
      while (list_continues(":"));
    } else if (tokens_.accept("procedure") || tokens_.accept("function")) {
      procedure();
    } else if (!tokens_.accept(";")) {
      tokens_.refuse_next("'type', 'procedure', 'function' or 'measure'");
    }
  }

  bool list_continues(std::string_view separator) const {
    return tokens_.peek(1).is(separator) || tokens_.peek(1).is(",");
  }

  void end_declaration() {
    if (tokens_.peek().kind != Token::Kind::end) tokens_.expect(";");
  }

  std::vector<Token> names(std::string_view separator) {
    std::vector<Token> list;
    do list.push_back(tokens_.expect_word("a name"));
    while (tokens_.accept(","));
    tokens_.expect(separator);
    return list;
  }

  void definition() {
    const std::vector<Token> defined = names("=");
    // Each name gets constructors of its own: `a, b = atom(1)` makes two different atoms.
    const std::size_t start = tokens_.position();
    for (const Token& name : defined) {
      const TypeId id = named_type(name);
      if (!result_.types[id].parts.empty()) {
        throw Refusal(name.place, "the type " + quote(name.text) + " is defined twice");
      }
      tokens_.rewind(start);
      const TypeId body = type(0);
      result_.types[id].parts = {body};
      result_.types[id].place = name.place;
    }
    end_declaration();
  }

  void measure() {
    const std::vector<Token> measured = names(":");
    mpq_class cost = decimal();
    if (tokens_.accept("/")) {
      const Place place = tokens_.peek().place;
      const mpq_class divisor = decimal();
      if (divisor == 0) throw Refusal(place, "division by zero");
      cost /= divisor;
    }
    for (const Token& name : measured) {
      if (!result_.measures.emplace(name.text, cost).second) {
        throw Refusal(name.place, quote(name.text) + " is measured twice");
      }
    }
    end_declaration();
  }

  mpq_class decimal() {
    if (tokens_.peek().kind != Token::Kind::number) tokens_.refuse_next("a cost");
    std::string digits = tokens_.take().text;
    const std::size_t point = std::min(digits.find('.'), digits.size());
    digits.erase(point, 1);
    mpq_class value(digits + "/1" + std::string(digits.size() - point, '0'), 10);
    value.canonicalize();
    return value;
  }

  void procedure() {
    const Token& name = tokens_.expect_word("the procedure's name");
    if (!result_.procedure_names.emplace(name.text, result_.procedures.size()).second) {
      throw Refusal(name.place, "the procedure " + quote(name.text) + " is defined twice");
    }
    Procedure defined{.place = name.place, .name = name.text};
    tokens_.expect("(");
    defined.parameter = tokens_.expect_word("the parameter's name").text;
    if (!tokens_.peek().is(",")) {
      tokens_.expect(":");
      defined.type = type(0);
    }
    if (tokens_.peek().is(",") || tokens_.peek().is(";")) {
      throw Refusal(tokens_.peek().place, "a procedure has one parameter; use a product for more");
    }
    tokens_.expect(")");
    if (tokens_.accept(":")) named_type(tokens_.expect_word("the result's type"));
    tokens_.accept(";");
    defined.body = parse_body(tokens_);
    end_declaration();
    result_.procedures.push_back(std::move(defined));
  }

  TypeId add(Type made) {
    result_.types.push_back(std::move(made));
    return result_.types.size() - 1;
  }

  TypeId named_type(const Token& name) {
    const auto [entry, is_new] = result_.type_names.emplace(name.text, result_.types.size());
    if (is_new) add({.place = name.place, .name = name.text});
    return entry->second;
  }

  TypeId type(std::size_t depth) {
    check_nesting(tokens_, depth);
    Type choice{.kind = Kind::choice, .place = tokens_.peek().place};
    do choice.parts.push_back(factor(depth + 1));
    while (tokens_.accept("|"));
    return choice.parts.size() == 1 ? choice.parts[0] : add(std::move(choice));
  }

  TypeId factor(std::size_t depth) {
    if (tokens_.accept("(")) {
      const TypeId inner = type(depth);
      tokens_.expect(")");
      return inner;
    }
    const Token& head = tokens_.expect_word("a type");
    if (!tokens_.accept("(")) return named_type(head);
    Type made = constructor(head, depth);
    tokens_.expect(")");
    return add(std::move(made));
  }

  Type constructor(const Token& head, std::size_t depth) {
    if (head.is("atom") || head.is("latom")) return atom(head);
    for (const auto& [keyword, kind] : collections) {
      if (!head.is(keyword)) continue;
      Type made{.kind = kind, .place = head.place, .name = std::string(keyword)};
      made.parts = {type(depth)};
      if (kind == Kind::cycle || kind == Kind::ucycle) made.card.least = 1;
      while (tokens_.accept(",")) narrow(made.card);
      return made;
    }
    Type made{.kind = Kind::product, .place = head.place};
    if (!head.is("product")) made.parts.push_back(named_type(head));
    do made.parts.push_back(type(depth));
    while (tokens_.accept(","));
    return made;
  }

  Type atom(const Token& head) {
    const bool labelled = head.is("latom");
    if (!first_atom_) {
      first_atom_ = head.place;
      result_.labelled = labelled;
    } else if (labelled != result_.labelled) {
      throw Refusal(head.place, std::string("mixed atoms: this one is ") +
                                    (labelled ? "labelled" : "unlabelled") +
                                    ", unlike the one on line " +
                                    std::to_string(first_atom_->line));
    }
    const auto limit = labelled ? limits::labelled_atom_size : limits::atom_size;
    return {.kind = Kind::atom,
            .place = head.place,
            .size = tokens_.expect_integer("an atom's size", limit)};
  }

  void narrow(Cardinality& card) {
    tokens_.expect("card");
    const Place place = tokens_.peek().place;
    const SizeTest allowed = parse_comparison(tokens_, "a cardinality", limits::cardinality);
    if (allowed.negated) throw Refusal(place, "a cardinality takes >=, <= or =");
    card = {std::max(card.least, allowed.first), std::min(card.most, allowed.last)};
    if (card.least > card.most) throw Refusal(place, "no such collection has this cardinality");
  }

  Tokens tokens_;
  Specification result_;
  std::optional<Place> first_atom_;
};

}  // namespace

Specification parse_declarations(std::string_view text) { return Parser(text).file(); }

}  // namespace polymul::analyze
