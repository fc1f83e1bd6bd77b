// How near the double schoolbook comes to the machine's limit, and what Karatsuba gains over it.
#include "polymul/arrays.hpp"
#include "support/native.hpp"
#include "support/race.hpp"
#include "support/shape.hpp"

namespace polymul::bench {
namespace {

/// A product of random doubles by a forced algorithm.
class ForcedProduct {
 public:
  ForcedProduct(const Race& race, Shape shape, Algorithm algorithm)
      : options_{.threads = race.options().threads, .algorithm = algorithm},
        out_(shape.product_size()) {
    std::mt19937_64 random(shape.n);
    a_ = random_doubles(shape.n, random);
    b_ = random_doubles(shape.m, random);
  }

  void run() { multiply(Float64{}, out_, a_, b_, options_); }

  [[nodiscard]] bool is_right() const {
    std::vector<double> expected(out_.size());
    plain_product(expected.data(), a_.data(), a_.size(), b_.data(), b_.size());
    return nearly_equal(out_, expected);
  }

 private:
  Options options_;
  std::vector<double> out_;
  std::vector<double> a_;
  std::vector<double> b_;
};

/// The rival does as many multiply-adds on one core with no loads or stores, so the ratio is the
/// schoolbook's fraction of that core's peak.
void race_peak(Race& race, Shape shape) {
  ForcedProduct schoolbook(race, shape, Algorithm::schoolbook);
  race.count_flops(2 * static_cast<double>(shape.n * shape.m));
  race.ours([&] { schoolbook.run(); });
  race.peer(
      "FMA peak", [&] { multiply_add_in_registers(shape.n * shape.m); },
      [&] { return schoolbook.is_right(); });
  race.run();
}

void race_schoolbook(Race& race, Shape shape) {
  ForcedProduct karatsuba(race, shape, Algorithm::karatsuba);
  ForcedProduct schoolbook(race, shape, Algorithm::schoolbook);
  race.ours([&] { karatsuba.run(); });
  race.peer(
      "schoolbook", [&] { schoolbook.run(); },
      [&] { return karatsuba.is_right() && schoolbook.is_right(); });
  race.run();
}

}  // namespace

void add_cases() {
  for (const Shape shape : {Shape{4096, 64}, Shape{256}, Shape{64}}) {
    add_case("schoolbook", shape.name(), [=](Race& race) { race_peak(race, shape); });
  }
  for (const Shape shape : {Shape{1024}, Shape{4096}}) {
    add_case("karatsuba", shape.name(), [=](Race& race) { race_schoolbook(race, shape); });
  }
}

}  // namespace polymul::bench
