#include "schemes/forecast.hpp"

#include <algorithm>
#include <cmath>

#include "core/device.hpp"
#include "core/text.hpp"
#include "schemes/simulation.hpp"
#include "schemes/step_limit.hpp"
#include "velocity/harmonics.hpp"

namespace epochal {
namespace {

/// The values that a scheme keeps in each cell, and in each cell of its Halos.
struct Footprint {
  double cell, halo;
};

Footprint footprint(const Problem& problem) {
  const double rows = problem.modes().rows(), transport = problem.has_transport() ? 1 : 0;
  switch (problem.time.scheme) {
    case SchemeKind::ap:
      return {(10 + 2 * sweeps_for(problem.model) + transport) * rows + (problem.model.zero_current ? 18 : 0),
              transport * (2 * rows + 1)};
    case SchemeKind::runge_kutta: return {(8 + transport) * rows, transport * (2 * rows + 1)};
    case SchemeKind::limit: return {28 + 9, 10};
    case SchemeKind::paper: return {14 * rows, transport * 4 * rows};
    default: return {22 * rows + square(2.0 * problem.modes().size()) + 1, transport * 4 * rows};
  }
}

/// The step, in units of the fastest light relaxation time, up to which each of the paper's schemes
/// was measured to be right (docs/verification.md).
double trusted_stiffness(SchemeKind scheme) {
  return scheme == SchemeKind::paper ? 0.1 : scheme == SchemeKind::paper_semi_implicit ? 2 : 1e12;
}

}  // namespace

double state_bytes(const Problem& problem) { return 2.0 * problem.modes().rows() * sizeof(double); }

double mesh_bytes(const Problem& problem, const Block& block, bool with_distribution) {
  const Grid& grid = problem.grid;
  const Footprint scheme = footprint(problem);
  const double rows = problem.time.scheme == SchemeKind::limit ? 0 : problem.modes().rows();
  // A snapshot passes through the device and the host; a checkpoint, through the host an array at a time.
  const double vitals = 17, snapshot = 70 + (with_distribution ? 3 * rows : 0), output = greater(snapshot, rows);
  double values = scheme.cell + scheme.halo + vitals + 4 * grid.axes + output;
  for (const Species s : both_species) values += problem.species[s].has_force() ? 3 : 0;
  const int width = backend().pack_width;
  values *= std::ceil(static_cast<double>(block.total_cells()) / width) * width;
  for (int axis = 0; axis < grid.axes; ++axis)
    for (const int side : {0, 1}) {
      const double kept = block.neighbour(grid, axis, side) != Block::no_rank ? 2
                          : grid.boundary[axis][side] == Boundary::reservoir  ? 0.5
                                                                              : 0;
      values += static_cast<double>(block.ghost_cells(grid, axis, side)) * ((1 + kept) * scheme.halo + 1);
    }
  return values * sizeof(double);
}

double fixed_bytes(const Problem& problem) {
  constexpr double program = 22 << 20;
  const std::vector<Mode> radial = Modes(problem.velocity.degree, true).list();
  double entries = 0;
  for (const Mode& a : radial)
    for (const Mode& b : radial)
      for (const Mode& c : radial) entries += couples(a.l, b.l, c.l) ? 2 * a.degree() + 4 : 0;
  // The caller's tables and the simulation's; then the plan, on the host and on the device.
  return program + (problem.time.scheme == SchemeKind::limit ? 2 : 4) * entries * sizeof(double);
}

void for_sampled_places(const Grid& grid, const std::function<void(const Place&)>& visit) {
  constexpr double most = 20000;
  Triple counts = grid.cells;
  while (static_cast<double>(counts[0] * counts[1] * counts[2]) > most) {
    Index& longest = *std::max_element(counts.begin(), counts.end());
    longest = longest * 3 / 4;
  }
  const Block sample = {{}, counts};
  for (Index i = 0; i < sample.total_cells(); ++i) {
    Triple at = sample.coordinates(i);
    for (int axis = 0; axis < 3; ++axis)
      at[axis] = at[axis] * (grid.cells[axis] - 1) / greater<Index>(counts[axis] - 1, 1);
    const Index cell = at[0] + grid.cells[0] * (at[1] + grid.cells[1] * at[2]);
    visit({grid.centre(cell), 0, cell});
  }
}

BulkState first_cell_state(const Problem& problem) {
  BulkState state = {};
  for (const Species s : both_species) {
    const Gaussian bulk = frame_for(evaluate(problem.species[s], {problem.grid.centre(0), 0, 0}), true);
    state.density[s] = bulk.density;
    state.temperature[s] = bulk.temperature[0];
  }
  return state;
}

Forecast forecast(const Problem& problem, const CollisionTables& tables, double end) {
  const StepLimit limit(problem, tables);
  const Stepping& time = problem.time;
  double pace = 0, light_rate = 0;
  PerSpecies<double> tail = {0, 0}, heat = {0, 0};
  for_sampled_places(problem.grid, [&](const Place& place) {
    CellState state = {};
    for (const Species s : both_species) {
      const std::vector<Gaussian> gaussians = evaluate(problem.species[s], place);
      const Gaussian frame = frame_for(gaussians, s == heavy);
      state.density[s] = frame.density;
      state.theta[s] = frame.temperature[0];
      if (s == heavy) std::copy(frame.velocity.begin(), frame.velocity.end(), state.heavy_velocity);
      tail[s] = greater(tail[s], tail_of(gaussians, frame, problem.velocity.degree));
      for (const Gaussian& gaussian : gaussians)
        for (const double temperature : gaussian.temperature)
          heat[s] = greater(heat[s], temperature / frame.temperature[0]);
    }
    pace = greater(pace, limit.pace(state));
    light_rate = greater(light_rate, limit.collision_rate(state, light));
  });

  Forecast result = {1 / pace, {}};
  for (const Species s : both_species)
    if (time.scheme != SchemeKind::limit && (tail[s] > doubtful_tail || heat[s] >= 2))
      result.warnings.push_back("the basis cannot hold the initial " + std::string(name_of(s)) +
                                " distribution well: its tail is " + brief(tail[s], 3) + ", and its hottest part is " +
                                brief(heat[s], 3) + " times as hot as its frame (the expansion converges below 2)");
  constexpr double absurd_steps = 1e7;
  const double steps = time.step > 0 ? end / time.step : end * pace;
  if (steps > absurd_steps)
    result.warnings.push_back("the run needs about " + brief(steps, 2) +
                              " steps; check time.end, time.step, time.scheme and the width of the cells");
  if (is_paper(time.scheme) && time.step * light_rate > trusted_stiffness(time.scheme))
    result.warnings.push_back(
        "time.step is outside the range where this scheme was measured to be right, which here ends at " +
        brief(trusted_stiffness(time.scheme) / light_rate, problem.units.time) +
        "; the default scheme has no such limit");
  return result;
}

}  // namespace epochal
