// The threads that work on a few cells together.
//
// On a CPU a team is one thread with a pack in its SIMD registers, and its scratch stays in that core's cache. On a GPU
// its threads form workers, each with a thread for every cell, and the workers share out the rows. Every worker
// computes a cell's few scalars for itself.
#pragma once

#include "core/field.hpp"
#include "core/rows.hpp"

namespace epochal {

/// How a kernel spreads its threads.
enum class Spread {
  cells,    ///< A worker is a warp, and holds a whole pack. For kernels whose work in a cell is mostly serial
  modes,    ///< A team has only a few cells, so that their rows fit in shared memory, and many workers
  products  ///< The same with still fewer cells, for the collisions' many rows
};

constexpr TeamShape shape_of(Spread spread) {
  return spread == Spread::cells   ? tuning::cell_team
         : spread == Spread::modes ? tuning::mode_team
                                   : tuning::product_team;
}

constexpr int workers = tuning::cell_team.workers;

class Team {
 public:
#ifdef EPOCHAL_SIMD
  /// A team of one has no use for its place in an execution space, so its code serves any.
  struct Member {
    static int team_rank() { return 0; }
    static void team_barrier() {}
  };
#else
  using Member = Kokkos::TeamPolicy<>::member_type;
#endif

  KOKKOS_FORCEINLINE_FUNCTION Team(const Member& member, int lanes, int workers, Index first_cell, double* scratch,
                                   int scratch_rows)
      : member_(member),
        lanes_(lanes),
        workers_(workers),
        first_cell_(first_cell),
        scratch_(scratch + lane(), scratch_rows, lanes) {}

  /// The first of this thread's cells; the first of the team's, and their number.
  KOKKOS_FORCEINLINE_FUNCTION Index cell() const { return first_cell_ + lane(); }
  KOKKOS_FORCEINLINE_FUNCTION Index first_cell() const { return first_cell_; }
  KOKKOS_FORCEINLINE_FUNCTION int cells() const { return threads_per_pack > 1 ? lanes_ : pack_width; }

  KOKKOS_FORCEINLINE_FUNCTION Rows rows(const Field& field) const { return {&field(cell(), 0), field.rows()}; }
  KOKKOS_FORCEINLINE_FUNCTION ConstRows rows(const ConstField& field) const {
    return {&field(cell(), 0), field.rows()};
  }

  /// On a CPU, starts to fetch the next pack of each Field. Its own prefetchers do not follow rows taken out of order.
  template <class... Fields>
  KOKKOS_FORCEINLINE_FUNCTION void prefetch([[maybe_unused]] const Fields&... fields) const {
#ifdef EPOCHAL_SIMD
    const auto fetch = [&](const ConstField& field) {
      if (first_cell_ + pack_width >= field.cells()) return;
      const double* next = &field(first_cell_ + pack_width, 0);
      for (int i = 0, end = field.rows() * pack_width; i < end; i += 8) __builtin_prefetch(next + i, 0, 2);
    };
    (fetch(fields), ...);
#endif
  }

  /// Scratch that the whole team sees.
  KOKKOS_FORCEINLINE_FUNCTION Rows take(int count) {
    const Rows taken = scratch_;
    scratch_ = scratch_.from(count);
    return taken;
  }

  /// Scratch of each worker's own, in loops of at most so many `items`. It uses up `count` rows for each busy worker.
  KOKKOS_FORCEINLINE_FUNCTION Rows take_own(int count, int items = epochal::workers) {
    const int busy = lesser(worker_count(), items), offset = lesser(worker(), busy - 1) * count;
    return take(busy * count).from(offset);
  }

  /// Shares body(0) to body(count - 1) among the workers. All writes to rows go through here:
  /// the barriers order them after every earlier read, and before every later one.
  template <class Body>
  KOKKOS_FORCEINLINE_FUNCTION void parallel_for(int count, const Body& body) const {
    barrier();
    EPOCHAL_ROLLED
    for (int i = worker(); i < count; i += worker_count()) body(i);
    barrier();
  }

  /// The same for items that can be cut up, where workers would be idle: it calls body(i, part, parts).
  template <class Body>
  KOKKOS_FORCEINLINE_FUNCTION void parallel_parts(int count, const Body& body) const {
    const int parts = worker_count() > 1 ? greater(worker_count() / count, 1) : 1;
    parallel_for(count * parts, [&](int i) EPOCHAL_LOOP_BODY { body(i / parts, i % parts, parts); });
  }

  template <class Body>
  KOKKOS_FORCEINLINE_FUNCTION void single(const Body& body) const {
    parallel_for(1, [&](int) { body(); });
  }

  /// Whether any of the team's cells has a positive value. It borrows a row of scratch.
  KOKKOS_FORCEINLINE_FUNCTION bool any_positive(Real value) const {
    single([&] { scratch_[0] = value; });
    const double* values = reinterpret_cast<const double*>(&scratch_[0]) - lane();
    bool any = false;
    for (int i = 0; i < cells(); ++i) any = any || values[i] > 0;
    return any;
  }

  KOKKOS_FORCEINLINE_FUNCTION void copy(int count, ConstRows from, Rows to) const {
    parallel_for(count, [&](int row) { to[row] = from[row]; });
  }

  KOKKOS_FORCEINLINE_FUNCTION void clear(int count, Rows rows) const {
    parallel_for(count, [&](int row) { rows[row] = Real{}; });
  }

 private:
  KOKKOS_FORCEINLINE_FUNCTION unsigned rank() const { return opaque(member_.team_rank()); }
  KOKKOS_FORCEINLINE_FUNCTION int worker_count() const { return threads_per_pack > 1 ? workers_ : 1; }
  KOKKOS_FORCEINLINE_FUNCTION int worker() const {
    return threads_per_pack > 1 ? static_cast<int>(rank() / lanes_) : 0;
  }
  KOKKOS_FORCEINLINE_FUNCTION int lane() const { return threads_per_pack > 1 ? static_cast<int>(rank() % lanes_) : 0; }
  KOKKOS_FORCEINLINE_FUNCTION void barrier() const {
    if (threads_per_pack > 1) member_.team_barrier();
  }

  const Member& member_;
  int lanes_, workers_;
  Index first_cell_;
  Rows scratch_;
};

}  // namespace epochal
