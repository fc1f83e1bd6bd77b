// An array between guard words, at an odd address, that starts out full of junk.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <span>
#include <vector>

namespace polymul::test {

template <class T>
class Guarded {
 public:
  explicit Guarded(std::size_t size) : words_(size + 2 * margin, junk) {}
  Guarded(const Guarded&) = delete;
  Guarded& operator=(const Guarded&) = delete;

  ~Guarded() {
    EXPECT_EQ(std::count(words_.begin(), words_.begin() + margin, junk), margin) << "underrun";
    EXPECT_EQ(std::count(words_.end() - margin, words_.end(), junk), margin) << "overrun";
  }

  std::span<T> span() { return {words_.data() + margin, words_.size() - 2 * margin}; }
  [[nodiscard]] std::vector<T> values() const {
    return {words_.begin() + margin, words_.end() - margin};
  }

 private:
  static constexpr std::ptrdiff_t margin = 17;
  static constexpr T junk = static_cast<T>(0xDEADBEEFDEADBEEF);
  std::vector<T> words_;
};

}  // namespace polymul::test
