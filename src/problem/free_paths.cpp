#include "problem/free_paths.hpp"

#include <cmath>

namespace epochal {
namespace {

double thermal_speed(const Model& model, const BulkState& state, Species s) {
  return std::sqrt(state.temperature[s]) / (s == light ? model.epsilon : 1);
}

/// The rate at which particles fly or diffuse to a wall or a reservoir, and are replaced there.
double escape_rate(const Problem& problem, Species s, double speed, double collision_rate) {
  double rate = 0;
  for (int axis = 0; axis < problem.grid.axes; ++axis)
    for (const int upper : {0, 1}) {
      const Boundary kind = problem.grid.boundary[axis][upper];
      if (!emits(kind)) continue;
      const double crossing = problem.grid.length[axis] / speed;
      const double replaced = kind == Boundary::wall ? problem.walls[axis][upper].accommodation[s] : 1;
      rate += replaced / (std::sqrt(2 * pi) * crossing + replaced * square(crossing) * collision_rate);
    }
  for (const Surface& surface : walls_of(problem)) {
    if (!surface.is_solid() || rate > 0) continue;
    const double crossing = gap_at_walls(problem.grid) / speed, replaced = surface.wall->accommodation[s];
    rate = replaced / (std::sqrt(2 * pi) * crossing + replaced * square(crossing) * collision_rate);
  }
  return rate;
}

}  // namespace

StressRates stress_rates(const Model& model, const CollisionTables& tables, const BulkState& state, Species s) {
  const RateFactors factors = rate_factors(model);
  const double spread = state.temperature.light + square(model.epsilon) * state.temperature.heavy;
  return {std::abs(factors.like[s] * state.density[s] * std::pow(state.temperature[s], gammas_of(model).like[s] / 2) *
                   tables.linear_like(s, 2)(0, 0)),
          std::abs(factors.unlike * state.density[s == light ? heavy : light] * std::pow(spread, model.gamma / 2) *
                   tables.linear_unlike(s, 2)(0, 0))};
}

double mean_free_path(const Model& model, const CollisionTables& tables, const BulkState& state, Species s) {
  return std::sqrt(pi / 2) * thermal_speed(model, state, s) / stress_rates(model, tables, state, s).total();
}

double mean_free_path(const Model& model, const CollisionTables& tables, const BulkState& state) {
  return state.mean({mean_free_path(model, tables, state, light), mean_free_path(model, tables, state, heavy)});
}

double spreading_depth(const Model& model, const CollisionTables& tables, const BulkState& state, Species s,
                       double time) {
  return thermal_speed(model, state, s) * time / std::sqrt(1 + time * stress_rates(model, tables, state, s).total());
}

double gap_at_walls(const Grid& grid) {
  double gap = grid.solids.empty() ? HUGE_VAL : grid.shortest_length();
  for_each_wall(grid, [&](int axis, int upper) {
    gap = lesser(gap, (grid.boundary[axis][1 - upper] == Boundary::mirror ? 2 : 1) * grid.length[axis]);
  });
  return gap;
}

double lifetime_of_initial_heat(const Problem& problem, const CollisionTables& tables, Species s) {
  const Model& model = problem.model;
  // A light particle gives a heavy one only this share of its energy.
  const double transfer = s == light ? square(2 * model.epsilon / (1 + square(model.epsilon))) : 1;
  double hottest = 0, slowest = HUGE_VAL;
  for_sampled_places(problem.grid, [&](const Place& place) {
    hottest = greater(hottest, highest_temperature(problem.species[s], place));
  });
  for_sampled_places(problem.grid, [&](const Place& place) {
    BulkState state = state_at(problem, place);
    state.temperature[s] = hottest;
    const StressRates rates = stress_rates(model, tables, state, s);
    slowest = lesser(slowest, rates.like + transfer * rates.unlike +
                                  escape_rate(problem, s, thermal_speed(model, state, s), rates.total()));
  });
  return 1 / slowest;
}

}  // namespace epochal
