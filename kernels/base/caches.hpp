// The caches that release_memory() empties.
#pragma once

namespace polymul::detail {

using DropCache = void (*)() noexcept;

/// Has release_memory() call `drop`, which must be safe while other threads use the cache.
/// Call it once per cache, when the cache is first built.
void on_release_memory(DropCache drop);

}  // namespace polymul::detail
