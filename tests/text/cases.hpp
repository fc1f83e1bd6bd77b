// Tables of texts, each with what it reads as or the words that its error must have.
#pragma once

#include <gtest/gtest.h>

#include <initializer_list>
#include <string>

#include "polymul/text.hpp"

namespace polymul::testing {

struct Case {
  std::string_view text;
  std::string_view expected;
};

using Cases = std::initializer_list<Case>;

/// The polynomials that `text` holds over Rationals, or modulo what it states, parted by " | ".
inline std::string read_all(std::string_view text, const ReadStyle& style = {}) {
  const Document document{std::string(text), style};
  const WriteStyle written{.variable = document.variable().empty() ? "x" : document.variable()};
  std::string all;
  const auto append = [&](const auto& ring) {
    for (const auto& f : read_sparse(ring, document)) {
      all += (all.empty() ? "" : " | ") + to_string(f, written);
    }
  };
  if (!document.modulus()) {
    append(Rationals{});
    return all;
  }
  append(Mod64(*document.modulus()));
  return all + " mod " + std::to_string(*document.modulus());
}

inline void expect_reads(Cases cases, const ReadStyle& style = {}) {
  for (const auto& [text, expected] : cases) {
    try {
      EXPECT_EQ(read_all(text, style), expected) << text;
    } catch (const std::exception& error) {
      ADD_FAILURE() << text << "\nwas refused: " << error.what();
    }
  }
}

template <class Error = ParseError>
void expect_refusals(Cases cases, const ReadStyle& style = {}) {
  for (const auto& [text, expected] : cases) {
    try {
      const std::string result = read_all(text, style);
      ADD_FAILURE() << text << "\nwas read as " << result;
    } catch (const Error& error) {
      EXPECT_NE(std::string_view(error.what()).find(expected), std::string::npos)
          << text << "\nwas refused with: " << error.what();
    }
  }
}

}  // namespace polymul::testing
