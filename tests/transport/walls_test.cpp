// What crosses a wall: no mass, and the energy and momentum that it reports.
#include "studies/verification/flow_cases.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

/// Walls on all sides, of which no two are alike. They slide, and vary along themselves and in time.
Problem stirred_box(SchemeKind scheme, double epsilon, int axes) {
  Problem problem = with_scheme(mild_relaxation_case(epsilon), scheme);
  problem.model.collisions = Operator::boltzmann;
  problem.model.gamma = 1;
  problem.velocity = {4, false};
  problem.grid = {axes, {5, axes > 1 ? 4 : 1, axes > 2 ? 3 : 1}, {3, axes > 1 ? 2.0 : 1, axes > 2 ? 2.5 : 1}};
  problem.time.tolerance = 1e-2;
  for (int axis = 0; axis < axes; ++axis)
    for (const int upper : {0, 1}) {
      Wall& wall = problem.walls[axis][upper];
      wall.temperature = [=](const Place& place) {
        return 1 + 0.1 * axis + 1.5 * upper + 0.05 * place.position[(axis + 1) % 3] + std::sin(3 * place.time);
      };
      wall.varies_in_time = true;
      if (scheme == SchemeKind::limit) continue;
      wall.velocity[(axis + 1 + upper) % 3] = [](const Place& place) { return 0.3 + place.time; };
      if (upper == axis % 2) wall.accommodation = {0.6, 0.8};
    }
  return with_walls(problem, Boundary::wall);
}

struct Imbalance {
  double mass, momentum, energy;  ///< The last two over the change that there was
};

Imbalance imbalance_after(const Problem& problem, double end) {
  Simulation simulation(problem);
  const Summary start = simulation.summary();
  const Grid& grid = problem.grid;
  double energy = 0;
  std::vector<double> momentum(3), gained(3);
  while (simulation.progress().time < end) {
    simulation.step_towards(end);
    for (int axis = 0; axis < grid.axes; ++axis)
      for (const WallFlux& wall : simulation.summary().walls[axis]) {
        const double area = grid.length[0] * grid.length[1] * grid.length[2] / grid.length[axis];
        energy += simulation.progress().last_step * area * wall.heat_flux;
        for (int k = 0; k < 3; ++k) momentum[k] += simulation.progress().last_step * area * wall.stress[k];
      }
  }
  const Summary& now = simulation.summary();
  for (int k = 0; k < 3; ++k) gained[k] = now.momentum[k] - start.momentum[k];
  return {largest_difference(
              {now.species.light.mass / start.species.light.mass, now.species.heavy.mass / start.species.heavy.mass},
              {1, 1}),
          largest_difference(momentum, gained) / largest_size(gained),
          std::abs(energy / (now.energy - start.energy) - 1)};
}

TEST(SlowWalls, TheyKeepTheMassAndAccountForEnergyAndMomentum) {
  for (const SchemeKind scheme : {SchemeKind::ap, SchemeKind::runge_kutta, SchemeKind::limit})
    for (const int axes : {1, 2, 3})
      for (const double epsilon : {0.5, 0.02, 1e-4, 1e-8}) {
        if (scheme == SchemeKind::runge_kutta && epsilon < 0.1) continue;
        SCOPED_TRACE(name_of(scheme) + ", axes " + std::to_string(axes) + ", epsilon " +
                     testing::PrintToString(epsilon));
        const Imbalance imbalance = imbalance_after(stirred_box(scheme, epsilon, axes), 0.2);
        EXPECT_LT(imbalance.mass, 1e-13);
        EXPECT_LT(imbalance.momentum, 1e-12);
        EXPECT_LT(imbalance.energy, 1e-12 + 1e-16 / epsilon);  // The light flux is a difference of terms in 1/epsilon.
      }
}

TEST(Walls, UnderTheZeroCurrentFieldOnlyItsWorkIsLeftOver) {
  for (const SchemeKind scheme : {SchemeKind::ap, SchemeKind::limit})
    for (const double epsilon : {0.2, 1e-6}) {
      Problem problem = stirred_box(scheme, epsilon, 1);
      problem.model = usual_model(Operator::landau, epsilon);
      problem.model.zero_current = true;
      problem.grid.cells[0] = 20;
      const Imbalance imbalance = imbalance_after(problem, 0.2);
      EXPECT_LT(imbalance.mass, 1e-13);
      EXPECT_LT(imbalance.momentum, 1e-3);
      EXPECT_LT(imbalance.energy, 4e-4);
    }
}

TEST(Walls, AGasInEquilibriumWithThemStaysSo) {
  for (const double epsilon : {0.5, 1e-6}) {
    Problem problem = Plates{epsilon, epsilon, 1, 1}.problem(4, 5);
    for (Wall& wall : problem.walls[0]) wall = {constant(1), {Profile(), constant(0.7)}, {0.5, 0.9}};
    for (const Species s : both_species)
      problem.species[s].populations[0].velocity[1] = constant(s == light ? 0.7 * epsilon : 0.7);
    Simulation simulation = solved(problem, 1);
    EXPECT_LT(distance(simulation.snapshot(), Simulation(problem).snapshot()), 1e-10);
    EXPECT_NEAR(simulation.summary().walls[0][0].stress[0], 1, 1e-10) << "the pressure";
  }
}

