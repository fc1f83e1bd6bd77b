#include "support/peers.hpp"

#ifdef POLYMUL_HAVE_NTL
#include <NTL/BasicThreadPool.h>
#include <NTL/version.h>
#endif
#ifdef POLYMUL_HAVE_FFTW
#include <fftw3.h>
#endif
#ifdef POLYMUL_HAVE_FLINT
#include <flint/flint.h>
#endif

namespace polymul::bench {

std::map<std::string, std::string> peer_versions() {
  std::map<std::string, std::string> versions{
      {"FFTW", "not found"}, {"FLINT", "not found"}, {"NTL", "not found"}};
#ifdef POLYMUL_HAVE_FFTW
  versions["FFTW"] = fftw_version;
#endif
#if defined(POLYMUL_HAVE_FLINT) && FLINT_HAVE_FFT_SMALL
  versions["FLINT"] = FLINT_VERSION " with fft_small";
#elif defined(POLYMUL_HAVE_FLINT)
  versions["FLINT"] = FLINT_VERSION " WITHOUT fft_small, so far below its best";
#endif
#if defined(POLYMUL_HAVE_NTL) && defined(NTL_ENABLE_AVX_FFT)
  versions["NTL"] = NTL_VERSION " with the AVX FFT";
#elif defined(POLYMUL_HAVE_NTL)
  versions["NTL"] = NTL_VERSION " WITHOUT the AVX FFT, so far below its best";
#endif
  return versions;
}

void set_peer_threads([[maybe_unused]] unsigned threads) {
#ifdef POLYMUL_HAVE_FLINT
  flint_set_num_threads(static_cast<int>(threads));
#endif
#if defined(POLYMUL_HAVE_NTL) && defined(NTL_THREAD_BOOST)
  NTL::SetNumThreads(threads);
#endif
}

}  // namespace polymul::bench
