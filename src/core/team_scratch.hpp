// The teams' scratch on a GPU. Kokkos's own level 1 would be allocated for as many teams as the GPU could ever hold,
// whatever the mesh and the kernel's registers: gigabytes for a single cell.
#pragma once

#include <map>
#include <mutex>

#include "core/device.hpp"
#include "core/pack.hpp"

namespace epochal {

/// The most scratch that a team of so many threads can keep in shared memory. Kokkos refuses a launch unless a
/// multiprocessor has room for all its `resident` teams, and it takes a double for each thread, and a few more, itself.
inline int most_shared_bytes(int threads, int resident) {
  static const Gpu gpu = present_gpu();
  return static_cast<int>(lesser(gpu.team_bytes, gpu.shared_bytes / resident - gpu.system_bytes)) - 8 * (threads + 8);
}

/// Global memory with a slot for each team of a launch. It only grows, so a step allocates nothing.
struct TeamScratch {
  Kokkos::View<double*> slots;
  Kokkos::View<int> tasks_done;  ///< Zero between launches

  /// Makes room for the resident teams, and returns how many may run: more, if a larger kernel has left room.
  Index fit(const Kokkos::DefaultExecutionSpace& space, Index tasks, Index slot) {
    static const Index resident = resident_teams();
    if (slot == 0) return tasks;
    const Index needed = lesser(tasks, resident) * slot;
    if (static_cast<Index>(slots.size()) < needed) {
      space.fence();
      slots = {};
      slots = Kokkos::View<double*>(Kokkos::view_alloc(Kokkos::WithoutInitializing, "epochal::team::scratch"), needed);
    }
    return lesser(tasks, static_cast<Index>(slots.size()) / slot);
  }
};

/// Each stream has its own, since kernels on two streams may run at once. All are freed when Kokkos ends.
inline TeamScratch& team_scratch(const void* stream) {
  static std::map<const void*, TeamScratch> all;
  static std::mutex mutex;
  const std::lock_guard<std::mutex> lock(mutex);
  if (all.empty()) Kokkos::push_finalize_hook([] { all.clear(); });
  TeamScratch& scratch = all[stream];
  if (scratch.tasks_done.data() == nullptr) {
    scratch.tasks_done = Kokkos::View<int>("epochal::team::tasks_done");
    Kokkos::fence();
  }
  return scratch;
}

}  // namespace epochal
