#include "collision/batch_plan.hpp"
#include "collision/panel_plan.hpp"
#include "studies/benchmark/answers.hpp"
#include "studies/benchmark/work.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

/// With each of the benchmark's steps divided into `parts`.
std::vector<Check> checks_after(const BenchCase& bench, SchemeKind scheme, double charge = 1, int parts = 1) {
  Problem problem = bench.problem();
  const double end = problem.time.step * (BenchCase::warm_up_steps + bench.steps);
  problem.model.charge = charge;
  problem = with_scheme(problem, scheme, problem.time.step / parts);
  Simulation simulation = solved(problem, end);
  return bench_checks(bench, simulation);
}

const BenchCase gas = {true, false, {8, 16, 8}, BenchCase::usual_steps, false, true};

TEST(SlowBench, TheStoredAnswersAreMet) {
  for (const BenchCase& bench :
       {BenchCase{false, false, {8}}, BenchCase{false, true, {8}}, BenchCase{true, true, {8}},
        BenchCase{true, false, {8}}, BenchCase{true, false, {8, 8}}, BenchCase{true, false, {8, 8, 8}}, gas})
    EXPECT_STREQ(verdict_on(checks_after(bench, SchemeKind::ap)), "pass");
}

TEST(SlowBench, AsItsStepShrinksItMeetsTheExplicitScheme) {
  for (const BenchCase& bench : {BenchCase{false, false, {8}}, BenchCase{false, true, {8}}, BenchCase{true, true, {8}},
                                 BenchCase{true, false, {8}}, BenchCase{true, false, {8, 8}}}) {
    const std::vector<Check> exact = checks_after(bench, SchemeKind::runge_kutta, 1, 8),
                             coarse = checks_after(bench, SchemeKind::ap, 1, 16),
                             fine = checks_after(bench, SchemeKind::ap, 1, 32);
    ASSERT_EQ(exact.size(), 8);
    for (std::size_t i = 0; i < 6; ++i) {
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
    EXPECT_STREQ(verdict_on(bench_checks(bench, simulation)), "pass");
    EXPECT_GT(simulation.progress().mean_iterations(), 3);
  }
}

TEST(Bench, TheVerdictFollowsTheAnswer) {
  EXPECT_STREQ(verdict_on(checks_after({true, true, {24}}, SchemeKind::ap)), "pass");
  EXPECT_STREQ(verdict_on(checks_after({true, true, {24}}, SchemeKind::ap, 1 + 1e-6)), "fail");
  EXPECT_STREQ(verdict_on(checks_after({true, true, {9}}, SchemeKind::ap)), "no-reference");
}

TEST(SlowBench, TheGasMeetsTheExplicitScheme) {
  for (const Check& check : checks_after(gas, SchemeKind::runge_kutta))
    EXPECT_NEAR(check.computed, check.reference, 1e-4 * greater(1.0, std::abs(check.reference))) << check.name;
}

TEST(Bench, ATinyErrorInOneModeFailsWhetherItRepeatsOrNot) {
  const BenchCase bench = {true, true, {64}};
  for (const std::size_t stride : {8, 64}) {
    Simulation simulation =
        solved(bench.problem(), bench.problem().time.step * (BenchCase::warm_up_steps + bench.steps));
    ASSERT_STREQ(verdict_on(bench_checks(bench, simulation)), "pass");
    std::vector<double> values = simulation.array("heavy");
    for (std::size_t cell = 3; cell < 64; cell += stride) values[cell * simulation.array_rows("heavy") + 20] -= 1e-8;
    simulation.set_array("heavy", values);
    EXPECT_STREQ(verdict_on(bench_checks(bench, simulation)), "fail");
  }
}

double collision_multiply_adds(bool axial) {
  const Problem problem = BenchCase{false, axial, {8}}.problem();
  return needed_work(problem, tables_for(problem))[0].flops / 2;
}

TEST(Bench, NoMoreCollisionWorkIsCountedThanThePlansHold) {
  const Problem problem = BenchCase{false, false, {8}}.problem();
  const CollisionTables tables = tables_for(problem);
  const UnlikeEntries unlike(tables, two_species, 1);
  const BatchPlan batches(problem.modes(), 10, {3, 6, 600, false, 1});
  auto done = static_cast<double>(batches.unlike_entries(unlike).size());
  for (const AngularSum& sum : batches.angular_sums)
    done += (2 * sum.end_m - 1) * (2 * sum.lb + 1) * 2 * (1 + 2 * sum.count);
  for (const auto* sums : {&batches.like_sums, &batches.unlike_sums})
    for (const RadialSum& sum : *sums) done += sum.columns * sum.rate_count * sum.m_count;

  PanelPlan plan(Modes(8, true), 10, {12, false, 1});
  const NegligibleEntries negligible(unlike, 8, problem.model.epsilon);
  plan.add_unlike(unlike, &negligible);
  for (const Species s : both_species) plan.add_like(tables.like[s]);
  const auto panels = static_cast<double>(plan.entries.size());
  EXPECT_THAT(collision_multiply_adds(false) / done, testing::AllOf(testing::Gt(0.7), testing::Lt(1)));
  EXPECT_THAT(collision_multiply_adds(true) / panels, testing::AllOf(testing::Gt(0.6), testing::Lt(1)));
}

}  // namespace
}  // namespace epochal
