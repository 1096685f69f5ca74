// The implicit light transport of `ap`, in plasmas under the zero-current field.
#include "studies/verification/flow_cases.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

Problem hydrogen(Index cells, double length, const Profile& density, const Profile& velocity,
                 const Profile& temperature) {
  Problem problem;
  problem.model = usual_model(Operator::landau, 1 / std::sqrt(1836.0));
  problem.model.zero_current = true;
  problem.velocity = {5, true};
  problem.grid = {1, {cells, 1, 1}, {length, 1, 1}};
  problem.grid.boundary[0] = {Boundary::mirror, Boundary::mirror};
  const Profile drift = [=, epsilon = problem.model.epsilon](const Place& place) { return epsilon * velocity(place); };
  problem.species.light.populations = {maxwellian(density, {drift}, temperature)};
  problem.species.heavy.populations = {maxwellian(density, {velocity}, temperature)};
  return problem;
}

TEST(SlowLightTransport, StepsGrowAsTheCellsAndIterationsAboutAsTheirRoot) {
  const auto progress_on = [](Index cells) {
    const Profile inflow = [](const Place& place) { return -1.5 * std::tanh(place.position[0] / 2); };
    Problem problem = hydrogen(cells, 20, constant(1), inflow, constant(1));
    problem.grid.boundary[0][1] = Boundary::reservoir;
    return solved(problem, 3).progress();
  };
  const Progress coarse = progress_on(64), fine = progress_on(256);
  EXPECT_LT(static_cast<double>(fine.steps + fine.rejected_steps), 4.2 * static_cast<double>(coarse.steps));
  EXPECT_GT(coarse.mean_iterations(), 1);
  EXPECT_LT(fine.mean_iterations(), 2.4 * coarse.mean_iterations());
}

TEST(LightTransport, TheHeatBathTakesFewSteps) {
  for (const Input& bath : {heat_bath_case(1, 20), heat_bath_case(10, 12)}) {
    const Progress progress = solved(bath.problem, bath.scaled_end()).progress();
    EXPECT_LE(progress.steps + progress.rejected_steps, 100);
  }
}

TEST(LightTransport, ARawJumpRunsAndStaysNeutral) {
  const auto jump = [](double right) { return [=](const Place& place) { return place.position[0] < 8 ? 1 : right; }; };
  Problem problem = hydrogen(40, 16, jump(0.125), constant(0), jump(0.8));
  problem.velocity.degree = 8;
  Simulation simulation(problem);
  const Summary before = simulation.summary();
  simulation.advance_to(1);
  const Snapshot end = simulation.snapshot();
  EXPECT_GT(largest_size(end["heavy/velocity"]), 0.8);
  EXPECT_LT(largest_difference(end["light/density"], end["heavy/density"]), 0.02);
  EXPECT_NEAR(simulation.summary().energy / before.energy, 1, 1e-3);
  EXPECT_LT(simulation.progress().largest_tail.light, doubtful_tail);
}

TEST(SlowLightTransport, ASolveThatDoesNotConvergeShortensTheStep) {
  // Heat would cross all of these many cells in one step. A fixed step is shortened for no other reason.
  const Profile temperature = [](const Place& place) { return 1 + place.position[0]; };
  Problem problem = hydrogen(1000, 0.01, constant(1), constant(0), temperature);
  problem.model.epsilon = 1e-6;
  problem.velocity.degree = 3;
  Simulation simulation(with_scheme(problem, SchemeKind::ap, 1e-6));
  simulation.step_towards(1e-6);
  const Progress& progress = simulation.progress();
  EXPECT_GT(progress.rejected_steps, 0);
  EXPECT_NEAR(progress.time, std::ldexp(1e-6, -static_cast<int>(progress.rejected_steps)), 1e-15);
}

TEST(SlowLightTransport, AShockAtMachFiveStandsBetweenTwoReservoirs) {
  constexpr double length = 600, compression = 25.0 / 7, heating = 8.68;
  const double speed = 5 * std::sqrt(10.0 / 3);
  const auto squeeze = [=](const Place& place) {
    return 1 + (compression - 1) / (1 + std::exp((0.4 * length - place.position[0]) / 10));
  };
  Problem problem = hydrogen(
      60, length, squeeze, [=](const Place& place) { return speed / squeeze(place); },
      [=](const Place& place) { return 1 + 25.0 / 3 * (1 - 1 / square(squeeze(place))); });
  problem.grid.boundary[0] = {Boundary::reservoir, Boundary::reservoir};
  problem.time.tolerance = 1e-2;
  Simulation simulation = solved(problem, 200);
  const double mass = simulation.summary().species.heavy.mass;
  simulation.advance_to(300);
  EXPECT_NEAR((simulation.summary().species.heavy.mass - mass) / (100 * speed), 0, 2e-2) << "of the inflow";

  const Snapshot end = simulation.snapshot();
  const std::vector<double>& density = end["heavy/density"];
  EXPECT_NEAR(density[55] / compression, 1, 0.02);
  EXPECT_NEAR(end["light/temperature"][55] / heating, 1, 0.01);
  EXPECT_NEAR(end["heavy/temperature"][55] / heating, 1, 0.01);
  // The electrons are heated ahead of the jump, and the ions overshoot behind it.
  const auto jump = std::find_if(density.begin(), density.end(), [](double n) { return n > 2; }) - density.begin();
  ASSERT_GT(jump, 10);
  EXPECT_GT(end["light/temperature"][jump - 5], 1.2 * end["heavy/temperature"][jump - 5]);
  EXPECT_GT(largest_size(end["heavy/temperature"]), 1.05 * heating);
}

}  // namespace
}  // namespace epochal
