// Recursive descent over
//
//   sum      = ["+"] product {("+" | "-") product}
//   product  = factor {"*" factor | "/" factor | factor that starts with a name or "("}
//   factor   = {"-"} primary [("^" | "**") ["+"] factor | superscript digits]
//   primary  = number | name | "(" sum ")" | "Mod(" sum "," number ")"
//
// and, in a series,  | function "(" sum ")" | "inflate(" sum "," number ")"
#include "text/expression.hpp"

#include <array>
#include <utility>

namespace polymul::detail {
namespace {

/// The size of the power sign that `text` starts with, or 0.
size_t power_sign_size(Text text) { return peek(text) == '^' ? 1 : text.starts_with("**") ? 2 : 0; }

bool starts_superscript(Text text) {
  return (peek(text) & 0x80) != 0 && superscript_digit(first_character(text).code) != '\0';
}

struct NamedOperation {
  Text name;
  Operation operation;
  u64 argument = 0;
};

constexpr NamedOperation calling(Text name, Function function) {
  return {name, Operation::call, static_cast<u64>(function)};
}

constexpr std::array series_functions{NamedOperation{"sqrt", Operation::fractional_power},
                                      NamedOperation{"inverse", Operation::inverse_power, 1},
                                      calling("log", Function::log),
                                      calling("ln", Function::log),
                                      calling("exp", Function::exp),
                                      calling("sin", Function::sin),
                                      calling("cos", Function::cos),
                                      calling("polya_set", Function::polya_set),
                                      calling("polya_multiset", Function::polya_multiset),
                                      calling("to_exponential", Function::to_exponential),
                                      calling("to_ordinary", Function::to_ordinary),
                                      NamedOperation{"inflate", Operation::inflate}};

// Whatever builds a message is kept out of line, so that the recursive frames stay small.
class Parser {
 public:
  Parser(Text text, const Source& source, Notes& notes, Dialect dialect)
      : rest_(text), source_(source), notes_(notes), series_(dialect == Dialect::series) {}

  Expression parse() {
    advance(0);
    sum();
    if (rest_.starts_with(')')) source_.fail(here(), "this ')' has no '('");
    if (!rest_.empty()) fail_expecting("an operator");
    if (!variable_.empty()) notes_.note_variable(variable_, source_);
    return {std::move(nodes_), kind_, std::move(fractions_)};
  }

 private:
  [[nodiscard]] const char* here() const { return rest_.data(); }

  /// Steps over a token and the space after it.
  void advance(size_t size) {
    rest_.remove_prefix(size);
    token_end_ = here();
    rest_ = skip_spaces(rest_);
  }

  bool take(char c) {
    if (!rest_.starts_with(c)) return false;
    advance(1);
    return true;
  }

  [[nodiscard]] bool on_new_line() const { return contains(Text(token_end_, here()), '\n'); }

  [[noreturn, gnu::noinline]] void fail(const char* place, const char* reason) const {
    source_.fail(place, reason);
  }

  [[noreturn, gnu::noinline]] void fail_expecting(Text wanted) const {
    const std::string start = "expected " + std::string(wanted);
    if (rest_.empty()) source_.fail(token_end_, start + ", but the expression ends");
    if (rest_.starts_with("...") || rest_.starts_with("…")) {
      fail(here(), "'...' stands for terms that were left out; print the polynomial in full");
    }
    const Number number = scan_unsigned(rest_);
    Text found = number ? number.digits : scan_name(rest_);
    if (found.empty()) found = rest_.substr(0, first_character(rest_).bytes);
    Text hint;
    if (wanted == "an operator" && on_new_line()) {
      hint = "; one polynomial is read here, not one a line";
    } else if (variable_.empty() && wanted == "an operator" && (number || found == ",")) {
      hint = "; for a list of coefficients, use --from list";
    }
    source_.fail(here(), start + ", but found " + quote(found) + std::string(hint));
  }

  [[noreturn, gnu::noinline]] void fail_on_nesting() const {
    source_.fail(here(), "parentheses and powers are nested too deeply: the nesting limit is " +
                             std::to_string(max_nesting));
  }

  void descend() {
    if (++depth_ > max_nesting) fail_on_nesting();
  }

  [[gnu::noinline]] void emit(Operation operation, u64 argument, const char* place) {
    nodes_.push_back({{Text(place, place)}, argument, operation});
  }

  [[nodiscard]] static bool is_power_of_variable(const Node& node) {
    return node.operation == Operation::monomial && !node.coefficient && !node.coefficient.negative;
  }

