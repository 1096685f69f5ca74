#include <gtest/gtest.h>

#include "simulation/steady/anderson.hpp"

namespace epochal {
namespace {

/// The largest error after some iterations of a linear map with three rates, of which one diverges.
double error_after(int iterations, int depth) {
  constexpr int rows = 3;
  constexpr double rates[rows] = {0.95, -1.5, 0.3};
  const Mesh mesh(Grid{1, {7, 1, 1}, {1, 1, 1}});
  const Field x("x", mesh.cells(), rows), image("image", mesh.cells(), rows);
  const auto fixed_point = [](Index cell, int row) { return static_cast<double>(cell + row); };
  x.from_host(std::vector<double>(mesh.cells() * rows, 0));
  Anderson anderson(mesh, rows, depth);
  const auto errors = [&] {
    return
        [&, values = x.to_host()](Index cell, int row) { return values[cell * rows + row] - fixed_point(cell, row); };
  };
  for (int done = 0; done < iterations; ++done) {
    const auto error = errors();
    image.from_host(image.staging(),
                    [&](Index cell, int row) { return fixed_point(cell, row) + rates[row] * error(cell, row); });
    anderson.mix(x, image);
  }
  const auto error = errors();
  double largest = 0;
  for (Index cell = 0; cell < mesh.cells(); ++cell)
    for (int row = 0; row < rows; ++row) largest = greater(largest, std::abs(error(cell, row)));
  return largest;
}

TEST(Anderson, SolvesALinearMapInOneIterationMoreThanItHasRates) {
  EXPECT_GT(error_after(3, 5), 0.1);
  EXPECT_LT(error_after(4, 5), 5e-3);  // From 8. The regularisation leaves this much.
  EXPECT_NEAR(error_after(4, 0), 7 * std::pow(1.5, 4), 1e-12);
}

}  // namespace
}  // namespace epochal
