#include "base/caches.hpp"

#include <atomic>

#include "base/blocks.hpp"
#include "base/pages.hpp"
#include "base/workspace.hpp"
#include "polymul/runtime.hpp"

namespace polymul {
namespace detail {
namespace {

struct Cache {
  DropCache drop;
  const Cache* next;
};

constinit std::atomic<const Cache*> caches{nullptr};

}  // namespace

void on_release_memory(DropCache drop) {
  auto* cache = new Cache{drop, caches.load()};
  while (!caches.compare_exchange_weak(cache->next, cache)) {
  }
}

}  // namespace detail

void release_memory() noexcept {
  for (const detail::Cache* cache = detail::caches; cache != nullptr; cache = cache->next) {
    cache->drop();
  }
  detail::drop_thread_workspace();
  detail::drop_cached_blocks();
  detail::drop_cached_pages();
}

}  // namespace polymul