  void negate(const char* place) {
    Node& last = nodes_.back();
    if (last.operation == Operation::monomial) {
      last.coefficient.negative = !last.coefficient.negative;
    } else {
      emit(Operation::negate, 0, place);
    }
  }

  /// Merges the last two operands, if they are a monomial and a power of the variable.
  bool merge_monomials() {
    Node& left = nodes_[nodes_.size() - 2];
    const Node& right = nodes_.back();
    if (!is_power_of_variable(right) || left.operation != Operation::monomial ||
        right.argument > UINT64_MAX - left.argument) {
      return false;
    }
    left.argument += right.argument;
    nodes_.pop_back();
    return true;
  }

  void sum() {
    const char* start = here();
    take('+');
    product();
    u64 count = 1;
    for (; is_sign(peek(rest_)); ++count) {
      const char* sign = here();
      advance(1);
      product();
      if (*sign == '-') negate(sign);
    }
    if (count > 1) emit(Operation::sum, count, start);
  }

  void product() {
    const char* start = here();
    factor(true);
    u64 count = 1;
    const auto close = [&] {
      if (count > 1) emit(Operation::product, std::exchange(count, 1), start);
    };
    while (true) {
      const char* place = here();
      if (take('/')) {
        close();
        factor(false);
        emit(Operation::divide, 0, place);
        kind_ = larger(kind_, NumberKind::fraction);
      } else if (take('*') || starts_implied_factor()) {
        factor(false);
        if (!merge_monomials()) ++count;
      } else {
        return close();
      }
    }
  }

  /// A number never is one: "x 2" and "(x+1)2" are more often powers that lost their sign.
  [[nodiscard]] bool starts_implied_factor() const {
    return (rest_.starts_with('(') || !scan_name(rest_).empty()) && !on_new_line();
  }

  /// Only the factor that `opens_product` may be a fraction such as 3/4.
  void factor(bool opens_product) {
    const char* start = here();
    bool negative = false;
    while (take('-')) negative = !negative;
    if (take('(')) {
      group();
      close_group();
    } else if (!number(opens_product)) {
      name();
    }
    const char* place = here();
    if (const size_t sign = power_sign_size(rest_); sign != 0) {
      advance(sign);
      exponent(place);
    } else if (starts_superscript(rest_)) {
      superscript();
    }
    if (negative) negate(start);
  }

  void group() {
    descend();
    sum();
    --depth_;
  }

  void close_group() {
    if (!take(')')) fail_expecting("an operator or ')'");
  }

  [[gnu::noinline]] bool number(bool may_be_fraction) {
    Number number = scan_unsigned(rest_);
    if (!number) return false;
    const Text after = rest_.substr(number.digits.size());
    if (number.kind == NumberKind::fraction) {
      // In 3/4^2 and 3/4.5, the denominator goes on.
      const Text denominator = rest_.substr(number.digits.find('/') + 1);
      const Text next = skip_spaces(after);
      if (!may_be_fraction || power_sign_size(next) != 0 || starts_superscript(next) ||
          scan_unsigned(denominator).kind == NumberKind::decimal) {
        number = {rest_.substr(0, count_digits(rest_))};
      }
    } else if (number.digits == "0" && to_lower(peek(after)) == 'x' &&
               scan_name(after).size() > 1) {
      fail(here(), "hexadecimal numbers are not read");
    }
    if (number.kind == NumberKind::decimal) notes_.note_decimal(number.digits, source_);
    kind_ = larger(kind_, number.kind);
    nodes_.push_back({number});
    advance(number.digits.size());
    return true;
  }

  void name() {
    const Text name = scan_name(rest_);
    if (name.empty()) fail_expecting("a number, a variable or '('");
    advance(name.size());
    if (rest_.starts_with('(') && name != variable_ &&
        (count_characters(name) > 1 || name == "O")) {
      return equal_ignoring_case(name, "Mod") ? residue(name.data()) : call(name);
    }
    if (variable_.empty()) variable_ = name;
    if (name != variable_) Notes::fail_on_second_variable(variable_, name, source_);
    emit(Operation::monomial, 1, name.data());
  }

