#include "simulation/resolution.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "problem/free_paths.hpp"
#include "schemes/table.hpp"
#include "simulation/simulation.hpp"
#include "simulation/wall_warnings.hpp"
#include "tables/coefficients.hpp"

namespace epochal {
namespace {

using Warnings = std::vector<std::string>;

/// A hot part would hide these from the core's tail.
void check_populations(const Problem& problem, Species s, Warnings& warnings) {
  constexpr double most_anisotropy = 10;
  double slip = 0, anisotropy = 0;
  for_sampled_places(problem.grid, [&](const Place& place) {
    const std::vector<Gaussian> gaussians = evaluate(problem.species[s], place);
    const Gaussian& densest = *std::max_element(
        gaussians.begin(), gaussians.end(), [](const Gaussian& a, const Gaussian& b) { return a.density < b.density; });
    const auto [coldest, hottest] =
        std::minmax({densest.temperature[0], densest.temperature[1], densest.temperature[2]});
    anisotropy = greater(anisotropy, hottest / coldest);
    for (const Gaussian& other : gaussians) {
      const auto apart = [&](int axis) {
        return (other.velocity[axis] - densest.velocity[axis]) / std::sqrt(densest.temperature[axis]);
      };
      if (other.density > 0) slip = greater(slip, std::hypot(apart(0), apart(1), apart(2)));
    }
  });
  const std::string advice = ", which converges slowly with velocity.degree; `epochal converge` measures the error";
  if (slip > most_slip(problem.model))
    warnings.push_back("a " + problem.table_of(s) + " population starts as a beam, " + brief(slip, 2) +
                       " thermal speeds from the rest" + advice);
  if (anisotropy >= most_anisotropy)
    warnings.push_back(problem.subject(s) + " starts " + brief(anisotropy, 2) +
                       " times as hot along one axis as along another" + advice);
}

void check_initial_data(const Problem& problem, Warnings& warnings) {
  const Model& model = problem.model;
  const bool closed = traits_of(problem.time.scheme).has_closure;
  PerSpecies<double> tail = {0, 0}, heat = {0, 0};
  double slip = 0;
  for_sampled_places(problem.grid, [&](const Place& place) {
    PerSpecies<Gaussian> bulk = {};
    for (const Species s : both_species) {
      const std::vector<Gaussian> gaussians = evaluate(problem.species[s], place);
      const Gaussian frame = frame_for(gaussians, moving_frames(problem)[s]);
      bulk[s] = frame_for(gaussians, true);
      double hottest = 0;
      for (const Gaussian& gaussian : gaussians)
        for (const double temperature : gaussian.temperature)
          hottest = greater(hottest, temperature / frame.temperature[0]);
      heat[s] = greater(heat[s], hottest);
      // A hot part takes up the tail of a hot population.
      if (!closed || hottest < 2) tail[s] = greater(tail[s], tail_of(gaussians, frame, problem.velocity.degree));
    }
    double squares = 0;
    for (int axis = 0; axis < 3; ++axis)
      squares += square(bulk.light.velocity[axis] - model.epsilon * bulk.heavy.velocity[axis]);
    slip = greater(
        slip, std::sqrt(squares / (bulk.light.temperature[0] + square(model.epsilon) * bulk.heavy.temperature[0])));
  });
  constexpr double doubtful_heat = 4;
  const double most_heat = closed ? greatest_hot_ratio : 2;
  for (const Species s : problem.distinct_species()) {
    const std::string start = "the basis cannot hold the initial " + problem.table_of(s) + " distribution well: ";
    if (heat[s] >= most_heat) {
      warnings.push_back(start + "its hottest part is " + brief(heat[s], 3) +
                         " times as hot as its frame, and the limit is " + brief(most_heat));
    } else if (tail[s] > doubtful_tail) {
      warnings.push_back(start + "its tail is " + brief(tail[s], 3) + ", as that of a beam or a cold peak is");
    } else if (heat[s] >= doubtful_heat &&
               (problem.grid.axes > 0 || gammas_of(model).least() < 0)) {  // The core's top share misses its error.
      warnings.push_back("a part of " + problem.subject(s) + " is " + brief(heat[s], 2) +
                         " times as hot as its frame, and its transport converges slowly with velocity.degree, above "
                         "all at walls; `epochal converge` measures the error");
    }
  }
  if (slip > most_slip(model) && model.strength[light_heavy] > 0)
    warnings.push_back("the species start as beams, " + brief(slip, 3) + " thermal speeds apart, and beyond " +
                       brief(most_slip(model)) +
                       " the expansion is unreliable for these collisions; `epochal converge` measures the error");
}

/// The particles of a source are a population like any other.
void check_source(const Problem& problem, Species s, Warnings& warnings) {
  const SourceData source = problem.sources_of(s);
  if (!source.rate) return;
  double heat = 0, slip = 0;
  for_sampled_places(problem.grid, [&](const Place& place) {
    if (!source.source_varies && source.rate(place) == 0) return;
    const Gaussian gas = frame_for(evaluate(problem.species[s], place), true);
    const auto [x, y, z] = evaluate(source.velocity, place);
    heat = greater(heat, source.temperature(place) / gas.temperature[0]);
    slip = greater(slip, std::hypot(x - gas.velocity[0], y - gas.velocity[1], z - gas.velocity[2]) /
                             std::sqrt(gas.temperature[0]));
  });
  const std::string key = problem.table_of(s) + ".source", advice = "; `epochal converge` measures the error";
  if (heat >= greatest_hot_ratio)
    warnings.push_back(key + " is " + brief(heat, 2) +
                       " times as hot as the gas at the start, and the basis holds at most " +
                       brief(greatest_hot_ratio) + advice);
  if (slip > most_slip(problem.model))
    warnings.push_back(key + " starts as a beam, " + brief(slip, 2) + " thermal speeds from the gas" + advice);
}

void check_spacing(const Grid& grid, Warnings& warnings) {
  constexpr double abrupt = 1.5;
  for (const int axis : grid.spanned_axes()) {
    double ratio = 1;
    const bool wraps = grid.boundary[axis][0] == Boundary::periodic;
    for (Index at = wraps ? 0 : 1, count = grid.cells[axis]; grid.spacing[axis] && at < count; ++at) {
      const double growth = grid.width(axis, at) / grid.width(axis, (at + count - 1) % count);
      ratio = std::max({ratio, growth, 1 / growth});
    }
    if (ratio > abrupt)
      warnings.push_back(
          "neighbouring cells along " + std::string(1, "xyz"[axis]) + " differ " + brief(ratio, 2) +
          " times in width, where the method is of first order; make mesh.spacing smoother, or add mesh.cells");
  }
}

/// The limit scheme leaves out terms of the order of epsilon, and takes the light species for a fluid.
void check_limit(const Problem& problem, const CollisionTables& tables, Warnings& warnings) {
  constexpr double small = 0.1;
  const Model& model = problem.model;
  const std::string advice = "; use time.scheme = \"ap\"";
  if (model.epsilon > small)
    warnings.push_back("the limit scheme needs a small epsilon, and this one is " + brief(model.epsilon, 3) + advice);
  const double length = problem.grid.shortest_length();
  if (const double knudsen = mean_free_path(model, tables, first_cell_state(problem), light) / length; knudsen > small)
    warnings.push_back("the limit scheme needs a short mean free path, and the light species' is " + brief(knudsen, 2) +
                       " of the mesh's length" + advice);
}

void check_coefficients(const Problem& problem, Warnings& warnings) {
  Model model = problem.model;
  // The light conductivity is a difference of terms that grow without bound as the friction vanishes.
  model.strength[light_heavy] = greater(model.strength[light_heavy], 1e-6 * model.strength[light_light]);
  const int degree = problem.velocity.degree;
  const bool soft = gammas_of(model).greatest() <= safe_gamma;
  if (degree >= safe_degree && soft) return;
  const int converged_degree = soft ? 11 : max_degree;
  const BulkState state = first_cell_state(problem);
  const auto listed = [&](int at_degree) {
    const Coefficients c = transport_coefficients(model, at_degree, state.density, state.temperature);
    return std::array{c.diffusion.d11, c.viscosity.light, c.conductivity.light, c.viscosity.heavy,
                      c.conductivity.heavy};
  };
  constexpr const char* names[] = {"light diffusivity", "light viscosity", "light conductivity", "heavy viscosity",
                                   "heavy conductivity"};
  const auto own = listed(degree), converged = listed(converged_degree);
  std::vector<std::string> parts;
  for (std::size_t i = problem.one_gas ? 3 : 0; i < own.size(); ++i)
    if (std::abs(own[i] / converged[i] - 1) > 0.05)
      parts.push_back(brief(100 * own[i] / converged[i], 2) + "% of the " +
                      replaced(names[i], "heavy ", problem.one_gas ? "" : "heavy "));
  if (!parts.empty())
    warnings.push_back("velocity.degree = " + std::to_string(degree) + " gives only " + joined(parts, ", and ") +
                       "; try degree " + std::to_string((degree + 1) / 2 * 2 + 1));
}

}  // namespace

Warnings foreseen_warnings(const Problem& problem, const CollisionTables& tables) {
  Warnings warnings;
  if (traits_of(problem.time.scheme).kinetic) {
    check_initial_data(problem, warnings);
    for (const Species s : problem.distinct_species()) check_populations(problem, s, warnings);
    for (const Species s : problem.distinct_species()) check_source(problem, s, warnings);
    check_spacing(problem.grid, warnings);
    for (const std::string& warning : wall_warnings(problem, tables)) warnings.push_back(warning);
  } else {
    check_limit(problem, tables, warnings);
  }
  check_coefficients(problem, warnings);
  return warnings;
}

}  // namespace epochal
