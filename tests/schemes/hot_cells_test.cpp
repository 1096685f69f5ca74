// Cells whose closure has a hot part.
#include "support/helpers.hpp"

namespace epochal {
namespace {

/// A tenth of either species is `contrast` times as hot as the rest.
Problem with_hot_tails(Operator collisions, double epsilon, const Profile& contrast) {
  Problem problem = relaxation_case(collisions, epsilon);
  problem.velocity.degree = 6;
  for (const Species s : both_species)
    problem.species[s].populations = {maxwellian(constant(0.9), {constant(s == heavy ? 0.3 : 0)}, constant(1)),
                                      maxwellian(constant(0.1), {}, contrast)};
  return problem;
}

double light_collision_time(const Problem& problem) {
  return square(problem.model.epsilon) * (problem.model.collisions == Operator::landau ? 1 : 0.1);
}

TEST(HotCells, NeitherTheyNorQuietOnesDependOnTheirPack) {
  const auto contrast_of = [](Index cell) { return cell % 3 == 1 ? 4 + static_cast<double>(cell) : 1.1; };
  for (const Operator collisions : both_operators)
    for (const double epsilon : {0.5, 0.02}) {
      const auto modes_of = [&](Index first, Index cells) {
        Problem problem =
            with_hot_tails(collisions, epsilon, [=](const Place& place) { return contrast_of(first + place.cell); });
        problem.grid.cells[0] = cells;
        problem.time.step = light_collision_time(problem) / 20;
        const Simulation simulation = solved(problem, 5 * problem.time.step);
        return PerSpecies<std::vector<double>>{simulation.array("light"), simulation.array("heavy")};
      };
      const PerSpecies<std::vector<double>> together = modes_of(0, 11);
      for (const Index cell : {0, 1, 4, 9, 10}) {
        const PerSpecies<std::vector<double>> alone = modes_of(cell, 1);
        for (const Species s : both_species)
          EXPECT_TRUE(std::equal(alone[s].begin(), alone[s].end(), &together[s][cell * alone[s].size()]))
              << name_of(s) << ", cell " << cell << ", epsilon " << epsilon;
      }
    }
}

TEST(HotCells, TheTailThatIsWatchedIsTheCores) {
  const Problem problem = with_hot_tails(Operator::boltzmann, 1, constant(10));
  const std::vector<Gaussian> gaussians = evaluate(problem.species.light, {});
  EXPECT_GT(tail_of(gaussians, frame_for(gaussians, true), 6), 5);
  EXPECT_LT(Simulation(problem).summary().species.light.tail, 0.2);
}

TEST(SlowHotCells, EveryPenaltyConvergesToTheExplicitScheme) {
  for (const Operator collisions : both_operators)
    for (const double epsilon : {0.5, 0.04}) {
      Problem problem = with_hot_tails(collisions, epsilon, constant(6));
      const double end = 2 * light_collision_time(problem);
      const std::vector<double> exact =
          solved(with_scheme(problem, SchemeKind::runge_kutta, end / 400), end).array("light");
      const auto order_of = [&](PenaltyKind penalty, int order) {
        const auto error = [&](int steps) {
          problem.time = {SchemeKind::ap, penalty, order, 1e-3, end / steps};
          return largest_difference(solved(problem, end).array("light"), exact);
        };
        return observed_order(error(100), error(200));
      };
      for (const PenaltyKind penalty : {PenaltyKind::linearized, PenaltyKind::bgk, PenaltyKind::fokker_planck})
        EXPECT_NEAR(order_of(penalty, 1), 1, 0.15)
            << "penalty " << static_cast<int>(penalty) << ", epsilon " << epsilon;
      EXPECT_NEAR(order_of(PenaltyKind::linearized, 2), 2, 0.2) << "epsilon " << epsilon;
    }
}

TEST(HotCells, FullVelocitySpaceAgreesWithAxialUnderEveryPenalty) {
  for (const PenaltyKind penalty : {PenaltyKind::linearized, PenaltyKind::bgk, PenaltyKind::fokker_planck})
    for (const double epsilon : {0.5, 0.02}) {
      Problem problem = with_hot_tails(Operator::boltzmann, epsilon, harmonic(5, 3, 0, {2 * pi / 10, 0, 0}));
      problem.grid = {1, {6, 1, 1}, {10, 1, 1}};
      problem.time = {SchemeKind::ap, penalty, 1, 1e-3, light_collision_time(problem)};
      const Snapshot axial = solved(problem, 6 * problem.time.step).snapshot();
      problem.velocity.axial = false;
      const Snapshot full = solved(problem, 6 * problem.time.step).snapshot();
      for (const Quantity& quantity : axial.quantities)
        EXPECT_LT(largest_difference(quantity.values, full[quantity.name]), 1e-12) << quantity.name;
    }
}

constexpr Index spot_cells = 14;
constexpr const char* spot_scalars[] = {"light/density", "light/temperature", "heavy/density", "heavy/temperature"};

/// A quarter of a spot ten times hotter than its surroundings, once it has expanded.
Snapshot hot_spot(bool limited) {
  Problem problem = relaxation_case(Operator::boltzmann, 0.3);
  problem.velocity = {5, false};
  problem.grid = {2, {spot_cells, spot_cells, 1}, {7, 7, 1}, {}, limited};
  const Profile temperature = [](const Place& place) {
    return 1 + 9 * std::exp(-(square(place.position[0]) + square(place.position[1])) / 4);
  };
  for (const Species s : both_species) problem.species[s].populations = {maxwellian(constant(1), {}, temperature)};
  problem.time.tolerance = 1e-2;
  return solved(with_walls(problem, Boundary::mirror), 0.5).snapshot();
}

TEST(SlowHotCells, ASpotTenTimesHotterStaysRound) {
  for (const bool limited : {false, true}) {
    const Snapshot end = hot_spot(limited);
    EXPECT_LT(end["heavy/density"][0], 0.7);
    for (const char* name : spot_scalars) {
      const std::vector<double>& values = end[name];
      const auto at = [&](Index i, Index j) { return values[i + spot_cells * j]; };
      std::vector<double> transposed(values.size());
      for (Index cell = 0; cell < square(spot_cells); ++cell)
        transposed[cell] = at(cell / spot_cells, cell % spot_cells);
      // The limiter takes each mode by itself, and the modes single out x.
      EXPECT_LT(largest_difference(values, transposed), limited ? 1e-3 : 1e-12) << name;

      // Pairs of cells at one radius, near an axis and near the diagonal.
      const double bulge =
          largest_difference({at(3, 0), at(6, 0), at(8, 0), at(10, 1)}, {at(2, 2), at(5, 3), at(6, 5), at(7, 7)});
      const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
      EXPECT_LT(bulge / (*greatest - *least), 0.03) << name;
    }
  }
}

}  // namespace
}  // namespace epochal
