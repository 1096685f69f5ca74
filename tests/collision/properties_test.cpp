// Properties of the collision kernel on random models and random states.
#include <random>

#include "collision/plain_sum.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

using Vector = std::array<double, 3>;

/// Long runs of n have code of their own. At the top degree the plain sum is affordable only with axial symmetry.
constexpr int high_seed = 16, top_seed = 17;

class CollisionProperties : public testing::TestWithParam<int> {
 protected:
  CollisionProperties() : random_(GetParam()) {
    const int seed = GetParam();
    const double epsilons[] = {1, 0.3, 0.0233, 1e-4, 1e-10};
    problem_ = relaxation_case(both_operators[seed % 2], epsilons[seed % 5]);
    Model& model = problem_.model;
    model.gamma = seed < 2 ? -3 : between(-3, 2);
    model.charge = between(1, 3);
    for (const int pairing : {light_light, light_heavy, heavy_heavy}) {
      model.strength[pairing] = between(0.5, 2);
      model.scattering[pairing] = [slope = between(-1, 1)](double c) { return 1 + slope * c; };
    }
    problem_.velocity = {seed == top_seed ? max_degree : seed == high_seed ? 11 : 3 + seed % 7, seed % 3 == 2};
    problem_.velocity.planar = seed % 3 == 1;
    const int products[] = {0, all_products, problem_.velocity.degree, problem_.velocity.degree + 1};
    problem_.velocity.products = products[seed % 4];
    problem_.grid.cells[0] = 1 + 2 * seed;
  }

  double between(double low, double high) { return std::uniform_real_distribution<double>(low, high)(random_); }

  /// Every mode and every frame is random. A tail of the usual size brings hot parts into most cells.
  Simulation random_state(double tail = 0.1) {
    Simulation simulation(problem_);
    const Modes modes = problem_.modes();
    const std::vector<Mode> list = modes.list();
    for (const Species s : both_species) {
      std::vector<double> state = simulation.array(name_of(s));
      for (double* cell = state.data(); cell < state.data() + state.size(); cell += modes.rows()) {
        for (int row = 0; row < modes.size(); ++row)
          cell[row] = row == Modes::mass ? between(0.5, 2)
                                         : between(-1, 1) * (list[row].degree() < modes.degree() - 1 ? 0.1 : tail);
        for (int axis = 0; moving_frames(problem_)[s] && axis < modes.components(); ++axis)
          cell[modes.frame_velocity(axis)] = between(-0.7, 0.7);
        cell[modes.frame_temperature()] = between(0.5, 2);
      }
      simulation.set_array(name_of(s), state);
    }
    return simulation;
  }

  /// A few Maxwellians for each species, with their velocities turned about the axis (2, -1, 2).
  Problem turned_beams(std::mt19937_64 random, double angle) {
    random_ = random;
    Problem problem = problem_;
    problem.velocity.axial = problem.velocity.planar = false;
    problem.grid.cells[0] = 1;
    for (const Species s : both_species) {
      problem.species[s].populations.clear();
      for (int beam = 0; beam < 4; ++beam) {
        const Vector v = turned({between(-0.7, 0.7), between(-0.7, 0.7), between(-0.7, 0.7)}, angle);
        problem.species[s].populations.push_back(maxwellian(
            constant(between(0.2, 1)), {constant(v[0]), constant(v[1]), constant(v[2])}, constant(between(0.8, 1.2))));
      }
    }
    return problem;
  }

  static Vector turned(const Vector& v, double angle) {
    const Vector k = {2.0 / 3, -1.0 / 3, 2.0 / 3};
    const double along = (k[0] * v[0] + k[1] * v[1] + k[2] * v[2]) * (1 - std::cos(angle));
    Vector result = {};
    for (int i = 0; i < 3; ++i)
      result[i] = v[i] * std::cos(angle) +
                  (k[(i + 1) % 3] * v[(i + 2) % 3] - k[(i + 2) % 3] * v[(i + 1) % 3]) * std::sin(angle) + k[i] * along;
    return result;
  }

  std::mt19937_64 random_;
  Problem problem_;
};

