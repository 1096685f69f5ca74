#include "core/quadrature.hpp"

#include "support/helpers.hpp"

namespace epochal {
namespace {

double mean_power(const std::vector<Node>& rule, int power) {
  Wide sum = 0;
  for (const Node& node : rule) sum += node.weight * std::pow(node.place, power);
  return static_cast<double>(sum);
}

TEST(Quadrature, RulesAreExactUpToTwiceTheirSize) {
  for (const int count : {1, 2, 5, 17, 33}) {
    double double_factorial = 1;
    for (int power = 0; power < 2 * count; power += 2) {
      EXPECT_NEAR(mean_power(gauss_legendre(count), power), 1.0 / (power + 1), 1e-15);
      EXPECT_NEAR(mean_power(gauss_hermite(count), power) / double_factorial, 1, 1e-14);
      double_factorial *= power + 1;
    }
  }
}

}  // namespace
}  // namespace epochal
