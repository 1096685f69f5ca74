#include "simulation/memory_estimate.hpp"

#include <cmath>

#include "core/device.hpp"
#include "mesh/metric.hpp"
#include "moments/diagnostic_rows.hpp"
#include "problem/bulk_values.hpp"
#include "problem/surfaces.hpp"
#include "schemes/entry.hpp"
#include "simulation/steady/coarse_problems.hpp"
#include "state/boundary_rows.hpp"
#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

double solid_faces(const Grid& grid, const Surface& surface) {
  double count = 0;
  for (const SampledFace& sample : sampled_faces(grid, surface))
    count += sample.area / grid.area(sample.cell.cell, sample.axis, 1);
  return count;
}

/// The values of one mesh's arrays, with so many more in each cell, and the bytes of the scratch that its kernels need.
std::pair<double, double> needs_of(const Problem& problem, const Block& block, double more) {
  const Grid& grid = problem.grid;
  const CellValues scheme = entry_of(problem.time.scheme).memory(problem);
  double values = scheme.cell + scheme.halo + CellDiagnostics::rows + 4 * grid.axes + more;
  if (grid.axes > 0) values += 4 * values_per_species + 1;  // The VariationMeter's
  if (has_special_faces(grid)) values += 2 * grid.axes;     // Geometry's
  if (!grid.is_uniform()) values += Metric::first(grid.axes);
  if (!grid.solids.empty()) values += 2 * grid.axes + BoundaryFluxRows::count(grid.axes);  // The BoundaryTotals'
  if (has_boundary_fluxes(problem)) values += 2 * BoundaryFluxRows::count(grid.axes);
  for (const Species s : both_species) values += problem.species[s].has_force() ? 3 : 0;
  const int width = backend().pack_width;
  const auto padded = [width](Index cells) { return std::ceil(static_cast<double>(cells) / width) * width; };
  values *= padded(block.total_cells());
  double scratch = scratch_bytes(block.total_cells(), scheme.scratch);
  for (int axis = 0; axis < grid.axes; ++axis)
    for (const int side : {0, 1}) {
      const double kept = block.neighbour(grid, axis, side) != Block::no_rank ? 1
                          : grid.boundary[axis][side] == Boundary::reservoir  ? 0.5
                                                                              : 0;
      values += padded(block.ghost_cells(grid, axis, side)) * ((1 + kept) * scheme.halo + 1);
      if (!emits(grid.boundary[axis][side])) continue;
      const Index faces = block.ghost_cells(grid, axis, side) / 2;
      values += padded(faces) * scheme.face;
      scratch =
          greater(scratch, scratch_bytes((emits(grid.boundary[axis][1 - side]) ? 2 : 1) * faces, scheme.face_scratch));
    }
  // Each rank is taken to have the faces of all solids.
  for (const Surface& surface : walls_of(problem))
    if (surface.is_solid())
      values +=
          scheme.face * lesser<double>(6.0 * static_cast<double>(block.total_cells()), solid_faces(grid, surface));
  return {values, scratch};
}

}  // namespace

double state_bytes(const Problem& problem) { return 2.0 * problem.modes().rows() * sizeof(double); }

double mesh_bytes(const Problem& problem, const Block& block, bool with_distribution) {
  const double rows = traits_of(problem.time.scheme).kinetic ? problem.modes().rows() : 0;
  // A snapshot passes through the device and the host; a checkpoint, through the host an array at a time.
  const double snapshot = 70 + (problem.is_gas() ? 16 : 8) + (with_distribution ? 3 * rows : 0),
               output = greater(snapshot, (problem.is_steady() ? 2 : 1) * rows);
  auto [values, scratch] = needs_of(problem, block, output + (problem.is_steady() ? cycle_values(problem, true) : 0));
  if (problem.is_steady()) {
    const auto ranks = static_cast<int>(block.parts[0] * block.parts[1] * block.parts[2]);
    Problem coarse = problem;
    for (const SharedGrid& shared : steady_grids(problem, greater(ranks, 1))) {
      coarse.grid = shared.grid;
      if (coarse.grid.cells != problem.grid.cells)
        values += needs_of(coarse, shared.block_of(0), cycle_values(problem, false)).first;
    }
  }
  return values * sizeof(double) + scratch;
}

double fixed_bytes(const Problem& problem) {
  constexpr double program = 22 << 20;
  const std::vector<Mode> radial = Modes(problem.velocity.degree, true).list();
  double entries = 0;
  for (const Mode& a : radial)
    for (const Mode& b : radial)
      for (const Mode& c : radial)
        entries += couples(a.l, b.l, c.l) && b.degree() + c.degree() <= products_of(problem)
                       ? 2 * (1 + unlike_terms(a.degree()))
                       : 0;
  // The caller's tables and the simulation's, with those of the hot parts; then the plans, one of them on the host too.
  return program + (traits_of(problem.time.scheme).kinetic ? 7 : 3) * entries * sizeof(double);
}

}  // namespace epochal
