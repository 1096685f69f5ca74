// Every constant that a person would tune for a machine, and what each trades. None changes a result by more than
// rounding. A value that cannot work fails to compile, or fails at its launch with the cause.
#pragma once

#include "core/back_end.hpp"

namespace epochal {

struct TeamShape {
  int lanes;     ///< The threads in a worker, each of which has its own cells
  int workers;   ///< These share out the rows
  int resident;  ///< How many teams a multiprocessor is to have the registers for
};

namespace tuning {

/// The teams of each Spread. More workers hide more latency, but idle in short loops. More
/// resident teams leave each thread fewer registers: two teams of 256 threads have 128 each. Four lanes are the fewest
/// that fill a sector of memory, and more would multiply a team's scratch. The collisions move little memory, so they
/// take two.
#if defined(EPOCHAL_SIMD)
constexpr TeamShape cell_team = {1, 1, 1}, mode_team = {1, 1, 1}, product_team = {1, 1, 1};
#elif defined(EPOCHAL_GPU)
constexpr TeamShape cell_team = {pack_width, 4, 1}, mode_team = {4, 64, 2}, product_team = {2, 128, 2};
#else
constexpr TeamShape cell_team = {pack_width, 2, 1}, mode_team = {1, 4, 1}, product_team = {1, 4, 1};
#endif

/// The teams for each multiprocessor that get scratch in global memory. More take more memory, and help only a kernel
/// with fewer than 128 registers a thread.
constexpr int teams_per_multiprocessor = 4;

/// Unless it is told how many, a CPU starts one thread for so many modes over all cells. With fewer, the threads of a
/// small problem would spend longer waiting for each other than working.
constexpr double modes_per_thread = 2000;

/// Picks the value for a team's workers, for a core with 16 SIMD registers, or for one with AVX-512's 32.
constexpr int for_machine(int team, int narrow_core, int wide_core) {
  return mode_team.workers > 1 ? team : pack_width < 8 ? narrow_core : wide_core;
}

// The next five count the sums that a thread holds in registers. With more, each load serves more multiply-adds, until
// they spill. A team also needs enough pieces of work for all its workers.

/// The n_b in an angular sum of the collisions, each of which has four sums.
constexpr int angular_columns = for_machine(1, 3, 5);
/// The columns in a block of a radial sum of the collisions, each of which has two entries.
constexpr int radial_columns = for_machine(2, 5, 12);
/// The m that such a block serves at once, each of which has two sums.
constexpr int radial_orders = for_machine(1, 2, 2);
/// The sums in a panel of the collisions under axial symmetry.
constexpr int panel_height = for_machine(6, 12, 24);
/// The rows in a panel of a conversion between modes and monomials.
constexpr int conversion_height = for_machine(4, 10, 10);

/// The highest l_b for which the angular sums have unrolled code of their own; -1 for none. It saves the set-up of
/// short loops, but also adds the terms that have no weight, and the workers of a warp would go different ways.
constexpr int unrolled_l = for_machine(-1, 3, 3);

/// The most rows of products in a batch of the collisions. More make fewer batches, and so fewer barriers, but must
/// fit in a core's cache or a team's shared memory.
constexpr int batch_rows = for_machine(860, 600, 400);

static_assert(cell_team.lanes == (cell_team.workers > 1 ? pack_width : 1),
              "a worker of a cell team holds a whole pack");
static_assert(mode_team.lanes > 0 && pack_width % mode_team.lanes == 0, "a mode team holds an equal part of a pack");
static_assert(product_team.lanes > 0 && pack_width % product_team.lanes == 0, "so does a product team");
static_assert(cell_team.workers > 0 && product_team.workers > 0 && mode_team.workers > 0 &&
              teams_per_multiprocessor > 0 && modes_per_thread > 0);
#ifdef EPOCHAL_SIMD
static_assert(cell_team.workers * mode_team.workers * mode_team.lanes * product_team.workers * product_team.lanes == 1,
              "a SIMD team is one thread");
#endif
static_assert(angular_columns > 0 && radial_columns > 1 && panel_height > 0 && conversion_height > 0);
static_assert(batch_rows > 0 && batch_rows * 8 < 65536, "the plans hold offsets of rows in 16 bits");

}  // namespace tuning
}  // namespace epochal
