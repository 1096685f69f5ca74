#include "studies/convergence/flux_baseline.hpp"

#include <algorithm>

#include "problem/free_paths.hpp"

namespace epochal {
namespace {

enum FluxKind { heat_kind, shear_kind, pressure_kind, particle_kind, force_kind };

struct SideFlux {
  std::string name;
  int axis, upper;  ///< A solid has no axis
  FluxKind kind;
  double value;
};

std::vector<SideFlux> side_fluxes(const Problem& problem, const Summary& summary) {
  std::vector<SideFlux> list;
  for_each_wall(problem.grid, [&](int axis, int upper) {
    const WallFlux& flux = summary.walls[axis][upper];
    const std::string name = "wall_" + side_name(axis, upper);
    list.push_back({name + "_heat_flux", axis, upper, heat_kind, flux.heat_flux});
    for (int i = 0; i < 3; ++i)
      list.push_back(
          {name + "_stress_" + "xyz"[i], axis, upper, i == axis ? pressure_kind : shear_kind, flux.stress[i]});
  });
  for_each_opening(problem.grid, [&](int axis, int upper) {
    const OpenFlux& flux = summary.openings[axis][upper];
    const std::string name = "open_" + side_name(axis, upper) + "_";
    list.push_back({name + "energy_flux", axis, upper, heat_kind, flux.energy});
    for (const Species s : problem.distinct_species())
      list.push_back({name + problem.table_of(s) + "_flux", axis, upper, particle_kind, flux.particles[s]});
  });
  for (std::size_t i = 0; i < summary.solids.size(); ++i) {
    const double area = integral_over(problem.grid, {0, 0, static_cast<int>(i)}, constant(1));
    if (area == 0) continue;
    const std::string name = "solid_" + problem.grid.solids[i].name;
    list.push_back({name + "_heat", -1, 0, heat_kind, summary.solids[i].heat / area});
    for (int axis = 0; axis < 3; ++axis)
      list.push_back({name + "_force_" + "xyz"[axis], -1, 0, force_kind, summary.solids[i].force[axis] / area});
  }
  return list;
}

}  // namespace

FluxBaseline::FluxBaseline(const Problem& problem, const CollisionTables& tables, const Summary& initial)
    : problem_(problem),
      speed_(std::sqrt(initial.species.heavy.temperature)),
      knudsen_number_(lesser(1.0, mean_free_path(problem.model, tables, first_cell_state(problem)) /
                                      lesser(gap_at_walls(problem.grid),
                                             problem.grid.has_opening() ? problem.grid.shortest_length() : HUGE_VAL))) {
  const double volume = problem.grid.volume();
  for (const Species s : both_species) pressure_ += initial.species[s].mass / volume * initial.species[s].temperature;
}

void FluxBaseline::add(const Summary& summary) {
  for (const SideFlux& flux : side_fluxes(problem_, summary))
    if (!snapshots_.empty()) largest_[flux.kind] = greater(largest_[flux.kind], std::abs(flux.value));
  snapshots_.push_back(summary);
}

Difference FluxBaseline::difference(std::size_t snapshot, const Summary& summary, double variation) const {
  // A flux far below what the fields' gradients would drive is that of a side which nothing has reached.
  const double least_stress = pressure_ * greater(faintest_share * variation * knudsen_number_, 10 * bulk_rounding);
  const std::vector<SideFlux> found = side_fluxes(problem_, summary),
                              known = side_fluxes(problem_, snapshots_.at(snapshot));
  Difference worst;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const SideFlux& flux = found[i];
    const double least = least_stress * (flux.kind == heat_kind ? speed_ : flux.kind == particle_kind ? 1 / speed_ : 1);
    const double size = std::abs(flux.value - known[i].value) / greater(largest_[flux.kind], least);
    if (size == 0) continue;
    Difference own = {size, snapshot, flux.name, {}, {{flux.name, size}}};
    for (int along = 0; along < 3; ++along)
      own.position[along] =
          problem_.grid.origin[along] + problem_.grid.length[along] * (along == flux.axis ? flux.upper : 0.5);
    worst.merge(own);
  }
  return worst;
}

}  // namespace epochal
