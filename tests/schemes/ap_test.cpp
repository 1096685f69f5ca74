#include "support/helpers.hpp"

namespace epochal {
namespace {

TEST(Ap, StepsStayFewAndTotalsHoldAsEpsilonFalls) {
  for (const double epsilon : {1.0, 0.3, 0.0233, 1e-4, 1e-8}) {
    Simulation simulation(relaxation_case(Operator::landau, epsilon));
    const Summary start = simulation.summary();
    while (simulation.progress().time < 2) {
      simulation.step_towards(2);
      ASSERT_LT(conservation_error(start, simulation.summary()), 1e-12);
    }
    if (epsilon > 0.5) continue;
    EXPECT_LE(simulation.progress().steps + simulation.progress().rejected_steps, 300) << "epsilon " << epsilon;
  }
}

TEST(Ap, StepsWithAMeshStayBoundedAsEpsilonFalls) {
  const auto steps = [](double epsilon) { return solved(wave_case(Operator::landau, epsilon, 8), 1).progress().steps; };
  EXPECT_LT(steps(1e-8), 2 * steps(1e-2));
}

TEST(SlowAp, EachFirstOrderPenaltyConvergesToTheSameAnswer) {
  for (const PenaltyKind penalty : {PenaltyKind::linearized, PenaltyKind::bgk, PenaltyKind::fokker_planck})
    for (const double epsilon : {0.3, 0.0233, 1e-8}) {
      Problem problem = relaxation_case(Operator::landau, epsilon);
      problem.time.tolerance = 1e-5;
      const Snapshot converged = solved(problem, 2).snapshot();
      const auto error = [&](double step) {
        problem.time = {SchemeKind::ap, penalty, 1, 1e-3, step};
        return distance(solved(problem, 2).snapshot(), converged);
      };
      EXPECT_NEAR(observed_order(error(0.01), error(0.005)), 1, 0.15);
    }
}

TEST(SlowAp, ItApproachesTheExplicitSchemeAtSecondOrder) {
  for (const Operator collisions : both_operators)
    for (const double epsilon : {0.3, 0.05}) {
      const Problem problem = wave_case(collisions, epsilon, 8);
      const double end = 0.2 * epsilon;
      const Snapshot converged =
          solved(with_scheme(problem, SchemeKind::runge_kutta, square(epsilon) / 100), end).snapshot();
      const auto error = [&](int steps) {
        return distance(solved(with_scheme(problem, SchemeKind::ap, end / steps), end).snapshot(), converged);
      };
      EXPECT_NEAR(observed_order(error(80), error(160)), 2, 0.2);
    }
}

TEST(SlowAp, AtItsOwnStepTheExplicitSchemeAgreesWithAp) {
  Problem problem = relaxation_case(Operator::landau, 0.3);
  problem.time.tolerance = 1e-7;
  EXPECT_NEAR(solved(with_scheme(problem, SchemeKind::runge_kutta), 2).summary().species.light.temperature,
              solved(problem, 2).summary().species.light.temperature, 1e-5);
}

TEST(Ap, AtASmallEpsilonItAndTheLimitSchemeFollowSpitzersLaw) {
  for (const SchemeKind scheme : {SchemeKind::ap, SchemeKind::limit}) {
    Problem problem = with_scheme(relaxation_case(Operator::landau, 1e-6), scheme);
    problem.time.tolerance = 1e-7;
    EXPECT_NEAR(solved(problem, 2).summary().species.light.temperature, spitzer_temperature({1, 1.5}, {2, 0.2}, 2),
                2e-6);
  }
}

TEST(Ap, VeryHotIonsCoolSmoothly) {
  Problem problem = relaxation_case(Operator::landau, 1 / std::sqrt(1836.0));
  problem.species = {{{maxwellian(constant(1), {}, constant(1))}, {}},
                     {{maxwellian(constant(1), {}, constant(100))}, {}}};
  Simulation simulation(problem);
  for (double last = 1; simulation.progress().time < 4000; last = simulation.summary().species.light.temperature) {
    simulation.step_towards(4000);
    ASSERT_GT(simulation.summary().species.light.temperature, last - 1e-2);
  }
  for (const Species s : both_species) EXPECT_NEAR(simulation.summary().species[s].temperature, 50.5, 1e-2);
}

TEST(Ap, TheTermsThatACellLeavesOutDoNotDependOnItsPack) {
  for (const bool axial : {true, false}) {
    Problem problem = relaxation_case(Operator::landau, 0.0233);
    problem.velocity.axial = axial;
    problem.species.heavy.populations[0].temperature[0] = constant(0.28);
    const PerSpecies<std::vector<double>> alone = Simulation(problem).collision_rates();
    problem.grid.cells[0] = 2;
    const Profile warm_ions = [](const Place& place) { return place.cell == 0 ? 2 : 0.05; };
    problem.species.light.populations[0].temperature = {warm_ions, warm_ions, warm_ions};
    PerSpecies<std::vector<double>> beside = Simulation(problem).collision_rates();
    for (const Species s : both_species) {
      beside[s].resize(alone[s].size());
      EXPECT_EQ(beside[s], alone[s]);
    }
  }
}

TEST(Ap, ACellsResultDoesNotDependOnItsPack) {
  Problem problem = with_scheme(relaxation_case(Operator::landau, 0.0233), SchemeKind::ap, 0.01);
  const double alone = solved(problem, 0.1).snapshot()["light/temperature"][0];
  problem.grid.cells[0] = 11;
  problem.species.light.populations[0].density = [](const Place& place) {
    return 1 + 0.05 * static_cast<double>(9 - place.cell);
  };
  EXPECT_EQ(solved(problem, 0.1).snapshot()["light/temperature"][9], alone);
}

}  // namespace
}  // namespace epochal
