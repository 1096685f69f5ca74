// The launch of a kernel over packs, and where its teams' scratch comes from.
#pragma once

#include <cstdint>

#include "core/team.hpp"

#ifdef EPOCHAL_GPU
#include "core/team_scratch.hpp"
#endif

namespace epochal {

/// The first `count` packs, or those on a list.
struct Packs {
  Index count;
  Table<Index> list = {};

  KOKKOS_FORCEINLINE_FUNCTION Index operator[](Index i) const { return list.extent(0) > 0 ? list(i) : i; }
};

/// A task is the cells of one team: a pack, or a part of one. Scratch in a GPU's `Shared` memory has a kernel of its
/// own, whose addresses take half the registers.
template <Spread How, class Body, bool Shared = false>
struct PackKernel {
  static constexpr int lanes = shape_of(How).lanes, team_workers = shape_of(How).workers,
                       resident = shape_of(How).resident;
  static constexpr int size = lanes * team_workers, cells = lanes * cells_per_thread,
                       tasks_per_pack = pack_width / cells;
  static constexpr int row_bytes = cells * sizeof(double);

  Body body;
  Packs packs;
  int scratch_rows;

  KOKKOS_FORCEINLINE_FUNCTION int tasks() const { return static_cast<int>(packs.count) * tasks_per_pack; }

  KOKKOS_FORCEINLINE_FUNCTION void run(const Team::Member& member, int task, double* rows) const {
    Team team(member, lanes, team_workers,
              packs[task / tasks_per_pack] * pack_width + Index{task % tasks_per_pack} * cells, rows, scratch_rows);
    body(team);
  }

#ifdef EPOCHAL_GPU
  TeamScratch scratch = {};

  using Policy = Kokkos::TeamPolicy<Kokkos::LaunchBounds<size, resident>>;

  void launch(const Kokkos::DefaultExecutionSpace& space, const std::string& label) {
    if constexpr (How != Spread::cells) {
      if (const int bytes = scratch_rows * row_bytes; bytes <= most_shared_bytes(size, resident))
        return Kokkos::parallel_for(label, Policy(space, tasks(), size).set_scratch_size(0, Kokkos::PerTeam(bytes)),
                                    PackKernel<How, Body, true>{body, packs, scratch_rows});
    }
    TeamScratch& kept = team_scratch(stream_of(space));
    const auto teams = static_cast<int>(kept.fit(space, tasks(), Index{scratch_rows} * cells));
    scratch = kept;
    Kokkos::parallel_for(label, Policy(space, teams, size), *this);
  }

  /// A team with a slot of global memory keeps it, and takes task after task until none is left.
  KOKKOS_INLINE_FUNCTION void operator()(const Team::Member& member) const {
    if constexpr (Shared) {
      run(member, member.league_rank(),
          static_cast<double*>(member.team_scratch(0).get_shmem(scratch_rows * row_bytes)));
    } else {
      double* const slot = scratch.slots.data() + Index{member.league_rank()} * scratch_rows * cells;
      for (int task = member.league_rank(); task < tasks(); task = next_task(member)) run(member, task, slot);
    }
  }

  /// The broadcast holds a barrier, so the next task may use the slot.
  KOKKOS_INLINE_FUNCTION int next_task(const Team::Member& member) const {
    if (member.league_size() == tasks()) return tasks();
    int done = 0;
    if (member.team_rank() == 0) {
      done = Kokkos::atomic_fetch_add(scratch.tasks_done.data(), 1);
      if (done + 1 == tasks()) Kokkos::atomic_exchange(scratch.tasks_done.data(), 0);
    }
    member.team_broadcast(done, 0);
    return member.league_size() + done;
  }
#else
  /// One row more than is used, to align the first.
  int scratch_size() const { return (scratch_rows + 1) * row_bytes; }

  /// A thread that has done its own packs takes those of others, so that the slowest core does not set the pace.
  template <class Space>
  void launch(const Space& space, const std::string& label) const {
    using Policy =
        Kokkos::TeamPolicy<Space, Kokkos::Schedule<std::conditional_t<size == 1, Kokkos::Dynamic, Kokkos::Static>>>;
    Kokkos::parallel_for(label, Policy(space, tasks(), size).set_scratch_size(1, Kokkos::PerTeam(scratch_size())),
                         *this);
  }

  template <class Member>
  void operator()(const Member& member) const {
    auto* bytes = static_cast<char*>(member.team_scratch(1).get_shmem(scratch_size()));
    bytes += (row_bytes - reinterpret_cast<std::uintptr_t>(bytes) % row_bytes) % row_bytes;
    if constexpr (size == 1) {
      run_alone(member.league_rank(), reinterpret_cast<double*>(bytes));
    } else {
      run(member, member.league_rank(), reinterpret_cast<double*>(bytes));
    }
  }

  /// One copy of the body serves every execution space.
  __attribute__((noinline)) void run_alone(int task, double* rows) const { run({}, task, rows); }
#endif
};

/// Calls body(team) for all cells of the packs, in an instance of the execution space.
template <Spread How = Spread::cells, class Body>
void for_each_pack(const Kokkos::DefaultExecutionSpace& space, const std::string& label, const Packs& packs,
                   int scratch_rows, const Body& body) {
  if (packs.count > 0) PackKernel<How, Body>{body, packs, scratch_rows}.launch(space, label);
}

template <Spread How = Spread::cells, class Body>
void for_each_pack(const std::string& label, const Packs& packs, int scratch_rows, const Body& body) {
#if defined(EPOCHAL_SIMD) && !defined(KOKKOS_ENABLE_HPX)
  // The launch returns when its work is done, so it need not copy the body and count its many Views.
  if (packs.count > 0)
    on_default_space([&](const auto& space) {
      PackKernel<How, const Body&>{body, packs, scratch_rows}.launch(space, label);
    });
#else
  for_each_pack<How>(Kokkos::DefaultExecutionSpace(), label, packs, scratch_rows, body);
#endif
}

}  // namespace epochal
