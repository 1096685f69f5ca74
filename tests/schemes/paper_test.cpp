#include "simulation/cost_estimate.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

constexpr SchemeKind paper_schemes[] = {SchemeKind::paper, SchemeKind::paper_semi_implicit, SchemeKind::paper_implicit};

TEST(SlowPaper, EachSchemeConvergesAtFirstOrderToAp) {
  for (const Operator collisions : both_operators) {
    Problem problem = mild_relaxation_case(0.3);
    problem.model = usual_model(collisions, 0.3);
    problem.velocity.degree = 4;
    problem.time.tolerance = 1e-5;
    const double end = collisions == Operator::landau ? 1 : 0.1;
    const Snapshot reference = solved(problem, end).snapshot();
    for (const SchemeKind scheme : paper_schemes) {
      std::vector<Snapshot> results;
      for (const int steps : {200, 400, 800})
        results.push_back(solved(with_scheme(problem, scheme, end / steps), end).snapshot());
      EXPECT_NEAR(observed_order(distance(results[0], results[1]), distance(results[1], results[2])), 1, 0.1);
      EXPECT_LT(distance(results[2], reference), 1e-3)
          << static_cast<int>(collisions) << ", " << static_cast<int>(scheme);
    }
  }
}

TEST(SlowPaper, WithSpaceTheDifferenceFromApFallsWithTheWidth) {
  for (const SchemeKind scheme : {SchemeKind::paper, SchemeKind::paper_semi_implicit}) {
    std::vector<double> gaps;
    for (const Index cells : {8, 16}) {
      Problem problem = wave_case(Operator::landau, 0.3, cells);
      gaps.push_back(distance(solved(with_scheme(problem, scheme, 1e-3), 0.05).snapshot(),
                              solved(with_scheme(problem, SchemeKind::ap, 1e-3), 0.05).snapshot()));
    }
    EXPECT_LT(gaps[1], gaps[0] / 2);
    EXPECT_LT(gaps[1], 1e-3);
  }
}

TEST(Paper, TheLightTemperatureFreezesWhenTheStepIsLong) {
  const Summary summary = solved(with_scheme(mild_relaxation_case(1e-3), SchemeKind::paper, 0.01), 1).summary();
  EXPECT_NEAR(summary.species.light.temperature, 1.2, 1e-3);
  EXPECT_GT(summary.species.heavy.temperature, 0.81);
}

TEST(SlowPaper, TheUnpenalisedSchemesReachTheLimitOfAMixtureAtRest) {
  Problem problem = mild_relaxation_case(1e-3);
  problem.velocity.degree = 5;
  for (const SchemeKind scheme : {SchemeKind::paper_semi_implicit, SchemeKind::paper_implicit})
    EXPECT_NEAR(solved(with_scheme(problem, scheme, 0.02), 1).summary().species.light.temperature, 1.083, 3e-3);
}

TEST(Paper, ALongStepGetsAWarning) {
  for (const SchemeKind scheme : paper_schemes) {
    const auto warnings = [&](double epsilon, double step) {
      const Problem problem = with_scheme(mild_relaxation_case(epsilon), scheme, step);
      return estimate_cost(problem, tables_for(problem), 1).warnings;
    };
    EXPECT_THAT(warnings(0.3, 1e-3), testing::IsEmpty());
    EXPECT_THAT(warnings(1e-8, 0.1), testing::ElementsAre(testing::HasSubstr("measured to be right")));
  }
}

TEST(Paper, ALightDriftBlowsUpWithItsCause) {
  Problem problem = with_scheme(mild_relaxation_case(0.0233), SchemeKind::paper, 0.02);
  problem.species.light.populations[0].velocity[0] = constant(0.1);
  EXPECT_THAT(error_of<RunError>([&] { solved(problem, 1); }),
              testing::AllOf(testing::HasSubstr("light species"), testing::HasSubstr("shorter time.step")));
}

}  // namespace
}  // namespace epochal
