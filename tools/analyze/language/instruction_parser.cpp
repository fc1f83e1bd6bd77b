//   instruction = [ term | "begin" instruction {";" instruction} "end"
//                 | "case" name "of" arm {";" arm} "end"
//                 | "if" "size" "(" name ")" test "then" instruction ["else" instruction]
//                 | ("forall" | "forone") name "in" name ["do"] instruction ]
//   arm         = (pattern {"," pattern} | "otherwise") ":" instruction
//   pattern     = name | [name] "(" pattern {"," pattern} ")"
//   term        = name ["(" term {"," term} ")"]
#include "language/instruction_parser.hpp"

#include <utility>

#include "limits.hpp"

namespace polymul::analyze {
namespace {

using Kind = Instruction::Kind;

Instruction instruction(Tokens& tokens, std::size_t depth);

bool at_instruction_end(const Tokens& tokens) {
  const Token& next = tokens.peek();
  return next.kind == Token::Kind::end || next.is(";") || next.is("end") || next.is("else");
}

/// An instruction, where an empty one would be a slip.
Instruction required_instruction(Tokens& tokens, std::size_t depth) {
  if (at_instruction_end(tokens)) tokens.refuse_next("an instruction");
  return instruction(tokens, depth);
}

Instruction about_variable(Tokens& tokens, Kind kind) {
  const Token& name = tokens.expect_word("a variable");
  if (tokens.peek().is("(")) {
    throw Refusal(name.place, "only a variable can be examined, not the result of a call");
  }
  return {.kind = kind, .place = name.place, .name = name.text};
}

Instruction term(Tokens& tokens, std::size_t depth) {
  check_nesting(tokens, depth);
  const Token& name = tokens.expect_word("an instruction");
  Instruction result{.kind = Kind::operation, .place = name.place, .name = name.text};
  if (tokens.accept("(") && !tokens.accept(")")) {
    do result.parts.push_back(term(tokens, depth + 1));
    while (tokens.accept(","));
    tokens.expect(")");
  }
  return result;
}

Pattern pattern(Tokens& tokens, std::size_t depth) {
  check_nesting(tokens, depth);
  Pattern result{.place = tokens.peek().place};
  if (!tokens.peek().is("(")) {
    const Token& name = tokens.expect_word("a pattern");
    if (!tokens.peek().is("(")) {
      if (!name.is("_")) result.name = name.text;
      return result;
    }
    if (!name.is("product")) {
      result.parts.push_back({.place = name.place, .name = name.text, .must_be_type = true});
    }
  }
  tokens.expect("(");
  do result.parts.push_back(pattern(tokens, depth + 1));
  while (tokens.accept(","));
  tokens.expect(")");
  return result;
}

/// Parses items separated by semicolons, and the `end` after them.
template <class Item>
void until_end(Tokens& tokens, Item item) {
  while (!tokens.accept("end")) {
    if (tokens.accept(";")) continue;
    if (tokens.peek().kind == Token::Kind::end) tokens.refuse_next("'end'");
    item();
    const Token& next = tokens.peek();
    if (!next.is(";") && !next.is("end") && !next.is("otherwise")) {
      tokens.refuse_next("';' or 'end'");
    }
  }
}

Instruction case_of(Tokens& tokens, std::size_t depth) {
  Instruction result = about_variable(tokens, Kind::case_of);
  tokens.expect("of");
  until_end(tokens, [&] {
    if (const Place place = tokens.peek().place; tokens.accept("otherwise")) {
      result.patterns.push_back({.place = place});
      tokens.accept(":");
    } else {
      do {
        // Were a lone name a new variable, a misspelt type would match everything.
        result.patterns.emplace_back(pattern(tokens, depth)).must_be_type = true;
      } while (tokens.accept(","));
      tokens.expect(":");
    }
    result.parts.resize(result.patterns.size(), instruction(tokens, depth));
  });
  return result;
}

SizeTest size_test(Tokens& tokens) {
  if (!tokens.accept("mod")) return parse_comparison(tokens, "a size", limits::tested_size);
  const Place place = tokens.peek().place;
  SizeTest test{.step = tokens.expect_integer("a modulus", limits::tested_size)};
  test.negated = tokens.accept("<>");
  if (!test.negated) tokens.expect("=");
  test.first = tokens.expect_integer("a remainder", limits::tested_size);
  if (test.first >= test.step) throw Refusal(place, "the modulus must be above the remainder");
  return test;
}

Instruction if_size(Tokens& tokens, std::size_t depth) {
  tokens.expect("size");
  tokens.expect("(");
  Instruction result = about_variable(tokens, Kind::if_size);
  tokens.expect(")");
  result.test = size_test(tokens);
  tokens.expect("then");
  result.parts.push_back(instruction(tokens, depth));
  if (tokens.peek(1).is("else")) tokens.accept(";");
  result.parts.push_back(tokens.accept("else") ? instruction(tokens, depth) : Instruction{});
  return result;
}

Instruction loop(Tokens& tokens, Kind kind, std::size_t depth) {
  const Token& component = tokens.expect_word("a variable");
  tokens.expect("in");
  Instruction result = about_variable(tokens, kind);
  result.component_name = component.text;
  if (!tokens.accept("do")) tokens.accept(":");
  result.parts.push_back(required_instruction(tokens, depth));
  return result;
}

Instruction instruction(Tokens& tokens, std::size_t depth) {
  check_nesting(tokens, depth);
  if (tokens.accept("case")) return case_of(tokens, depth + 1);
  if (tokens.accept("if")) return if_size(tokens, depth + 1);
  if (tokens.accept("forall")) return loop(tokens, Kind::for_all, depth + 1);
  if (tokens.accept("forone")) return loop(tokens, Kind::for_one, depth + 1);
  Instruction block{.place = tokens.peek().place};
  if (tokens.accept("begin")) {
    until_end(tokens, [&] { block.parts.push_back(required_instruction(tokens, depth + 1)); });
    return block;
  }
  return at_instruction_end(tokens) ? std::move(block) : term(tokens, depth);
}

}  // namespace

Instruction parse_body(Tokens& tokens) { return required_instruction(tokens, 0); }

SizeTest parse_comparison(Tokens& tokens, const std::string& description, std::uint64_t limit) {
  for (const std::string_view relation : {"<=", ">=", "=", "<", ">", "<>"}) {
    if (!tokens.accept(relation)) continue;
    const std::uint64_t bound = tokens.expect_integer(description, limit);
    if (relation == "<=") return {.last = bound};
    if (relation == ">=") return {.first = bound};
    if (relation == ">") return {.first = bound + 1};
    if (relation == "<")
      return bound == 0 ? SizeTest{.negated = true} : SizeTest{.last = bound - 1};
    return {.first = bound, .last = bound, .negated = relation == "<>"};
  }
  tokens.refuse_next("'<=', '>=' or '='");
}

void check_nesting(const Tokens& tokens, std::size_t depth) {
  if (depth > limits::nesting) {
    throw Refusal(tokens.peek().place,
                  "nested more than " + std::to_string(limits::nesting) + " levels deep");
  }
}

}  // namespace polymul::analyze
