// The step follows forces and walls that vary in time, and waves however faint.
#include "input/sample.hpp"

namespace epochal {
namespace {

/// Both species at rest and in equilibrium, where nothing but the forcing limits the step.
Problem at_rest(const std::string& scheme, Settings settings) {
  settings.insert(settings.begin(),
                  {"light={density=1, temperature=1}", "heavy={density=1, temperature=1}", "velocity.degree=3",
                   "time.scheme=" + scheme, scheme == "explicit" ? "model.epsilon=0.7" : "model.epsilon=0.0233"});
  return sample_with(settings).problem;
}

class Schemes : public testing::TestWithParam<std::string> {};

TEST_P(Schemes, TheMomentumIsTheIntegralOfTheForce) {
  const std::pair<std::string, double> impulses[] = {
      {"t > 4.1 && t < 4.4 ? 1 : 0", 0.3},
      {"t > 13 && t < 13.5 ? 1e-6 : 0", 0.5e-6},
      {"exp(-((t - 11)/0.1)^2)", 0.1 * std::sqrt(pi)},
      {"0.1*max(0, 1 - abs(t - 7))", 0.1},
      {"0.01*min(1, max(0, t - 15))", 0.045},
      {"0.01*sin(pi*t/2.5)^2", 0.1},  // Zero at every multiple of an eighth of the run
      {"0.01*(t - 4*floor(t/4) < 1)", 0.05}};
  for (const auto& [force, impulse] : impulses) {
    Simulation simulation = solved(at_rest(GetParam(), {"heavy.force=" + force}), 20);
    EXPECT_NEAR(simulation.summary().momentum[0] / impulse, 1, 5e-3) << force;
    EXPECT_THAT(simulation.take_warnings(), testing::IsEmpty()) << force;
  }
}

TEST_P(Schemes, AWallThatIsHotForAMomentHeatsAsItDoesWithShortSteps) {
  // The cells are so wide that a stable step is longer than the pulse.
  const std::string length = GetParam() == "limit" ? "400" : "100";
  for (const std::string pulse : {"t > 0.41 && t < 0.44 ? 1.5 : 1", "1 + 0.5*sin(8*pi*t)^2"}) {
    Problem problem = at_rest(GetParam(), {"mesh={cells=4, length=" + length + ", boundary=[['wall', 'mirror']]}",
                                           "wall.x_min.temperature=" + pulse});
    const double start = Simulation(problem).summary().energy, heat = solved(problem, 0.5).summary().energy - start;
    problem.time.step = 2.5e-4;
    EXPECT_NEAR(heat / (solved(problem, 0.5).summary().energy - start), 1, 0.02) << pulse;
  }
}

TEST_P(Schemes, AFixedStepThatMissesAForceWarnsOnce) {
  const auto warnings = [](const std::string& force) {
    return solved(at_rest(GetParam(), {"heavy.force=" + force, "time.step=0.02"}), 0.2).take_warnings();
  };
  for (const char* force : {"t > 0.105 && t < 0.11 ? 1 : 0", "sin(2*pi*t/0.01)"})
    EXPECT_THAT(warnings(force), testing::ElementsAre(testing::HasSubstr("heavy.force rises and falls"))) << force;
  for (const char* force : {"sin(10*t)", "t > 0.105 ? 1 : 0"})
    EXPECT_THAT(warnings(force), testing::IsEmpty()) << force;
}

TEST_P(Schemes, ARestartWithinAPulseGivesTheSameBits) {
  const Problem problem = at_rest(GetParam(), {"heavy.force=t > 4.1 && t < 4.4 ? sin(t) : 0"});
  Simulation unbroken(problem), resumed(problem);
  unbroken.advance_to(2);
  while (unbroken.progress().time < 4.2) unbroken.step_towards(6);
  for (const std::string& name : unbroken.array_names()) resumed.set_array(name, unbroken.array(name));
  resumed.resume(unbroken.progress());
  unbroken.advance_to(6);
  resumed.advance_to(6);
  EXPECT_EQ(resumed.progress().steps, unbroken.progress().steps);
  for (const std::string& name : unbroken.array_names()) EXPECT_EQ(resumed.array(name), unbroken.array(name)) << name;
}

INSTANTIATE_TEST_SUITE_P(Forcing, Schemes, testing::Values("ap", "explicit", "limit"),
                         [](const auto& scheme) { return scheme.param; });

TEST(Forcing, AFaintDifferenceRelaxesAsAccuratelyAsAStrongOne) {
  // Linear relaxation: T_L - T_H decays at twice the rate of either temperature.
  for (const char* scheme : {"ap", "limit"})
    for (const double size : {1e-2, 1e-5}) {
      Problem problem = at_rest(scheme, {"model.epsilon=1e-4"});
      problem.species.light.populations = {maxwellian(constant(1), {}, constant(1 + size))};
      problem.species.heavy.populations = {maxwellian(constant(1), {}, constant(1))};
      const Summary summary = solved(problem, 1).summary();
      const double left = (summary.species.light.temperature - summary.species.heavy.temperature) / size;
      EXPECT_NEAR(left, std::exp(-4 / (3 * std::sqrt(pi / 2))), 0.01) << scheme << " " << size;
    }
}

TEST(Forcing, ColdIonsDoNotHideAFaintTemperatureWave) {
  const auto left = [](const std::string& size) {
    const Problem problem =
        at_rest("ap", {"model.epsilon=1e-6", "mesh={cells=8, length=1e-4, boundary='mirror'}", "heavy.temperature=0.1",
                       "model.field=zero-current", "light={temperature='1 + " + size + "*cos(pi*x/1e-4)'}"});
    const std::vector<double> heat = solved(problem, 4e-10).snapshot()["light/temperature"];
    return (heat.front() - heat.back()) / 2 / std::stod(size);
  };
  EXPECT_THAT(left("1e-2"), testing::AllOf(testing::Gt(0.1), testing::Lt(0.7)));
  EXPECT_NEAR(left("1e-5") / left("1e-2"), 1, 0.02);
}

}  // namespace
}  // namespace epochal
