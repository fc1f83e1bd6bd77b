#include "base/parallel.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <map>
#include <mutex>

#include "polymul/runtime.hpp"

namespace polymul {

unsigned available_threads() {
  return static_cast<unsigned>(tbb::this_task_arena::max_concurrency());
}

namespace detail {
namespace {

/// The loan of an arena that admits `threads` threads. Each caller has its own, and they are kept
/// so that a repeated call allocates nothing.
class LentArena {
 public:
  explicit LentArena(unsigned threads) {
    const std::lock_guard lock(mutex);
    node_ = idle().extract(threads);
    if (node_.empty()) node_ = idle().extract(idle().emplace(threads, static_cast<int>(threads)));
  }
  ~LentArena() {
    const std::lock_guard lock(mutex);
    idle().insert(std::move(node_));
  }
  LentArena(const LentArena&) = delete;
  LentArena& operator=(const LentArena&) = delete;

  void execute(FunctionRef<void()> work) const { node_.mapped().execute(work); }

 private:
  using Arenas = std::multimap<unsigned, tbb::task_arena>;

  /// Never destroyed, because a caller's static destructors may still multiply.
  static Arenas& idle() {
    static auto* const arenas = new Arenas;
    return *arenas;
  }

  static inline std::mutex mutex;
  Arenas::node_type node_;
};

void run_tasks(unsigned threads, size_t count, FunctionRef<void(size_t)> task) {
  // An isolated group: were it bound to the caller's, cancelling that would skip our tasks and
  // return a half-written result. It is made out here, because an arena has floating-point settings
  // of its own.
  tbb::task_group_context group(tbb::task_group_context::isolated,
                                tbb::task_group_context::fp_settings);
  const auto run = [&] {
    tbb::parallel_for(size_t{0}, count, task, tbb::simple_partitioner(), group);
  };
  if (threads == available_threads()) return run();
  LentArena(threads).execute(run);
}

}  // namespace

unsigned thread_count(const Context& context) {
  if (context.threads == 1) return 1;
  const unsigned available = available_threads();
  return context.threads == 0 ? available : smaller(context.threads, available);
}

void parallel_for(const Context& context, size_t count, FunctionRef<void(size_t)> task) {
  const auto checked_task = [&](size_t index) {
    context.check_cancelled();
    task(index);
  };
  const unsigned threads = count < 2 ? 1 : thread_count(context);
  if (threads == 1) {
    for (size_t index = 0; index < count; ++index) checked_task(index);
  } else {
    run_tasks(threads, count, checked_task);
  }
}

void parallel_invoke(const Context& context, FunctionRef<void()> first,
                     FunctionRef<void()> second) {
  parallel_for(context, 2, [&](size_t index) { index == 0 ? first() : second(); });
}

void parallel_ranges(const Context& context, size_t count, size_t grain,
                     FunctionRef<void(size_t, size_t)> task) {
  grain = larger<size_t>(1, smaller(grain, count));
  parallel_for(context, ceil_div(count, grain),
               [&](size_t piece) { task(piece * grain, smaller(count, (piece + 1) * grain)); });
}

}  // namespace detail
}  // namespace polymul
