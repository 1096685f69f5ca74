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

TEST(SlowBench, TheShockMeetsItsAnswersWithIterations) {
  for (const bool axial : {false, true}) {
    const BenchCase bench = {true, axial, {16}, BenchCase::usual_steps, true};
    Simulation simulation =
        solved(bench.problem(), bench.problem().time.step * (BenchCase::warm_up_steps + bench.steps));
    EXPECT_STREQ(verdict_on(bench.checks(simulation)), "pass");
    EXPECT_GT(simulation.progress().mean_iterations(), 3);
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
  const Problem problem = BenchCase{false, false, {8}}.problem();
  const CollisionTables tables = tables_for(problem);
  const TableSet set = TableSet::of_species(tables, problem.model);
  const TilePlan tiles(problem.modes(), set, {5, false, 1000, 1});
  auto done = static_cast<double>(tiles.entries.size());
  for (const TileBatch& batch : tiles.batches) {
    done += 2.0 * batch.radial_count * (2 * batch.lb + 1) * (1 + batch.orders) * problem.modes().run_length(batch.lb);
    for (int i = 0; i < batch.angular_count; ++i) {
      const AngularSum& sum = tiles.angular_sums[batch.first_angular + i];
      const int runs = sum.cosine == sum.sine ? 1 : 2, parts = (sum.level ? 1 : 0) + 2 * (sum.twins + sum.near_twins);
      done += 2 * sum.c_count * runs * parts * (1 + batch.orders * sum.height);
    }
  }
  double panels = 0;
  for (const Panel& panel : PanelPlan(Modes(8, true), set, {12, false, 1}).panels)
    panels += panel.height * panel.products;
  EXPECT_THAT(collision_multiply_adds(false) / done, testing::AllOf(testing::Gt(0.8), testing::Lt(1)));
  EXPECT_THAT(collision_multiply_adds(true) / panels, testing::AllOf(testing::Gt(0.6), testing::Lt(1)));
}

}  // namespace
}  // namespace epochal
