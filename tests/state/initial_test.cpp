#include "support/helpers.hpp"

namespace epochal {
namespace {

Population population_of(const Gaussian& g) {
  return {constant(g.density),
          {constant(g.velocity[0]), constant(g.velocity[1]), constant(g.velocity[2])},
          {constant(g.temperature[0]), constant(g.temperature[1]), constant(g.temperature[2])}};
}

/// The heat flux and then the pressure of a sum of Gaussians, about a velocity.
std::pair<std::vector<double>, std::vector<double>> exact_moments(const std::vector<Gaussian>& gaussians,
                                                                  const std::array<double, 3>& mean) {
  std::vector<double> heat(3), pressure(6);
  for (const Gaussian& g : gaussians) {
    const double c[3] = {g.velocity[0] - mean[0], g.velocity[1] - mean[1], g.velocity[2] - mean[2]};
    const double squares =
        square(c[0]) + square(c[1]) + square(c[2]) + g.temperature[0] + g.temperature[1] + g.temperature[2];
    for (int i = 0, entry = 0; i < 3; ++i) {
      heat[i] += g.density * c[i] * (squares / 2 + g.temperature[i]);
      for (int j = i; j < 3; ++j) pressure[entry++] += g.density * (c[i] * c[j] + (i == j ? g.temperature[i] : 0));
    }
  }
  return {heat, pressure};
}

void expect_exact_start(const std::vector<Gaussian>& gaussians, bool axial, int degree) {
  Problem problem = relaxation_case(Operator::landau, axial ? 0.1 : 0.01);
  problem.velocity = {degree, axial};
  for (const Species s : both_species)
    problem.species[s].populations = {population_of(gaussians[0]), population_of(gaussians[1])};
  Simulation simulation(problem);
  const Snapshot snapshot = simulation.snapshot();
  const Gaussian bulk = frame_for(gaussians, true);
  const auto [heat, pressure] = exact_moments(gaussians, bulk.velocity);
  for (const Species s : both_species) {
    const std::string group = name_of(s);
    EXPECT_NEAR(snapshot[group + "/density"][0], gaussians[0].density + gaussians[1].density, 1e-14);
    EXPECT_NEAR(snapshot[group + "/temperature"][0], (pressure[0] + pressure[3] + pressure[5]) / (3 * bulk.density),
                1e-14);
    EXPECT_LT(largest_difference(snapshot[group + "/velocity"], {bulk.velocity.begin(), bulk.velocity.end()}), 1e-14);
    EXPECT_LT(largest_difference(snapshot[group + "/heat_flux"], heat), 1e-14);
    EXPECT_LT(largest_difference(snapshot[group + "/pressure"], pressure), 1e-14);
    // The host finds the tail in the Hermite basis, which checks the top degrees independently.
    EXPECT_NEAR(simulation.summary().species[s].tail /
                    tail_of(gaussians, frame_for(gaussians, moving_frames(problem)[s]), degree),
                1, 1e-11);
  }
}

TEST(InitialData, PopulationsHaveTheirExactMoments) {
  for (const int degree : {3, 8}) {
    expect_exact_start({{0.8, {0.3, -0.2, 0.1}, {1.2, 0.9, 0.7}}, {0.3, {-0.6, 0.4, 0.5}, {0.5, 0.6, 0.8}}}, false,
                       degree);
    expect_exact_start({{0.8, {0.3, 0, 0}, {1.2, 0.9, 0.9}}, {0.3, {-0.6, 0, 0}, {0.5, 0.8, 0.8}}}, true, degree);
  }
}

}  // namespace
}  // namespace epochal
