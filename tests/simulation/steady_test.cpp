// The scheme `steady`, against marching and against what its boundaries must keep.
#include <gmock/gmock.h>

#include "studies/verification/flow_cases.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

using testing::HasSubstr;

Problem steady(Problem problem, double tolerance = 1e-5) {
  problem.time.scheme = SchemeKind::steady;
  problem.time.tolerance = tolerance;
  return problem;
}

Problem hot_couette(double epsilon = 0.5) { return Plates{epsilon, 0.3, 1.3, 0.2}.problem(4, 9); }

TEST(SlowSteady, MeetsALongMarch) {
  Problem open = hot_couette(), forced = hot_couette(0.04), plasma = Plates{0.03, 0.05, 1.3, 0}.problem(4, 9);
  open.grid.boundary[0][1] = Boundary::reservoir;
  forced.species.heavy.force = {constant(0.5), constant(0.3)};
  plasma.model = usual_model(Operator::landau, 0.03);
  plasma.model.zero_current = true;
  for (const auto& [problem, end] : {std::pair{hot_couette(), 60.0}, {open, 150.0}, {forced, 6.0}, {plasma, 40.0}}) {
    Simulation found = solved(steady(problem), 1), marched = solved(problem, end);
    EXPECT_LT(distance(found.snapshot(), marched.snapshot()), 2e-5) << end;
    EXPECT_NEAR(flux_between_walls(found.summary(), false) / flux_between_walls(marched.summary(), false), 1, 1e-3);
    EXPECT_LT(found.progress().steady.work_units, 0.5 * static_cast<double>(marched.progress().steps)) << end;
  }
}

TEST(Steady, ForgetsAllOfItsGuessButTheNumbersOfParticles) {
  Problem other = hot_couette();
  for (const Species s : both_species)
    other.species[s].populations = {
        maxwellian(harmonic(0.5, 0.2, 0, {2 * pi / other.grid.length[0], 0, 0}), {constant(0.1)}, constant(8))};
  Simulation first = solved(steady(hot_couette()), 1), second = solved(steady(other), 1);
  EXPECT_LT(distance(first.snapshot(), second.snapshot()), 1e-5);
  EXPECT_NEAR(second.summary().species.light.mass, 0.5 * other.grid.length[0], 1e-13);
}

TEST(Steady, APeriodicBoxKeepsItsMomentumAndEnergyAndBecomesUniform) {
  for (const double epsilon : {0.5, 0.04}) {
    Problem problem = steady(without_forces(wave_case(Operator::boltzmann, epsilon, 8)), 1e-2);
    problem.velocity.degree = 4;
    problem.grid.limited = true;
    problem.species.heavy.populations[0].velocity[0] = harmonic(0.2, 0.1, 0, {2 * pi / 10, 0, 0});
    Simulation simulation(problem);
    const Summary before = simulation.summary();
    simulation.advance_to(1);
    const Summary& after = simulation.summary();
    EXPECT_LT(conservation_error(before, after), 1e-9);
    const double speed = before.momentum[0] / (before.species.heavy.mass + square(epsilon) * before.species.light.mass);
    const double temperature = (before.energy - before.momentum[0] * speed / 2) /
                               (1.5 * (before.species.light.mass + before.species.heavy.mass));
    EXPECT_LT(largest_difference(simulation.snapshot()["light/temperature"], std::vector(8, temperature)), 1e-6);
  }
}

TEST(Steady, AShockStaysWhereItsGuessHadIt) {
  Simulation simulation(steady(NormalShock{1.5, 0.5, 0.9, 36}.problem(4, 30), 1e-3));
  const double before = middle_of_shock(simulation.snapshot());
  simulation.advance_to(1);
  EXPECT_NEAR(middle_of_shock(simulation.snapshot()), before, 0.02);
  EXPECT_LT(simulation.progress().steps, 60);
}

/// The acceleration stalls on these unless it starts afresh.
TEST(SlowSteady, StrongShocksSettle) {
  for (const NormalShock& shock : {NormalShock{3, 0.5, 0.1, 24}, NormalShock{4, 1, 0.5, 24}})
    EXPECT_LT(solved(steady(shock.problem(6, 80), 1e-3), 1).progress().steps, 200) << shock.mach;
}

TEST(SlowSteady, ThreeAxesGiveTheAnswerOfOneWhereNothingVariesAlongTheOthers) {
  Problem line = Plates{0.5, 0.3, 1.3, 0}.problem(3, 6), box = line;
  line.grid.limited = false;
  box.velocity.axial = false;
  box.grid = {3, {5, 2, 6}, {3, 1, line.grid.length[0]}, {}, false};
  box.grid.boundary[2] = line.grid.boundary[0];
  box.grid.boundary[1] = {Boundary::mirror, Boundary::mirror};
  std::swap(box.walls[0], box.walls[2]);
  const std::vector<double> of_line = solved(steady(line), 1).snapshot()["heavy/temperature"],
                            of_box = solved(steady(box), 1).snapshot()["heavy/temperature"];
  for (std::size_t cell = 0; cell < of_box.size(); ++cell) EXPECT_NEAR(of_box[cell], of_line[cell / 10], 1e-5);
}

/// Here multigrid hardly moves the iterates, and without the acceleration the slow errors linger.
TEST(Steady, AStateThatMerelyChangesSlowlyIsNotCalledSteady) {
  Problem problem = steady(Plates{0.5, 1e-8, 1.2, 0}.problem(4, 12), 1e-2);
  problem.time.cycles = 30;
  problem.time.history = 0;
  Simulation simulation(problem);
  EXPECT_THAT(error_of<RunError>([&] { simulation.advance_to(1); }), HasSubstr("not steady after 30 cycles"));
  EXPECT_GT(simulation.progress().steady.estimated_error, 0.1);
}

TEST(Steady, AProblemWithNoSteadyStateIsRefusedWithItsCause) {
  const auto refusal = [](const Problem& problem) { return error_of([&] { Simulation{steady(problem)}; }); };
  Problem shaken = hot_couette();
  shaken.walls[0][1].varies_in_time = true;
  EXPECT_THAT(refusal(shaken), HasSubstr("wall.x_max: it varies in time"));
  EXPECT_THAT(refusal(relaxation_case(Operator::landau, 0.1)), HasSubstr("needs a mesh"));

  Problem box = without_forces(wave_case(Operator::boltzmann, 0.5, 6, {1, 1, 0}));
  box.velocity.degree = 3;
  const Profile along_x = harmonic(0, 0.1, 0, {2 * pi / box.grid.length[0], 0, 0});
  const auto under = [&](const VectorProfile& force) {
    box.species.heavy.force = force;
    return refusal(box);
  };
  for (const VectorProfile& force :
       {VectorProfile{constant(0.1)}, {Profile(), along_x}, {Profile(), Profile(), along_x}})
    EXPECT_THAT(under(force), HasSubstr("heavy.force: there is no steady state"));
  EXPECT_EQ(under({along_x}), "");
}

}  // namespace
}  // namespace epochal
