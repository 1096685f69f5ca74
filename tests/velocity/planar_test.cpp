// The basis that is even in v_z, against the full one.
#include "support/helpers.hpp"

namespace epochal {
namespace {

/// A limited flow on a plane with forces and unequal temperatures along the axes, in which every cosine's mode is at
/// work.
Problem plane_flow(double epsilon, const Triple& direction) {
  Problem problem = wave_case(Operator::boltzmann, epsilon, 4, direction);
  problem.velocity = {5, false};
  problem.grid.limited = true;
  for (const Species s : both_species) {
    Population& population = problem.species[s].populations[0];
    population.velocity[1] = harmonic(0.05, 0.1, 0, {2 * pi / problem.grid.length[0], 0, 0});
    population.temperature[2] = constant(0.8);
  }
  return problem;
}

void expect_the_same_in_both(Problem problem, double step) {
  problem.time.step = step;
  const Snapshot full = solved(problem, 4 * step).snapshot();
  problem.velocity.planar = true;
  Simulation simulation = solved(problem, 4 * step);
  ASSERT_EQ(simulation.problem().modes().size(), 34);
  const Snapshot planar = simulation.snapshot();
  for (const Quantity& quantity : full.quantities)
    EXPECT_LT(largest_difference(planar[quantity.name], quantity.values), 1e-12)
        << quantity.name << " of " << name_of(problem.time.scheme);
}

TEST(PlanarThreadMapping, ItEqualsTheFullBasisInEveryScheme) {
  for (const Triple& direction : {Triple{1, 0, 0}, Triple{1, 1, 0}})
    for (const SchemeKind scheme : {SchemeKind::ap, SchemeKind::runge_kutta, SchemeKind::limit, SchemeKind::paper,
                                    SchemeKind::paper_semi_implicit})
      expect_the_same_in_both(with_scheme(plane_flow(0.4, direction), scheme), 1e-3);
  Problem cell = mild_relaxation_case(0.3);
  cell.velocity = {5, false};
  cell.species.heavy.populations[0].velocity = {constant(0.1), constant(-0.2)};
  expect_the_same_in_both(with_scheme(cell, SchemeKind::paper_implicit), 1e-3);
}

TEST(Planar, ItEqualsTheFullBasisWithWallsHotPartsAndIterations) {
  for (const double epsilon : {0.4, 0.0233}) {
    Problem problem = plane_flow(epsilon, {1, 1, 0});
    problem.grid.boundary[0] = {Boundary::reservoir, Boundary::outflow};
    problem.grid.boundary[1] = {Boundary::mirror, Boundary::wall};
    problem.walls[1][1] = {constant(2), {constant(0.3)}, {0.7, 1}};
    for (const Species s : both_species)
      problem.species[s].populations.push_back(maxwellian(constant(0.03), {}, constant(5)));
    expect_the_same_in_both(problem, 0.02);
  }
}

TEST(Planar, AVelocityAlongZBringsTheFullBasisBack) {
  Problem problem = plane_flow(0.4, {1, 1, 0});
  problem.velocity.planar = true;
  problem.species.heavy.populations[0].velocity[2] = constant(0.25);
  EXPECT_NEAR(solved(problem, 0.01).summary().momentum[2], Simulation(problem).summary().species.heavy.mass / 4, 1e-11);
}

TEST(Planar, ARoundSpotStaysSymmetricInXAndY) {
  for (const double epsilon : {0.4, 0.0233}) {
    constexpr Index cells = 8;
    Problem problem = without_forces(plane_flow(epsilon, {1, 1, 0}));
    problem.velocity.planar = true;
    problem.grid.cells = {cells, cells, 1};
    const Profile spot = [centre = problem.grid.length[0] / 2](const Place& place) {
      return std::hypot(place.position[0] - centre, place.position[1] - centre) < 3 ? 1.4 : 1;
    };
    for (const Species s : both_species) problem.species[s].populations = {maxwellian(spot, {}, spot)};
    const Snapshot end = solved(with_scheme(problem, SchemeKind::ap, 0.05), 0.5).snapshot();
    const std::vector<double>& temperature = end["heavy/temperature"];
    std::vector<double> transposed;
    for (Index cell = 0; cell < cells * cells; ++cell)
      transposed.push_back(temperature[cell % cells * cells + cell / cells]);
    EXPECT_LT(largest_difference(temperature, transposed), 1e-12);
    EXPECT_GT(largest_difference(temperature, Simulation(problem).snapshot()["heavy/temperature"]), 0.01);
  }
}

}  // namespace
}  // namespace epochal
