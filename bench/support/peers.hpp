// The peers that CMake found: POLYMUL_HAVE_FLINT, POLYMUL_HAVE_NTL and POLYMUL_HAVE_FFTW.
#pragma once

#include <map>
#include <string>

namespace polymul::bench {

/// Each peer's version, and whether it was built with the fast paths that make it a fair rival.
std::map<std::string, std::string> peer_versions();

/// For FLINT and NTL. An FFTW plan has a thread count of its own.
void set_peer_threads(unsigned threads);

}  // namespace polymul::bench
