// The mapping of a pack of cells onto threads, and the launch of kernels over packs.
//
// On a CPU a team is one thread, and its scratch stays in that core's cache. On a GPU a team is
// several warps, the workers: a warp's threads hold the pack's cells, and the workers share out
// the rows. Every worker computes a cell's few scalars for itself.
#pragma once

#include "core/field.hpp"
#include "core/rows.hpp"
#ifdef EPOCHAL_GPU
#include "core/team_scratch.hpp"
#endif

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
  /// A thread that has done its own packs takes those of others, so that the slowest core does not set the pace.
  using Policy = Kokkos::TeamPolicy<Kokkos::Schedule<Kokkos::Dynamic>>;
#else
  using Policy = Kokkos::TeamPolicy<>;
#endif
  using Member = Policy::member_type;

  KOKKOS_INLINE_FUNCTION Team(const Member& member, Index pack, double* scratch, int scratch_rows)
      : member_(member),
        lane_(member.team_rank() % threads_per_pack),
        cell_(pack * pack_width + lane_),
        scratch_(scratch + lane_, scratch_rows) {}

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

  KOKKOS_FORCEINLINE_FUNCTION Index operator[](Index i) const { return list.extent(0) > 0 ? list(i) : i; }
};

#ifdef EPOCHAL_GPU
/// A team keeps its slot of scratch, and takes pack after pack until none is left.
template <class Body>
struct PackKernel {
  Body body;
  Packs packs;
  int scratch_rows;
  TeamScratch scratch = {};

  void launch(const Kokkos::DefaultExecutionSpace& space, const std::string& label) {
#ifdef KOKKOS_ENABLE_CUDA
    TeamScratch& kept = team_scratch(space.cuda_stream());
#else
    TeamScratch& kept = team_scratch(space.hip_stream());
#endif
    const auto teams = static_cast<int>(kept.fit(space, packs.count, scratch_rows));
    scratch = kept;
    Kokkos::parallel_for(label, Team::Policy(space, teams, Team::size), *this);
  }

  KOKKOS_INLINE_FUNCTION void operator()(const Team::Member& member) const {
    double* const slot = scratch.slots.data() + Index{member.league_rank()} * scratch_rows * pack_width;
    for (int i = member.league_rank(); i < packs.count; i = next_pack(member)) {
      Team team(member, packs[i], slot, scratch_rows);
      body(team);
    }
  }

  /// The broadcast holds a barrier, so the next pack may use the slot.
  KOKKOS_INLINE_FUNCTION int next_pack(const Team::Member& member) const {
    if (member.league_size() == packs.count) return member.league_size();
    int done = 0;
    if (member.team_rank() == 0) {
      done = Kokkos::atomic_fetch_add(scratch.packs_done.data(), 1);
      if (done + 1 == packs.count) Kokkos::atomic_exchange(scratch.packs_done.data(), 0);
    }
    member.team_broadcast(done, 0);
    return member.league_size() + done;
  }
};
#else
/// A team for each pack, with Kokkos's scratch, of which a CPU keeps one for each running team.
template <class Body>
struct PackKernel {
  static constexpr int level = 1;
  static constexpr std::size_t row_bytes = pack_width * sizeof(double);

  Body body;
  Packs packs;
  int scratch_rows;

  /// One row more than is used, to align the first.
  int scratch_size() const { return (scratch_rows + 1) * static_cast<int>(row_bytes); }

  void launch(const Kokkos::DefaultExecutionSpace& space, const std::string& label) const {
    Team::Policy policy(space, static_cast<int>(packs.count), Team::size);
    policy.set_scratch_size(level, Kokkos::PerTeam(scratch_size()));
    Kokkos::parallel_for(label, policy, *this);
  }

  void operator()(const Team::Member& member) const {
    auto* bytes = static_cast<char*>(member.team_scratch(int{level}).get_shmem(scratch_size()));
    bytes += (row_bytes - reinterpret_cast<std::uintptr_t>(bytes) % row_bytes) % row_bytes;
    Team team(member, packs[member.league_rank()], reinterpret_cast<double*>(bytes), scratch_rows);
    body(team);
  }
};
#endif

/// Calls body(team) for each pack, in an instance of the execution space.
template <class Body>
void for_each_pack(const Kokkos::DefaultExecutionSpace& space, const std::string& label, const Packs& packs,
                   int scratch_rows, const Body& body) {
  if (packs.count > 0) PackKernel<Body>{body, packs, scratch_rows}.launch(space, label);
}

template <class Body>
void for_each_pack(const std::string& label, const Packs& packs, int scratch_rows, const Body& body) {
  for_each_pack(Kokkos::DefaultExecutionSpace(), label, packs, scratch_rows, body);
}

}  // namespace epochal
