// No bound on the numbers is known in advance, so their sum S tells when there are enough primes.
//
//   working primes  p1 p2 p3 ...  ->  S mod p1 p2 p3 ...  =?  S, modulo two random primes
//
// Once the product of the working primes exceeds S it exceeds every number, for none is negative.
// Until then the two sides differ by less than S. For S < 2^(2^23) that difference has at most
// 2^17.1 prime factors among the 2^57.5 primes of 64 bits, so both random primes miss it with a
// chance below 2^-80, and at any of the 2^18 or fewer comparisons with a chance below 2^-62.
#include "solve/remainders.hpp"

#include <algorithm>
#include <future>
#include <random>
#include <stdexcept>
#include <utility>

namespace polymul::analyze {
namespace {

constexpr std::size_t witness_count = 2;
constexpr std::size_t most_primes = (std::size_t{1} << 23) / 50;

std::uint64_t random_prime() {
  std::random_device source;
  std::uniform_int_distribution<std::uint64_t> candidates(std::uint64_t{1} << 63);
  while (true) {
    if (const std::uint64_t n = candidates(source) | 1; is_prime(n)) return n;
  }
}

/// Descends through the 50-bit primes that the library can transform over directly.
class WorkingPrimes {
 public:
  std::uint64_t operator()() {
    do last_ -= std::uint64_t{1} << 26;
    while (!is_prime(last_));
    return last_;
  }

 private:
  std::uint64_t last_ = (std::uint64_t{1} << 50) + 1;
};

/// Runs task(0) to task(count - 1) at the same time.
void in_parallel(std::size_t count, const std::function<void(std::size_t)>& task) {
  std::vector<std::future<void>> others;
  for (std::size_t i = 1; i < count; ++i) others.push_back(std::async(task, i));
  task(0);
  for (auto& other : others) other.get();
}

struct Image {
  Field field;
  Residues residues{};
  Residue sum = 0;
};

/// The images modulo those of the next `count` primes that suit.
std::vector<Image> next_images(const ResiduesModulo& residues_modulo, std::size_t count,
                               const std::function<std::uint64_t()>& next_prime) {
  std::vector<Image> images;
  while (images.size() < count) images.push_back({Field(next_prime())});
  in_parallel(count, [&](std::size_t i) {
    Image& image = images[i];
    image.residues = residues_modulo(image.field);
    for (const Residue residue : image.residues) image.sum = image.field.add(image.sum, residue);
  });
  std::erase_if(images, [](const Image& image) { return image.residues.empty(); });
  return images;
}

std::vector<Image> enough_images(const ResiduesModulo& residues_modulo, unsigned threads,
                                 double byte_limit) {
  std::vector<Image> witnesses;
  while (witnesses.size() < witness_count) {
    const std::size_t count = std::min<std::size_t>(threads, witness_count);
    for (const Image& image : next_images(residues_modulo, count, random_prime)) {
      witnesses.push_back({image.field, {}, image.sum});
    }
  }
  WorkingPrimes primes;
  std::vector<Image> images;
  mpz_class sum = 0;
  mpz_class modulus = 1;
  const auto agrees = [&](const Image& image) { return image.field.reduce(sum) == image.sum; };
  while (true) {
    for (Image& image : next_images(residues_modulo, threads, std::ref(primes))) {
      const Field field = image.field;
      const Residue missing = field.subtract(image.sum, field.reduce(sum));
      sum += modulus * field.multiply(missing, field.inverse(field.reduce(modulus)));
      modulus *= field.prime();
      images.push_back(std::move(image));
      if (std::ranges::all_of(witnesses, agrees)) return images;
      const std::size_t bytes = images.size() * images[0].residues.size() * sizeof(Residue);
      if (images.size() >= most_primes || static_cast<double>(bytes) > byte_limit) {
        throw std::length_error("the exact answer is too large");
      }
    }
  }
}

}  // namespace

RemainderTree::RemainderTree(const std::vector<std::uint64_t>& primes)
    : fields_(primes.begin(), primes.end()), levels_{{primes.begin(), primes.end()}} {
  while (levels_.back().size() > 1) {
    const std::vector<mpz_class>& below = levels_.back();
    std::vector<mpz_class> level;
    for (std::size_t i = 0; i < below.size(); i += 2) {
      level.push_back(i + 1 < below.size() ? below[i] * below[i + 1] : below[i]);
    }
    levels_.push_back(std::move(level));
  }
  for (const Field& field : fields_) {
    const mpz_class others = levels_.back()[0] / field.prime();
    weights_.push_back(field.inverse(field.reduce(others)));
  }
}

mpz_class RemainderTree::combine(std::span<const Residue> residues,
                                 std::vector<mpz_class>& scratch) const {
  scratch.resize(residues.size());
  for (std::size_t i = 0; i < residues.size(); ++i) {
    scratch[i] = fields_[i].multiply(residues[i], weights_[i]);
  }
  // A subtree's sum is kept at the index of its first prime.
  for (std::size_t height = 0; height < levels_.size(); ++height) {
    const std::vector<mpz_class>& level = levels_[height];
    for (std::size_t i = 0; i + 1 < level.size(); i += 2) {
      mpz_class& left = scratch[i << height];
      left *= level[i + 1];
      mpz_addmul(left.get_mpz_t(), scratch[(i + 1) << height].get_mpz_t(), level[i].get_mpz_t());
    }
  }
  return scratch[0] % levels_.back()[0];
}

std::vector<mpz_class> reconstruct(const ResiduesModulo& residues_modulo, unsigned threads,
                                   double byte_limit) {
  const std::vector<Image> images = enough_images(residues_modulo, threads, byte_limit);
  std::vector<std::uint64_t> primes;
  primes.reserve(images.size());
  for (const Image& image : images) primes.push_back(image.field.prime());
  const RemainderTree tree(primes);
  std::vector<mpz_class> numbers(images[0].residues.size());
  in_parallel(threads, [&](std::size_t thread) {
    Residues residues(images.size());
    std::vector<mpz_class> scratch;
    const std::size_t end = numbers.size() * (thread + 1) / threads;
    for (std::size_t n = numbers.size() * thread / threads; n < end; ++n) {
      for (std::size_t i = 0; i < images.size(); ++i) residues[i] = images[i].residues[n];
      numbers[n] = tree.combine(residues, scratch);
    }
  });
  return numbers;
}

}  // namespace polymul::analyze
