// The mapping of a pack of cells onto threads, and the launch of kernels over packs.
//
// On a CPU a team is one thread, and its scratch stays in that core's cache. On a GPU a team is
// several warps, the workers: a warp's threads hold the pack's cells, and the workers share out
// the rows. Every worker computes a cell's few scalars for itself.
#pragma once

#include "core/field.hpp"
#include "core/rows.hpp"

namespace epochal {

#ifdef EPOCHAL_SIMD
constexpr int workers = 1;
#elif defined(EPOCHAL_GPU)
constexpr int workers = 4;
#else
constexpr int workers = 2;
#endif

class Team {
 public:
  static constexpr int size = workers * threads_per_pack;
#ifdef EPOCHAL_GPU
  using Policy = Kokkos::TeamPolicy<Kokkos::LaunchBounds<size, 1>>;
#elif defined(EPOCHAL_SIMD)
  /// A thread that has done its own packs takes those of others, so that the slowest core does not set the CFL rate.
  using Policy = Kokkos::TeamPolicy<Kokkos::Schedule<Kokkos::Dynamic>>;
#else
  using Policy = Kokkos::TeamPolicy<>;
#endif
  using Member = Policy::member_type;

  /// Level 1 is cached global memory on a GPU: a pack's arrays are too large for level 0.
  static constexpr int scratch_level = 1;
  static constexpr std::size_t row_bytes = pack_width * sizeof(double);

  /// One row more than is used, to align the first.
  KOKKOS_INLINE_FUNCTION static int scratch_bytes(int rows) { return (rows + 1) * static_cast<int>(row_bytes); }

  KOKKOS_INLINE_FUNCTION Team(const Member& member, Index pack, int scratch_rows)
      : member_(member), lane_(member.team_rank() % threads_per_pack), cell_(pack * pack_width + lane_) {
    auto* bytes = static_cast<char*>(member.team_scratch(int{scratch_level}).get_shmem(scratch_bytes(scratch_rows)));
    bytes += (row_bytes - reinterpret_cast<std::uintptr_t>(bytes) % row_bytes) % row_bytes;
    scratch_ = Rows(reinterpret_cast<double*>(bytes) + lane_, scratch_rows);
  }

  /// The first of this thread's cells.
  KOKKOS_FORCEINLINE_FUNCTION Index cell() const { return cell_; }

  KOKKOS_FORCEINLINE_FUNCTION Rows rows(const Field& field) const { return {&field(cell_, 0), field.rows()}; }
  KOKKOS_FORCEINLINE_FUNCTION ConstRows rows(const ConstField& field) const { return {&field(cell_, 0), field.rows()}; }

  /// Scratch that the whole team sees.
  KOKKOS_FORCEINLINE_FUNCTION Rows take(int count) {
    const Rows taken = scratch_;
    scratch_ = scratch_.from(count);
    return taken;
  }

  /// Scratch of this worker's own. It uses up `workers * count` rows.
  KOKKOS_FORCEINLINE_FUNCTION Rows take_own(int count) {
    const int offset = worker() * count;
    return take(workers * count).from(offset);
  }

  /// Shares body(0) to body(count - 1) among the workers. All writes to rows go through here:
  /// the barriers order them after every earlier read, and before every later one.
  template <class Body>
  KOKKOS_FORCEINLINE_FUNCTION void parallel_for(int count, const Body& body) const {
    barrier();
    for (int i = worker(); i < count; i += workers) body(i);
    barrier();
  }

  template <class Body>
  KOKKOS_FORCEINLINE_FUNCTION void single(const Body& body) const {
    parallel_for(1, [&](int) { body(); });
  }

  KOKKOS_FORCEINLINE_FUNCTION void copy(int count, ConstRows from, Rows to) const {
    parallel_for(count, [&](int row) { to[row] = from[row]; });
  }

  KOKKOS_FORCEINLINE_FUNCTION void clear(int count, Rows rows) const {
    parallel_for(count, [&](int row) { rows[row] = Real{}; });
  }

 private:
  KOKKOS_FORCEINLINE_FUNCTION int worker() const { return workers > 1 ? member_.team_rank() / threads_per_pack : 0; }

  KOKKOS_FORCEINLINE_FUNCTION void barrier() const {
    if (workers > 1) member_.team_barrier();
  }

  const Member& member_;
  int lane_;
  Index cell_;
  Rows scratch_;
};

/// The first `count` packs, or those on a list.
struct Packs {
  Index count;
  Table<Index> list = {};
};

template <class Body>
struct PackKernel {
  Body body;
  Table<Index> list;
  int scratch_rows;

  KOKKOS_INLINE_FUNCTION void operator()(const Team::Member& member) const {
    Team team(member, list.extent(0) > 0 ? list(member.league_rank()) : member.league_rank(), scratch_rows);
    body(team);
  }
};

/// Calls body(team) for each pack.
template <class Body>
void for_each_pack(const std::string& label, const Packs& packs, int scratch_rows, const Body& body) {
  if (packs.count == 0) return;
  Team::Policy policy(static_cast<int>(packs.count), Team::size);
  policy.set_scratch_size(Team::scratch_level, Kokkos::PerTeam(Team::scratch_bytes(scratch_rows)));
  Kokkos::parallel_for(label, policy, PackKernel<Body>{body, packs.list, scratch_rows});
}

}  // namespace epochal
