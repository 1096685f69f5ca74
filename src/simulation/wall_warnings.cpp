#include "simulation/wall_warnings.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "problem/free_paths.hpp"

namespace epochal {
namespace {

using Warnings = std::vector<std::string>;

/// At a wall the distribution jumps, and without collisions to smooth it the expansion converges slowly.
void check_knudsen_number(const Problem& problem, const CollisionTables& tables, Warnings& warnings) {
  const double gap = gap_at_walls(problem.grid),
               path = mean_free_path(problem.model, tables, first_cell_state(problem));
  if (std::isfinite(gap) && path > 0.75 * gap)
    warnings.push_back("the Knudsen number at the walls is about " + brief(path / gap, 2) +
                       ", where profiles converge slowly with velocity.degree and may be a tenth of their range off; "
                       "the walls' fluxes do better");
}

/// Calls visit(surface, sample) for the faces on walls.
template <class Visit>
void for_wall_faces(const Problem& problem, const Visit& visit) {
  for (const Surface& surface : walls_of(problem))
    for (const SampledFace& sample : sampled_faces(problem.grid, surface)) visit(surface, sample);
}

/// Particles leave a thin wire or a small sphere as a beam that grows ever narrower.
void check_inner_radius(const Problem& problem, const CollisionTables& tables, Warnings& warnings) {
  if (!problem.has_drain()) return;
  const double paths = problem.grid.origin[0] / mean_free_path(problem.model, tables, first_cell_state(problem));
  if (paths < 0.95)
    warnings.push_back("the inner radius is only " + brief(paths, 2) +
                       " of a mean free path, where the fluxes converge slowly with velocity.degree and may be a tenth "
                       "off; degrees 7 and 8 mostly bracket them");
}

/// A far hotter or colder wall gives the gas beside it a hot part, whose error the core's top share does not show.
void check_wall_temperatures(const Problem& problem, Warnings& warnings) {
  double ratio = 0;
  for_wall_faces(problem, [&](const Surface& surface, const SampledFace& sample) {
    if (surface.wall->heat_flux) return;
    const double wall = surface.wall->temperature(sample.face);
    for (const Species s : both_species) {
      const double gas = frame_for(evaluate(problem.species[s], sample.cell), true).temperature[0];
      ratio = std::max({ratio, wall / gas, gas / wall});
    }
  });
  if (ratio >= 8)
    warnings.push_back("a wall and the gas beside it start a factor of " + brief(ratio, 2) +
                       " apart in temperature, where the answer converges slowly with velocity.degree; "
                       "`epochal converge` measures the error");
}

/// Of a wall past the heavy gas that starts beside it, in thermal speeds.
double slip_at(const Problem& problem, const Surface& surface, const SampledFace& sample) {
  const Wall& wall = *surface.wall;
  const Place& face = sample.face;
  const Gaussian gas = frame_for(evaluate(problem.species.heavy, surface.is_solid() ? sample.cell : face), true);
  double squares = 0;
  for (int i = 0; i < 3; ++i)
    if (wall.velocity[i]) squares += square(wall.velocity[i](face) - gas.velocity[i]);
  return std::sqrt(squares / gas.temperature[0]);
}

/// The particles would leave a fast wall as a beam.
void check_wall_speeds(const Problem& problem, Warnings& warnings) {
  double fastest = 0;
  for_wall_faces(problem, [&](const Surface& surface, const SampledFace& sample) {
    fastest = greater(fastest, slip_at(problem, surface, sample));
  });
  if (fastest > most_slip(problem.model))
    warnings.push_back("a wall slides past the gas at " + brief(fastest, 2) + " thermal speeds, and beyond " +
                       brief(most_slip(problem.model)) + " the expansion is unreliable; check the wall's velocity");
}

/// A wall whose temperature varies along it makes the gas creep, and the pressure drives most of that back.
void check_thermal_creep(const Problem& problem, const CollisionTables& tables, Warnings& warnings) {
  const double knudsen = mean_free_path(problem.model, tables, first_cell_state(problem)) / gap_at_walls(problem.grid);
  if (!(knudsen > 0.05)) return;
  for (const Surface& surface : walls_of(problem)) {
    if (surface.wall->heat_flux) continue;
    double coldest = HUGE_VAL, hottest = 0;
    for (const SampledFace& sample : sampled_faces(problem.grid, surface)) {
      coldest = lesser(coldest, surface.wall->temperature(sample.face));
      hottest = greater(hottest, surface.wall->temperature(sample.face));
    }
    if (hottest <= (1 + 1e-9) * coldest) continue;
    warnings.push_back("the gas creeps along " + surface.subject(problem.grid) + " at a Knudsen number of about " +
                       brief(knudsen, 2) +
                       ", where that flow converges slowly with velocity.degree and may even point the wrong way; the "
                       "pressure does better");
    return;
  }
}

}  // namespace

Warnings wall_warnings(const Problem& problem, const CollisionTables& tables) {
  Warnings warnings;
  check_knudsen_number(problem, tables, warnings);
  check_inner_radius(problem, tables, warnings);
  check_wall_temperatures(problem, warnings);
  check_wall_speeds(problem, warnings);
  check_thermal_creep(problem, tables, warnings);
  return warnings;
}

Warnings wall_layer_warnings(const Problem& problem, const CollisionTables& tables, double end) {
  constexpr double fewest_cells = 3, mismatch = 1e-4;
  double thinnest = HUGE_VAL;
  std::string side;
  for_wall_faces(problem, [&](const Surface& surface, const SampledFace& sample) {
    const Wall& wall = *surface.wall;
    const Place& face = sample.face;
    const BulkState state = state_at(problem, sample.cell),
                    at_face = surface.is_solid() ? state : state_at(problem, face);
    const double width = problem.grid.width(sample.axis, problem.grid.coordinates(face.cell)[sample.axis]);
    for (const Species s : both_species) {
      if (wall.accommodation[s] == 0 || (s == heavy && !traits_of(problem.time.scheme).kinetic)) continue;
      const bool differs =
          wall.varies_in_time ||
          (wall.temperature && std::abs(wall.temperature(face) / at_face.temperature[s] - 1) > mismatch) ||
          slip_at(problem, surface, sample) > mismatch;
      const double cells = spreading_depth(problem.model, tables, state, s, end) / width;
      if (differs && cells < thinnest) side = surface.subject(problem.grid);
      if (differs) thinnest = lesser(thinnest, cells);
    }
  });
  if (thinnest >= fewest_cells) return {};
  return {"the layer that " + side + " starts in the gas grows only " + brief(thinnest, 2) +
          " cells thick, so that wall's fluxes may be far off; try more mesh.cells, or start nearer the steady state"};
}

}  // namespace epochal
