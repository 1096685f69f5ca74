// Steady states with closed forms, found by the scheme `steady`.
#include <cmath>

#include "core/text.hpp"
#include "studies/verification/cases.hpp"
#include "studies/verification/flow_cases.hpp"
#include "studies/verification/suite.hpp"

namespace epochal {
namespace {

/// Hard spheres conduct as the root of the temperature, so T^(3/2) is linear across the gap. The gas starts cold.
void examine_dense_plates(Examination& e) {
  constexpr double hot = 1.5, conductivity = 2.5 * 1.922284 * 0.886226925452758;  // Sone's, at n = T = 1
  const double rise = std::pow(hot, 1.5) - 1;
  for (const double knudsen : {1e-3, 1e-4, 1e-5}) {
    const Plates plates = {1, knudsen, hot, 0};
    Simulation steady = e.settle(plates.problem(5, 24));
    const std::string at = ", Kn = " + brief(knudsen);
    e.relative("heat flux" + at, flux_between_walls(steady.summary(), false),
               conductivity * rise / (1.5 * plates.gap()), 0.01, published_by("Sone 2007"));
    e.absolute("temperature in the middle" + at, value_at(steady.snapshot(), "heavy/temperature", 0.5),
               std::pow(1 + rise / 2, 1 / 1.5), 2e-3 * (hot - 1), exact_value);
  }
}

/// Both species fall in an insulated box, and settle at the one temperature that keeps their energy.
void examine_settling(Examination& e) {
  constexpr double height = 6, pull = 0.15;
  constexpr PerSpecies<double> weight = {pull / 4, pull};
  Problem problem = Plates{0.5, 1, 1, 0}.problem(5, 48);
  problem.grid.length[0] = height;
  problem.grid.boundary[0] = {Boundary::mirror, Boundary::mirror};
  problem.walls = {};
  for (const Species s : both_species) problem.species[s].force[0] = constant(-weight[s]);

  double temperature = 1;
  for (int pass = 0; pass < 50; ++pass) {
    double released = 0;  // By a particle, on average
    for (const Species s : both_species) {
      const double depth = weight[s] * height;
      released += (depth / 2 - temperature + depth / std::expm1(depth / temperature)) / 2;
    }
    temperature = 1 + released / 1.5;
  }
  Simulation steady = e.settle(problem, 1e-4);
  e.relative("warming", steady.summary().species.heavy.temperature - 1, temperature - 1, 0.01, exact_value);
  const Snapshot end = steady.snapshot();
  for (const Species s : both_species) {
    const std::string name = name_of(s) + std::string("/density");
    e.relative(name + ", fall of its logarithm", std::log(value_at(end, name, 0.25) / value_at(end, name, 0.75)),
               weight[s] * height / (2 * temperature), 0.005, exact_value);
  }
}

}  // namespace

std::vector<Topic> steady_topics() {
  return {{"plates in a dense gas", examine_dense_plates}, {"gases that settle under gravity", examine_settling}};
}

}  // namespace epochal
