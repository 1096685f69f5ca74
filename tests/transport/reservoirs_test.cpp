// A reservoir emits the Maxwellian of its cell's first state, and takes all that arrives.
#include "studies/verification/flow_cases.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

/// Each species has the density (1 -+ `denser`)/2 and the temperature 1 -+ `hotter` at the two ends.
Problem between_reservoirs(double epsilon, double length, double denser, double hotter) {
  Problem problem =
      with_walls(Plates{epsilon, std::sqrt(2.0) * epsilon / length, 1, 0}.problem(7, 12), Boundary::reservoir);
  const auto ramp = [=](double mean, double rise) {
    return [=](const Place& place) { return mean * (1 + rise * (2 * place.position[0] / length - 1) * 12 / 11); };
  };
  for (const Species s : both_species)
    problem.species[s].populations = {maxwellian(ramp(0.5, denser), {}, ramp(1, hotter))};
  return problem;
}

struct Throughput {
  double particles, heat;
};

Throughput in_the_middle(const Snapshot& snapshot, const std::string& species) {
  return {value_at(snapshot, species + "/density", 0.5) * value_at(snapshot, species + "/velocity", 0.5),
          value_at(snapshot, species + "/heat_flux", 0.5)};
}

TEST(Reservoirs, WithoutCollisionsTheyEffuse) {
  Problem problem = between_reservoirs(0.5, 1, 0.3, 0.1);
  problem.model.strength = {0, 0, 0};
  const Snapshot end = solved(problem, 10).snapshot();
  const double exact = (0.35 * std::sqrt(0.9) - 0.65 * std::sqrt(1.1)) / std::sqrt(2 * pi);
  for (const char* species : {"light", "heavy"}) EXPECT_NEAR(in_the_middle(end, species).particles / exact, 1, 0.04);
}

/// At the difference of density that lets no gas through, they are two diffuse walls.
TEST(Reservoirs, AGapOfAFewMeanFreePathsCarriesTheKineticHeatFlux) {
  constexpr double knudsen = 0.2834, sones_flux = 0.5492, hotter = 0.005;
  const auto throughput = [](double denser) {
    return in_the_middle(solved(between_reservoirs(1, std::sqrt(2.0) / knudsen, denser, hotter), 80).snapshot(),
                         "heavy");
  };
  const Throughput a = throughput(0), b = throughput(-hotter);
  const double heat = 2 * (a.heat * b.particles - b.heat * a.particles) / (b.particles - a.particles);
  EXPECT_NEAR(-heat * std::sqrt(2.0) / (2 * hotter), sones_flux, 0.02 * sones_flux);
}

TEST(Reservoirs, StepsStayBoundedAndTheAnswerSettlesAsEpsilonFalls) {
  for (const bool zero_current : {false, true}) {
    const auto at = [&](double epsilon) {
      Problem problem = between_reservoirs(epsilon, 10, 0.2, 0.1);
      problem.velocity.degree = 5;
      if (zero_current) problem.model = {Operator::landau, -3, epsilon, 1, {}, {1, 1, 1}, true};
      return solved(problem, 1);
    };
    Simulation small = at(1e-4), tiny = at(1e-8);
    EXPECT_LT(tiny.progress().steps + tiny.progress().rejected_steps, 2 * small.progress().steps);
    EXPECT_LT(distance(small.snapshot(), tiny.snapshot()), 1e-3);
  }
}

}  // namespace
}  // namespace epochal
