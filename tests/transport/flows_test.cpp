// Flows whose exact or qualitative answer is known.
#include "support/helpers.hpp"

namespace epochal {
namespace {

TEST(SlowFlows, HydrostaticBalanceConvergesAtSecondOrder) {
  for (const SchemeKind scheme : {SchemeKind::ap, SchemeKind::limit}) {
    std::vector<double> errors;
    for (const Index cells : {16, 32}) {
      Problem problem = with_scheme(wave_case(Operator::boltzmann, 0.0233, cells), scheme);
      const std::array<double, 3> k = {2 * pi / 10, 0, 0};
      for (const Species s : both_species) {  // n = exp(-potential / T), with T = 1
        const double depth = s == light ? 0.3 : -0.5;
        const Profile density = [potential = harmonic(0, 0, depth, k)](const Place& place) {
          return std::exp(-potential(place));
        };
        problem.species[s] = {{maxwellian(density, {}, constant(1))}, {harmonic(0, depth * k[0], 0, k)}};
      }
      errors.push_back(distance(Simulation(problem).snapshot(), solved(problem, 2).snapshot()));
    }
    EXPECT_LT(errors[1], 1e-2);
    EXPECT_GT(observed_order(errors[0], errors[1]), 1.8);
  }
}

TEST(SlowFlows, TheIonAcousticWaveConvergesAtSecondOrder) {
  const auto error = [](SchemeKind scheme, Index cells) {
    return std::abs(
        measure_ion_acoustic_wave(scheme, cells, [](const Problem& problem) { return Simulation(problem); }) -
        ion_acoustic_exponent);
  };
  for (const SchemeKind scheme : {SchemeKind::ap, SchemeKind::limit})
    EXPECT_GT(observed_order(error(scheme, 96), error(scheme, 192)), 1.8);
}

TEST(Flows, AForceThatVariesInTimeGivesItsExactImpulse) {
  for (const SchemeKind scheme : {SchemeKind::ap, SchemeKind::runge_kutta, SchemeKind::limit}) {
    Problem problem = with_scheme(mild_relaxation_case(0.3), scheme, 0.004);
    problem.velocity.degree = 4;
    problem.species.heavy.force = {[](const Place& place) { return std::sin(3 * place.time); }};
    problem.species.heavy.force_varies_in_time = true;
    EXPECT_NEAR(solved(problem, 0.5).summary().momentum[0], (1 - std::cos(1.5)) / 3, 5e-5);
  }
}

TEST(Flows, AWeakForceDrivesTheDriftOfTheMobility) {
  constexpr double force = 1e-4;
  Problem problem = mild_relaxation_case(1e-4);
  for (const Species s : both_species)
    problem.species[s] = {{maxwellian(constant(1), {}, constant(1))}, {constant(s == light ? force : -force)}};
  for (const SchemeKind scheme : {SchemeKind::ap, SchemeKind::limit})
    EXPECT_NEAR(solved(with_scheme(problem, scheme), 0.01).snapshot()["light/velocity"][0] / (1e-4 * force), 7.382907,
                1e-4);
}

Problem shock_tube(double epsilon, Boundary boundary, Index cells, double length) {
  Problem problem = relaxation_case(Operator::boltzmann, epsilon);
  problem.velocity.degree = 6;
  problem.grid = {1, {cells, 1, 1}, {length, 1, 1}};
  const auto jump = [length](double right) {
    return [=](const Place& place) { return place.position[0] < length / 2 ? 1 : right; };
  };
  for (const Species s : both_species) problem.species[s].populations = {maxwellian(jump(0.125), {}, jump(0.8))};
  return with_walls(problem, boundary);
}

/// The largest zigzag among three successive second differences near either end, over the value there.
double ripple(const std::vector<double>& v) {
  double largest = 0;
  for (std::size_t i = 2; i + 2 < v.size(); ++i) {
    const auto bend = [&](std::size_t j) { return v[j - 1] - 2 * v[j] + v[j + 1]; };
    if ((i < 10 || i + 10 >= v.size()) && bend(i - 1) * bend(i) < 0 && bend(i) * bend(i + 1) < 0)
      largest = std::max(largest, std::min({std::abs(bend(i - 1)), std::abs(bend(i)), std::abs(bend(i + 1))}) / v[i]);
  }
  return largest;
}

TEST(SlowFlows, ShockTubesRunWithoutARippleAtAnyBoundary) {
  for (const Boundary boundary : {Boundary::periodic, Boundary::mirror, Boundary::outflow, Boundary::reservoir})
    for (const double epsilon : {0.3, 0.0233, 1e-4}) {
      const Snapshot snapshot = solved(shock_tube(epsilon, boundary, 64, 32), 12).snapshot();
      EXPECT_GT(snapshot["heavy/density"].back(), 0.14) << "the shock should have reached the end";
      for (const char* name : {"light/density", "light/temperature", "heavy/density", "heavy/temperature"})
        EXPECT_LT(ripple(snapshot[name]), 1e-3)
            << name << ", boundary " << static_cast<int>(boundary) << ", epsilon " << epsilon;
    }
}

TEST(SlowFlows, TheLimitSystemFindsTheExactStarStateOfAShockTube) {
  // With next to no light gas, the heavy one solves Sod's problem for a ratio of heats of 5/3.
  Problem problem = with_scheme(shock_tube(1e-4, Boundary::outflow, 400, 4000), SchemeKind::limit);
  problem.species.light.populations = {maxwellian(constant(1e-7), {}, constant(1))};
  const Snapshot snapshot = solved(problem, 800).snapshot();
  constexpr std::size_t behind_the_shock = 300;
  EXPECT_NEAR(snapshot["heavy/pressure"][6 * behind_the_shock], 0.29395, 1e-3);
  EXPECT_NEAR(snapshot["heavy/velocity"][3 * behind_the_shock], 0.84119, 2e-3);
}

TEST(SlowFlows, TheZeroCurrentFieldKeepsAPlasmaNeutralAndApproachesItsLimit) {
  std::vector<double> gaps, charges;
  for (const Index cells : {64, 128}) {
    Problem problem = without_forces(wave_case(Operator::landau, 1e-6, cells));
    problem.model.zero_current = true;
    const std::array<double, 3> k = {2 * pi / 10, 0, 0};
    problem.species.light.populations = {
        maxwellian(harmonic(1, 0, 0.2, k), {harmonic(0, 0.3e-6, 0, k)}, harmonic(1, 0.1, 0, k))};
    const Snapshot kinetic = solved(problem, 0.3).snapshot(),
                   fluid = solved(with_scheme(problem, SchemeKind::limit), 0.3).snapshot();
    EXPECT_GT(largest_size(fluid["electric_field"]), 0.05);
    gaps.push_back(largest_difference(kinetic["electric_field"], fluid["electric_field"]));
    charges.push_back(largest_difference(kinetic["light/density"], kinetic["heavy/density"]));
  }
  EXPECT_GT(observed_order(gaps[0], gaps[1]), 1.7);
  EXPECT_GT(observed_order(charges[0], charges[1]), 1.7);
  EXPECT_LT(charges[1], 1e-3);
}

}  // namespace
}  // namespace epochal
