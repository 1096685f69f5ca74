#include "simulation/steady/balance.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "problem/surfaces.hpp"

namespace epochal {
namespace {

/// The least range that counts, in natural units. A uniform state has none, and is found to a millionth.
double least_range(const PerSpecies<SpeciesValues>& spread) {
  double widest = 0;
  for (const Species s : both_species) widest = greater(widest, *std::max_element(spread[s].begin(), spread[s].end()));
  return greater(widest / 20, 1e-6);
}

}  // namespace

PerSpecies<SpeciesValues> error_scales(const Problem& problem, const Summary& summary,
                                       const PerSpecies<SpeciesValues>& spread) {
  const double least = least_range(spread), heavy_speed = std::sqrt(summary.species.heavy.temperature);
  PerSpecies<SpeciesValues> scales = {};
  for (const Species s : both_species) {
    const SpeciesSummary& mean = summary.species[s];
    scales[s][density_value] = greater(spread[s][density_value], least) * mean.mass / summary.volume;
    scales[s][temperature_value] = greater(spread[s][temperature_value], least) * mean.temperature;
    // A velocity is one field, and the least range is the same true speed for both species, unless that is rounding.
    const double range = *std::max_element(spread[s].begin() + first_velocity_value, spread[s].end());
    const double slowest = greater(least * (s == light ? problem.model.epsilon : 1), 1e-9) * heavy_speed;
    std::fill(scales[s].begin() + first_velocity_value, scales[s].end(),
              greater(range * std::sqrt(mean.temperature), slowest));
  }
  return scales;
}

Balance::Balance(const Problem& problem, const Summary& summary, const Progress& progress, double free_path,
                 const Amounts& before, const Amounts& after, double length)
    : problem_(problem) {
  const Grid& grid = problem.grid;
  const double epsilon = problem.model.epsilon, least = least_range(progress.spread);
  const double mass = square(epsilon) * before.number.light + before.number.heavy;
  double pressure = 0;
  for (const Species s : both_species) pressure += before.number[s] * summary.species[s].temperature;
  const double sound = std::sqrt(pressure / mass), width = grid.shortest_length();
  held_energy_ = 1.5 * pressure;
  diffusion_time_ = width / sound * (1 + width / (10 * free_path));

  // What the flow carries, or what the least range that counts would make diffuse.
  double turnover = least * sound * lesser(free_path / width, 1.0) / width;
  for (int axis = 0; axis < grid.axes; ++axis)
    if (grid.boundary[axis][0] != Boundary::periodic)
      turnover = greater(turnover, std::abs(before.momentum[axis]) / mass / grid.length[axis]);
  passing_ = {{before.number.light * turnover, before.number.heavy * turnover}, {}, 2.5 * pressure * turnover};
  for (int component = 0; component < 3; ++component) {
    const bool pressed = component < grid.axes && grid.boundary[component][0] != Boundary::periodic;
    passing_.momentum[component] = mass * sound * turnover + (pressed ? least * pressure / grid.length[component] : 0);
  }
  for_each_wall(grid, [&](int axis, int upper) {
    const WallFlux& flux = summary.walls[axis][upper];
    const double depth = grid.is_uniform() ? grid.length[axis] : summary.volume / grid.area(axis, upper);
    passing_.energy += std::abs(flux.heat_flux) / (2 * depth);
    for (int component = 0; component < 3; ++component)
      if (component != axis) passing_.momentum[component] += std::abs(flux.stress[component]) / (2 * depth);
  });
  for (const SolidTotals& solid : summary.solids) {
    passing_.energy += std::abs(solid.heat) / (2 * summary.volume);
    for (int component = 0; component < 3; ++component)
      passing_.momentum[component] += std::abs(solid.force[component]) / (2 * summary.volume);
  }

  const auto rate = [&](double from, double to, double natural) {
    constexpr double rounding = 4e-15;
    return greater(std::abs(to - from) - rounding * natural, 0.0) / length;
  };
  for (const Species s : both_species) gain_.number[s] = rate(before.number[s], after.number[s], before.number[s]);
  for (int i = 0; i < 3; ++i) gain_.momentum[i] = rate(before.momentum[i], after.momentum[i], mass * sound);
  gain_.energy = rate(before.energy, after.energy, held_energy_);
}

double Balance::largest_gain(const Invariants& kept) const {
  if (kept.shock_axis >= 0) return 0;  // All the totals change as it drifts.
  double largest = kept.energy ? 0 : gain_.energy / passing_.energy;
  for (const Species s : both_species)
    if (!kept.numbers[s]) largest = greater(largest, gain_.number[s] / passing_.number[s]);
  for (int axis = 0; axis < 3; ++axis)
    if (!kept.momentum[axis]) largest = greater(largest, gain_.momentum[axis] / passing_.momentum[axis]);
  return largest;
}

std::vector<std::string> Balance::drift_warnings(const Invariants& kept) const {
  const double tolerance = problem_.time.tolerance;
  if (kept.shock_axis >= 0) {
    const double drift = (gain_.number.light + gain_.number.heavy) / (passing_.number.light + passing_.number.heavy);
    if (drift > greater(tolerance, 1e-3))
      return {
          "the shock is held in its place, but would drift, since the fluxes of particles at the two ends differ by " +
          brief(drift, 2) + " of themselves; check the two states, or lengthen the mesh"};
  }
  if (const double warming = gain_.energy * diffusion_time_ / held_energy_;
      kept.energy && warming > greater(tolerance, 1e-4))
    return {"the energy is held at its initial value, but would change by " + brief(warming, 2) +
            " of itself while heat crosses the mesh. Either the cells are too wide for the forces, or those have no "
            "potential and there is no steady state"};
  return {};
}

}  // namespace epochal
