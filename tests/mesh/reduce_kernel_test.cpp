#include <algorithm>
#include <random>

#include "mesh/reduce.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

Reduced reduced(const std::vector<double>& values) {
  const Mesh mesh({0, {static_cast<Index>(values.size()), 1, 1}});
  const Field field("epochal::test::values", mesh.cells(), 1);
  field.from_host(values);
  return reduce(mesh, field);
}

TEST(Reduce, SumsAreAccurateAndIgnoreTheOrder) {
  std::mt19937_64 random(1);
  std::normal_distribution<double> normal;
  std::vector<double> values(1001);
  long double exact = 0;
  for (double& value : values) exact += value = normal(random) * std::exp(5 * normal(random));
  const double sum = reduced(values).sum[0];
  EXPECT_NEAR(sum / static_cast<double>(exact), 1, 1e-15);
  for (int round = 0; round < 5; ++round) {
    std::shuffle(values.begin(), values.end(), random);
    EXPECT_EQ(reduced(values).sum[0], sum);
  }
}

TEST(Reduce, WhatIsNotFiniteShows) {
  for (const double bad : {std::nan(""), -HUGE_VAL}) {
    const Reduced result = reduced({1, bad, 2});
    EXPECT_EQ(result.largest[0], HUGE_VAL);
    EXPECT_TRUE(std::isnan(result.sum[0]));
  }
  EXPECT_EQ(reduced({0, 0}).sum[0], 0);
}

}  // namespace
}  // namespace epochal
