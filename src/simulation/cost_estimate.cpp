#include "simulation/cost_estimate.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "problem/free_paths.hpp"
#include "problem/invariants.hpp"
#include "schemes/entry.hpp"
#include "simulation/magnetisation.hpp"
#include "simulation/resolution.hpp"
#include "simulation/wall_warnings.hpp"

namespace epochal {
namespace {

/// Whether the boundaries lead to a steady state, and a run lasts for about as long as that takes to spread.
bool marches_to_steady_state(const Problem& problem, const CollisionTables& tables, double end, bool until_steady) {
  const Grid& grid = problem.grid;
  if (!traits_of(problem.time.scheme).has_closure || !faults_of_steady_state(problem).empty()) return false;
  if (until_steady) return true;
  if (invariants_of(problem).shock_axis >= 0) return true;
  return grid.has(Boundary::wall) &&
         spreading_depth(problem.model, tables, first_cell_state(problem), heavy, end) > 0.5 * grid.shortest_length();
}

}  // namespace

CostEstimate estimate_cost(const Problem& problem, const CollisionTables& tables, double end, bool until_steady) {
  const CellRates rates(problem, tables);
  const SchemeEntry& scheme = entry_of(problem.time.scheme);
  const Stepping& time = problem.time;
  double cfl_rate = 0, light_rate = 0;
  for_sampled_places(problem.grid, [&](const Place& place) {
    CellState state = {};
    for (int axis = 0; axis < problem.grid.axes; ++axis) state.width[axis] = problem.grid.step_width(place.cell, axis);
    if (problem.grid.curved() > 0) state.curvature = 1 / place.position[0];
    for (const Species s : both_species) {
      const Gaussian frame = frame_for(evaluate(problem.species[s], place), moving_frames(problem)[s]);
      state.density[s] = frame.density;
      state.theta[s] = frame.temperature[0];
      std::copy(frame.velocity.begin(), frame.velocity.end(), state.velocity[s]);
    }
    const bool follows_gyration = time.scheme == SchemeKind::runge_kutta && problem.is_magnetised();
    cfl_rate = greater(cfl_rate, scheme.cfl_rate(rates, state) +
                                     (follows_gyration ? field_strength(problem, place) * gyration_steps(problem) : 0));
    light_rate = greater(light_rate, rates.collision_rate(state, light));
  });

  CostEstimate result = {1 / cfl_rate, foreseen_warnings(problem, tables)};
  for (const std::string& warning : magnetic_warnings(problem, end)) result.warnings.push_back(warning);
  if (problem.is_steady() && problem.grid.has(Boundary::outflow) && invariants_of(problem).shock_axis < 0)
    result.warnings.emplace_back(
        "an outflow holds no pressure, so unless the gas leaves faster than sound there are many steady states, and "
        "marching may reach another; a reservoir picks one out");
  if (problem.is_steady()) return result;
  for (const std::string& warning : wall_layer_warnings(problem, tables, end)) result.warnings.push_back(warning);
  constexpr double absurd_steps = 1e7;
  const double steps = time.step > 0 ? end / time.step : end * cfl_rate;
  if (constexpr double many_steps = 500;
      steps > many_steps && marches_to_steady_state(problem, tables, end, until_steady))
    result.hint = "this run marches " + std::string(until_steady ? "up to " : "some ") + brief(steps, 2) +
                  " steps towards a steady state. If only that state matters, time.scheme = \"steady\" finds it with "
                  "the work of a few hundred";
  if (steps > absurd_steps)
    result.warnings.push_back("the run needs about " + brief(steps, 2) +
                              " steps; check time.end, time.step, time.scheme and the width of the cells");
  if (time.step * light_rate > scheme.traits.trusted_stiffness)
    result.warnings.push_back(
        "time.step is outside the range where this scheme was measured to be right, which here ends at " +
        brief(scheme.traits.trusted_stiffness / light_rate, problem.units.time) +
        "; the default scheme has no such limit");
  return result;
}

}  // namespace epochal
