#include "collision/panel_plan.hpp"
#include "collision/tile_plan.hpp"
#include "studies/benchmark/cases.hpp"
#include "studies/benchmark/work.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

/// With each of the benchmark's steps divided into `parts`.
std::vector<Check> bench_checks(const BenchCase& bench, SchemeKind scheme, double charge = 1, int parts = 1) {
  Problem problem = bench.problem();
  const double end = problem.time.step * (BenchCase::warm_up_steps + bench.steps);
  problem.model.charge = charge;
  problem = with_scheme(problem, scheme, problem.time.step / parts);
  Simulation simulation = solved(problem, end);
  return bench.checks(simulation);
}

TEST(SlowBench, TheStoredAnswersAreMet) {
  for (const BenchCase& bench :
       {BenchCase{false, false, {8}}, BenchCase{false, true, {8}}, BenchCase{true, true, {8}},
        BenchCase{true, false, {8}}, BenchCase{true, false, {8, 8}}, BenchCase{true, false, {8, 8, 8}}})
    EXPECT_STREQ(verdict_on(bench_checks(bench, SchemeKind::ap)), "pass");
}

TEST(SlowBench, AsItsStepShrinksItMeetsTheExplicitScheme) {
  for (const BenchCase& bench : {BenchCase{false, false, {8}}, BenchCase{false, true, {8}}, BenchCase{true, true, {8}},
                                 BenchCase{true, false, {8}}, BenchCase{true, false, {8, 8}}}) {
    const std::vector<Check> exact = bench_checks(bench, SchemeKind::runge_kutta, 1, 8),
                             coarse = bench_checks(bench, SchemeKind::ap, 1, 16),
                             fine = bench_checks(bench, SchemeKind::ap, 1, 32);
    ASSERT_FALSE(exact.empty());
    for (std::size_t i = 0; i < exact.size(); ++i) {
      // The stored answer has the error of twelve steps that do not resolve the first transient.
      EXPECT_NEAR(exact[i].reference, exact[i].computed, 1e-4) << exact[i].name;
      EXPECT_NEAR((4 * fine[i].computed - coarse[i].computed) / 3, exact[i].computed, 2e-9) << exact[i].name;
    }
  }
}

TEST(Bench, TheVerdictFollowsTheAnswer) {
  EXPECT_STREQ(verdict_on(bench_checks({true, true, {24}}, SchemeKind::ap)), "pass");
  EXPECT_STREQ(verdict_on(bench_checks({true, true, {24}}, SchemeKind::ap, 1 + 1e-6)), "fail");
  EXPECT_STREQ(verdict_on(bench_checks({true, true, {9}}, SchemeKind::ap)), "no-reference");
}

double collision_multiply_adds(bool axial) {
  const Problem problem = BenchCase{false, axial, {8}}.problem();
  return needed_work(problem, tables_for(problem))[0].flops / 2;
}

TEST(Bench, NoMoreCollisionWorkIsCountedThanThePlansHold) {
  const CollisionTables tables = tables_for(BenchCase{false, false, {8}}.problem());
  const TilePlan tiles(Modes(8, false), TableSet::of_species(tables, 1), 5);
  auto done = static_cast<double>(tiles.entries.size());
  for (int la = 0; la <= 8; ++la)
    for (int i = tiles.first_tile[la]; i < tiles.first_tile[la + 1]; ++i) {
      const Tile& tile = tiles.tiles[i];
      const int orders = tile.lb < tile.lc ? 2 : 1, runs = 2 * tile.lb + 1;
      done += 2 * runs * ((1 + orders) * tile.b_length * tile.height + (2 * la + 1) * (1 + orders * tile.height));
    }
  const auto panels =
      static_cast<double>(PanelPlan(Modes(8, true), TableSet::of_species(tables, 1), 26, 1).entries.size());
  EXPECT_THAT(collision_multiply_adds(false) / done, testing::AllOf(testing::Gt(0.8), testing::Lt(1)));
  EXPECT_THAT(collision_multiply_adds(true) / panels, testing::AllOf(testing::Gt(0.6), testing::Lt(1)));
}

}  // namespace
}  // namespace epochal
