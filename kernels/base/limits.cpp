#include "base/limits.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <stdexcept>
#include <string>

#include "base/pages.hpp"

namespace polymul::detail {
namespace {

size_t system_page_bytes() { return static_cast<size_t>(sysconf(_SC_PAGESIZE)); }

/// The least limit in `file` of the control group `group` under `root` and of its ancestors.
size_t least_group_limit(const std::string& root, std::string group, const char* file) {
  size_t least = SIZE_MAX;
  while (true) {
    size_t limit = 0;
    if (std::ifstream(root + group + file) >> limit) least = smaller(least, limit);
    const size_t parent = group.rfind('/');
    if (parent == std::string::npos) return least;
    group.resize(parent);
  }
}

size_t container_limit() {
  size_t least = SIZE_MAX;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::string group = line.substr(line.rfind(':') + 1);
    if (line.starts_with("0::")) {
      least = smaller(least, least_group_limit("/sys/fs/cgroup", group, "/memory.max"));
    } else if (line.find(":memory:") != std::string::npos) {
      least = smaller(least,
                      least_group_limit("/sys/fs/cgroup/memory", group, "/memory.limit_in_bytes"));
    }
  }
  return least;
}

size_t process_limit(int resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : SIZE_MAX;
}

struct Usage {
  size_t address_space = 0;
  size_t resident = 0;
  size_t data = 0;
};

/// Zero where the system does not tell.
Usage current_usage() {
  // No streams here: a repeated call must not allocate.
  std::array<char, 256> text{};
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (file < 0) return {};
  const bool was_read = read(file, text.data(), text.size() - 1) > 0;
  close(file);
  if (!was_read) return {};

  std::array<size_t, 6> bytes{};
  char* next = text.data();
  for (size_t& field : bytes) field = std::strtoull(next, &next, 10) * system_page_bytes();
  return {.address_space = bytes[0], .resident = bytes[1], .data = bytes[5]};
}

size_t free_memory() {
  static const size_t most_resident = smaller(physical_memory(), container_limit());
  const Usage usage = current_usage();
  return smaller(excess(most_resident, usage.resident),
                 smaller(excess(process_limit(RLIMIT_AS), usage.address_space),
                         excess(process_limit(RLIMIT_DATA), usage.data)));
}

}  // namespace

size_t physical_memory() noexcept {
  return static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) * system_page_bytes();
}

void throw_out_of_memory(double bytes, const char* what) {
  std::array<char, 32> size{};
  std::snprintf(size.data(), size.size(), "%.3g GiB", bytes / (1 << 30));
  throw std::length_error(std::string(what) + " needs about " + size.data() +
                          ", which does not fit in memory");
}

bool has_large_memory(double bytes) {
  if (bytes <= static_cast<double>(free_memory())) return true;
  drop_cached_pages();
  return bytes <= static_cast<double>(free_memory());
}

}  // namespace polymul::detail
