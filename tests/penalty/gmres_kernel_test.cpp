// GMRES on maps  x -> (1 - d) x + 1  with a diagonal d, whose fixed point is 1/d.
#include "penalty/gmres.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

constexpr int test_restart = 20;

struct DiagonalSolve {
  Convergence convergence;
  double residual;  ///< Over the distance from the start
};

DiagonalSolve solve_diagonal(const std::function<double(std::size_t)>& diagonal, double accuracy = 0.03) {
  const Mesh mesh({0, {37, 1, 1}});
  constexpr int rows = 9;
  const auto ones = [&](int count) {
    Field field("epochal::test::ones", mesh.cells(), count);
    field.from_host(field.staging(), [](Index, int) { return 1.0; });
    return field;
  };
  const Field unknown = ones(rows);
  const auto map = [&](Terms terms) {
    std::vector<double> x = unknown.to_host();
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = (1 - diagonal(i)) * x[i] + (terms == Terms::affine ? 1 : 0);
    unknown.from_host(x);
  };
  const WeightedNorm norm = {ones(1), upload("epochal::test::weight_rows", std::vector<int>(rows))};
  const Convergence convergence = Gmres(mesh, rows, test_restart).solve(map, unknown, ones(rows), norm, accuracy);
  const std::vector<double> x = unknown.to_host();
  double residual = 0, distance = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    residual += square(1 - diagonal(i) * x[i]);
    distance += square(x[i] - 1);
  }
  return {convergence, std::sqrt(residual / distance)};
}

TEST(Gmres, ItIsExactAfterAsManyIterationsAsThereAreEigenvalues) {
  const DiagonalSolve solve = solve_diagonal([](std::size_t i) { return std::pow(8.0, 1 + i % 3); });
  EXPECT_TRUE(solve.convergence.reached);
  EXPECT_EQ(solve.convergence.iterations, 3);
  EXPECT_LT(solve.residual, 1e-7);
}

TEST(Gmres, ItReachesItsResidualAcrossRestarts) {
  const DiagonalSolve solve = solve_diagonal([](std::size_t i) { return 2 + square(static_cast<double>(i) / 10); });
  EXPECT_TRUE(solve.convergence.reached);
  EXPECT_GT(solve.convergence.iterations, test_restart);
  EXPECT_LT(solve.residual, 0.04);
}

TEST(Gmres, AStartThatIsTheFixedPointTakesNoIteration) {
  const Convergence convergence = solve_diagonal([](std::size_t) { return 1.0; }).convergence;
  EXPECT_TRUE(convergence.reached);
  EXPECT_EQ(convergence.iterations, 0);
}

TEST(Gmres, ItMeetsTheAccuracyThatItIsAskedFor) {
  const DiagonalSolve solve = solve_diagonal([](std::size_t i) { return 2 + static_cast<double>(i) / 10; }, 1e-8);
  EXPECT_TRUE(solve.convergence.reached);
  EXPECT_LT(solve.residual, 1.1e-8);
}

TEST(Gmres, ItSaysWhenItFails) {
  const auto indefinite = [](std::size_t i) {
    return (i % 2 == 0 ? 1 : -1) * (2 + std::pow(static_cast<double>(i), 3));
  };
  const Convergence stalled = solve_diagonal(indefinite).convergence;
  EXPECT_FALSE(stalled.reached);
  EXPECT_GE(stalled.iterations, Gmres::most_iterations);
  EXPECT_FALSE(solve_diagonal([](std::size_t i) { return i == 50 ? std::nan("") : 2; }).convergence.reached);
}

}  // namespace
}  // namespace epochal
