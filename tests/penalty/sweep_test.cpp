// One step of first order among Maxwell molecules, whose every linear rate is known in closed form.
#include "support/helpers.hpp"

namespace epochal {
namespace {

constexpr double faint = 1e-7;

Problem maxwell_mixture(double epsilon, double step, PenaltyKind penalty) {
  Problem problem;
  problem.model = {Operator::boltzmann, 0, epsilon};
  problem.velocity = {4, false};
  problem.species.light.populations = {maxwellian(constant(2), {}, constant(1))};
  problem.species.heavy.populations = {maxwellian(constant(3), {}, constant(1))};
  problem.time = {SchemeKind::ap, penalty, 1, 1e-3, step};
  return problem;
}

TEST(Sweep, EachPenaltyDampsEachModeByItsOwnFactor) {
  struct Eigenmode {
    Mode mode;
    double rate;
  };
  constexpr double epsilon = 0.1, step = 0.4;
  constexpr Eigenmode eigenmodes[] = {{{2, 0, 0}, 1.0 / 6},   {{1, 1, -1}, 1.0 / 6}, {{0, 2, 1}, 0.25},
                                      {{1, 2, -2}, 7.0 / 24}, {{0, 3, 2}, 0.375},    {{0, 4, 0}, 7.0 / 16}};
  for (const PenaltyKind penalty : {PenaltyKind::linearized, PenaltyKind::bgk, PenaltyKind::fokker_planck})
    for (const Species s : both_species) {
      Problem problem = maxwell_mixture(epsilon, step, penalty);
      problem.model.strength[light_heavy] = 0;
      const auto row_of = [&](const Mode& mode) { return problem.modes().row(mode.n, mode.l, mode.m); };
      Simulation simulation(problem);
      std::vector<double> state = simulation.array(name_of(s));
      for (const Eigenmode& eigenmode : eigenmodes) state[row_of(eigenmode.mode)] = faint;
      simulation.set_array(name_of(s), state);
      simulation.advance_to(step);
      state = simulation.array(name_of(s));

      const double collisions = step * (s == light ? 2 / square(epsilon) : 3 / epsilon);
      for (const auto& [mode, rate] : eigenmodes) {
        const double bound = penalty == PenaltyKind::linearized ? rate
                             : penalty == PenaltyKind::bgk      ? 7.0 / 16
                                                                : mode.degree() / 8.0;
        EXPECT_NEAR(state[row_of(mode)] / faint, 1 - collisions * rate / (1 + collisions * bound), 1e-6)
            << name_of(s) << ", penalty " << static_cast<int>(penalty) << ", n " << mode.n << ", l " << mode.l;
      }
    }
}

TEST(Sweep, FrictionAndTheExchangeOfHeatAreImplicit) {
  for (const double epsilon : {1.0, 0.1, 0.01})
    for (const double step : {1e-4, 1.0}) {
      Problem problem = maxwell_mixture(epsilon, step, PenaltyKind::linearized);
      problem.species.heavy.populations = {maxwellian(constant(3), {Profile(), constant(faint)}, constant(1 + faint))};
      const PerSpecies<SpeciesSummary> after = solved(problem, step).summary().species;
      const double masses = 1 + square(epsilon), friction = (3 / square(epsilon) + 2) / (2 * masses);
      EXPECT_NEAR((after.heavy.velocity[1] - after.light.velocity[1] / epsilon) / faint, 1 / (1 + step * friction),
                  1e-5);
      EXPECT_NEAR((after.heavy.temperature - after.light.temperature) / faint, 1 / (1 + step * 5 / square(masses)),
                  1e-5);
    }
}

TEST(Sweep, AStepOfAnyLengthConservesUnderEveryPenalty) {
  for (const PenaltyKind penalty : {PenaltyKind::linearized, PenaltyKind::bgk, PenaltyKind::fokker_planck})
    for (const double epsilon : {1.0, 0.06, 1e-6})
      for (const double step : {1e-3, 100.0}) {
        Problem problem = maxwell_mixture(epsilon, step, penalty);
        problem.model = usual_model(Operator::landau, epsilon);
        problem.species.heavy.populations = {{constant(3),
                                              {constant(0.2), constant(-0.1), constant(0.3)},
                                              {constant(0.7), constant(0.8), constant(0.9)}}};
        const Summary before = Simulation(problem).summary(), after = solved(problem, step).summary();
        EXPECT_LT(conservation_error(before, after), 1e-13);
        EXPECT_GT(std::abs(after.species.light.temperature - 1), 1e-6);
      }
}

}  // namespace
}  // namespace epochal