  [[nodiscard, gnu::noinline]] NamedOperation function_named(Text name) const {
    if (open_exponents_ > 0) fail(name.data(), "an exponent cannot call a function");
    if (name == "O") {
      if (series_) return {name, Operation::unknown_rest};
      fail(name.data(), "O(...) marks a series, not a polynomial; remove it, or read a series");
    }
    if (!series_) {
      source_.fail(name.data(), "a polynomial cannot call the function " + quote(name) +
                                    "; if that is the variable, put '*' after it");
    }
    std::string names;
    for (const NamedOperation& function : series_functions) {
      if (equal_ignoring_case(name, function.name)) return function;
      names.append(names.empty() ? "" : ", ").append(function.name);
    }
    source_.fail(name.data(), "unknown function " + quote(name) + "; choose from " + names);
  }

  void call(Text name) {
    const NamedOperation function = function_named(name);
    advance(1);
    group();
    close_call(function, name.data());
  }

  [[gnu::noinline]] void close_call(NamedOperation function, const char* place) {
    if (function.operation == Operation::inflate) {
      if (!take(',')) fail_expecting("',' and the k of f(x^k)");
      const Number k = scan_unsigned(rest_);
      function.argument = k ? unsigned_value(k, source_).value_or(0) : 0;
      if (function.argument == 0) fail(here(), "k must be a whole number from 1 to 2^64 - 1");
      advance(k.digits.size());
    }
    close_group();
    if (function.operation == Operation::fractional_power) {
      raise_to_fraction(mpq_class(1, 2), place);
    } else {
      emit(function.operation, function.argument, place);
    }
  }

  void raise_to_fraction(const mpq_class& exponent, const char* place) {
    emit(Operation::fractional_power, fractions_.size(), place);
    fractions_.push_back(exponent);
  }

  void residue(const char* place) {
    if (open_exponents_ > 0) fail(place, "an exponent cannot be a residue");
    advance(1);
    group();
    if (!take(',')) fail_expecting("',' and a modulus");
    const Number modulus = scan_unsigned(rest_);
    notes_.note_modulus(modulus, source_);
    advance(modulus.digits.size());
    if (!take(')')) fail_expecting("')' after the modulus");
  }

  void exponent(const char* place) {
    const size_t first = nodes_.size();
    const NumberKind outer_kind = kind_;
    descend();
    ++open_exponents_;
    take('+');
    factor(false);
    --open_exponents_;
    --depth_;
    kind_ = outer_kind;
    fold_exponent(first, place);
  }

  /// Replaces the nodes from `first` on by their value, as the exponent of the operand before them.
  [[gnu::noinline]] void fold_exponent(size_t first, const char* place) {
    const Node last = nodes_.back();
    const Number& literal = last.coefficient;
    if (literal && last.argument == 0 && literal.kind == NumberKind::integer && !literal.negative &&
        literal.digits.size() <= word_digits) {
      nodes_.pop_back();
      return raise(digits_value(literal.digits), place);
    }
    const char* start = nodes_[first].place();
    const mpq_class value = exponent_value(std::span(nodes_).subspan(first), source_);
    nodes_.resize(first);
    if (value.get_den() != 1) {
      if (!series_) fail(start, "an exponent must be a whole number");
      return raise_to_fraction(value, place);
    }
    const mpz_class size = abs(value.get_num());
    if (!size.fits_ulong_p()) fail_on_large_exponent(start, source_);
    if (value >= 0) return raise(size.get_ui(), place);
    emit(Operation::inverse_power, size.get_ui(), place);
    kind_ = larger(kind_, NumberKind::fraction);
  }

  [[gnu::noinline]] void superscript() {
    const char* place = here();
    u128 value = 0;
    while (starts_superscript(rest_)) {
      const Character next = first_character(rest_);
      value = value * 10 + static_cast<u64>(superscript_digit(next.code) - '0');
      if (high_word(value) != 0) fail_on_large_exponent(place, source_);
      rest_.remove_prefix(next.bytes);
    }
    advance(0);
    raise(low_word(value), place);
  }

  void raise(u64 exponent, const char* place) {
    Node& base = nodes_.back();
    if (is_power_of_variable(base) && base.argument == 1) {
      base.argument = exponent;
    } else {
      emit(Operation::power, exponent, place);
    }
  }

  Text rest_;
  const char* token_end_ = nullptr;
  const Source& source_;
  Notes& notes_;
  bool series_;
  std::vector<Node> nodes_;
  std::vector<mpq_class> fractions_;
  NumberKind kind_ = NumberKind::integer;
  Text variable_;
  size_t depth_ = 0;
  size_t open_exponents_ = 0;
};

}  // namespace

Expression parse_expression(Text text, const Source& source, Notes& notes, Dialect dialect) {
  return Parser(text, source, notes, dialect).parse();
}

}  // namespace polymul::detail
