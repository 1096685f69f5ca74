// GMRES on maps  x -> (1 - d) x + 1  with a diagonal d, whose fixed point is 1/d.
#include "mesh/reduce.hpp"
#include "penalty/gmres.hpp"
#include "state/hot_part.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

struct DiagonalSolve {
  Convergence convergence;
  double residual;  ///< Over the distance from the guess
};

DiagonalSolve solve_diagonal(const std::function<double(std::size_t)>& diagonal) {
  const Mesh mesh({0, {37, 1, 1}});
  const Basis basis(Modes(4, true));
  const Field guess("epochal::test::guess", mesh.cells(), basis.rows()),
      operand("epochal::test::operand", mesh.cells(), basis.size()),
      closure("epochal::test::closure", mesh.cells(), ClosureRows::count(basis));
  guess.from_host(guess.staging(), [](Index, int) { return 1.0; });
  operand.from_host(operand.staging(), [](Index, int) { return 1.0; });
  closure.from_host(closure.staging(), [](Index, int row) { return row == ClosureRows::weight ? 0.0 : 1.0; });
  const auto pass = [&](bool affine) {
    std::vector<double> x = operand.to_host();
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = (1 - diagonal(i)) * x[i] + (affine ? 1 : 0);
    operand.from_host(x);
  };
  const Convergence convergence = Gmres(mesh, basis).solve(pass, guess, closure, operand);
  const std::vector<double> x = operand.to_host();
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
  EXPECT_GT(solve.convergence.iterations, max_reduced_rows);
  EXPECT_LT(solve.residual, 0.04);
}

TEST(Gmres, AGuessThatIsTheFixedPointTakesNoIteration) {
  const Convergence convergence = solve_diagonal([](std::size_t) { return 1.0; }).convergence;
  EXPECT_TRUE(convergence.reached);
  EXPECT_EQ(convergence.iterations, 0);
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
