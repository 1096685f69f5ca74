#include "simulation/boundary_totals.hpp"

#include "mesh/reduce.hpp"
#include "problem/surfaces.hpp"
#include "state/boundary_rows.hpp"

namespace epochal {
namespace {

void choose_faces(const ConstField& solids, int solid, const ConstField& fluxes, const Field& chosen) {
  static const std::string label = "epochal::boundary::choose";
  for_each_cell(
      label, chosen.cells(), KOKKOS_LAMBDA(Index cell) {
        for (int row = 0; row < chosen.rows(); ++row)
          chosen(cell, row) = solids(cell, row / BoundaryFluxRows::each) == solid ? fluxes(cell, row) : 0;
      });
}

}  // namespace

BoundaryTotals::BoundaryTotals(const Mesh& mesh) : mesh_(mesh) {
  const Grid& grid = mesh.grid();
  if (grid.solids.empty()) return;
  solids_ = Field("epochal::boundary::solids", mesh.cells(), 2 * grid.axes);
  chosen_ = Field("epochal::boundary::chosen", mesh.cells(), BoundaryFluxRows::count(grid.axes));
  solids_.from_host(solids_.staging(), [&](Index cell, int face) {
    return grid.solid_at(grid.beside(mesh.global_cell(cell), face / 2, 2 * (face % 2) - 1));
  });
}

ConstField BoundaryTotals::only_of(int solid, const ConstField& fluxes) const {
  if (mesh_.grid().solids.empty()) return fluxes;
  choose_faces(solids_, solid, fluxes, chosen_);
  return chosen_;
}

void BoundaryTotals::add_to(Summary& summary, const ConstField& fluxes) const {
  const Grid& grid = mesh_.grid();
  summary.solids.assign(grid.solids.size(), {});
  for (std::size_t i = 0; i < grid.solids.size(); ++i) {
    const RowValues sums = reduce(mesh_, only_of(static_cast<int>(i), fluxes)).sum;
    for (int face = 0; face < 2 * grid.axes; ++face) {
      summary.solids[i].heat += sums[BoundaryFluxRows::energy(face / 2, face % 2)];
      for (int axis = 0; axis < 3; ++axis)
        summary.solids[i].force[axis] += sums[BoundaryFluxRows::momentum(face / 2, face % 2, axis)];
    }
  }
  const RowValues sums = reduce(mesh_, only_of(Grid::no_solid, fluxes)).sum;
  const auto mean = [&](int axis, int row) {
    return sums[row] / (static_cast<double>(grid.total_cells()) / static_cast<double>(grid.cells[axis]));
  };
  for_each_wall(grid, [&](int axis, int upper) {
    WallFlux& flux = summary.walls[axis][upper];
    flux.heat_flux = mean(axis, BoundaryFluxRows::energy(axis, upper));
    for (int i = 0; i < 3; ++i) flux.stress[i] = mean(axis, BoundaryFluxRows::momentum(axis, upper, i));
  });
  for_each_opening(grid, [&](int axis, int upper) {
    OpenFlux& flux = summary.openings[axis][upper];
    flux.energy = mean(axis, BoundaryFluxRows::energy(axis, upper));
    for (const Species s : both_species) flux.particles[s] = mean(axis, BoundaryFluxRows::particles(axis, upper, s));
  });
}

}  // namespace epochal
