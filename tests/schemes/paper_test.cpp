#include "simulation/cost_estimate.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

constexpr SchemeKind paper_schemes[] = {SchemeKind::paper, SchemeKind::paper_semi_implicit, SchemeKind::paper_implicit};

/// The densities, velocities and temperatures at the end of a run: of a wave, their first Fourier coefficients.
std::vector<double> moments_at(const Problem& problem, double end) {
  const Snapshot snapshot = solved(problem, end).snapshot();
  const Index cells = problem.grid.total_cells();
  std::vector<double> moments;
  for (const Species s : both_species)
    for (const char* name : {"/density", "/velocity", "/temperature"}) {
      const std::vector<double>& values = snapshot[name_of(s) + std::string(name)];
      std::complex<double> sum = 0;
      for (Index cell = 0; cell < cells; ++cell)
        sum += values[cell * values.size() / cells] *
               std::polar(1.0 / static_cast<double>(cells),
                          2 * pi * problem.grid.centre(cell)[0] / problem.grid.length[0]);
      moments.insert(moments.end(), {sum.real(), sum.imag()});
    }
  return moments;
}

/// Richardson's limit of two results of some order, the second at half the step or half the width.
std::vector<double> extrapolated(const std::vector<double>& coarse, std::vector<double> fine, int order) {
  for (std::size_t i = 0; i < fine.size(); ++i) fine[i] += (fine[i] - coarse[i]) / ((1 << order) - 1);
  return fine;
}

// Both species drift, so that no term of the four fields' equations vanishes.
TEST(SlowPaper, EachSchemeConvergesAtFirstOrderToAp) {
  for (const Operator collisions : both_operators) {
    Problem problem = mild_relaxation_case(0.3);
    problem.model = usual_model(collisions, 0.3);
    problem.species.light.populations[0].velocity[0] = constant(0.1);
    problem.species.heavy.populations[0].velocity[0] = constant(-0.2);
    if (collisions == Operator::landau) problem.model.gamma = 0;  // Coulomb forces would converge slowly in the degree.
    problem.velocity.degree = collisions == Operator::landau ? 4 : 6;
    problem.time.tolerance = 1e-6;
    const double end = collisions == Operator::landau ? 0.02 : 0.04;
    const std::vector<double> reference = moments_at(problem, end);
    for (const SchemeKind scheme : paper_schemes) {
      std::vector<std::vector<double>> results;
      for (const int steps : {100, 200, 400})
        results.push_back(moments_at(with_scheme(problem, scheme, end / steps), end));
      EXPECT_NEAR(
          observed_order(largest_difference(results[0], results[1]), largest_difference(results[1], results[2])), 1,
          0.05);
      // What remains comes from the fixed frames, which truncate differently.
      EXPECT_LT(largest_difference(extrapolated(results[1], results[2], 1), reference), 2e-5)
          << static_cast<int>(collisions) << ", " << static_cast<int>(scheme);
    }
  }
}

TEST(SlowPaper, WithSpaceTheyHaveTheSameLimitAsAp) {
  constexpr double end = 0.05;
  const auto limit = [&](SchemeKind scheme) {
    const auto on_mesh = [&](Index cells) {
      const Problem problem = wave_case(Operator::boltzmann, 0.3, cells);
      return extrapolated(moments_at(with_scheme(problem, scheme, end / 25), end),
                          moments_at(with_scheme(problem, scheme, end / 50), end), is_paper(scheme) ? 1 : 2);
    };
    return extrapolated(on_mesh(16), on_mesh(32), 2);
  };
  const std::vector<double> reference = limit(SchemeKind::ap);
  EXPECT_LT(largest_difference(limit(SchemeKind::paper), reference), 8e-5);
  EXPECT_LT(largest_difference(limit(SchemeKind::paper_semi_implicit), reference), 3e-5);
}

TEST(Paper, TheLightTemperatureFreezesWhenTheStepIsLong) {
  const Summary summary = solved(with_scheme(mild_relaxation_case(1e-3), SchemeKind::paper, 0.01), 1).summary();
  EXPECT_NEAR(summary.species.light.temperature, 1.2, 1e-3);
  EXPECT_GT(summary.species.heavy.temperature, 0.81);
}

TEST(SlowPaper, TheUnpenalisedSchemesFollowSpitzersLawInAMixtureAtRest) {
  Problem problem = mild_relaxation_case(1e-3);
  problem.velocity.degree = 5;
  for (const SchemeKind scheme : {SchemeKind::paper_semi_implicit, SchemeKind::paper_implicit})
    EXPECT_NEAR(solved(with_scheme(problem, scheme, 0.02), 1).summary().species.light.temperature,
                spitzer_temperature({1, 1}, {1.2, 0.8}, 1), 3e-3);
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