TEST_P(CollisionProperties, TheKernelEqualsThePlainSum) {
  Simulation simulation = random_state(4e-4);
  const Modes modes = problem_.modes();
  const CollisionTables tables = tables_for(problem_);
  const PlainSum plain_sum(modes, problem_.model, tables, products_of(problem_));
  const PerSpecies<std::vector<double>> state = {simulation.array("light"), simulation.array("heavy")},
                                        rates = simulation.collision_rates();
  for (Index cell = 0; cell < problem_.grid.cells[0]; ++cell) {
    const PerSpecies<std::vector<double>> expected =
        plain_sum(&state.light[cell * modes.rows()], &state.heavy[cell * modes.rows()]);
    const auto theta = [&](Species s) { return state[s][cell * modes.rows() + modes.frame_temperature()]; };
    // As docs/method.md says, the axial kernel may leave out terms of this size.
    const bool pruned = modes.axial() && problem_.model.epsilon < 0.2 && theta(heavy) <= 2 * theta(light);
    const double tolerance = pruned ? 1e-10 : 1e-12;
    for (const Species s : both_species) {
      const double* first = &rates[s][cell * modes.size()];
      EXPECT_LT(largest_difference({first, first + modes.size()}, expected[s]), tolerance * largest_size(expected[s]))
          << name_of(s) << " in cell " << cell;
    }
  }
}

TEST(Collisions, WhatIsLeftOutIsNegligibleHoweverColdTheHeavyGas) {
  for (const Operator collisions : both_operators)
    for (const double temperature : {1.0, 1e-2, 1e-4}) {
      Problem problem = relaxation_case(collisions, 0.0233);
      problem.species.heavy.populations[0].temperature = {constant(1.2 * temperature), constant(temperature),
                                                          constant(temperature)};
      problem.species.light.populations[0].temperature[0] = constant(2.4);
      Simulation simulation(problem);
      const CollisionTables tables = tables_for(problem);
      const auto whole = PlainSum(problem.modes(), problem.model, tables, 10)(simulation.array("light").data(),
                                                                              simulation.array("heavy").data());
      for (const Species s : both_species)
        EXPECT_LT(largest_difference(simulation.collision_rates()[s], whole[s]), 1e-10 * largest_size(whole[s]))
            << temperature;
    }
}

TEST(Collisions, AmongMaxwellMoleculesTheBoundOnTheProductsLosesNothing) {
  const auto rates = [](double gamma, int products) {
    Problem problem = relaxation_case(Operator::boltzmann, 0.3);
    problem.model.gamma = gamma;
    problem.velocity.axial = false;
    problem.velocity.products = products;
    problem.species.light.populations[0].temperature = {constant(2.4), constant(2), constant(1.7)};
    problem.species.heavy.populations[0].temperature[1] = constant(0.25);
    return Simulation(problem).collision_rates().light;
  };
  EXPECT_LT(largest_difference(rates(0, 8), rates(0, all_products)), 1e-13);
  EXPECT_GT(largest_difference(rates(1, 8), rates(1, 0)), 1e-6);
  EXPECT_EQ(rates(1, 0), rates(1, 10));
}

TEST(Collisions, TablesThatLackProductsAreNotUsedForThem) {
  Problem problem = relaxation_case(Operator::landau, 0.3);
  problem.species.light.populations[0].temperature[0] = constant(3);
  const CollisionTables least = least_tables_for(problem);
  const std::vector<double> bounded = Simulation(problem, least).collision_rates().light;
  EXPECT_EQ(Simulation(problem, tables_for(problem)).collision_rates().light, bounded);
  problem.velocity.products = all_products;
  EXPECT_EQ(Simulation(problem, least).collision_rates().light, Simulation(problem).collision_rates().light);
  EXPECT_NE(Simulation(problem, least).collision_rates().light, bounded);
}

