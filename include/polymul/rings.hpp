// The eight coefficient rings. A ring is a small value that is passed first to every call.
#pragma once

#include <gmpxx.h>

#include <concepts>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace polymul {

/// IEEE single precision. Each algorithm's error bound is in docs/accuracy.md.
struct Float32 {
  using value_type = float;
  bool operator==(const Float32&) const = default;
};

/// IEEE double precision. Each algorithm's error bound is in docs/accuracy.md.
struct Float64 {
  using value_type = double;
  bool operator==(const Float64&) const = default;
};

/// Exact. A call throws std::overflow_error exactly when a true coefficient does not fit.
struct Int64 {
  using value_type = std::int64_t;
  bool operator==(const Int64&) const = default;
};

/// The integers modulo 2^64.
struct Wrap64 {
  using value_type = std::uint64_t;
  bool operator==(const Wrap64&) const = default;
};

namespace detail {
struct RingAccess;
[[noreturn]] void throw_bad_modulus(int word_bits);
std::uint64_t reciprocal_of(std::uint32_t modulus) noexcept;
std::uint64_t reciprocal_of(std::uint64_t modulus) noexcept;

template <class Word>
class Modular {
 public:
  using value_type = Word;

  /// Throws std::invalid_argument unless 1 <= modulus and it fits value_type.
  template <std::integral Integer>
  explicit Modular(Integer modulus) : modulus_(static_cast<Word>(modulus)) {
    if (modulus < 1 || static_cast<Integer>(modulus_) != modulus) {
      throw_bad_modulus(std::numeric_limits<Word>::digits);
    }
    reciprocal_ = reciprocal_of(modulus_);
  }

  [[nodiscard]] Word modulus() const noexcept { return modulus_; }
  bool operator==(const Modular&) const = default;

 private:
  friend RingAccess;
  Word modulus_;
  std::uint64_t reciprocal_ = 0;
};
}  // namespace detail

/// The integers modulo n, for any 1 <= n < 2^32. Inputs of n or more are taken modulo n.
struct Mod32 : detail::Modular<std::uint32_t> {
  using Modular::Modular;
};

/// The integers modulo n, for any 1 <= n < 2^64. Inputs of n or more are taken modulo n.
struct Mod64 : detail::Modular<std::uint64_t> {
  using Modular::Modular;
};

/// Exact integers of any size.
struct Integers {
  using value_type = mpz_class;
  bool operator==(const Integers&) const = default;
};

/// Exact fractions. Results are in lowest terms with a positive denominator.
struct Rationals {
  using value_type = mpq_class;
  bool operator==(const Rationals&) const = default;
};

template <class R>
concept FloatRing = std::same_as<R, Float32> || std::same_as<R, Float64>;

template <class R>
concept ModularRing = std::same_as<R, Mod32> || std::same_as<R, Mod64>;

/// The six rings whose coefficients are machine words.
template <class R>
concept WordRing =
    FloatRing<R> || ModularRing<R> || std::same_as<R, Int64> || std::same_as<R, Wrap64>;

/// Any of the eight rings.
template <class R>
concept AnyRing = WordRing<R> || std::same_as<R, Integers> || std::same_as<R, Rationals>;

// Calls that are compiled into the library are constrained by their arguments' types or by an
// If... alias, never by a concept: compilers disagree on the symbol names of those, and would not
// link with each other.
template <class R>
using IfWordRing = std::enable_if_t<WordRing<R>>;

/// The type of a coefficient in ring R.
template <class R>
using Value = typename R::value_type;

}  // namespace polymul
