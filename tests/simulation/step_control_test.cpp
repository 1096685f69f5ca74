#include "input/sample.hpp"

namespace epochal {
namespace {

using testing::HasSubstr;

TEST(StepControl, FixedStepsLandOnTheTarget) {
  const Simulation simulation = solved(with_scheme(relaxation_case(Operator::landau, 0.1), SchemeKind::ap, 0.1), 0.7);
  EXPECT_EQ(simulation.progress().steps, 7);
  EXPECT_EQ(simulation.progress().time, 0.7);
}

TEST(StepControl, AFixedStepAboveTheStableOneWarnsAndFarAboveFails) {
  const Problem problem = wave_case(Operator::boltzmann, 0.0233, 16);
  const double stable = Simulation(problem).stable_step();
  EXPECT_THAT(solved(with_scheme(problem, SchemeKind::ap, 1.2 * stable), 2.4 * stable).take_warnings(),
              testing::ElementsAre(HasSubstr("stable step")));
  EXPECT_THAT(error_of<RunError>([&] { solved(with_scheme(problem, SchemeKind::ap, 50 * stable), 50 * stable); }),
              HasSubstr("times the stable step"));
}

TEST(StepControl, AFailureKeepsTheLastGoodState) {
  // A trace of hot electrons among cold ions gets a narrow cold peak, which the closure cannot hold.
  Problem problem = relaxation_case(Operator::landau, 0.0233);
  problem.species = {{{maxwellian(constant(1e-6), {}, constant(1))}, {}},
                     {{maxwellian(constant(1), {}, constant(0.1))}, {}}};
  problem.velocity.tail_limit = 1;
  Simulation simulation(problem);
  EXPECT_THAT(error_of<CellError>([&] { simulation.advance_to(10); }),
              testing::ContainsRegex("light species' tail is .* in cell 0 at time .*Try"));
  EXPECT_THAT(simulation.take_warnings(), testing::ElementsAre(HasSubstr("poorly resolved")));
  EXPECT_LE(simulation.summary().species.light.tail, 1);
  EXPECT_EQ(simulation.snapshot()["heavy/temperature"][0], simulation.summary().species.heavy.temperature);
}

TEST(StepControl, AValueThatIsNotFiniteIsFoundInItsCell) {
  Simulation simulation(wave_case(Operator::landau, 0.1, 12));
  std::vector<double> state = simulation.array("light");
  state[7L * simulation.array_rows("light")] = std::nan("");
  simulation.set_array("light", state);
  EXPECT_THAT(error_of<CellError>([&] { simulation.advance_to(1); }),
              testing::ContainsRegex("light species has a value that is not finite.* in cell 7"));
}

TEST(StepControl, AStepThatCollapsesEndsTheRun) {
  Problem problem = mild_relaxation_case(0.3);
  problem.velocity = {3, true, 1e60};
  problem.species.heavy.force = {[](const Place& place) { return place.time > 0.01 ? 1e40 : 0; }};
  problem.species.heavy.force_varies_in_time = true;
  EXPECT_THAT(error_of<CellError>([&] { solved(problem, 1); }), HasSubstr("the step collapsed"));
}

TEST(SlowStepControl, TheStepPassesTheExplicitLimitInANearlyCollisionlessGas) {
  const std::string ramp = "*(1 + tanh(8*x/1.17e-5 - 4))/2)'";
  const Input input =
      sample_with({"model.epsilon=1.69e-5", "mesh={cells=8, length=1.17e-5, boundary=[['outflow', 'mirror']]}",
                   "light={density='exp(-0.188" + ramp + ", temperature='0.914*exp(-1.58" + ramp + "}",
                   "heavy={density='exp(-1.12" + ramp + ", temperature='3.3*exp(-1.5" + ramp + "}"});
  EXPECT_GT(solved(input.problem, 2e-8).progress().last_step, 1e-10);  // That limit is 3e-12.
}

TEST(Simulation, PartsThatDoNotFitAreRefused) {
  Problem problem = wave_case(Operator::landau, 0.1, 4, {1, 1, 0});
  problem.velocity.axial = true;
  EXPECT_THAT(error_of([&] { return Simulation(problem); }), HasSubstr("axial"));
  EXPECT_THAT(error_of([&] { return Simulation(Problem()); }), HasSubstr("population"));
}

}  // namespace
}  // namespace epochal