TEST_P(CollisionProperties, MassMomentumAndEnergyAreConserved) {
  Simulation simulation = random_state();
  const Modes modes = problem_.modes();
  const PerSpecies<std::vector<double>> state = {simulation.array("light"), simulation.array("heavy")},
                                        rates = simulation.collision_rates();
  for (Index cell = 0; cell < problem_.grid.cells[0]; ++cell) {
    PerSpecies<std::vector<double>> gains;  // Of the momentum's components, and last of the energy
    for (const Species s : both_species) {
      const double *f = &state[s][cell * modes.rows()], *rate = &rates[s][cell * modes.size()],
                   theta = f[modes.frame_temperature()];
      EXPECT_EQ(rate[Modes::mass], 0);
      double energy = std::sqrt(1.5) * theta * rate[Modes::energy];
      for (int axis = 0; axis < modes.components(); ++axis) {
        const double force = std::sqrt(theta) * rate[modes.momentum(axis)];
        gains[s].push_back(s == light ? -problem_.model.epsilon * force : force);
        energy += f[modes.frame_velocity(axis)] * force;
      }
      gains[s].push_back(s == light ? -energy : energy);
    }
    EXPECT_LT(largest_difference(gains.light, gains.heavy), 1e-13 * largest_size(gains.heavy));
  }
}

TEST_P(CollisionProperties, RotationKeepsTheNormOfEveryRun) {
  const std::mt19937_64 random = random_;
  std::vector<PerSpecies<std::vector<double>>> norms;
  for (const double angle : {0.0, 1.1}) {
    const Problem problem = turned_beams(random, angle);
    const PerSpecies<std::vector<double>> rates = Simulation(problem).collision_rates();
    const Modes radial(problem.velocity.degree, true);
    norms.push_back({std::vector<double>(radial.size()), std::vector<double>(radial.size())});
    for (const Species s : both_species)
      for (const Mode& mode : problem.modes().list()) {
        double& norm = norms.back()[s][radial.row(mode.n, mode.l, 0)];
        norm = std::hypot(norm, rates[s][problem.modes().row(mode.n, mode.l, mode.m)]);
      }
  }
  for (const Species s : both_species)
    EXPECT_LT(largest_difference(norms[0][s], norms[1][s]), 1e-12 * largest_size(norms[0][s]));
}

TEST_P(CollisionProperties, ACommonMaxwellianIsInEquilibrium) {
  const double temperature = between(0.5, 2), epsilon = problem_.model.epsilon;
  // A light frame at rest holds a drift only up to a truncation of order drift^degree.
  const double drift = between(0.5, 1) * (moving_frames(problem_).light ? 5 : std::min(1.0, 1e-4 / epsilon));
  problem_.species.light.populations = {
      maxwellian(constant(between(0.5, 2)), {constant(epsilon * drift)}, constant(temperature))};
  problem_.species.heavy.populations = {
      maxwellian(constant(between(0.5, 2)), {constant(drift)}, constant(temperature))};
  const PerSpecies<std::vector<double>> rates = Simulation(problem_).collision_rates(),
                                        disturbed = random_state().collision_rates();
  for (const Species s : both_species) EXPECT_LT(largest_size(rates[s]), 1e-12 * largest_size(disturbed[s]));
}

INSTANTIATE_TEST_SUITE_P(Seeds, CollisionProperties, testing::Range(0, 14));
INSTANTIATE_TEST_SUITE_P(SlowSeeds, CollisionProperties, testing::Values(high_seed, top_seed));

TEST(SlowCollisions, TheTopDegreeIsSelfAdjointAndFiniteAtTheLeastEpsilon) {
  Problem problem = relaxation_case(Operator::boltzmann, 1e-10);
  problem.velocity = {max_degree, false};
  const CollisionTables tables = tables_for(problem);
  for (int l = 0; l <= max_degree; ++l)
    for (const Matrix& block :
         {tables.linear_like(light, l), tables.linear_unlike(light, l), tables.linear_unlike(heavy, l)})
      for (int i = 0; i < block.size(); ++i)
        for (int j = 0; j < i; ++j) EXPECT_NEAR(block(i, j), block(j, i), 2e-10);
  Simulation full(problem, tables);
  problem.velocity.axial = true;
  Simulation axial(problem, tables);
  for (Simulation* simulation : {&full, &axial})
    for (int step = 0; step < 3; ++step) simulation->step_towards(1);
  EXPECT_LT(distance(full.snapshot(), axial.snapshot()), 1e-14);
}

}  // namespace
}  // namespace epochal
