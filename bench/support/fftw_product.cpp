#include "support/fftw_product.hpp"

#ifdef POLYMUL_HAVE_FFTW
#include <fftw3.h>

#include <algorithm>
#include <bit>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <set>

#include "support/native.hpp"
#include "support/shape.hpp"

namespace polymul::bench {
namespace {

/// FFTW wants its threads set up before any other call.
const bool has_threads = fftw_init_threads() != 0;

using Array = std::unique_ptr<double[], decltype(&fftw_free)>;
using Plan = std::unique_ptr<fftw_plan_s, decltype(&fftw_destroy_plan)>;

/// Empty, which FFTW fails to open, if the user has no cache folder.
std::filesystem::path wisdom_file() {
  std::filesystem::path folder;
  if (const char* cache = std::getenv("XDG_CACHE_HOME"); cache != nullptr && *cache != '\0') {
    folder = cache;
  } else if (const char* home = std::getenv("HOME")) {
    folder = std::filesystem::path(home) / ".cache";
  } else {
    return {};
  }
  std::error_code ignored;
  std::filesystem::create_directories(folder / "polymul", ignored);
  return folder / "polymul" / "fftw-wisdom";
}

/// make(flags) makes the plan. It is measured only if no earlier run has done so.
template <class Make>
Plan measured_plan(std::size_t size, Make make) {
  fftw_import_wisdom_from_filename(wisdom_file().c_str());
  fftw_plan plan = make(FFTW_MEASURE | FFTW_WISDOM_ONLY);
  if (plan == nullptr) {
    std::fprintf(stderr, "Measuring an FFTW plan of size %zu, once for this machine\n", size);
    plan = make(FFTW_MEASURE);
    fftw_export_wisdom_to_filename(wisdom_file().c_str());
  }
  return {plan, fftw_destroy_plan};
}

class Convolution {
 public:
  Convolution(std::size_t size, std::size_t product_size, unsigned threads)
      : size_(size), product_(product_size) {
    if (has_threads) fftw_plan_with_nthreads(static_cast<int>(threads));
    const int length = static_cast<int>(size);
    forward_ = measured_plan(size, [&](unsigned flags) {
      return fftw_plan_dft_r2c_1d(length, signal_.get(), complex(a_), flags | FFTW_DESTROY_INPUT);
    });
    inverse_ = measured_plan(size, [&](unsigned flags) {
      return fftw_plan_dft_c2r_1d(length, complex(a_), signal_.get(), flags);
    });
  }

  void multiply(std::span<const double> a, std::span<const double> b) {
    transform(a, a_);
    transform(b, b_);
    multiply_spectra(a_.get(), b_.get(), size_ / 2 + 1, 1 / static_cast<double>(size_));
    fftw_execute(inverse_.get());
    std::copy_n(signal_.get(), product_.size(), product_.data());
  }

  [[nodiscard]] std::span<const double> product() const { return product_; }

 private:
  static fftw_complex* complex(const Array& array) {
    return reinterpret_cast<fftw_complex*>(array.get());
  }

  void transform(std::span<const double> input, const Array& spectrum) {
    std::fill(std::ranges::copy(input, signal_.get()).out, signal_.get() + size_, 0.0);
    fftw_execute_dft_r2c(forward_.get(), signal_.get(), complex(spectrum));
  }

  std::size_t size_;
  std::vector<double> product_;
  Array signal_{fftw_alloc_real(size_), fftw_free};
  Array a_{fftw_alloc_real(size_ + 2), fftw_free};
  Array b_{fftw_alloc_real(size_ + 2), fftw_free};
  Plan forward_{nullptr, fftw_destroy_plan};
  Plan inverse_{nullptr, fftw_destroy_plan};
};

/// The next power of two, and the two least sizes below it that are a power of two times a small
/// factor that FFTW has straight-line code for.
std::set<std::size_t> good_sizes(std::size_t least) {
  const std::size_t power = std::bit_ceil(least);
  std::set<std::size_t> sizes;
  for (const std::size_t factor : {3, 5, 7, 9, 25}) {
    const std::size_t size =
        factor * std::bit_ceil(std::max<std::size_t>(2, (least - 1) / factor + 1));
    if (size < power) sizes.insert(size);
  }
  while (sizes.size() > 2) sizes.erase(*sizes.rbegin());
  sizes.insert(power);
  return sizes;
}

}  // namespace

void enter_fftw(Race& race, std::span<const double> a, std::span<const double> b,
                std::span<const double> ours) {
  for (const std::size_t size : good_sizes(ours.size())) {
    // Threads slow FFTW down on short transforms, so it always gets a try without them.
    for (const unsigned threads : std::set{1U, race.options().threads}) {
      std::string name = threads == 1 ? "FFTW-" : "FFTW-threads-";
      name += std::to_string(size);
      if (!race.wants(name)) continue;
      const auto convolution = std::make_shared<Convolution>(size, ours.size(), threads);
      race.peer(
          name, [=] { convolution->multiply(a, b); },
          [=] { return nearly_equal(convolution->product(), ours); });
    }
  }
}

}  // namespace polymul::bench
#else
void polymul::bench::enter_fftw(Race& /*race*/, std::span<const double> /*a*/,
                                std::span<const double> /*b*/, std::span<const double> /*ours*/) {}
#endif
