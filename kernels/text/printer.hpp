// Stored coefficients as decimal text. This is all that writing needs to know about a ring.
#pragma once

#include <cmath>

#include "dense/values/coefficients.hpp"
#include "text/characters.hpp"

namespace polymul::detail {

class Printer {
 public:
  virtual ~Printer() = default;

  [[nodiscard]] virtual size_t size() const = 0;
  [[nodiscard]] virtual bool is_zero(size_t index) const = 0;
  [[nodiscard]] virtual bool is_negative(size_t index) const = 0;

  /// Bytes enough to print all of the coefficients [begin, end). Time: O(1).
  [[nodiscard]] virtual size_t room(size_t begin, size_t end) const = 0;

  /// Returns the end of what it wrote.
  virtual char* print(size_t index, char* out) const = 0;

  [[nodiscard]] virtual Text zero() const { return "0"; }
};

template <class Word>
class WordPrinter final : public Printer {
 public:
  explicit WordPrinter(const Buffer<Word>& words) : words_(words) {}

  [[nodiscard]] size_t size() const override { return words_.size(); }
  [[nodiscard]] bool is_zero(size_t index) const override { return words_[index] == 0; }
  [[nodiscard]] bool is_negative(size_t index) const override {
    return std::signbit(words_[index]);
  }
  [[nodiscard]] size_t room(size_t begin, size_t end) const override;
  char* print(size_t index, char* out) const override;
  [[nodiscard]] Text zero() const override { return std::is_integral_v<Word> ? "0" : "0.0"; }

 private:
  std::span<const Word> words_;
};

/// Integers, or fractions in lowest terms.
class BigPrinter final : public Printer {
 public:
  explicit BigPrinter(const IntegerArray& integers) : numerators_(integers.span()) {}
  explicit BigPrinter(const RationalArray& fractions)
      : numerators_(fractions.numerators.span()),
        fractions_(fractions.denominator == 1 ? nullptr : &fractions) {}

  [[nodiscard]] size_t size() const override { return numerators_.size; }
  [[nodiscard]] bool is_zero(size_t index) const override { return numerators_[index].is_zero(); }
  [[nodiscard]] bool is_negative(size_t index) const override {
    return numerators_[index].is_negative();
  }
  [[nodiscard]] size_t room(size_t begin, size_t end) const override;
  char* print(size_t index, char* out) const override;

 private:
  IntegerSpan numerators_;
  const RationalArray* fractions_ = nullptr;
};

template <AnyRing R>
using PrinterFor = std::conditional_t<WordRing<R>, WordPrinter<Value<R>>, BigPrinter>;

/// Room for any word, a float included, and for the stores that run past its end.
inline constexpr size_t word_room = 32;

/// Needs word_room bytes. Returns the end of the digits.
char* print_unsigned(u64 value, char* out);

}  // namespace polymul::detail
