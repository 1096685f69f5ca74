#include "studies/convergence/wall_baseline.hpp"

#include <algorithm>

#include "problem/free_paths.hpp"

namespace epochal {
namespace {

enum FluxKind { heat_kind, shear_kind, pressure_kind };

/// Calls visit(axis, upper, component, kind) for each flux. The heat has the component -1.
template <class Visit>
void for_each_flux(const Grid& grid, const Visit& visit) {
  for_each_wall(grid, [&](int axis, int upper) {
    for (int component = -1; component < 3; ++component)
      visit(axis, upper, component, component < 0 ? heat_kind : component == axis ? pressure_kind : shear_kind);
  });
}

double flux_of(const WallFlux& wall, int component) { return component < 0 ? wall.heat_flux : wall.stress[component]; }

}  // namespace

WallBaseline::WallBaseline(const Problem& problem, const CollisionTables& tables, const Summary& initial)
    : grid_(problem.grid),
      speed_(std::sqrt(initial.species.heavy.temperature)),
      knudsen_number_(
          lesser(1.0, mean_free_path(problem.model, tables, first_cell_state(problem)) / gap_at_walls(grid_))) {
  const double volume = grid_.volume();
  for (const Species s : both_species) pressure_ += initial.species[s].mass / volume * initial.species[s].temperature;
}

void WallBaseline::add(const PerSide<WallFlux>& walls) {
  if (!snapshots_.empty())
    for_each_flux(grid_, [&](int axis, int upper, int component, FluxKind kind) {
      largest_[kind] = greater(largest_[kind], std::abs(flux_of(walls[axis][upper], component)));
    });
  snapshots_.push_back(walls);
}

Difference WallBaseline::difference(std::size_t snapshot, const PerSide<WallFlux>& walls, double variation) const {
  Difference worst;
  // A flux far below what the fields' gradients would drive is that of a wall which nothing has reached.
  const double least_stress = pressure_ * greater(faintest_share * variation * knudsen_number_, 10 * bulk_rounding);
  for_each_flux(grid_, [&](int axis, int upper, int component, FluxKind kind) {
    const double change =
        flux_of(walls[axis][upper], component) - flux_of(snapshots_.at(snapshot)[axis][upper], component);
    const double size = std::abs(change) / greater(largest_[kind], least_stress * (kind == heat_kind ? speed_ : 1));
    if (size <= worst.size) return;
    const std::string name = component < 0 ? "_heat_flux" : std::string("_stress_") + "xyz"[component];
    worst = {size, snapshot, "wall_" + side_name(axis, upper) + name, {}};
    for (int along = 0; along < 3; ++along) worst.position[along] = grid_.length[along] * (along == axis ? upper : 0.5);
  });
  return worst;
}

}  // namespace epochal
