#include "studies/ensemble/batch.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

TEST(Collocation, APolynomialHasItsExactStatistics) {
  const Collocation collocation({{"a", false, 2, 3, false}, {"b", true, 1, 2, true}}, 3);
  Statistics statistics(collocation);
  EXPECT_EQ(collocation.groups().size(), 3);
  for (const std::vector<Sample>& group : collocation.groups())
    for (const Sample& sample : group) statistics.add(sample, {sample.values[0] * sample.values[1], 7});
  // For a b, the variance is var(a) mean(b)^2 + var(b) mean(a)^2 + var(a) var(b) = 3 + 16 + 12.
  const std::vector<std::vector<double>> expected = {{2, 7}, {std::sqrt(31.0), 0}, {3.0 / 31, 0}, {16.0 / 31, 0}};
  const std::vector<Statistics::Result> results = statistics.results();
  ASSERT_EQ(results.size(), expected.size());
  for (std::size_t i = 0; i < expected.size(); ++i)
    EXPECT_LT(largest_difference(results[i].values, expected[i]), 1e-14) << results[i].suffix;
}

TEST(Batch, HomogeneousSamplesAreTheCellsOfOneProblem) {
  const Input input = parse_input(R"(
    uncertain.a = { uniform = [1, 2] }
    model = { operator = "landau", epsilon = 0.1 }
    light = { density = 1, temperature = "a" }
    heavy = { density = 1, temperature = 1, velocity = "a - 1.5" }
    time.end = 1)",
                                  "test");
  const Collocation collocation(input.uncertain, 5);
  const auto batches = split_into_batches(input, collocation.groups().at(0));
  ASSERT_EQ(batches.size(), 1);
  const Batch batch = make_batch(input, collocation, batches[0]);
  const Snapshot snapshot = Simulation(batch.problem).snapshot();
  for (std::size_t k = 0; k < 5; ++k)
    EXPECT_NEAR(snapshot["light/temperature"].at(k), batch.samples[k].values[0], 1e-15);
}

}  // namespace
}  // namespace epochal
