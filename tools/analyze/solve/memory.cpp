#include "solve/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <stdexcept>
#include <string>

namespace polymul::analyze {

double memory_limit() {
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) {
      bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
    }
  }
  for (const char* path :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    if (double limit = 0; std::ifstream(path) >> limit) bytes = std::min(bytes, limit);
  }
  return bytes;
}

void require_memory(double bytes) {
  const auto mebibytes = [](double amount) {
    return std::to_string(static_cast<unsigned long long>(amount / (1 << 20))) + " MiB";
  };
  if (const double limit = memory_limit(); bytes > limit) {
    throw std::length_error("this n needs about " + mebibytes(bytes) + " of memory, and only " +
                            mebibytes(limit) + " may be used");
  }
}

}  // namespace polymul::analyze
