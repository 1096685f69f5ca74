#include "benchmark/cases.hpp"

#include "benchmark/work.hpp"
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

TEST(Bench, TheCollisionWorkIsThatOfTheFactorisedSum) {
  const Problem problem = BenchCase{false, false, {8}}.problem();
  // The two stages take 96,546 and 26,957 multiply-adds, and a polynomial at most 23,870.
  const double stages = 2 * 96546 + 3 * 26957, multiply_adds = needed_work(problem, tables_for(problem))[0].flops / 2;
  EXPECT_GT(multiply_adds, stages);
  EXPECT_LT(multiply_adds, stages + 2 * 23870);
}

}  // namespace
}  // namespace epochal
