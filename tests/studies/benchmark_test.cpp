#include "collision/panel_plan.hpp"
#include "collision/tile_plan.hpp"
#include "studies/benchmark/cases.hpp"
#include "studies/benchmark/work.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

std::vector<Check> bench_checks(const BenchCase& bench, SchemeKind scheme, double charge = 1) {
  Problem problem = bench.problem();
  const double end = problem.time.step * (BenchCase::warm_up_steps + bench.steps);
  problem.model.charge = charge;
  if (scheme != SchemeKind::ap) problem = with_scheme(problem, scheme);
  Simulation simulation = solved(problem, end);
  return bench.checks(simulation);
}

TEST(SlowBench, TheStoredAnswersAreMetAndAgreeWithTheExplicitScheme) {
  for (const BenchCase& bench :
       {BenchCase{false, false, {8}}, BenchCase{false, true, {8}}, BenchCase{true, true, {8}},
        BenchCase{true, false, {8}}, BenchCase{true, false, {8, 8}}, BenchCase{true, false, {8, 8, 8}}}) {
    EXPECT_STREQ(verdict_on(bench_checks(bench, SchemeKind::ap)), "pass");
    // They differ by the error of twelve steps that do not resolve the first transient.
    for (const Check& check : bench_checks(bench, SchemeKind::runge_kutta))
      EXPECT_NEAR(check.computed, check.reference, 1e-3) << check.name;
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
