// What a text says about its variable and its modulus, on which all its polynomials must agree.
#pragma once

#include <array>

#include "text/number.hpp"
#include "text/source.hpp"

namespace polymul::detail {

struct Notes {
  std::string variable;
  std::optional<u64> modulus;
  const char* modulus_place = nullptr;
  std::array<Text, 2> signed_powers;  ///< The first numbers like 2e+1 and like 2E+1.

  [[noreturn]] static void fail_on_second_variable(Text first, Text second, const Source& source) {
    source.fail(second.data(), "two variables, " + quote(first) + " and " + quote(second) +
                                   ": a polynomial here has only one");
  }

  /// From one polynomial to the next, the letter case may change.
  void note_variable(Text name, const Source& source) {
    if (variable.empty()) variable = name;
    if (!equal_ignoring_case(variable, name)) fail_on_second_variable(variable, name, source);
    require_clear_powers(name, source);
  }

  /// A number that stands where an expression could.
  void note_decimal(Text digits, const Source& source) {
    const size_t letter = digits.find_first_of("eE");
    if (letter == not_found || !is_sign(peek(digits, letter + 1))) return;
    Text& first = signed_powers[digits[letter] == 'E' ? 1 : 0];
    if (first.empty()) first = digits;
    require_clear_powers(variable, source);
  }

  void require_clear_powers(Text name, const Source& source) const {
    const Text number = name == "e" ? signed_powers[0] : name == "E" ? signed_powers[1] : Text();
    if (number.empty()) return;
    source.fail(number.data(), quote(number) +
                                   " could be a number or a sum; put '*' before the "
                                   "variable, or change the letter's case in the number");
  }

  void note_modulus(const Number& number, const Source& source) {
    const char* place = number.digits.data();
    const u64 value = unsigned_value(number, source).value_or(0);
    if (value == 0) source.fail(place, "a modulus must be a whole number from 1 to 2^64 - 1");
    if (modulus.value_or(value) != value) {
      source.fail(place,
                  "two moduli, " + std::to_string(*modulus) + " and " + std::to_string(value));
    }
    if (!modulus) modulus_place = place;
    modulus = value;
  }
};

}  // namespace polymul::detail