TEST(SlowWalls, WithNoAccommodationTheyApproachAMirror) {
  for (const double epsilon : {0.5, 0.01}) {
    const auto gap = [&](Index cells) {
      Problem problem = without_forces(wave_case(Operator::boltzmann, epsilon, cells));
      problem.velocity.degree = 5;
      problem.time.tolerance = 1e-4;
      const std::array<double, 3> k = {pi / 10, 0, 0};
      for (const Species s : both_species)
        problem.species[s].populations = {maxwellian(harmonic(1, 0, 0.2, k), {}, harmonic(1, 0, 0.1, k))};
      for (Wall& wall : problem.walls[0]) wall = {constant(1.3), {}, {0, 0}};
      return distance(solved(with_walls(problem, Boundary::wall), 2).snapshot(),
                      solved(with_walls(problem, Boundary::mirror), 2).snapshot());
    };
    const double coarse = gap(16), fine = gap(32);
    EXPECT_LT(fine, 1e-3);
    EXPECT_GT(observed_order(coarse, fine), 1.7);
  }
}

TEST(Walls, WithNoAccommodationTheLimitSystemsAreMirrors) {
  Problem problem = with_scheme(without_forces(wave_case(Operator::boltzmann, 1e-4, 8)), SchemeKind::limit);
  for (Wall& wall : problem.walls[0]) wall = {constant(3), {}, {0, 0}};
  EXPECT_LT(distance(solved(with_walls(problem, Boundary::wall), 0.5).snapshot(),
                     solved(with_walls(problem, Boundary::mirror), 0.5).snapshot()),
            1e-13);
}

// Such a distribution has a jump, so it converges slowly: best at odd degrees for heat, and at even ones for shear.
TEST(SlowWalls, WithoutCollisionsTheFluxesFollowTheAccommodation) {
  for (const bool shear : {false, true})
    for (const double accommodation : {1.0, 0.5}) {
      const Plates plates = {0.5, 1, shear ? 1 : 1.02, shear ? 0.01 : 0};
      Problem problem = plates.problem(shear ? 6 : 7, 3);
      problem.model.strength = {0, 0, 0};
      for (Wall& wall : problem.walls[0]) wall.accommodation = {accommodation, accommodation};
      const double heavy_arrivals = 0.5 / std::sqrt(2 * pi) * accommodation / (2 - accommodation);
      const double exact = heavy_arrivals * 0.02 * (shear ? 1 + plates.epsilon : 2 * (1 + 1 / plates.epsilon));
      EXPECT_NEAR(flux_between_walls(solved(problem, 30 * plates.gap()).summary(), shear) / exact, 1, 0.06);
    }
}

TEST(SlowWalls, AMeshThatIgnoresTheKnudsenLayerGivesFouriersLaw) {
  const Plates plates = {1, 1e-3, 1.01, 0};
  Problem problem = plates.problem(5, 8);
  const Profile temperature = [&](const Place& place) { return 1 + 0.01 * place.position[0] / plates.gap(); };
  for (const Species s : both_species)
    problem.species[s].populations = {
        maxwellian([&](const Place& place) { return 0.5025 / temperature(place); }, {}, temperature)};
  // Sone's conductivity and coefficient of the temperature jump.
  const double flux = 4.259 * std::sqrt(1.005) * 0.01 / plates.gap() / (1 + std::sqrt(pi) * 2.4 * plates.knudsen);
  EXPECT_NEAR(flux_between_walls(solved(problem, 2e5).summary(), false) / flux, 1, 0.01);
}

TEST(SlowWalls, AsEpsilonFallsTheyHoldTheLightTemperatureAsTheLimitSystemsDo) {
  const auto gap = [](Index cells) {
    Problem problem = with_walls(without_forces(wave_case(Operator::boltzmann, 1e-8, cells)), Boundary::wall);
    for (const Species s : both_species) problem.species[s].populations = {maxwellian(constant(1), {}, constant(1))};
    problem.walls[0] = {Wall{constant(1.2), {}}, Wall{constant(0.9), {}}};
    return largest_difference(solved(problem, 1).snapshot()["light/temperature"],
                              solved(with_scheme(problem, SchemeKind::limit), 1).snapshot()["light/temperature"]);
  };
  const double coarse = gap(32), fine = gap(64);
  EXPECT_LT(fine, 3e-3);
  EXPECT_GT(observed_order(coarse, fine), 1.8);
}

TEST(Walls, ThePapersSchemesRefuseThemByName) {
  for (const SchemeKind scheme : {SchemeKind::paper, SchemeKind::paper_semi_implicit, SchemeKind::paper_implicit})
    EXPECT_THAT(error_of([&] {
                  return Simulation(with_scheme(Plates{0.5, 1, 2, 0}.problem(4, 4), scheme, 1e-3));
                }),
                testing::ContainsRegex(name_of(scheme) + ".* has no wall"));
}

}  // namespace
}  // namespace epochal
